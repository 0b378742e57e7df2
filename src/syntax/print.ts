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

/** In a pattern `\b` is a word boundary, so a backspace is written as a Unicode escape. */
const printText = (text: string): string =>
  JSON.stringify(text).replace(/\\./g, (pair) => (pair === '\\b' ? '\\u0008' : pair));

const printReference = ({ form, text }: Reference): string =>
  `\${${form === 'name' && !text.startsWith('$') ? '$$' : ''}${text}}`;

function printNumber(number: number): string {
  if (Object.is(number, -0)) return '-0';
  // JSON has no literal for infinity, but it parses a number that overflows as infinity.
  return String(number).replace('Infinity', '1e999');
}

function printObject(object: object): string {
  if (object instanceof RegExp) return printText(String(object));
  // Shared references can double the output at each level, so stop at the maximum length of an expression.
  let remaining = DEFAULT_LIMITS.expressionLength;
  const replace = (_: string, item: unknown) => {
    if (--remaining < 0) throw new RangeError('Too large to print');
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
 * Prints a rule in expression syntax. An argument that the syntax cannot represent is approximated, for display only. A
 * caller that needs a round trip must parse the text and compare the result.
 */
export function printRule(name: string, args: readonly unknown[], params: readonly Param[] = []): string {
  return args.length ? `${name}:${args.map((arg, index) => printArgument(arg, paramAt(params, index)))}` : name;
}

const SPACE_OR_COMMENT = /\s+|(?:#|\/\/).*|\/\*[\s\S]*?\*\//y;

/** Prints a valid expression with its macros expanded, and without its prefix, white space and comments. */
export function expandMacros(expression: string, macro: (name: string) => string): string {
  const scanner = new Scanner(expression, { ...DEFAULT_LIMITS, expressionLength: Infinity, nesting: Infinity });
  const peek = () => {
    while (scanner.take(SPACE_OR_COMMENT));
    return scanner.next;
  };
  let text = '';
  for (let character = peek(); character; character = peek()) {
    scanner.position++;
    if (character === '[') {
      peek();
      text += `(${expandMacros(macro(scanner.take(/[\w.-]+/y) as string), macro)})`;
    } else if (character === ':' || character === ',') {
      peek();
      const start = scanner.position;
      readArgument(scanner);
      text += character + expression.slice(start, scanner.position).trimEnd();
    } else if (!'?!]'.includes(character)) text += character;
  }
  return text;
}
