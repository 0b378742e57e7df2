import { DefinitionError } from '../core/errors.js';
import type { Limits } from '../core/limits.js';
import { oneLine } from '../core/path.js';
import { isObject, isPlainObject, kindOf } from '../core/values.js';
import { shorten } from '../issues/template.js';

/** What `JSON.parse` can return. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export const VERSION = 1;

/** A constraint as plain data, ready for `JSON.stringify`. */
export type StoredTree = {
  readonly version: typeof VERSION;
  readonly constraint: { readonly kind: string; readonly [key: string]: Json };
};

/** How many characters a tree may hold for each value that it may hold. */
export const CHARACTERS_PER_VALUE = 64;

/** How many values a tree may hold for each constraint, which costs far more to plan than a value does to read. */
const VALUES_PER_CONSTRAINT = 16;

/** How many constraints a key of a node stands for. Each dot of a key is one more shape, and each `[]` one more list. */
function constraintsIn(key: string, value: unknown): number {
  if (key === 'kind') return 1;
  return typeof value === 'string' && /^(key|name)$/.test(key) ? value.split(key === 'key' ? '.' : '[').length - 1 : 0;
}

/** The JSON path of a key or index of what stands at `path`. */
export function pathTo(path: string, key: string | number): string {
  if (typeof key === 'number') return `${path}[${key}]`;
  return /^[a-z]\w{0,40}$/i.test(key) ? `${path}.${key}` : `${path}[${oneLine(JSON.stringify(shorten(key)))}]`;
}

/** The reason may quote the tree, which must not be able to flood a log or start a line in it. */
export function refuse(path: string, reason: string): never {
  throw new DefinitionError(oneLine(reason.length > 500 ? `${reason.slice(0, 500)}…` : reason), { where: path });
}

/** Runs `work`, and says where in the tree a mistake from it is. */
export function within<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof DefinitionError ? refuse(path, error.message.replace(/\n.*\n *\^$/, '')) : error;
  }
}

export function requireShallow(path: string, depth: number, { nesting }: Limits): void {
  if (depth > nesting) refuse(path, `This is nested deeper than the limit of ${nesting}.`);
}

/**
 * Copies a tree that must be JSON and within the limits, so that what reads it next need not care about circles, shared
 * parts or getters. A part counts each time that it is met.
 */
export function boundedCopy(tree: unknown, limits: Limits): Json {
  const enclosing = new Set<unknown>();
  const most = limits.expressionLength;
  let values = 0;
  let characters = 0;
  let constraints = 0;
  const copy = (value: unknown, path: string, key = ''): Json => {
    characters += key.length + (typeof value === 'string' ? value.length : 0);
    if (++values > most || characters > most * CHARACTERS_PER_VALUE) {
      refuse(path, `The tree is larger than the limit of ${most} values or ${most * CHARACTERS_PER_VALUE} characters.`);
    }
    constraints += constraintsIn(key, value);
    if (constraints > most / VALUES_PER_CONSTRAINT) {
      refuse(path, `The tree is larger than the limit of ${Math.floor(most / VALUES_PER_CONSTRAINT)} constraints.`);
    }
    if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
      return value as Json;
    }
    if (!Array.isArray(value) && !isPlainObject(value)) {
      const what = isObject(value) ? 'an instance of a class' : typeof value === 'number' ? value : kindOf(value);
      refuse(path, `A stored tree holds only JSON, not ${what}.`);
    }
    if (enclosing.has(value)) refuse(path, 'The tree contains itself.');
    // One level of constraints takes up to three of JSON, and the innermost needs a few for its arguments.
    requireShallow(path, (enclosing.size - 8) / 3, limits);
    enclosing.add(value);
    const result = Array.isArray(value)
      ? Array.from({ length: value.length }, (_, index) => copy(value[index], pathTo(path, index)))
      : Object.fromEntries(Object.keys(value).map((name) => [name, copy(value[name], pathTo(path, name), name)]));
    enclosing.delete(value);
    return result;
  };
  return copy(tree, '$');
}
