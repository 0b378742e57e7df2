import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import type { Keyed } from '../core/values.js';
import { type Class, isCollection, isObject, isPlainObject } from '../core/values.js';
import { VALID, VARIANT } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import type { Discriminator } from '../metadata/discriminator.js';
import { discriminatorIn, discriminatorOf, readDiscriminator, variantFor } from '../metadata/discriminator.js';
import type { Scope } from '../plan/scope.js';
import type { FieldContext } from '../runtime/field-context.js';
import { interpret } from '../runtime/interpreter.js';
import { check, custom, fallback, memberStep, type Step, when } from '../runtime/steps.js';
import type { VariantNode } from '../tree/nodes.js';
import { composite } from './composite.js';
import { inlineStep, modelValidator, notAModel, toThunk } from './valid.js';

/** The field of the discriminator in an object. */
function discriminatorField(discriminator: Discriminator, value: object, outer: FieldContext): FieldContext {
  const { names, keys } = discriminatorIn(discriminator, value);
  const start = isPlainObject(value) ? outer.asInput() : outer;
  return names.reduce((field, name, index) => field.at(name, value, { inputKey: keys[index] }), start);
}

function planVariant(node: VariantNode, scope: Scope): Step {
  const classes = [...node.models].map(([kind, thunk]) => [kind, thunk()] as const);
  const inline = classes.map(([kind, model]) => ({ kind, model, step: inlineStep(model, scope) }));
  const discriminator = discriminatorOf(node);
  const validators = new Map(
    classes.map(([kind, model]) => [kind, modelValidator(model, scope.planner, discriminator)]),
  );
  const spec = issueSpec(VARIANT, {}, [...node.models.keys()]);
  const general = fallback((value, field) => {
    if (!isObject(value) || isCollection(value)) return notAModel(value, field);
    const kind = readDiscriminator(discriminator, value);
    const validate = variantFor(validators, kind);
    return validate ? validate(value, field, false) : discriminatorField(discriminator, value, field).fail(spec, kind);
  });
  const [key, ...deeper] = discriminator.names as [string, ...string[]];
  const read = deeper.length ? (value: Keyed) => readDiscriminator(discriminator, value) : undefined;
  const last = inline.every(({ step }) => step) ? general : custom(interpret(general));
  // An instance whose key selects its own class takes the fast path.
  return inline.reduceRight((otherwise: Step, { kind, model, step }): Step => {
    if (!step || key in Object.prototype || isCollection(model.prototype)) return otherwise;
    const picks = check((value) => value === kind, undefined, [{ is: kind }]);
    const hasKind = memberStep(key, { meta: {}, step: picks, resume: undefined }, read);
    return { kind: 'model', model, step: when(hasKind, step, general), otherwise, isVariant: true };
  }, last);
}

/**
 * Validates a discriminated union: the value's `key` selects the class that validates it. The key may be a dotted
 * path. An unknown discriminator gives one issue on that key.
 *
 * @example
 * Variant('kind', { cat: () => Cat, dog: () => Dog })
 */
export function Variant<Models extends Readonly<Record<string, () => Class>>>(
  key: string,
  models: Models,
  options?: ConstraintOptions,
): Constraint<ReturnType<Models[keyof Models]> extends Class<infer T> ? T : never> {
  if (typeof key !== 'string' || !isPlainObject(models) || !Object.keys(models).length) {
    throw new DefinitionError("Variant takes a key and its classes, such as Variant('kind', { cat: () => Cat }).");
  }
  const thunks = new Map(Object.entries(models).map(([kind, model]) => [kind, toThunk(model)]));
  const node = { kind: 'variant', key, models: thunks, options: readOptions(options) } as const;
  return constraint(composite<VariantNode>(node, VALID, planVariant));
}
