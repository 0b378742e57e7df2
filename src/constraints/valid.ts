import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, isFunction, readOptions } from '../core/options.js';
import { type Class, isCollection, isNil, isObject, isPlainObject, kindOf, readKey } from '../core/values.js';
import { VALID, VARIANT } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { classOf, isClass, type ModelMetadata } from '../metadata/model-metadata.js';
import { ownInput } from '../parse/instance.js';
import { jobOf } from '../parse/job.js';
import { plannerAfterBuilding } from '../parse/noted.js';
import { builderOf, modelOf, SHALLOW, variantOf } from '../parse/plan-build.js';
import type { ModelPlan } from '../plan/model.js';
import type { Planner } from '../plan/planner.js';
import type { Scope } from '../plan/scope.js';
import type { FieldContext } from '../runtime/field-context.js';
import { descend } from '../runtime/graph.js';
import { custom, type Step, type Validity } from '../runtime/steps.js';
import type { ValidNode, VariantNode } from '../tree/nodes.js';
import { composite } from './composite.js';
import { itemsValidator } from './items.js';

/** A nested model with no more constraints than this is validated in line, which spares the call its bookkeeping. */
const MOST_IN_LINE = 200;

/** With a lower limit on depth, every model is counted, so that the limit is exact. */
const LOW_DEPTH = 32;

function refuse(value: unknown, field: FieldContext, otherwise: 'instance' | 'plain'): false {
  const variant = isNil(value) ? 'missing' : !isObject(value) || Array.isArray(value) ? 'object' : otherwise;
  return field.fail({ ...issueSpec(VALID), variant }, value);
}

/** Validates a value that must be one `model`: an instance by its own class, and plain data as what it builds. */
function validateAs(
  model: Class,
  value: unknown,
  field: FieldContext,
  planner: Planner,
  discriminator?: string,
): Validity {
  const { run } = field;
  if (isObject(value) && value instanceof model) return descend(planner.model(classOf(value)).step, value, field);
  if (!isPlainObject(value)) return refuse(value, field, 'instance');
  const job = jobOf(run);
  const instance = builderOf(model, planner).build(ownInput(value), job, discriminator) as object;
  const note = job.take();
  if (note?.kind === 'refused') return run.refuse({ spec: note.spec, field: field, value });
  return descend(plannerAfterBuilding(run, planner).model(classOf(instance)).step, instance, field);
}

function planAnyModel({ planner }: Scope): Step {
  const one = custom((value, field) => {
    const plan = isObject(value) && !isPlainObject(value) ? planner.find(classOf(value)) : undefined;
    return plan
      ? descend(plan.step, value as object, field)
      : refuse(value, field, isPlainObject(value) ? 'plain' : 'instance');
  });
  const many = custom(itemsValidator(one, { item: true }, isCollection));
  return {
    kind: 'when',
    test: { kind: 'test', test: (value) => isCollection(value) && !planner.find(classOf(value)) },
    yes: many,
    no: one,
  };
}

/**
 * Checks a class that a constraint names, unless that class is the one being planned. It may be a base class without
 * constraints of its own, which is a mistake only once a value has to be validated by it.
 */
function planNested(model: Class, planner: Planner) {
  if (typeof model !== 'function' || model === Object) {
    throw new DefinitionError('The function must return a model class. Is the class imported, and defined by now?');
  }
  return planner.isUnderway(model) ? undefined : planner.find(model);
}

/** How many collections and shapes enclose one another in a model, through the models that it has in line. */
const heights = /* @__PURE__ */ new WeakMap<ModelMetadata, number>();

/** Claims a place in line for a nested model. Shared objects are not noticed there, so loops may not nest far. */
function fitsInLine({ size, metadata }: ModelPlan, { planner, nesting, model }: Scope): boolean {
  const holder = model?.metadata;
  const height = (holder ? nesting - 1 : nesting) + (heights.get(metadata) ?? 0);
  if (size > MOST_IN_LINE || height > SHALLOW || planner.settings.limits.depth <= LOW_DEPTH) return false;
  if (holder) heights.set(holder, Math.max(height, heights.get(holder) ?? 0));
  return true;
}

function planValid(node: ValidNode, scope: Scope): Step {
  const { planner } = scope;
  const model = modelOf(node, scope);
  const plan = model && planNested(model, planner);
  const execute = (value: unknown, field: FieldContext) => validateAs(model as Class, value, field, planner);
  if (model && plan && fitsInLine(plan, scope)) {
    planner.size += plan.size;
    return { kind: 'model', model, step: plan.step, execute };
  }
  planner.size = Infinity;
  return model ? custom(execute) : planAnyModel(scope);
}

/** Accepts a class where a function that returns one is asked for. */
function thunk(given: unknown): () => Class {
  if (!isFunction(given)) throw new DefinitionError(`Expected a function such as () => Address, not ${kindOf(given)}.`);
  return isClass(given) ? () => given as never : (given as () => Class);
}

export function validNode(model: (() => Class) | undefined, options: ConstraintOptions = {}): ValidNode {
  return composite<ValidNode>({ kind: 'valid', model, options }, VALID, planValid);
}

/**
 * The value is one valid instance of the class. A subclass instance is validated by its own class, and a plain object as
 * `safeParse` would validate it. For a list, use `Each(Valid(() => Class))`.
 */
export function Valid<T extends object>(model: () => Class<T>, options?: ConstraintOptions): Constraint<T>;
/** The value is a valid instance of any model, or a collection of them. */
export function Valid(options?: ConstraintOptions): Constraint<object>;
export function Valid(first?: unknown, options?: ConstraintOptions): unknown {
  if (first !== undefined && !isObject(first)) return constraint(validNode(thunk(first), readOptions(options)));
  return constraint(validNode(undefined, readOptions(first ?? options)));
}

function planVariant(node: VariantNode, { planner }: Scope): Step {
  for (const model of node.models.values()) planNested(model(), planner);
  planner.size = Infinity;
  const spec = issueSpec(VARIANT, {}, [...node.models.keys()]);
  const meta = {};
  return custom((value, field) => {
    if (!isObject(value) || isCollection(value)) return refuse(value, field, 'instance');
    const model = variantOf(node, value);
    if (model) return validateAs(model, value, field, planner, node.key);
    return field.at(node.key, value, meta).fail(spec, readKey(value, node.key));
  });
}

/**
 * The value's `key` picks a class, and the value is a valid one of it. An unknown kind is one issue on that key.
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
  const thunks = new Map(Object.entries(models).map(([kind, model]) => [kind, thunk(model)]));
  const node: VariantNode = { kind: 'variant', key, models: thunks, options: readOptions(options) };
  return constraint(composite(node, VALID, planVariant));
}
