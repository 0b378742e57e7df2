import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { checkOptions, isFunction, isString, type OptionChecks } from '../core/options.js';
import { type Class, isObject, isPlainObject, kindOf } from '../core/values.js';
import { ancestry } from '../metadata/model-metadata.js';

interface StoredName {
  /** The name in stored text. */
  readonly name: string;
  /** Names that older text may have. They are read and never written. */
  readonly formerNames?: readonly string[] | undefined;
}

/** A class with an explicit stored name, which is not affected by minification or renaming. */
export interface StoredClass extends StoredName {
  readonly class: Class;
}

/** A custom serializer for a kind of object, function or symbol. */
export interface StoredType<Value = unknown, Data = unknown> extends StoredName {
  /** Whether a value is of this type. The first matching type is used, ahead of any class or built-in format. */
  test(value: unknown): boolean;
  /** Returns the data to store instead of the value. It can be anything that `serialize` accepts. */
  serialize(value: Value): Data;
  /** Recreates the value. The data comes from the text, so throw if it is not what `serialize` returns. */
  deserialize(data: Data): Value;
}

/** The options that `serialize` and `deserialize` share. */
export interface RegistryOptions {
  /** The classes whose instances may be stored and built. A bare class is stored under its `name`. */
  readonly classes?: readonly (Class | StoredClass)[] | undefined;
  /** Custom serializers for values without a built-in format, such as a `URL` or an object with `#private` state. */
  readonly types?: readonly StoredType[] | undefined;
}

export const REGISTRY_OPTIONS: OptionChecks = { classes: Array.isArray, types: Array.isArray };

const isClass = (value: unknown): value is Class => isFunction(value) && isObject(value.prototype);
const isNames = (value: unknown): boolean => Array.isArray(value) && value.every(isString);

/** Whether a class belongs to JavaScript or the runtime, in any realm. Such instances have hidden internal state. */
export function isBuiltIn(model: Class): boolean {
  // Node implements some of them, such as URL, in JavaScript, so `[native code]` is not enough to detect them.
  const global = Object.getOwnPropertyDescriptor(globalThis, model.name)?.enumerable === false;
  return (global && Reflect.get(globalThis, model.name) === model) || /^[^{]*\{\s*\[native code\]/.test(String(model));
}

function classEntry(given: unknown): StoredClass {
  const entry = isClass(given) ? { name: given.name, class: given } : given;
  if (!isPlainObject(entry) || !isClass(entry.class)) {
    throw new DefinitionError(
      `"classes" must contain classes or entries such as { name, class }, not ${kindOf(given)}.`,
    );
  }
  checkOptions(entry, { name: isString, class: isClass, formerNames: isNames });
  if (!entry.name) throw new DefinitionError('A class needs a name to be stored under. List it as { name, class }.');
  const base = ancestry(entry.class).find((model) => model !== Object && isBuiltIn(model));
  if (base) {
    throw new DefinitionError(`The inner state of a ${base.name} cannot be stored by class. Use "types".`, {
      where: entry.class.name,
    });
  }
  return entry as unknown as StoredClass;
}

function typeEntry(type: unknown): StoredType {
  const isNamed = isObject(type) && isString(type.name) && type.name && isNames(type.formerNames ?? []);
  if (isNamed && [type.test, type.serialize, type.deserialize].every(isFunction)) return type as unknown as StoredType;
  throw new DefinitionError('Each of "types" must have a name and the functions test, serialize and deserialize.');
}

function indexByName<Entry extends StoredName, T>(entries: readonly Entry[], pick: (entry: Entry) => T, what: string) {
  const table = new Map<string, T>();
  for (const entry of entries) {
    for (const name of [entry.name, ...(entry.formerNames ?? [])]) {
      if (memoize(table, name, () => pick(entry)) !== pick(entry)) {
        throw new DefinitionError(`Two ${what} are stored as "${name}". Give each a name of its own.`);
      }
    }
  }
  return table;
}

/** The classes and types of one call. */
export interface Registry {
  readonly names: ReadonlyMap<Class, string>;
  readonly classes: ReadonlyMap<string, Class>;
  readonly types: ReadonlyMap<string, StoredType>;
}

export function registryOf({ classes = [], types = [] }: RegistryOptions): Registry {
  const entries = Array.from(classes, classEntry);
  const names = new Map<Class, string>();
  for (const { name, class: model } of entries) {
    if (memoize(names, model, () => name) !== name) {
      throw new DefinitionError('A class can have only one stored name. Put the others in "formerNames".', {
        where: model.name,
      });
    }
  }
  return {
    names,
    classes: indexByName(entries, (entry) => entry.class, 'classes'),
    types: indexByName(Array.from(types, typeEntry), (type) => type, 'types'),
  };
}
