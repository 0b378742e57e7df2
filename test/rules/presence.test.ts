import { testRules } from '../support/rule-table.js';
import { cases } from './cases/presence.js';

testRules(cases);
