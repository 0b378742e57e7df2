import { isFunction } from '../core/options.js';
import { defineKey, isThenable, type Keyed } from '../core/values.js';
import { STAND_IN } from '../metadata/guard-state.js';
import { findDescriptor, type ModelMetadata } from '../metadata/model-metadata.js';
import type { Values } from './changes.js';

type Read = (owner: Keyed) => unknown;

/** A view of an instance as it would be with some values changed. The instance itself is not modified. */
export class Overlay {
  readonly view: Keyed;
  /** Counts the reads of non-member state. That state may be stale, since setters have not been called. */
  hiddenReads = 0;
  /** Holds the changed values, and takes whatever a getter or callback writes. */
  readonly draft: Keyed;

  /**
   * @param hasSetters Some of the changes go through setters.
   * @param whileApplied Reads the instance itself while the changes are assigned to it, and then undoes them.
   */
  constructor(
    private readonly instance: Keyed,
    values: Values,
    metadata: ModelMetadata,
    private readonly hasSetters: boolean,
    private readonly whileApplied: (read: Read) => unknown,
  ) {
    const draft: Keyed = Object.create(Object.getPrototypeOf(instance));
    for (const key of Reflect.ownKeys(instance)) {
      const enumerable = Object.prototype.propertyIsEnumerable.call(instance, key);
      Object.defineProperty(draft, key, { value: instance[key], enumerable, writable: true, configurable: true });
    }
    for (const [name, value] of values) {
      const enumerable = Object.hasOwn(instance, name) || !findDescriptor(instance, name);
      Object.defineProperty(draft, name, { value, enumerable, writable: true, configurable: true });
    }
    this.draft = draft;
    this.view = new Proxy(draft, {
      get: (_, key) => {
        if (key === STAND_IN) return whileApplied;
        if (!Object.hasOwn(draft, key)) return this.inherited(key);
        if (!metadata.members.some((member) => member.key === key)) this.hiddenReads++;
        return draft[key];
      },
      set(_, key, value) {
        defineKey(draft, key, value);
        return true;
      },
    });
  }

  private inherited(key: string | symbol): unknown {
    const { get, set, value } = findDescriptor(this.instance, key) ?? {};
    // An unchanged accessor with a setter stores its own value, so it can be read from the instance as it is.
    if (get) return this.compute((owner) => get.call(owner), set ? (read) => read(this.instance) : this.whileApplied);
    if (!isFunction(value) || key === 'constructor') return value;
    return (...args: unknown[]) => this.compute((owner) => value.apply(owner, args), this.whileApplied);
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
