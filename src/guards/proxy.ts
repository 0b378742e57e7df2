import { memoize } from '../core/memoize.js';
import { isFunction } from '../core/options.js';
import type { Keyed } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { hasGuardsOff, STAND_IN, setAccepted, withoutGuards } from '../metadata/guard-state.js';
import { findDescriptor } from '../metadata/model-metadata.js';
import { planOfInstance } from '../plan/model.js';
import { Call } from '../plan/setup.js';
import { REPORT } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import { runChecked } from './forward.js';
import { unwrapped } from './inner-name.js';
import { findMember, parseAssigned } from './member-plan.js';
import { hasPrivateState, usesOnlyPublicKeys } from './private-state.js';
import { requireValidMember } from './property.js';

/** What is behind a Proxy from `guard`. */
interface Behind {
  readonly target: object;
  /** Runs code on the instance itself, and validates what it has assigned. */
  readonly checked: (work: () => unknown) => unknown;
}

const guarded = /* @__PURE__ */ new WeakMap<object, Behind>();
const forwarders = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Returns the instance behind a Proxy from `guard`. Any other value is returned as it is. */
export const targetOf = <T>(value: T): T => (guarded.get(value as object)?.target as T | undefined) ?? value;

/** Whether a method, getter or setter can run on the Proxy, where its own assignments are guarded too. */
const runsOnProxy = (fn: object, instance: object): boolean =>
  !hasPrivateState(classOf(instance)) || usesOnlyPublicKeys(unwrapped(fn));

/** Wraps a method to run on the instance itself. If the method returns `this`, the caller gets the Proxy. */
function forwarder(method: (...args: unknown[]) => unknown): unknown {
  return new Proxy(method, {
    apply(_, self, args) {
      const target = targetOf(self);
      const call = () => method.apply(target, args.map(targetOf));
      const result = (guarded.get(self)?.checked ?? ((work) => work()))(call);
      const outside = (value: unknown) => (value === target ? self : value);
      return result instanceof Promise ? result.then(outside) : outside(result);
    },
  });
}

/**
 * Returns a Proxy of an instance that guards each assignment, `delete` and `Object.defineProperty` of a decorated
 * member. The instance itself stays unguarded. `options` apply to everything that the Proxy validates.
 */
export function guard<T extends object>(instance: T, options?: CallOptions): T {
  const target = targetOf(instance);
  const { metadata } = planOfInstance(target, new Call(target, options, REPORT).planner, options?.as);

  const checked = (work: () => unknown, accepted?: PropertyKey) => {
    if (hasGuardsOff(proxy) || hasGuardsOff(target)) return work();
    const requireValid = (name: string, value: unknown) => {
      if (name !== accepted) requireValidMember(target, name, value, options);
    };
    return runChecked(target as Keyed, metadata, requireValid, work);
  };

  const receiverOf = (fn: object) => (runsOnProxy(fn, target) ? proxy : target);
  const accept = (key: string | symbol, value: unknown) => {
    if (hasGuardsOff(proxy) || hasGuardsOff(target)) return value;
    const call = new Call(target, options, REPORT);
    const plan = findMember(target, key, call.planner, options?.as);
    return plan ? parseAssigned(plan, value, call) : value;
  };
  const assign = (key: string | symbol, value: unknown) => {
    const set = findDescriptor(target, key)?.set;
    if (!set) return Reflect.set(target, key, value);
    const receiver = Object.hasOwn(target, key) ? target : receiverOf(set);
    const store = () => setAccepted(receiver, key, value, set);
    if (hasGuardsOff(proxy)) withoutGuards(receiver, store);
    else if (receiver === proxy || Object.hasOwn(target, key)) store();
    else checked(store, key);
    return true;
  };

  const proxy: T = new Proxy(target, {
    get(_, key) {
      if (key === STAND_IN) return (read: (owner: object) => unknown) => read(target);
      if (Object.hasOwn(target, key) || key === 'constructor') return Reflect.get(target, key);
      const { get, value } = findDescriptor(target, key) ?? {};
      if (get) return get.call(receiverOf(get));
      return isFunction(value) && !runsOnProxy(value, target)
        ? memoize(forwarders, value, () => forwarder(value))
        : value;
    },
    set: (_, key, value) => assign(key, accept(key, value)),
    deleteProperty(_, key) {
      if (Object.hasOwn(target, key)) accept(key, undefined);
      return Reflect.deleteProperty(target, key);
    },
    defineProperty(_, key, descriptor) {
      if ('value' in descriptor) {
        const value = accept(key, descriptor.value);
        // Replacing the setter with a data property would remove the instance's own guard.
        if (findDescriptor(target, key)?.set) return assign(key, value);
        return Reflect.defineProperty(target, key, { ...descriptor, value });
      }
      // A guard cannot validate what a getter will return.
      const isMember = findMember(target, key, new Call(target, options, REPORT).planner, options?.as);
      if (isMember && ('get' in descriptor || 'set' in descriptor)) return false;
      if (!Object.hasOwn(target, key)) accept(key, undefined);
      return Reflect.defineProperty(target, key, descriptor);
    },
  });
  guarded.set(proxy, { target, checked });
  return proxy;
}
