import * as is from '../../../src/rules/pattern.js';
import type { RuleCase } from '../../support/rule-case.js';

const differs = "Patterns are JavaScript's, between slashes. A POSIX class is a `DefinitionError`.";

export const cases: RuleCase[] = [
  {
    rule: is.matches,
    args: ['/^[A-Z]{2}\\d+$/'],
    valid: ['AB12', 'ZZ0'],
    invalid: ['ab12', 'AB', 'AB12\n', 12],
    differs,
  },
  { rule: is.matches, args: [/tea/gi], valid: ['Tea', 'tea', 'green tea', 'tea'], invalid: ['coffee'] },
  { rule: is.matches, args: [/tea/y], valid: ['tea', 'teapot', 'tea'], invalid: ['green tea'] },
  { rule: is.matches, args: ['/^a/b$/'], valid: ['a/b'], invalid: ['ab'] },
  { rule: is.matches, args: [/^.$/], valid: ['a'], invalid: ['🍵'] },
  { rule: is.matches, args: [/^.$/u], valid: ['a', '🍵'], invalid: ['ab'] },
  { rule: is.matches, args: ['/^\\[:alpha:]$/'], valid: ['[:alpha:]'], invalid: ['a'] },
  { rule: is.regexp, args: ['/^tea/i'], valid: ['Teapot'], invalid: ['green tea', ['tea']], differs },
  {
    rule: is.regex,
    valid: ['/^tea+$/i', '/[/]/', /tea/],
    invalid: ['/(tea/', 'tea', '/tea/x', '//', '/[[:digit:]]/', `/${'a'.repeat(10_000)}/`],
    differs,
  },
];
