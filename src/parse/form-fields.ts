import { memoize } from '../core/memoize.js';
import { isObject, isPlainObject, type Keyed } from '../core/values.js';
import type { FormPlace } from './form-place.js';

// The first half of reading a form: its flat entries are grouped by their keys into a tree of fields.

/** Everything that was sent under one key. */
export interface Field {
  readonly values: unknown[];
  /** From `a[b]` and `a[0]`. */
  readonly keyed: Map<string, Field>;
  /** From `a[]`. */
  readonly appended: Field[];
  /** What the definition expects here. */
  readonly place: FormPlace | undefined;
  /** Parsing drops this key or one above it, so nothing that is wrong with it matters. */
  readonly isDropped: boolean;
  /** It was given as an object, which stays one even if it has no keys. */
  isObject?: boolean;
}

/** A part of a key, and the position in the key at which it ends. The part is empty for `[]`. */
interface Part {
  readonly name: string;
  readonly end: number;
}

/** Splits `a[0].b[]` into `a`, `0`, `b` and an empty part. A malformed key stays whole. */
function splitKey(key: string): Part[] {
  const parts: Part[] = [];
  let end = 0;
  for (const [token, first, dotted, bracketed] of key.matchAll(/^([^.[\]]+)|\.([^.[\]]+)|\[([^[\]]*)\]/gy)) {
    if (!end && !first) break;
    end += token.length;
    parts.push({ name: (first ?? dotted ?? bracketed) as string, end });
  }
  return end && end === key.length ? parts : [{ name: key, end: key.length }];
}

/** Splits a key, and keeps together the parts that spell one name of the definition, such as `hub.mode`. */
function namesIn(key: string, root: FormPlace | undefined): string[] {
  const parts = splitKey(key);
  const names: string[] = [];
  let place = root;
  for (let index = 0; index < parts.length; index++) {
    const { name, end } = parts[index] as Part;
    const lastPartOf = (dotted: string) => parts.findIndex((part) => part.end === end + dotted.length - name.length);
    const whole = place?.dottedNames.find(
      (dotted) => dotted.startsWith(name) && key.startsWith(dotted.slice(name.length), end) && lastPartOf(dotted) >= 0,
    );
    if (whole) index = lastPartOf(whole);
    names.push(whole ?? name);
    place = place?.at(whole ?? name);
  }
  return names;
}

function newField(place: FormPlace | undefined, isDropped: boolean): Field {
  return { values: [], keyed: new Map(), appended: [], place, isDropped };
}

function child({ keyed, place, isDropped }: Field, key: string): Field {
  return memoize(keyed, key, () => newField(place?.at(key), isDropped || !!place?.drops(key)));
}

function append({ appended, place, isDropped }: Field): Field {
  const field = newField(place?.at(String(appended.length)), isDropped);
  appended.push(field);
  return field;
}

/** A browser sends this for a file input in which no file was selected. */
const isUntouchedFile = (value: unknown): boolean =>
  isObject(value) && /^(?:File|Blob)$/.test(String(value[Symbol.toStringTag])) && !value.name && !value.size;

const isNested = (value: unknown): value is Keyed | unknown[] => Array.isArray(value) || isPlainObject(value);

/** The fields of one form. */
export class Fields {
  readonly root: Field;
  /** The first parts of the keys that have more parts than the limit allows. */
  readonly tooDeep = new Set<string>();

  constructor(
    place: FormPlace | undefined,
    private readonly maxDepth: number,
  ) {
    this.root = newField(place, false);
  }

  /** Adds the entries of a `FormData` or `URLSearchParams`. */
  addEntries(entries: Iterable<readonly [string, unknown]>): void {
    for (const [key, value] of entries) {
      if (!isUntouchedFile(value)) this.fieldAt(namesIn(key, this.root.place))?.values.push(value);
    }
  }

  /**
   * Adds a form that a framework has made into a plain object. An array in it stands for a repeated key, and the
   * framework may or may not have nested the keys already.
   */
  addObject(form: Keyed): void {
    const pending: [Field | undefined, unknown][] = [];
    for (const [key, value] of Object.entries(form)) {
      const names = namesIn(key, this.root.place);
      const values = Array.isArray(value) && value.length && names.includes('', 1) ? Object.values(value) : [value];
      for (const each of values) if (!isUntouchedFile(each)) pending.push([this.fieldAt(names), each]);
    }
    // An object that is reached again is taken as it is, so that a cycle ends.
    const seen = new Set<unknown>([form]);
    // The loop appends to the list that it iterates, as recursion could overflow the stack.
    for (const [field, value] of pending) {
      if (!field) continue;
      if (!isNested(value) || seen.has(value)) {
        field.values.push(value);
        continue;
      }
      seen.add(value);
      const entries = Object.entries(value);
      // A parser leaves holes in an array for the indexes that were not sent.
      const isList = Array.isArray(value) && entries.length === value.length;
      const isRepeated = isList && entries.length > 1 && !value.some(isNested);
      if (!Array.isArray(value)) field.isObject = true;
      for (const [key, item] of entries) {
        if (isUntouchedFile(item)) continue;
        pending.push([isRepeated ? field : isList ? append(field) : child(field, key), item]);
      }
    }
  }

  private fieldAt([first = '', ...rest]: readonly string[]): Field | undefined {
    if (rest.length < this.maxDepth) {
      return rest.reduce((field, name) => (name ? child(field, name) : append(field)), child(this.root, first));
    }
    if (!this.root.place?.drops(first)) this.tooDeep.add(first);
    return undefined;
  }
}
