import * as is from '../../../src/rules/color.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.color,
    valid: [
      '#1e90ff',
      '#19F8',
      'teal',
      'rgb(30, 144, 255)',
      'rgb(30, 144, 255, 0.5)',
      'rgba(30 144 255)',
      'HSL(210 100% 56% / .5)',
    ],
    invalid: [
      '#1e90f',
      '1e90ff',
      'tealish',
      'rgb(30, 144, 300)',
      'rgb(30 144, 255)',
      'rgb(1, 2, 3, 1, 1)',
      'rgb(30, 144)',
      'rgb(     )',
    ],
    differs: 'A keyword must be one that CSS defines, and every component must be in its range.',
  },
  {
    rule: is.colorHex,
    valid: ['#1e90ff', '#19F'],
    invalid: ['#1e90', '#1e90ff80', '1e90ff', '#1e90fg'],
  },
  {
    rule: is.colorHexShort,
    valid: ['#19f', '#ABC'],
    invalid: ['#1e90ff', '#19', '#19g'],
  },
  {
    rule: is.colorHexLong,
    valid: ['#1e90ff', '#ABCDEF'],
    invalid: ['#19f', '#1e90ff8'],
  },
  {
    rule: is.colorHexAlpha,
    valid: ['#1e90ff80', '#19f8'],
    invalid: ['#1e90ff', '#19f', '#1e90ff8'],
  },
  {
    rule: is.colorRgb,
    valid: ['rgb(30, 144, 255)', 'rgb( 0 , 0 , 0 )', 'rgb(10%, 50.5%, 100%)', 'RGB(1e2,0.5,+3)'],
    invalid: [
      'rgb(30, 144, 256)',
      'rgb(-1, 0, 0)',
      'rgb(10%, 50, 100)',
      'rgb(101%, 0%, 0%)',
      'rgb(1, 2, 3, 0.5)',
      'rgb(1 2 3)',
      'rgb(1,,3)',
      'rgb(1., 2, 3)',
    ],
    differs: 'Every component must be in its range.',
  },
  {
    rule: is.colorRgba,
    valid: ['rgba(30, 144, 255, 0.5)', 'rgba(0,0,0,1)', 'rgba(0, 0, 0, 50%)'],
    invalid: ['rgba(30, 144, 255, 1.5)', 'rgba(30, 144, 255)', 'rgb(0, 0, 0, 1)'],
    differs: 'Every component must be in its range.',
  },
  {
    rule: is.colorRgbNew,
    valid: ['rgb(30 144 255 / 50%)', 'rgb(30 50% none)', 'rgba(0 0 0/.25)'],
    invalid: [
      'rgb(30, 144, 255)',
      'rgb(30 144 255 0.5)',
      'rgb(30 144 / 1)',
      'rgb(1 2 3 /)',
      'rgb(1 2 3 / 1 / 1)',
      'rgb(1 2 3 / 101%)',
      'hsl(1 2% 3%)',
    ],
    differs: 'Every component must be in its range.',
  },
  {
    rule: is.colorHsl,
    valid: ['hsl(210, 100%, 56%)', 'hsl(360deg,0%,0%)', 'hsl(0.5turn, 10%, 10%)'],
    invalid: ['hsl(361, 100%, 56%)', 'hsl(210, 100, 56)', 'hsl(210, 101%, 56%)', 'hsl(10%, 10%, 10%)'],
    differs: 'Every component must be in its range.',
  },
  {
    rule: is.colorHsla,
    valid: ['hsla(210, 100%, 56%, 0.5)', 'hsla(400grad, 0%, 0%, 0%)'],
    invalid: ['hsla(210, 100%, 56%, 2)', 'hsla(210, 100%, 56%)'],
    differs: 'Every component must be in its range.',
  },
  {
    rule: is.colorHslNew,
    valid: ['hsl(210 100% 56% / 50%)', 'hsl(3.14rad 50 50)', 'hsla(none 0% 0%)'],
    invalid: ['hsl(210, 100%, 56%)', 'hsl(2turn 50% 50%)', 'hsl(210 100% 156%)'],
    differs: 'Every component must be in its range.',
  },
  {
    rule: is.colorKeyword,
    valid: ['rebeccapurple', 'LightGoldenrodYellow', 'transparent', 'currentColor'],
    invalid: ['bluish', 'light blue', 'inherit', 'constructor'],
  },
];
