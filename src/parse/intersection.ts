import { isFunction } from '../core/options.js';
import { defineKey, isPlainObject, type Keyed } from '../core/values.js';
import { STAND_IN } from '../metadata/guard-state.js';
import { Deferred } from '../runtime/deferred.js';
import { coerceWith } from './coerce-with.js';
import { type CoerceFn, type Coercion, callCoercion, type InstancePlan, reachOf, type Target } from './coercion.js';
import { canAddKey, deferKey, ownValue } from './store.js';

// One input may have to satisfy several constraints that each name keys of it: two models, or a model and a shape.

const PARTS: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.parts');

/** The instances behind a value that `parse` has made for several unrelated models. */
export const instancesBehind = (value: object): readonly Keyed[] | undefined => (value as { [PARTS]?: Keyed[] })[PARTS];

function plansOf(coercion: Coercion): InstancePlan[] {
  if (coercion.kind === 'variant') return [...coercion.variants.values()].flatMap(plansOf);
  return coercion.kind === 'instance' ? [coercion.plan] : [];
}

/** The members that a coercion fills, by their keys in input. */
const targetsOf = (coercion: Coercion): [string, Target][] => plansOf(coercion).flatMap(({ targets }) => [...targets]);

/** The keys of an instance and its classes, and whether each is listed by `Object.keys`. */
function keysOf(object: object | null, isInstance = true): [PropertyKey, boolean][] {
  if (!object || object === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(object).filter((key) => key !== 'constructor' && key !== '~isValid');
  const isListed = (key: string) => isInstance && Object.prototype.propertyIsEnumerable.call(object, key);
  return [
    ...own.map((key): [PropertyKey, boolean] => [key, isListed(key)]),
    ...keysOf(Object.getPrototypeOf(object), false),
  ];
}

/**
 * One object with the members and methods of several instances. Each keeps its own state, `#private` members and
 * guards, and the object forwards to them. `holdersOf` gives those that have a key, the one to read from first.
 */
function forwarding(instances: readonly Keyed[], holdersOf: (key: PropertyKey) => Keyed[]): object {
  const last = instances.at(-1) as Keyed;
  // It is an instance of the last class, but not a direct one, so each model still looks for the instance behind it.
  const joined = Object.create(Object.create(Object.getPrototypeOf(last)), {
    [PARTS]: { value: instances },
    [STAND_IN]: { value: (read: (owner: object) => unknown) => read(last) },
  });
  for (const [key, enumerable] of instances.flatMap((instance) => keysOf(instance))) {
    if (Object.hasOwn(joined, key)) continue;
    const holders = holdersOf(key);
    const get = () => {
      const holder = holders.find((each) => each[key] !== undefined);
      const value = holder?.[key];
      return isFunction(value) && !Object.hasOwn(holder as Keyed, key) ? value.bind(holder) : value;
    };
    const set = (value: unknown) => {
      for (const holder of holders) holder[key] = value;
    };
    Object.defineProperty(joined, key, { get, set, enumerable, configurable: true });
  }
  return joined;
}

/** Makes an instance of each of several unrelated models from one input, and joins them into one value. */
export function joinedModels(coercions: readonly Coercion[]): Coercion {
  const targets = coercions.map((coercion) => new Map(targetsOf(coercion)));
  const inputFor = (index: number, input: Keyed): Keyed => {
    const isForeign = (key: string) => !targets[index]?.has(key) && targets.some((each) => each.has(key));
    const rejects = plansOf(coercions[index] as Coercion).some(({ unknownKeys }) => unknownKeys === 'reject');
    return rejects ? Object.fromEntries(Object.entries(input).filter(([key]) => !isForeign(key))) : input;
  };
  const coerce: CoerceFn = (input, run) => {
    if (!isPlainObject(input)) return input;
    const instances = coercions.map((coercion, index) => coerceWith(coercion, inputFor(index, input), run) as Keyed);
    // A `Variant` whose key picks no class makes no instance, and validation reports that.
    if (instances.some(isPlainObject)) return input;
    // Where two models have a member, one that coerces it comes first, then one that declares it, then the later one.
    const rank = (instance: Keyed, key: PropertyKey) => {
      const target = [...(targets[instances.indexOf(instance)]?.values() ?? [])].find(
        ({ member }) => member.key === key,
      );
      return target ? (target.coercion ? 0 : 1) : 2;
    };
    return forwarding(instances, (key) =>
      instances
        .filter((instance) => key in instance)
        .reverse()
        .sort((a, b) => rank(a, key) - rank(b, key)),
    );
  };
  return callCoercion(coerce, { reach: reachOf(coercions) });
}

/** Adds to an instance the keys that a shape beside its model names. `coercionAt` plans one of them. */
export function withShapeKeys(
  model: Coercion,
  names: readonly string[],
  coercionAt: (name: string) => Coercion | undefined,
): Coercion {
  const plans = plansOf(model);
  const isMember = (name: string) => plans.length > 0 && plans.every(({ targets }) => targets.has(name));
  const extras = names.filter((name) => !isMember(name)).map((name) => [name, coercionAt(name)] as const);
  if (!extras.length) return model;
  const isExcluded = (name: string) => plans.some(({ excluded }) => excluded.some((keys) => keys.has(name)));
  const coerce: CoerceFn = (input, run) => {
    const instance = coerceWith(model, input, run) as Keyed;
    if (instance === input) return instance;
    for (const [name, coercion] of extras) {
      const given = ownValue(input as Keyed, name);
      if (given === undefined || isExcluded(name) || !canAddKey(instance, name)) continue;
      const result = coerceWith(coercion, given, run);
      defineKey(instance, name, result instanceof Deferred ? deferKey(instance, name, result, run) : result);
    }
    return instance;
  };
  return callCoercion(coerce, { reach: reachOf([model, ...extras.map(([, coercion]) => coercion)]) });
}
