import { testRules } from '../support/rule-table.js';
import { cases } from './cases/iso.js';

testRules(cases);
