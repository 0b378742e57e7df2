import { testRules } from '../support/rule-table.js';
import { cases } from './cases/characters.js';

testRules(cases);
