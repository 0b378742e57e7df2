import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, isFunction, readOptions } from '../core/options.js';
import { type Class, isCollection, isNil, isObject, isPlainObject, kindOf } from '../core/values.js';
import { VALID } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { classOf } from '../metadata/class-of.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import type { Discriminator } from '../metadata/discriminator.js';
import { requireParentheses } from '../metadata/missing-call.js';
import { isClass } from '../metadata/model-metadata.js';
import { modelOf } from '../metadata/nested-models.js';
import { instancesBehind } from '../parse/intersection.js';
import { type Pipeline, runPipeline } from '../parse/pipeline.js';
import { modelCoercion } from '../parse/plan-coercion.js';
import { planAs } from '../plan/model.js';
import { plainKeysOf } from '../plan/plain-keys.js';
import type { Planner, Scope } from '../plan/scope.js';
import type { FieldContext } from '../runtime/field-context.js';
import { descend, SHALLOW } from '../runtime/graph.js';
import { check, custom, fallback, type Step, type ValidateFn, when } from '../runtime/steps.js';
import type { ValidNode } from '../tree/nodes.js';
import { composite } from './composite.js';
import { itemsValidator } from './items.js';

/** A nested model with at most this many constraints is validated inline, without tracking cycles and depth. */
const MAX_INLINE = 200;

/** If `limits.depth` is this low, no model is inlined, so that the limit is exact. */
const LOW_DEPTH = 32;

/** Reports a value that is not an instance of the model. `otherwise` is the message variant for an object. */
export function notAModel(value: unknown, field: FieldContext, otherwise: 'instance' | 'plain' = 'instance'): false {
  const variant = isNil(value) ? 'missing' : !isObject(value) || Array.isArray(value) ? 'object' : otherwise;
  return field.fail({ ...issueSpec(VALID), variant }, value);
}

const discard = (): void => {};

/** Validates a value that must be one `model`: an instance by its own class, and a plain object as `parse` would. */
export function modelValidator(model: Class, planner: Planner, discriminator?: Discriminator): ValidateFn {
  const ofInstance: ValidateFn = (value, field) =>
    descend(planner.model(classOf(value as object)).step, value as object, field);
  let pipeline: Pipeline | undefined;
  return (value, field) => {
    const instance = isObject(value) && (instancesBehind(value)?.find((each) => each instanceof model) ?? value);
    if (instance instanceof model) return ofInstance(instance, field, false);
    // The objects that a framework owns hold others of their kind.
    if (field.run.options?.as && isObject(value) && !isCollection(value)) {
      return descend(planAs(value, model, planner).step, value, field);
    }
    if (!isPlainObject(value)) return notAModel(value, field);
    pipeline ??= {
      coercion: modelCoercion(model, planner, discriminator),
      step: custom(ofInstance),
      resume: undefined,
    };
    return runPipeline(pipeline, value, field.asInput(), discard);
  };
}

function planAnyModel({ planner }: Scope): Step {
  const one = custom((value, field) => {
    const plan = isObject(value) && !isPlainObject(value) ? planner.find(classOf(value)) : undefined;
    if (plan) return descend(plan.step, value as object, field);
    return notAModel(value, field, isPlainObject(value) ? 'plain' : 'instance');
  });
  const many = custom(itemsValidator({ step: one, meta: { item: true }, resume: undefined }, planner, isCollection));
  const isList = check((value) => isCollection(value) && !planner.find(classOf(value)));
  return when(isList, many, one);
}

/**
 * The step of a nested class, if it is small enough to be validated inline. The class may be a base class without
 * constraints of its own, which is an error only once a value has to be validated by it.
 */
export function inlineStep(model: Class, { planner, totals, nesting, model: holder }: Scope): Step | undefined {
  if (typeof model !== 'function' || model === Object) {
    throw new DefinitionError('The function must return a model class. Is the class imported, and defined by now?');
  }
  const plan = planner.findNested(model);
  // Inline code does not detect shared objects, so its loops must not nest deeply.
  const height = (holder?.metadata ? nesting - 1 : nesting) + (plan?.height ?? 0);
  if (!plan || plan.size > MAX_INLINE || height > SHALLOW || planner.settings.limits.depth <= LOW_DEPTH) {
    totals.size = Infinity;
    return undefined;
  }
  totals.size += plan.size;
  totals.height = Math.max(totals.height, height);
  return plan.step;
}

function planValid(node: ValidNode, scope: Scope): Step {
  const model = modelOf(node, scope);
  if (!model) {
    scope.totals.size = Infinity;
    return planAnyModel(scope);
  }
  const step = inlineStep(model, scope);
  const { planner } = scope;
  const otherwise = fallback(modelValidator(model, planner));
  if (step) return { kind: 'model', model, step, otherwise, plainKeys: () => plainKeysOf(model, planner) };
  let own: Step | undefined;
  const tracked = custom((value, field) => {
    own ??= planner.model(model).step;
    return descend(own, value as object, field);
  });
  return { kind: 'model', model, step: tracked, otherwise };
}

/** Accepts either a class or a function that returns one. */
export function toThunk(given: unknown): () => Class {
  if (!isFunction(given)) throw new DefinitionError(`Expected a function such as () => Address, not ${kindOf(given)}.`);
  return isClass(given) ? () => given as never : (given as () => Class);
}

export function validNode(model: (() => Class) | undefined, options: ConstraintOptions = {}): ValidNode {
  return composite<ValidNode>({ kind: 'valid', model, options }, VALID, planValid);
}

/**
 * Validates a nested instance of the class. A subclass instance is validated by its own class, and a plain object as
 * `safeParse` would validate it. For a list, use `Each(Valid(() => Class))`.
 */
export function Valid<T extends object>(model: () => Class<T>, options?: ConstraintOptions): Constraint<T>;
/** Validates an instance of any model, or a collection of them. */
export function Valid(options?: ConstraintOptions): Constraint<object>;
export function Valid(...args: unknown[]): unknown {
  requireParentheses('Valid', args);
  const [first, options] = args as [unknown, ConstraintOptions?];
  if (first !== undefined && !isObject(first)) return constraint(validNode(toThunk(first), readOptions(options)));
  return constraint(validNode(undefined, readOptions(first ?? options)));
}
