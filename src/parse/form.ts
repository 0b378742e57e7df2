import { type Path, pathOf } from '../core/path.js';
import { defineKey, isObject, type Keyed } from '../core/values.js';
import { type CoercionFailure, coercionFailure } from '../issues/coercion-failure.js';
import { FORM } from '../issues/coercion-messages.js';

interface FormLimits {
  /** The maximum number of parts in a key. */
  readonly depth: number;
  /** The maximum number of items in one list. */
  readonly items: number;
}

interface FormResult {
  readonly data: Keyed;
  /** The paths are those of `data`, with the gaps between indexes closed. */
  readonly failures: { readonly path: Path; readonly failure: CoercionFailure }[];
}

/** Everything that was sent under one key. */
interface Field {
  readonly values: unknown[];
  /** From `a[b]` and `a[0]`. */
  readonly keyed: Map<string, Field>;
  /** From `a[]`. */
  readonly appended: Field[];
}

/** Where a field's value goes. */
interface Destination {
  readonly field: Field;
  readonly container: object;
  readonly key: string | number;
  readonly parent: Destination | undefined;
}

/** Checks the tag, which also works for a polyfill or another realm, and avoids making Node load `fetch`. */
export function isForm(value: unknown): value is FormData | URLSearchParams {
  if (!isObject(value)) return false;
  const tag = value[Symbol.toStringTag];
  return (tag === 'FormData' || tag === 'URLSearchParams') && Symbol.iterator in value;
}

/** Splits `a[0].b[]` into `a`, `0`, `b` and an empty part. A malformed key stays whole. */
function splitKey(key: string): [string, ...string[]] {
  const parts: string[] = [];
  let read = 0;
  for (const [token, first, dotted, bracketed] of key.matchAll(/^([^.[\]]+)|\.([^.[\]]+)|\[([^[\]]*)\]/gy)) {
    if (!read && !first) break;
    parts.push((first ?? dotted ?? bracketed) as string);
    read += token.length;
  }
  return read && read === key.length ? (parts as [string]) : [key];
}

const newField = (): Field => ({ values: [], keyed: new Map(), appended: [] });

function child({ keyed }: Field, key: string): Field {
  if (!keyed.has(key)) keyed.set(key, newField());
  return keyed.get(key) as Field;
}

function append({ appended }: Field): Field {
  const field = newField();
  appended.push(field);
  return field;
}

/**
 * Turns the flat fields of a form or query string into nested data. `indexes` is given the keys that the items of each
 * list were sent under, if each had one, such as `['3', '17']`.
 */
export function readForm(
  form: FormData | URLSearchParams,
  { depth, items }: FormLimits,
  indexes?: Map<unknown, readonly string[]>,
): FormResult {
  const root = newField();
  const tooDeep = new Set<string>();
  for (const [key, value] of form) {
    // A browser sends this for a file input in which no file was selected.
    if (typeof value !== 'string' && !value.name && !value.size) continue;
    const [first, ...rest] = splitKey(key);
    if (rest.length >= depth) tooDeep.add(first);
    else
      rest.reduce((field, part) => (part ? child(field, part) : append(field)), child(root, first)).values.push(value);
  }

  const data: Keyed = {};
  const failures = [...tooDeep].map((key) => ({
    path: [key] as Path,
    failure: coercionFailure(FORM, 'depth', [depth]),
  }));
  const destinations = [...root.keyed].map(
    ([key, field]): Destination => ({ field, container: data, key, parent: undefined }),
  );
  // The loop appends to the list that it iterates. Recursion could overflow the stack before the depth limit.
  for (const destination of destinations) {
    const { values, keyed, appended } = destination.field;
    const fail = (variant: string, ...args: number[]) =>
      failures.push({ path: pathOf(destination), failure: coercionFailure(FORM, variant, args) });
    const limited = <T>(list: T[]) => {
      if (list.length > items) fail('items', items);
      return list.slice(0, items);
    };
    const keys = [...keyed.keys()];
    const isList = keys.every((key) => /^(?:0|[1-9]\d*)$/.test(key));
    if (values.length ? keys.length || appended.length : !isList && appended.length) fail('conflict');

    let value: unknown;
    if (values.length) value = values.length > 1 ? limited(values) : values[0];
    else {
      const container = isList ? [] : {};
      // Indexes are compared as text, since they may be too large for a number.
      if (isList) keys.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
      if (isList && !appended.length) indexes?.set(container, keys.slice(0, items));
      const fields = keys.map((key) => keyed.get(key) as Field);
      (isList ? limited(fields.concat(appended)) : fields).forEach((field, index) => {
        destinations.push({ field, container, key: isList ? index : (keys[index] as string), parent: destination });
      });
      value = container;
    }
    defineKey(destination.container, destination.key, value);
  }
  return { data, failures };
}
