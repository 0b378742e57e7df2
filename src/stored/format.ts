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

/** A tree's limit on characters is its limit on values multiplied by this. */
export const CHARACTERS_PER_VALUE = 64;

/** A tree's limit on constraints is its limit on values divided by this. A constraint costs far more than a value. */
const VALUES_PER_CONSTRAINT = 16;

/** Counts the constraints that one property of a node creates. Each dot in a key adds a shape, and each `[]` a list. */
function constraintsIn(key: string, value: unknown): number {
  if (key === 'kind') return 1;
  return typeof value === 'string' && /^(key|name)$/.test(key) ? value.split(key === 'key' ? '.' : '[').length - 1 : 0;
}

/** Appends a key or index to a JSON path. */
export function pathTo(path: string, key: string | number): string {
  if (typeof key === 'number') return `${path}[${key}]`;
  return /^[a-z]\w{0,40}$/i.test(key) ? `${path}.${key}` : `${path}[${oneLine(JSON.stringify(shorten(key)))}]`;
}

/** Throws a `DefinitionError`. The reason may quote an untrusted tree, so it is truncated and kept to one log line. */
export function refuse(path: string, reason: string): never {
  throw new DefinitionError(oneLine(reason.length > 500 ? `${reason.slice(0, 500)}…` : reason), { where: path });
}

/** Runs `action`, and adds the path in the tree to any `DefinitionError` that it throws. */
export function within<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof DefinitionError ? refuse(path, error.message.replace(/\n.*\n *\^$/, '')) : error;
  }
}

/** Throws if `depth` exceeds `limits.nesting`. */
export function requireShallow(path: string, depth: number, { nesting }: Limits): void {
  if (depth > nesting) refuse(path, `This is nested deeper than the limit of ${nesting}.`);
}

/**
 * Copies a tree, and throws unless it is JSON and within the limits. Code that reads the copy does not have to handle
 * cycles, shared references or getters. A shared value counts toward the limits at every reference.
 */
export function boundedCopy(tree: unknown, limits: Limits): Json {
  const ancestors = new Set<unknown>();
  const maxValues = limits.expressionLength;
  let values = 0;
  let characters = 0;
  let constraints = 0;
  const copy = (value: unknown, path: string, key = ''): Json => {
    characters += key.length + (typeof value === 'string' ? value.length : 0);
    if (++values > maxValues || characters > maxValues * CHARACTERS_PER_VALUE) {
      refuse(
        path,
        `The tree is larger than the limit of ${maxValues} values or ${maxValues * CHARACTERS_PER_VALUE} characters.`,
      );
    }
    constraints += constraintsIn(key, value);
    if (constraints > maxValues / VALUES_PER_CONSTRAINT) {
      refuse(
        path,
        `The tree is larger than the limit of ${Math.floor(maxValues / VALUES_PER_CONSTRAINT)} constraints.`,
      );
    }
    if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) {
      return value as Json;
    }
    if (!Array.isArray(value) && !isPlainObject(value)) {
      const what = isObject(value) ? 'an instance of a class' : typeof value === 'number' ? value : kindOf(value);
      refuse(path, `A stored tree holds only JSON, not ${what}.`);
    }
    if (ancestors.has(value)) refuse(path, 'The tree contains itself.');
    // One level of constraints takes up to three levels of JSON, and the innermost needs a few more for its arguments.
    requireShallow(path, (ancestors.size - 8) / 3, limits);
    ancestors.add(value);
    const result = Array.isArray(value)
      ? Array.from({ length: value.length }, (_, index) => copy(value[index], pathTo(path, index)))
      : Object.fromEntries(Object.keys(value).map((name) => [name, copy(value[name], pathTo(path, name), name)]));
    ancestors.delete(value);
    return result;
  };
  return copy(tree, '$');
}
