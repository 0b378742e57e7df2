import { testRules } from '../support/rule-table.js';
import { cases } from './cases/amount.js';

testRules(cases);
