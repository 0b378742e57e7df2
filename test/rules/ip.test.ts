import { testRules } from '../support/rule-table.js';
import { cases } from './cases/ip.js';

testRules(cases);
