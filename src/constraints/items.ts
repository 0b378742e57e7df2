import { type Items, itemsOf, pathKey } from '../core/items.js';
import type { ConstraintOptions } from '../core/options.js';
import { isCollection, isObject, isPlainObject, type Keyed } from '../core/values.js';
import { COLLECTION, ENTRIES, ITEMS, SOME } from '../issues/messages.js';
import { type FieldMeta, issueSpec } from '../issues/raw-issue.js';
import { SHALLOW } from '../parse/plan-build.js';
import { labelIn } from '../plan/flatten.js';
import { flattenAt, inOrder, planField, planList } from '../plan/list.js';
import { type Scope, scopeInside } from '../plan/scope.js';
import { every, execute, validatorOf } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { validateShared } from '../runtime/graph.js';
import { quietly } from '../runtime/isolate.js';
import { after, custom, type Step, type ValidateFn, type Validity } from '../runtime/steps.js';
import type { EntriesNode, ItemsNode, Node } from '../tree/nodes.js';
import { composite } from './composite.js';

type Visit = (items: Items, container: unknown, field: FieldContext) => Validity;

/** Makes a validate that refuses a container of the wrong kind, or one past the limit, and visits the items of others. */
function visiting(accepts: (value: unknown) => boolean, visit: Visit, definition = COLLECTION): ValidateFn {
  const spec = issueSpec(definition);
  return (value, field) => {
    if (!accepts(value)) return field.fail(spec, value);
    const items = itemsOf(value as Keyed);
    const limit = field.run.settings.limits.items;
    if (items.values.length <= limit) return visit(items, value, field);
    return field.run.refuse({ spec: issueSpec(ITEMS, {}, [limit]), field: field, value });
  };
}

/** Validates every item of a container by one step. */
export function itemsValidator(step: Step, meta: FieldMeta, accepts: (value: unknown) => boolean): ValidateFn {
  return visiting(accepts, (items, container, field) => {
    const validateItem = validatorOf(step, field.run);
    const { values } = items;
    return every(field.run, values.length, (index) =>
      validateItem(values[index], field.at(pathKey(items, index), container, meta), false),
    );
  });
}

/** Deep in nested containers, one that is shared must not be validated once for every path to it. */
export function sharing(step: Step, { nesting }: Scope): Step {
  if (nesting <= SHALLOW) return step;
  return custom((value, field, failed) => {
    if (!isObject(value)) return execute(step, value, field, failed);
    // The siblings of a collection's items are those of the collection.
    return validateShared(step, value, field, [field.model, isCollection(value) && field.owner]);
  });
}

/** The step for all items of a container. Compiled code loops over arrays by itself. */
export function eachStep(step: Step, meta: FieldMeta, scope: Scope, accepts: (value: unknown) => boolean): Step {
  const limit = scope.planner.settings.limits.items;
  return sharing({ kind: 'each', step, meta, limit, execute: itemsValidator(step, meta, accepts) }, scope);
}

function planItem(item: Node, outer: Scope): [step: Step, meta: FieldMeta] {
  const scope = scopeInside(outer, null);
  const nodes = flattenAt([item], scope);
  return [inOrder(planField(nodes, scope)), { item: true, label: labelIn(nodes) }];
}

export function eachNode(item: Node, options: ConstraintOptions = {}): ItemsNode {
  return composite<ItemsNode>({ kind: 'each', item, options }, { ...COLLECTION, code: 'each' }, (node, scope) =>
    eachStep(...planItem(node.item, scope), scope, isCollection),
  );
}

function planSome(node: ItemsNode, scope: Scope): Step {
  const step = planList([node.item], scopeInside(scope, null));
  const spec = issueSpec(SOME);
  const meta = { item: true };
  const visit: Visit = (items, container, field) => {
    const { run } = field;
    const misses = (index: number) =>
      after(execute(step, items.values[index], field.at(pathKey(items, index), container, meta)), (holds) => !holds);
    return after(
      quietly(run, () => every(run, items.values.length, misses)),
      (none) => !none || field.fail(spec, container),
    );
  };
  return sharing(custom(visiting(isCollection, visit)), scope);
}

export function someNode(item: Node, options: ConstraintOptions = {}): ItemsNode {
  return composite<ItemsNode>({ kind: 'some', item, options }, SOME, planSome);
}

function planEntries(node: EntriesNode, scope: Scope): Step {
  const keyStep = planList([node.keys], scopeInside(scope, null));
  const [valueStep, meta] = planItem(node.values, scope);
  const visit: Visit = (items, container, field) =>
    every(field.run, items.values.length * 2, (turn) => {
      const index = Math.floor(turn / 2);
      const at = field.at(pathKey(items, index), container, meta);
      return turn % 2 ? execute(valueStep, items.values[index], at) : execute(keyStep, items.keys?.[index], at);
    });
  return sharing(custom(visiting((value) => isPlainObject(value) || value instanceof Map, visit, ENTRIES)), scope);
}

export function entriesNode(keys: Node, values: Node, options: ConstraintOptions = {}): EntriesNode {
  return composite<EntriesNode>({ kind: 'entries', keys, values, options }, ENTRIES, planEntries);
}
