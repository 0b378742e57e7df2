import { itemsValidator } from '../../../constraints/items.js';
import { modelValidator, notAModel } from '../../../constraints/valid.js';
import { memoize } from '../../../core/memoize.js';
import { type Class, isObject, isPlainObject, type Keyed } from '../../../core/values.js';
import { classOf } from '../../../metadata/class-of.js';
import { designType } from '../../../metadata/declarations.js';
import type { Scope } from '../../../plan/scope.js';
import type { FieldContext } from '../../../runtime/field-context.js';
import { descend } from '../../../runtime/graph.js';
import { custom, type Step, type ValidateFn } from '../../../runtime/steps.js';
import { hasItems } from '../checks.js';
import { transformerStore } from '../transformer-store.js';
import { withOnlyTheirs } from './published.js';

/** The class that `@Type`, or else the declared type, names for one value of a member. `owner` holds the member. */
export function nestedClass(model: Class, member: string, value: Keyed, owner: Keyed): unknown {
  const type = withOnlyTheirs(() => transformerStore.findTypeMetadata(model, member));
  if (!type) return designType(model, member);
  const { property = '', subTypes } = type.options?.discriminator ?? {};
  const picked = subTypes?.find(({ name }) => name === value[property])?.value;
  return picked ?? type.typeFunction?.({ newObject: owner, object: owner, property: member }) ?? type.reflectedType;
}

/** Plans `@ValidateNested()`. `reportPrimitive` reports a value that is neither an object nor a collection. */
export function planNested(member: string, scope: Scope, reportPrimitive: ValidateFn): Step {
  const { planner, totals } = scope;
  const model = scope.model?.metadata?.model;
  // The class is not known before the value is, so any depth and any cycle may follow.
  totals.size = Infinity;
  const byClass = new WeakMap<Class, ValidateFn>();

  const validateObject = (value: Keyed, field: FieldContext) => {
    const plan = isPlainObject(value) ? undefined : planner.find(classOf(value));
    if (plan) return descend(plan.step, value, field);
    const named = (model && nestedClass(model, member, value, field.model as Keyed)) as Class;
    if (!planner.find(named)) return notAModel(value, field, isPlainObject(value) ? 'plain' : 'instance');
    return memoize(byClass, named, () => modelValidator(named, planner))(value, field, false);
  };
  const step = custom((value, field) => {
    if (value === undefined) return true;
    if (!isObject(value)) return reportPrimitive(value, field, false);
    if (!hasItems(value)) return validateObject(value, field);
    // Lists may hold lists without end, so an inner one counts towards the depth as a model does.
    return field.meta.item ? descend(itemsStep, value, field) : validateItems(value, field, false);
  });
  const validateItems: ValidateFn = itemsValidator(
    { step, meta: { item: true }, resume: undefined },
    planner,
    hasItems,
  );
  const itemsStep = custom(validateItems);
  return step;
}
