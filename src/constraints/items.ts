import { type Items, pathKey } from '../core/items.js';
import type { Segment } from '../core/path.js';
import { countOf, isCollection, isObject, type Keyed } from '../core/values.js';
import { COLLECTION, ITEMS } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { itemsAsSent } from '../parse/collections.js';
import { planValue } from '../plan/fields.js';
import { flattenAt } from '../plan/list.js';
import type { Planner } from '../plan/scope.js';
import { type Scope, scopeInside } from '../plan/scope.js';
import { everyItem } from '../runtime/concurrency.js';
import { execute, executeField, validatorOf } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { SHALLOW, validateShared } from '../runtime/graph.js';
import { custom, type FieldStep, mayWait, type Step, type ValidateFn, type Validity } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';

// The code that all containers share to visit their items within the limits.

type Visit = (items: Items, container: unknown, field: FieldContext) => Validity;

/** Reports a container of the wrong kind, or one with too many items, and visits the items of any other. */
export function containerValidator(
  accepts: (value: unknown) => boolean,
  visit: Visit,
  definition = COLLECTION,
): ValidateFn {
  const spec = issueSpec(definition);
  return (value, field) => {
    if (!accepts(value)) return field.fail(spec, value);
    const limit = field.run.settings.limits.items;
    // A collection that makes its items as it goes may have too many to list.
    const items = isCollection(value) && countOf(value) > limit ? undefined : itemsAsSent(value as Keyed, field.run);
    if (items && items.values.length <= limit) return visit(items, value, field);
    return field.run.reportLimit({ spec: issueSpec(ITEMS, {}, [limit]), field, value });
  };
}

/** Validates every item of a container by one step. */
export function itemsValidator(
  item: FieldStep,
  { concurrent }: Planner,
  accepts: (value: unknown) => boolean,
  definition = COLLECTION,
): ValidateFn {
  const overlaps = concurrent && mayWait(item.step);
  const visit: Visit = (items, container, outer) => {
    const { run } = outer;
    const { values } = items;
    const validate = validatorOf(item.step, run);
    const hasDeferred = run.deferred?.has(container);
    return everyItem(outer, values.length, overlaps, (index, field) => {
      const at = field.at(pathKey(items, index), container, item.meta);
      return hasDeferred ? executeField(item, values[index], at) : validate(values[index], at, false);
    });
  };
  return containerValidator(accepts, visit, definition);
}

/** Memoizes a step in deeply nested containers, so that a shared one is not validated once for every path to it. */
export function memoizeShared(step: Step, { nesting }: Scope): Step {
  if (nesting <= SHALLOW) return step;
  return custom((value, field, failed) => {
    if (!isObject(value)) return execute(step, value, field, failed);
    // The siblings of a collection's items are those of the collection.
    return validateShared(step, value, field, [field.model, isCollection(value) && field.owner]);
  });
}

/** The step for all items of a container. Compiled code loops over arrays by itself. */
export function eachStep(item: FieldStep, scope: Scope, accepts: (value: unknown) => boolean): Step {
  const { planner } = scope;
  const validate = itemsValidator(item, planner, accepts);
  if (planner.concurrent && mayWait(item.step)) return memoizeShared(custom(validate), scope);
  return memoizeShared({ kind: 'each', ...item, limit: planner.settings.limits.items, validate }, scope);
}

/** Plans the constraint on one item of a container, or with `EVERY` on all of them. */
export function planItem(item: Node, key: Segment, outer: Scope): FieldStep {
  const scope = scopeInside(outer, key);
  return planValue(flattenAt([item], scope), scope, true);
}
