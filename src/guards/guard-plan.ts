import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { suggest } from '../core/suggest.js';
import type { Class, Keyed } from '../core/values.js';
import { GUARDED } from '../metadata/guard-state.js';
import { metadataOf } from '../metadata/model-metadata.js';

/** The key of a member. */
export type Key = string | symbol;

/** The options of `@Guarded`. Subclasses inherit them. */
export interface GuardedOptions {
  /** Members that get no guard, such as the relations that an ORM fills. `validate` and `update` still check them. */
  readonly except?: readonly (string | symbol)[] | undefined;
  /** With `'manual'`, an instance has no guards until it is given to `startGuards`, as an ORM's load hook can do. */
  readonly start?: 'constructed' | 'manual' | undefined;
}

/** On a class from `@Guarded()`, the key of its options. */
export const OPTIONS: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.guardedOptions');

/** What `@Guarded()` does for the instances of one class. */
export interface GuardPlan {
  readonly keys: readonly Key[];
  readonly manual: boolean;
  /** How many of its constructors are running. An instance without guards is taken for one of theirs meanwhile. */
  constructing: number;
}

export const guardedOptionsOf = (model: Class): GuardedOptions => (model as Class & Keyed)[OPTIONS] ?? {};

/** The keys of the members that `@Guarded()` can guard, but for those that its options leave out. */
export function guardedKeys(model: Class): Key[] {
  const { except = [] } = guardedOptionsOf(model);
  return (metadataOf(model)?.members ?? []).flatMap(({ key, kind, access, static: isStatic }) =>
    isStatic || access || kind === 'method' || except.includes(key) ? [] : key,
  );
}

function planGuards(model: Class): GuardPlan {
  const { except = [], start } = guardedOptionsOf(model);
  const members = metadataOf(model)?.members;
  if (!members) {
    throw new DefinitionError('@Guarded() has nothing to guard: this class has no constraints.', { where: model.name });
  }
  const names = members.map(({ name }) => name);
  for (const key of except) {
    if (members.some((member) => member.key === key)) continue;
    const reason = `"except" names "${String(key)}", which has no constraints.${suggest(String(key), names)}`;
    throw new DefinitionError(reason, { where: model.name });
  }
  return { keys: guardedKeys(model), manual: start === 'manual', constructing: 0 };
}

const plans = /* @__PURE__ */ new WeakMap<Class, GuardPlan>();

/** Returns the plan of a class, or `undefined` if neither it nor a parent has `@Guarded()`. */
export function guardPlanOf(model: Class): GuardPlan | undefined {
  return (
    plans.get(model) ??
    ((model as Class & Keyed)?.[GUARDED] ? memoize(plans, model, () => planGuards(model)) : undefined)
  );
}
