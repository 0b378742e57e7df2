import { testRules } from '../support/rule-table.js';
import { cases } from './cases/text.js';

testRules(cases);
