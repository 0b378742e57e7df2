import { DefinitionError } from '../core/errors.js';
import type { Class } from '../core/values.js';
import { ancestry } from '../metadata/model-metadata.js';
import { guardInherited, inheritsField, installField, installGuards } from './fields.js';
import type { GuardPlan, Key } from './guard-plan.js';
import { hasPrivateState } from './private-state.js';
import { definesField, initialAssignments, mayDefineField } from './subclass-fields.js';

/** Installs the guards of a new instance, and returns the object that any subclass's constructor continues with. */
export type Installer = (instance: object) => object;

function lostGuard(subclass: Class, key: Key): DefinitionError {
  const reason = `This field would lose its guard. Put @Guarded() on ${subclass.name || 'the subclass'} too.`;
  return new DefinitionError(reason, { where: `${subclass.name}.${String(key)}` });
}

/** The traps of a Proxy that preserves the guard of a field when a subclass defines it again. */
function redefinable(model: Class, keys: readonly Key[]): ProxyHandler<object> {
  return {
    defineProperty(target, key, descriptor) {
      if (keys.includes(key) && (descriptor.get || descriptor.set)) throw lostGuard(model, key);
      if (!keys.includes(key) || !('value' in descriptor)) return Reflect.defineProperty(target, key, descriptor);
      installField(target, key, descriptor.value);
      return true;
    },
  };
}

/** Plans how `wrapper` guards the instances of `model`, given what the classes between them will do afterwards. */
export function planInstaller(model: Class, wrapper: Class, plan: GuardPlan): Installer {
  const { keys } = plan;
  for (const key of keys) guardInherited(model.prototype, key);
  if (plan.manual) return (instance) => instance;
  const subclasses = ancestry(model, wrapper);
  const exposed = keys.filter((key) => subclasses.some((each) => definesField(each, key) || mayDefineField(each, key)));
  const traps = exposed.length && !hasPrivateState(wrapper) ? redefinable(model, keys) : undefined;
  const locked = traps ? [] : exposed;
  for (const key of locked) {
    const subclass = subclasses.find((each) => definesField(each, key));
    if (subclass) throw lostGuard(subclass, key);
  }
  const fields = keys.filter((key) => inheritsField(model.prototype, key));
  const initial = subclasses.flatMap((each) =>
    fields.flatMap((key) => Array<Key>(initialAssignments(each, key)).fill(key)),
  );
  return (instance) => {
    installGuards(instance, plan, initial, locked);
    return traps && !Object.isFrozen(instance) ? new Proxy(instance, traps) : instance;
  };
}
