import { shared } from '../core/shared.js';
import { type Class, isObject, type Keyed } from '../core/values.js';

// Immer writes to a copy of an instance, which it makes with `Object.assign(Object.create(prototype), instance)`. The
// copy gets guards as any such object does. What Immer assigns to it for its own purposes must pass them as it is.

const DRAFTABLE: unique symbol = /* @__PURE__ */ Symbol.for('immer-draftable');
const STATE: unique symbol = /* @__PURE__ */ Symbol.for('immer-state');
const MARK: unique symbol = /* @__PURE__ */ Symbol('copy');

/** The prototypes of instances that had the mark. If the mark is a field, a copy gets it only after its members. */
const marked = /* @__PURE__ */ new WeakSet<object>();

/** Whether an instance or its class has Immer's `immerable` mark. */
export function isDraftable(instance: object): boolean {
  const prototype = Object.getPrototypeOf(instance);
  if ((instance as Keyed)[DRAFTABLE] ?? (instance.constructor as Class & Keyed)?.[DRAFTABLE]) marked.add(prototype);
  return marked.has(prototype);
}

/** What Immer keeps for a draft, the original and the copy among it. Its production build renames the keys. */
const partsOf = (value: unknown): unknown[] => (isObject(value) && value[STATE] ? Object.values(value[STATE]) : []);

/** Whether Immer swaps a value for its draft, or a draft for its result. */
export const isDraftSwap = (old: unknown, next: unknown): boolean =>
  isObject(old) && isObject(next) && (partsOf(next).includes(old) || partsOf(old).includes(next));

/** Whether an object is the copy behind a draft whose guards are off, as they are while `update` assigns to it. */
export const isBehindUnguardedDraft = (copy: object): boolean => partsOf(shared.unguarded).includes(copy);

/** Returns the copy that a draft writes to, and `undefined` for an object that is not a draft. */
export function copyBehind(draft: Keyed): Keyed | undefined {
  if (!draft[STATE]) return undefined;
  draft[MARK] = true;
  const copy = partsOf(draft).find((part) => part !== draft && isObject(part) && Object.hasOwn(part, MARK));
  delete draft[MARK];
  return copy as Keyed | undefined;
}
