import { testRules } from '../support/rule-table.js';
import { cases } from './cases/cards.js';

testRules(cases);
