import { DefinitionError } from '../core/errors.js';
import { isFunction } from '../core/options.js';
import { type Class, defineKey, type Keyed } from '../core/values.js';
import { inheritsField } from '../guards/fields.js';
import { guardSetter, isGuard } from '../guards/setter.js';
import { unguarded } from '../guards/unguarded.js';
import { REPLACED, STAND_IN, setAccepted, WATCH } from '../metadata/guard-state.js';
import { ancestry, type ModelMetadata } from '../metadata/model-metadata.js';
import { instanceFactory, needsOwnInstance } from './source-class.js';
import { Validatable } from './validatable.js';

// An instance of a merged class starts as an instance of one source, the host, and takes over the fields of the others.
// Only its own constructor can give an object `#private` members, and an `accessor` has one. So the instance of any other
// source that has such members stays alive as a hidden part, on which its accessors and methods run.

type Key = string | symbol;

/** One of the classes that are merged. */
interface Source {
  readonly metadata: ModelMetadata;
  readonly create: () => Keyed;
  /** Its accessors and methods, with those of its parents. */
  readonly written: ReadonlyMap<Key, PropertyDescriptor>;
  /** The hidden key under which an instance keeps this part. */
  readonly part: symbol | undefined;
}

const isPublic = (key: Key): boolean => typeof key === 'string';

/** The methods of `Validatable` must see the whole instance. */
const isCall = (key: Key): boolean => Object.hasOwn(Validatable.prototype, key);

function writtenIn(model: Class): Map<Key, PropertyDescriptor> {
  const written = new Map<Key, PropertyDescriptor>();
  for (const { prototype } of ancestry(model).reverse()) {
    for (const key of Reflect.ownKeys(prototype)) {
      // The merged class gets a fast path and guards of its own.
      const isFastPath = key === '~isValid' && !Object.hasOwn(prototype, 'isValid');
      if (key === 'constructor' || key === REPLACED || isFastPath || inheritsField(prototype, key)) continue;
      written.set(key, Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor);
    }
  }
  return written;
}

/** Makes the fields of a source's instance read and write those of the merged instance. */
function link(part: Keyed, instance: Keyed, keys: Iterable<Key>): void {
  for (const key of keys) {
    const set = (value: unknown) => {
      instance[key] = value;
    };
    Reflect.defineProperty(part, key, { get: () => instance[key], set, configurable: true });
  }
  // A field without a default may not exist yet.
  const isElsewhere = (inherited: object, key: Key) => isPublic(key) && !(key in inherited);
  const traps: ProxyHandler<object> = {
    get: (inherited, key, self) => (isElsewhere(inherited, key) ? instance[key] : Reflect.get(inherited, key, self)),
    set: (inherited, key, value, self) =>
      isElsewhere(inherited, key) ? Reflect.set(instance, key, value) : Reflect.set(inherited, key, value, self),
  };
  Reflect.setPrototypeOf(part, new Proxy(Object.create(Object.getPrototypeOf(part)), traps));
}

/** Creates the instances and the prototype of a merged class. */
export class MergedInstances {
  private readonly sources: readonly Source[];
  private readonly host: Source;
  /** The accessor or method that the merged class has under each key, and its source. */
  private readonly written = new Map<Key, readonly [PropertyDescriptor, Source]>();
  /** The members that can be assigned. */
  private readonly memberKeys = new Set<Key>();
  /** The members that several sources can assign. */
  private readonly sharedKeys = new Set<Key>();

  constructor(all: readonly ModelMetadata[]) {
    const hostIndex = Math.max(
      all.findIndex(({ model }) => needsOwnInstance(model)),
      0,
    );
    this.sources = all.map((metadata, index) => ({
      metadata,
      create: instanceFactory(metadata),
      written: writtenIn(metadata.model),
      part: index !== hostIndex && needsOwnInstance(metadata.model) ? Symbol(metadata.model.name) : undefined,
    }));
    this.host = this.sources[hostIndex] as Source;
    for (const source of this.sources) {
      for (const [key, descriptor] of source.written) this.written.set(key, [descriptor, source]);
    }
    for (const { metadata } of this.sources) {
      for (const { key, name } of metadata.members.filter(({ writable }) => writable)) {
        (this.memberKeys.has(key) ? this.sharedKeys : this.memberKeys).add(key);
        const [descriptor, other] = this.written.get(key) ?? [];
        if (!other || descriptor?.set) continue;
        const where = `${metadata.model.name}.${name}`;
        const reason = `merge() cannot join this member with the getter or method of ${other.metadata.model.name}.`;
        throw new DefinitionError(`${reason} Leave one of them out with omit().`, { where });
      }
    }
  }

  /** Creates an instance with the defaults of all sources. Of several defaults for one member, the last counts. */
  create(prototype: object): Keyed {
    const made = this.sources.map((source) => source.create());
    const instance = made[this.sources.indexOf(this.host)] as Keyed;
    const defaults = [...this.sharedKeys].map((key) => {
      const values = made.map((each) => each[key]);
      return [key, values.findLast((value) => value !== undefined)] as const;
    });
    const fields = new Map<Key, PropertyDescriptor>();
    for (const each of made) {
      for (const key of Reflect.ownKeys(each)) {
        const descriptor = Object.getOwnPropertyDescriptor(each, key) as PropertyDescriptor;
        // A field that `pick` keeps out of sight for a getter, or that has no value, gives way to an earlier one.
        const isWeak = each[key] === undefined || (!descriptor.enumerable && fields.get(key)?.enumerable);
        if (!fields.has(key) || !isWeak) fields.set(key, descriptor);
      }
    }
    for (const [key, descriptor] of fields) {
      if (this.written.get(key)?.[0].set) Reflect.deleteProperty(instance, key);
      else Reflect.defineProperty(instance, key, descriptor);
    }
    Object.setPrototypeOf(instance, prototype);

    for (const [index, { part }] of this.sources.entries()) {
      const own = made[index] as Keyed;
      // A field that holds an arrow function is bound to the instance of its source.
      if (own === instance || !(part || Object.values(own).some(isFunction))) continue;
      if (part) Object.defineProperty(instance, part, { value: own });
      link(own, instance, [...fields.keys(), ...this.written.keys(), ...this.memberKeys].filter(isPublic));
    }
    for (const [key, value] of defaults) {
      if (value === undefined || Object.is(instance[key], value)) continue;
      if (this.written.has(key)) unguarded(() => Reflect.set(instance, key, value));
      else defineKey(instance, key, value);
    }
    return instance;
  }

  /** Gives the prototype the accessors and methods of all sources. Of several with one name, the last counts. */
  fillPrototype(prototype: object): void {
    for (const [key, [descriptor, source]] of this.written) {
      const own = source.part && !isCall(key) ? this.forwarding(key, descriptor, source) : descriptor;
      const isGuarded = this.sources.some(({ written }) => isGuard(written.get(key)?.set as never));
      const set = own.set && isGuarded && !isGuard(own.set) ? { set: guardSetter(key, own.set) } : undefined;
      Object.defineProperty(prototype, key, { ...own, ...set });
    }
    const watchers = this.sources.flatMap(({ written }) => written.get(WATCH)?.value ?? []);
    const value = (...args: unknown[]) => {
      for (const watch of watchers) watch(...args);
    };
    if (watchers.length) Object.defineProperty(prototype, WATCH, { value, configurable: true });
  }

  /** Adapts the reader of a `#private` member of the source at this index. */
  privateReader(index: number, read: (owner: object) => unknown): (owner: object) => unknown {
    const source = this.sources[index] as Source;
    return source.part ? (owner) => this.onPart(owner, source, read) : read;
  }

  private onPart(owner: object, source: Source, work: (part: Keyed) => unknown): unknown {
    const run = (instance: object) => {
      const part = (instance as Keyed)[source.part as symbol] as Keyed;
      const result = work(part);
      return result === part ? owner : result;
    };
    // The part reads the instance itself, and not a view of it with the changes of an `update`.
    const standIn = (owner as { [STAND_IN]?: (read: typeof run) => unknown })[STAND_IN];
    return standIn ? standIn(run) : run(owner);
  }

  private forwarding(key: Key, { get, set, value }: PropertyDescriptor, source: Source): PropertyDescriptor {
    const onPart = (owner: object, work: (part: Keyed) => unknown) => this.onPart(owner, source, work);
    if (!get && !set) {
      function method(this: object, ...args: unknown[]): unknown {
        return onPart(this, (part) => value.apply(part, args));
      }
      return { value: isFunction(value) ? method : value, writable: true, configurable: true };
    }
    function getter(this: object): unknown {
      return onPart(this, (part) => get?.call(part));
    }
    // The guard of the merged class has all constraints, so the guard of the source has nothing left to check.
    function setter(this: object, given: unknown): void {
      const part = (this as Keyed)[source.part as symbol] as Keyed;
      setAccepted(part, key, given, set as (value: unknown) => void);
    }
    return { ...(get && { get: getter }), ...(set && { set: setter }), configurable: true };
  }
}
