import { testRules } from '../support/rule-table.js';
import { cases } from './cases/color.js';

testRules(cases);
