import { DEFAULT_LIMITS } from '../core/limits.js';
import { isNil, isObject } from '../core/values.js';
import type { Behavior } from '../tree/nodes.js';
import { type Param, paramAt } from '../tree/params.js';
import { isReference, type Reference } from '../tree/reference.js';
import { readArgument } from './arguments.js';
import { Scanner } from './scanner.js';

export const SIGNS = { and: '&', or: '|', xor: '^' } as const;

export const printBehavior = (behavior: Behavior | undefined): string =>
  behavior ? (behavior === 'optimistic' ? '?' : '!') : '';

/** In a pattern `\b` is a word boundary, so a backspace is spelt out. */
const printText = (text: string): string =>
  JSON.stringify(text).replace(/\\./g, (pair) => (pair === '\\b' ? '\\u0008' : pair));

const printReference = ({ form, text }: Reference): string =>
  `\${${form === 'name' && !text.startsWith('$') ? '$$' : ''}${text}}`;

function printNumber(number: number): string {
  if (Object.is(number, -0)) return '-0';
  // JSON has no word for infinity, but reads a number that overflows as one.
  return String(number).replace('Infinity', '1e999');
}

function printObject(object: object): string {
  if (object instanceof RegExp) return printText(String(object));
  // Shared references may double the text at each level, and no expression can be that long.
  let room = DEFAULT_LIMITS.expressionLength;
  const replace = (_: string, item: unknown) => {
    if (--room < 0) throw new RangeError('Too large to print');
    return item instanceof Set ? [...item] : item;
  };
  try {
    return JSON.stringify(object, replace) ?? 'null';
  } catch {
    return '"…"';
  }
}

function printArgument(arg: unknown, param: Param | undefined): string {
  if (isNil(arg)) return 'null';
  if (isReference(arg)) return printReference(arg);
  if (isObject(arg)) return printObject(arg);
  if (typeof arg === 'number') return printNumber(arg);
  if (typeof arg === 'boolean') return String(arg);
  if (typeof arg !== 'bigint') return printText(typeof arg === 'function' ? arg.name : String(arg));
  return param?.kinds.includes('bigint') && !Number.isSafeInteger(Number(arg)) ? String(arg) : `${arg}n`;
}

/**
 * Writes a rule as in an expression. An argument that no expression can hold gets the nearest text, which is good
 * for display only: whoever needs the same rule back has to read the text and compare.
 */
export function printRule(name: string, args: readonly unknown[], params: readonly Param[] = []): string {
  return args.length ? `${name}:${args.map((arg, index) => printArgument(arg, paramAt(params, index)))}` : name;
}

const FILLER = /\s+|(?:#|\/\/).*|\/\*[\s\S]*?\*\//y;

/** A well-formed expression without its prefix, white space and comments, and with its macros written out. */
export function spellOut(expression: string, macro: (name: string) => string): string {
  const scanner = new Scanner(expression, { ...DEFAULT_LIMITS, expressionLength: Infinity, nesting: Infinity });
  const peek = () => {
    while (scanner.take(FILLER));
    return scanner.next;
  };
  let text = '';
  for (let sign = peek(); sign; sign = peek()) {
    scanner.at++;
    if (sign === '[') {
      peek();
      text += `(${spellOut(macro(scanner.take(/[\w.-]+/y) as string), macro)})`;
    } else if (sign === ':' || sign === ',') {
      peek();
      const start = scanner.at;
      readArgument(scanner);
      text += sign + expression.slice(start, scanner.at).trimEnd();
    } else if (!'?!]'.includes(sign)) text += sign;
  }
  return text;
}
