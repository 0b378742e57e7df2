import { DefinitionError } from '../core/errors.js';
import { IdentityMap } from '../core/identity-map.js';
import { isPlainObject, type Keyed } from '../core/values.js';
import type { Discriminator } from '../metadata/discriminator.js';
import { readDiscriminator, variantFor } from '../metadata/discriminator.js';
import { withoutGuards } from '../metadata/guard-state.js';
import type { Run } from '../runtime/run.js';
import { coerceWith, coercionCompiler } from './coerce-with.js';
import { type CoerceFn, type Coercion, type InstanceCoercion, type InstancePlan, reachOf } from './coercion.js';
import { clearAbsent, handleUnknownKeys, keepDiscriminator, ownValue, skipMember, storeMember } from './store.js';

/** Returns the input, or a copy of it, that inherits from `Object.prototype` at most. */
export function ownInput(input: Keyed): Keyed {
  const prototype = Object.getPrototypeOf(input);
  return prototype === Object.prototype || prototype === null ? input : { ...input };
}

function blankInstance({ model, create }: InstancePlan): Keyed {
  if (!create) return new (model as new () => Keyed)();
  const instance = create(model);
  if (instance instanceof model) return instance as Keyed;
  throw new DefinitionError('"create" must return an instance of the class that it is given.', { where: model.name });
}

function interpretFill(coercion: InstanceCoercion, instance: Keyed, input: Keyed, run: Run): Keyed {
  const { plan, discriminator } = coercion;
  withoutGuards(instance, () => {
    clearAbsent(plan, instance, input);
    for (const [key, target] of plan.targets) {
      const given = ownValue(input, key);
      if (given === undefined) skipMember(instance, target.member, run);
      else storeMember(instance, target.member, coerceWith(target.coercion, given, run), run);
    }
  });
  keepDiscriminator(instance, input, discriminator);
  if (plan.unknownKeys !== 'strip') handleUnknownKeys(coercion, instance, input, run);
  return instance;
}

function fill(coercion: InstanceCoercion, instance: Keyed, given: Keyed, run: Run): Keyed {
  const input = coercion.plan.readInput?.(ownInput(given), run) ?? ownInput(given);
  const compiled = run.compiles && (coercion.compiledFill ?? coercionCompiler.part?.fillOf(coercion));
  return compiled ? compiled(instance, input, run) : interpretFill(coercion, instance, input, run);
}

const noInstances = (): IdentityMap<Keyed> => new IdentityMap();

/**
 * Input that is reached twice becomes one instance, which preserves cycles and limits the work.
 */
function trackedInstance(coercion: InstanceCoercion, input: Keyed, run: Run): unknown {
  const instances = run.state(coercion.plan, noInstances);
  const known = instances.get(input);
  if (known) {
    keepDiscriminator(known, input, coercion.discriminator);
    return known;
  }
  // Validation reaches the same limit here, and reports it with its path.
  if (run.inputDepth >= run.settings.limits.depth) return input;
  run.enter(++run.inputDepth);
  const instance = blankInstance(coercion.plan);
  instances.add(input, instance);
  fill(coercion, instance, input, run);
  run.inputDepth--;
  return instance;
}

/** Creates instances from a plan. `discriminator` is the key that selected the class, under `Variant`. */
export function instanceCoercion(plan: InstancePlan, discriminator: Discriminator | undefined): Coercion {
  const coerce: CoerceFn = (input, run) => {
    if (!isPlainObject(input)) return input;
    return plan.tracked ? trackedInstance(coercion, input, run) : fill(coercion, blankInstance(plan), input, run);
  };
  const coercion: InstanceCoercion = {
    kind: 'instance',
    plan,
    discriminator,
    coerce,
    defers: false,
    reach: plan.reach,
  };
  return coercion;
}

/** Creates an instance of the class that a key of the input selects. */
export function variantCoercion(discriminator: Discriminator, variants: ReadonlyMap<string, Coercion>): Coercion {
  const coerce: CoerceFn = (input, run) =>
    isPlainObject(input)
      ? coerceWith(variantFor(variants, readDiscriminator(discriminator, input)), input, run)
      : input;
  return { kind: 'variant', discriminator, variants, coerce, defers: false, reach: reachOf(variants.values()) };
}
