import { memoize } from '../core/memoize.js';
import { isFunction } from '../core/options.js';
import { classOf } from '../metadata/class-of.js';
import { hasGuardsOff, STAND_IN, setAccepted, withoutGuards } from '../metadata/guard-state.js';
import { findDescriptor } from '../metadata/model-metadata.js';
import { planOfInstance } from '../plan/model.js';
import { Call } from '../plan/setup.js';
import { REPORT } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import { hasPrivateState, usesOnlyPublicKeys } from './class-source.js';
import { findMember, parseAssigned } from './member-plan.js';

const targets = /* @__PURE__ */ new WeakMap<object, object>();
const forwarders = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Returns the instance behind a Proxy from `guard`. Any other value is returned as it is. */
export const targetOf = <T>(value: T): T => (targets.get(value as object) as T | undefined) ?? value;

/** Whether a method, getter or setter can run on the Proxy, where its own assignments are guarded too. */
const runsOnProxy = (fn: object, instance: object): boolean =>
  !hasPrivateState(classOf(instance)) || usesOnlyPublicKeys(fn);

/** Wraps a method to run on the instance itself. If the method returns `this`, the caller gets the Proxy. */
function forwarder(method: (...args: unknown[]) => unknown): unknown {
  return new Proxy(method, {
    apply(_, self, args) {
      const result = method.apply(targetOf(self), args.map(targetOf));
      return result === targetOf(self) ? self : result;
    },
  });
}

/**
 * Returns a Proxy of an instance that guards each assignment, `delete` and `Object.defineProperty` of a decorated
 * member. The instance itself stays unguarded. `options` apply to everything that the Proxy validates.
 */
export function guard<T extends object>(instance: T, options?: CallOptions): T {
  const target = targetOf(instance);
  planOfInstance(target, new Call(target, options, REPORT).planner);

  const receiverOf = (fn: object) => (runsOnProxy(fn, target) ? proxy : target);
  const accept = (key: string | symbol, value: unknown) => {
    if (hasGuardsOff(proxy) || hasGuardsOff(target)) return value;
    const call = new Call(target, options, REPORT);
    const plan = findMember(target, key, call.planner);
    return plan ? parseAssigned(plan, value, call) : value;
  };
  const assign = (key: string | symbol, value: unknown) => {
    const set = findDescriptor(target, key)?.set;
    if (!set) return Reflect.set(target, key, value);
    const receiver = Object.hasOwn(target, key) ? target : receiverOf(set);
    const store = () => setAccepted(receiver, key, value, set);
    if (hasGuardsOff(proxy)) withoutGuards(receiver, store);
    else store();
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
      const isMember = findMember(target, key, new Call(target, options, REPORT).planner);
      if (isMember && ('get' in descriptor || 'set' in descriptor)) return false;
      if (!Object.hasOwn(target, key)) accept(key, undefined);
      return Reflect.defineProperty(target, key, descriptor);
    },
  });
  targets.set(proxy, target);
  return proxy;
}
