import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { type Class, isCollection, isObject, isPlainObject, readKey } from '../core/values.js';
import { VALID, VARIANT } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { pickVariant } from '../metadata/nested-models.js';
import type { Scope } from '../plan/scope.js';
import { check, custom, memberStep, type Step, when } from '../runtime/steps.js';
import type { VariantNode } from '../tree/nodes.js';
import { composite } from './composite.js';
import { inlineStep, modelValidator, notAModel, toThunk } from './valid.js';

function planVariant({ key, models }: VariantNode, scope: Scope): Step {
  const classes = [...models].map(([kind, thunk]) => [kind, thunk()] as const);
  const inline = classes.map(([kind, model]) => ({ kind, model, step: inlineStep(model, scope) }));
  const validators = new Map(classes.map(([kind, model]) => [kind, modelValidator(model, scope.planner, key)]));
  const spec = issueSpec(VARIANT, {}, [...models.keys()]);
  const meta = {};
  const general = custom((value, field) => {
    if (!isObject(value) || isCollection(value)) return notAModel(value, field);
    const validate = pickVariant(validators, key, value);
    return validate ? validate(value, field, false) : field.at(key, value, meta).fail(spec, readKey(value, key));
  });
  // An instance whose key selects its own class takes the fast path.
  return inline.reduceRight((otherwise: Step, { kind, model, step }): Step => {
    if (!step || key in Object.prototype || isCollection(model.prototype)) return otherwise;
    const picks = check((value) => value === kind, undefined, [{ is: kind }]);
    const hasKind = memberStep(key, { meta, step: picks, resume: undefined });
    return { kind: 'model', model, step: when(hasKind, step, general), otherwise };
  }, general);
}

/**
 * Validates a discriminated union: the value's `key` selects the class that validates it. An unknown discriminator
 * gives one issue on that key.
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
