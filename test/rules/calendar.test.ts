import { testRules } from '../support/rule-table.js';
import { cases } from './cases/calendar.js';

testRules(cases);
