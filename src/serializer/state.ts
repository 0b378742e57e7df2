import { memoize } from '../core/memoize.js';
import type { LinkedPath } from '../core/path.js';
import type { Class, Keyed } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { ancestry, findDescriptor, isComputed, type Member, metadataOf } from '../metadata/model-metadata.js';
import { below, refuse } from './error.js';

/** Whether to keep a key of an object or instance. A decorated private member is passed as `'#name'`. */
export type Filter = (key: string | symbol, value: unknown, owner: object) => boolean;

/** The options that `serialize`, `toPlain` and `toRow` share. */
export interface FilterOptions {
  /** Leaves out the keys for which it returns `false`. */
  readonly filter?: Filter | undefined;
}

export type Entry = readonly [key: string, value: unknown];

/** Where the instances of a class keep state, besides their own enumerable keys. */
interface Layout {
  /** Decorated fields, and every getter that has a setter. */
  readonly keys: readonly (string | symbol)[];
  readonly privates: readonly Member[];
}

/** Whether a property stores state. A method does not, and neither does a getter or setter without its pair. */
export function holdsState(descriptor: PropertyDescriptor | undefined): boolean {
  if (!descriptor) return true;
  return 'value' in descriptor ? typeof descriptor.value !== 'function' : Boolean(descriptor.get && descriptor.set);
}

function layoutOf(model: Class): Layout {
  const members = metadataOf(model)?.members.filter((member) => !member.static && !isComputed(member)) ?? [];
  const accessors = ancestry(model)
    .reverse()
    .flatMap(({ prototype }) => Reflect.ownKeys(prototype))
    .filter((key) => {
      const descriptor = findDescriptor(model.prototype, key);
      return key !== '__proto__' && descriptor?.get && descriptor.set;
    });
  return {
    keys: [...members.filter(({ access }) => !access).map(({ key }) => key), ...accessors],
    privates: members.filter(({ access }) => access),
  };
}

export const enumerableKeys = (object: object): (string | symbol)[] => [
  ...Object.keys(object),
  ...Object.getOwnPropertySymbols(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key)),
];

export const isIndex = (key: unknown): boolean => typeof key === 'string' && /^(?:0|[1-9]\d*)$/.test(key);

/** Reads the state of objects as entries. It memoizes class layouts, so each call creates its own reader. */
export class StateReader {
  private readonly layouts = new Map<Class, Layout>();

  constructor(private readonly filter: Filter = () => true) {}

  /** Returns the entries under these keys that the filter keeps. */
  ofKeys(object: object, path: LinkedPath, keys: Iterable<string | symbol> = enumerableKeys(object)): Entry[] {
    const entries: Entry[] = [];
    for (const key of keys) {
      const value = (object as Keyed)[key];
      if (!this.filter(key, value, object)) continue;
      if (typeof key === 'symbol')
        refuse(below(path, key), 'A symbol key cannot be stored. Leave it out with "filter".');
      entries.push([key, value]);
    }
    return entries;
  }

  /** Throws if a built-in object has extra keys, because its stored format cannot include them. */
  refuseExtras(object: object, keys: readonly (string | symbol)[], path: LinkedPath): void {
    const [extra] = this.ofKeys(object, path, keys);
    if (extra) refuse(below(path, extra[0]), 'An extra key on a built-in object cannot be stored. Use "filter".');
  }

  /** Returns the indexes that an array has, without iterating over its holes. */
  indexesOf(array: readonly unknown[], path: LinkedPath): number[] {
    const keys = enumerableKeys(array);
    // An array lists its indexes before its other keys.
    const count = keys.findLastIndex((key) => isIndex(key) && Number(key) < array.length) + 1;
    this.refuseExtras(array, keys.splice(count), path);
    return keys.map(Number);
  }

  /** Returns the state of an instance, without the members that `isLeftOut` names. */
  ofInstance(instance: object, path: LinkedPath, isLeftOut: (name: string) => boolean = () => false): Entry[] {
    const model = classOf(instance);
    const { keys, privates } = memoize(this.layouts, model, () => layoutOf(model));
    const stateKeys = [...new Set([...enumerableKeys(instance), ...keys])].filter((key) => {
      const descriptor = findDescriptor(instance, key);
      return (
        descriptor &&
        !isLeftOut(typeof key === 'string' ? key : (key.description ?? '')) &&
        ('value' in descriptor || holdsState(descriptor))
      );
    });
    const entries = this.ofKeys(instance, path, stateKeys);
    for (const { name, read } of privates) {
      if (isLeftOut(name)) continue;
      const value = read(instance);
      const publicName = name.slice(1);
      const isExposed = findDescriptor(instance, publicName)?.set && Object.is((instance as Keyed)[publicName], value);
      if (isExposed || !this.filter(name, value, instance)) continue;
      const hint = `Give it a getter and a setter named "${publicName}", or leave it out with "filter".`;
      refuse(below(path, name), `A private member cannot be restored. ${hint}`);
    }
    return entries;
  }
}
