import { DefinitionError } from '../core/errors.js';
import type { Limits } from '../core/limits.js';
import { isObject, isPlainObject, kindOf } from '../core/values.js';
import { setupOf } from '../plan/setup.js';
import type { RuleNode } from '../tree/nodes.js';
import { isReference, reference } from '../tree/reference.js';
import { type Json, pathTo, refuse, requireShallow } from './format.js';

// Encodes rule arguments as JSON. Every encoded object has a single key, a tag that names its type, so no argument can
// be mistaken for another.

/**
 * Returns arguments that recreate a rule node. They are wrapped in an array if `normalize` would otherwise flatten a
 * list a second time.
 */
export function argumentsOf({ rule, args }: RuleNode): readonly unknown[] {
  const normalizesToArgs = (given: readonly unknown[]) => {
    try {
      const normalized = rule.normalize?.(given) ?? given;
      return normalized.length === args.length && normalized.every((arg, index) => Object.is(arg, args[index]));
    } catch {
      return false;
    }
  };
  return normalizesToArgs(args) || !normalizesToArgs([args]) ? args : [args];
}

/** Writes a value as JSON that `readValue` turns into an equal one. */
export function writeValue(root: unknown, rootPath: string, limits: Limits): Json {
  let count = 0;
  const write = (value: unknown, path: string, depth: number): Json => {
    requireShallow(path, depth, limits);
    if (++count > limits.expressionLength) refuse(path, `There are more than ${limits.expressionLength} values here.`);
    const list = (items: Iterable<unknown>) =>
      Array.from(items, (item, index) => write(item, pathTo(path, index), depth + 1));
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return { undefined: true };
    if (typeof value === 'bigint') return { bigint: String(value) };
    if (Object.is(value, -0)) return { number: '-0' };
    if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) };
    if (Array.isArray(value)) return list(value);
    // `$$name` and `name` are the same sibling.
    if (isReference(value)) {
      return value.form === 'name' ? { ref: value.text.replace(/^\$\$(?!\$)/, '') } : { path: value.text };
    }
    if (value instanceof Date && value.toJSON()) return { date: value.toJSON() };
    if (value instanceof RegExp) return { regexp: String(value) };
    if (value instanceof Set) return { set: list(value) };
    if (value instanceof Map) return { map: list(value) };
    if (isPlainObject(value) && !Object.getOwnPropertySymbols(value).length)
      return { object: list(Object.entries(value)) };
    const what = isObject(value) ? `this ${value.constructor?.name ?? 'object'}` : kindOf(value);
    return refuse(path, `An argument cannot be stored: JSON has no form for ${what}.`);
  };
  return write(root, rootPath, 0);
}

/** Whether two values have the same stored form. A value that cannot be stored is not equal to anything. */
export function isSameValue(left: unknown, right: unknown): boolean {
  const text = (value: unknown) => JSON.stringify(writeValue(value, '', setupOf().settings.limits));
  try {
    return text(left) === text(right);
  } catch (error) {
    if (error instanceof DefinitionError) return false;
    throw error;
  }
}

const MAX_BIGINT_LENGTH = 1000;

function readRegExp(text: string): RegExp | undefined {
  const end = text.lastIndexOf('/');
  try {
    return text[0] === '/' && end > 1 ? new RegExp(text.slice(1, end), text.slice(end + 1)) : undefined;
  } catch {
    return undefined;
  }
}

function readText(tag: string, text: string): unknown {
  switch (tag) {
    case 'ref':
    case 'path':
      return /[^$]/.test(text) ? reference(tag === 'ref' ? 'name' : 'path', text) : undefined;
    case 'number':
      return /^(-?Infinity|NaN|-0)$/.test(text) ? Number(text) : undefined;
    case 'bigint':
      return text.length <= MAX_BIGINT_LENGTH && /^-?\d+$/.test(text) ? BigInt(text) : undefined;
    case 'date':
      return new Date(text).toJSON() === text ? new Date(text) : undefined;
    default:
      return tag === 'regexp' ? readRegExp(text) : undefined;
  }
}

function readList(tag: string, items: readonly unknown[]): unknown {
  if (tag === 'set') return new Set(items);
  if (!items.every((item): item is [unknown, unknown] => Array.isArray(item) && item.length === 2)) return undefined;
  if (tag === 'map') return new Map(items);
  return tag === 'object' && items.every(([key]) => typeof key === 'string') ? Object.fromEntries(items) : undefined;
}

/**
 * Reads what `writeValue` wrote. `onTagged` is called with each value, except `undefined`, that was stored with a tag.
 */
export function readValue(json: Json, path: string, onTagged: (value: unknown) => void): unknown {
  if (Array.isArray(json)) return json.map((item, index) => readValue(item, pathTo(path, index), onTagged));
  if (!isObject(json)) return json;
  const entries = Object.entries(json);
  const [tag = '', content] = (entries.length === 1 && entries[0]) || [];
  if (tag === 'undefined' && content === true) return undefined;
  const value = Array.isArray(content)
    ? readList(tag, readValue(content, pathTo(path, tag), onTagged) as unknown[])
    : typeof content === 'string'
      ? readText(tag, content)
      : undefined;
  if (value === undefined) refuse(path, 'Expected an argument: a JSON value, or an object such as {"ref": "total"}.');
  onTagged(value);
  return value;
}
