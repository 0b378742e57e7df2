import { memoize } from '../core/memoize.js';
import { isFunction } from '../core/options.js';
import { defineKey, isThenable, type Keyed } from '../core/values.js';
import { STAND_IN } from '../metadata/guard-state.js';
import { findDescriptor, type ModelMetadata } from '../metadata/model-metadata.js';
import type { Values } from './changes.js';

type Read = (owner: Keyed) => unknown;

const memberKeys = /* @__PURE__ */ new WeakMap<ModelMetadata, ReadonlySet<PropertyKey>>();

const keysOf = (metadata: ModelMetadata): ReadonlySet<PropertyKey> =>
  memoize(memberKeys, metadata, () => new Set(metadata.members.map(({ key }) => key)));

/** The getters that have failed on a view before they read any key of it, as that of an `accessor` does. */
const needInstance = /* @__PURE__ */ new WeakSet<object>();

/**
 * A view of an instance as it would be with some values changed. The instance itself is not modified. The overlay is
 * the handler of its view, which reads through to the instance until something needs more than a read.
 */
export class Overlay implements ProxyHandler<Keyed> {
  readonly view: Keyed;
  /** Counts the reads of non-member state. That state may be stale, since setters have not been called. */
  hiddenReads = 0;
  private readonly target: Keyed;
  private readonly members: ReadonlySet<PropertyKey>;
  private isCopied = false;
  private reads = 0;

  /**
   * @param hasSetters Some of the changes go through setters.
   * @param whileApplied Reads the instance itself while the changes are assigned to it, and then undoes them.
   */
  constructor(
    private readonly instance: Keyed,
    private readonly values: Values,
    private readonly metadata: ModelMetadata,
    private readonly hasSetters: boolean,
    private readonly whileApplied: (read: Read) => unknown,
  ) {
    this.target = Object.create(Object.getPrototypeOf(instance));
    this.members = keysOf(metadata);
    this.view = new Proxy(this.target, this);
  }

  /** Returns a copy of the instance with the changed values. The view shows it from now on, and writes to it. */
  draft(): Keyed {
    const { instance, target } = this;
    if (this.isCopied) return target;
    this.isCopied = true;
    for (const key of Reflect.ownKeys(instance)) {
      const enumerable = Object.prototype.propertyIsEnumerable.call(instance, key);
      Object.defineProperty(target, key, { value: instance[key], enumerable, writable: true, configurable: true });
    }
    for (const [name, value] of this.values) {
      const enumerable = Object.hasOwn(instance, name) || !findDescriptor(instance, name);
      Object.defineProperty(target, name, { value, enumerable, writable: true, configurable: true });
    }
    return target;
  }

  get(target: Keyed, key: string | symbol): unknown {
    this.reads++;
    if (key === STAND_IN) return this.whileApplied;
    const source = this.isCopied ? target : this.instance;
    const isChanged = !this.isCopied && this.values.has(key as string);
    if (!isChanged && !Object.hasOwn(source, key)) return this.inherited(key);
    if (!this.members.has(key)) this.hiddenReads++;
    return isChanged ? this.values.get(key as string) : source[key];
  }

  set(_: Keyed, key: string | symbol, value: unknown): boolean {
    defineKey(this.draft(), key, value);
    return true;
  }

  has(_: Keyed, key: string | symbol): boolean {
    return key in this.draft();
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.draft());
  }

  getOwnPropertyDescriptor(_: Keyed, key: string | symbol): PropertyDescriptor | undefined {
    return Reflect.getOwnPropertyDescriptor(this.draft(), key);
  }

  defineProperty(_: Keyed, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return Reflect.defineProperty(this.draft(), key, descriptor);
  }

  deleteProperty(_: Keyed, key: string | symbol): boolean {
    return Reflect.deleteProperty(this.draft(), key);
  }

  preventExtensions(): boolean {
    return Reflect.preventExtensions(this.draft());
  }

  private inherited(key: string | symbol): unknown {
    const { get, set, value } = findDescriptor(Object.getPrototypeOf(this.instance), key) ?? {};
    if (get && set) return this.accessorValue(get);
    if (get) return this.compute((owner) => get.call(owner), this.whileApplied);
    if (!isFunction(value) || key === 'constructor') return value;
    return (...args: unknown[]) => this.compute((owner) => value.apply(owner, args), this.whileApplied);
  }

  /** An unchanged accessor with a setter stores its own value, so it can be read from the instance as it is. */
  private accessorValue(get: () => unknown): unknown {
    const { instance, reads } = this;
    // Under `as`, the accessors are a framework's, and may keep the object that they are called on.
    const isForeign = this.hasSetters && !(instance instanceof this.metadata.model);
    // Catching the same error each time would take longer than all the rest of an update.
    if (isForeign || needInstance.has(get)) return get.call(instance);
    const fromInstance = (read: Read) => {
      if (this.reads === reads) needInstance.add(get);
      return read(instance);
    };
    return this.compute((owner) => get.call(owner), fromInstance);
  }

  /** Runs a getter or method on the view, and falls back to `otherwise` if it needs state that the view lacks. */
  private compute(read: Read, otherwise: (read: Read) => unknown): unknown {
    const before = this.hiddenReads;
    const isStale = () => this.hasSetters && this.hiddenReads > before;
    const retry = (error: unknown) => {
      // Reading a `#private` member of the view throws a `TypeError`.
      if ((error as Error | undefined)?.name === 'TypeError' || isStale()) return otherwise(read);
      throw error;
    };
    let value: unknown;
    try {
      value = read(this.view);
    } catch (error) {
      return retry(error);
    }
    if (value instanceof Promise) value = value.catch(retry);
    if (!isStale()) return value;
    if (isThenable(value)) value.then(undefined, () => {});
    return otherwise(read);
  }
}
