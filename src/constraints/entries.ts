import { pathKey } from '../core/items.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { EVERY } from '../core/path.js';
import { KINDS } from '../core/value-kinds.js';
import { isMap } from '../core/values.js';
import { ENTRIES, MAP } from '../issues/messages.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { deferredKeyAt } from '../parse/collections.js';
import type { Scope } from '../plan/scope.js';
import { everyItem } from '../runtime/concurrency.js';
import { execute, executeField } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import type { ResumeFn, Validity } from '../runtime/steps.js';
import { custom, mayWait, type Step } from '../runtime/steps.js';
import type { EntriesNode, Node } from '../tree/nodes.js';
import { composite } from './composite.js';
import { containerValidator, memoizeShared, planItem } from './items.js';
import { type ConstraintLike, type Infer, toNode } from './operand.js';

function planEntries(node: EntriesNode, scope: Scope): Step {
  const isMapOf = node.kind === 'map';
  const keyStep = planItem(node.keys, EVERY, scope);
  const valueStep = planItem(node.values, EVERY, scope);
  const overlaps = scope.planner.concurrent && (mayWait(keyStep.step) || mayWait(valueStep.step));
  const validateKey = (key: unknown, field: FieldContext): Validity => {
    const deferred = isMapOf && deferredKeyAt(field);
    return deferred ? (keyStep.resume as ResumeFn)(deferred, field) : execute(keyStep.step, key, field);
  };
  const validate = containerValidator(
    isMapOf ? isMap : KINDS.record,
    // Each entry takes two turns: one for its key, and one for its value.
    (items, container, outer) =>
      everyItem(outer, items.values.length * 2, overlaps, (turn, field) => {
        const index = Math.floor(turn / 2);
        const at = field.at(pathKey(items, index), container, valueStep.meta);
        return turn % 2 ? executeField(valueStep, items.values[index], at) : validateKey(items.keys?.[index], at);
      }),
    isMapOf ? MAP : ENTRIES,
  );
  const limit = scope.planner.settings.limits.items;
  const loop = { over: isMapOf ? 'map' : 'record', key: keyStep.step, item: valueStep.step, limit } as const;
  return memoizeShared(custom(validate, { loop }), scope);
}

export function entriesNode(keys: Node, values: Node, options: ConstraintOptions = {}): EntriesNode {
  return composite<EntriesNode>({ kind: 'entries', keys, values, options }, ENTRIES, planEntries);
}

export function mapNode(keys: Node, values: Node, options: ConstraintOptions = {}): EntriesNode {
  return composite<EntriesNode>({ kind: 'map', keys, values, options }, MAP, planEntries);
}

/** Validates every key and every value of a record or Map. */
export function Entries<const C extends ConstraintLike>(
  keys: ConstraintLike,
  values: C,
  options?: ConstraintOptions,
): Constraint<object, Record<string, Infer<C>>> {
  return parsedConstraint(() => entriesNode(toNode(keys), toNode(values), readOptions(options)));
}

/**
 * Validates a Map with its keys and values. `parse` makes one from a plain object, and coerces the keys too.
 *
 * @example
 * MapOf(Type('int'), is.string())
 */
export function MapOf<const K extends ConstraintLike, const V extends ConstraintLike>(
  keys: K,
  values: V,
  options?: ConstraintOptions,
): Constraint<ReadonlyMap<unknown, unknown>, Map<Infer<K>, Infer<V>>> {
  return parsedConstraint(() => mapNode(toNode(keys), toNode(values), readOptions(options)));
}
