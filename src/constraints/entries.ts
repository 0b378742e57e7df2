import { pathKey } from '../core/items.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { EVERY } from '../core/path.js';
import { KINDS } from '../core/value-kinds.js';
import { ENTRIES } from '../issues/messages.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { planList } from '../plan/list.js';
import { type Scope, scopeInside } from '../plan/scope.js';
import { every, execute, executeField } from '../runtime/execute.js';
import { custom, type Step } from '../runtime/steps.js';
import type { EntriesNode, Node } from '../tree/nodes.js';
import { composite } from './composite.js';
import { containerValidator, memoizeShared, planItem } from './items.js';
import { type ConstraintLike, type Infer, toNode } from './operand.js';

function planEntries(node: EntriesNode, scope: Scope): Step {
  const keyStep = planList([node.keys], scopeInside(scope, EVERY));
  const valueStep = planItem(node.values, EVERY, scope);
  const validate = containerValidator(
    KINDS.record,
    // Each entry takes two turns: one for its key, and one for its value.
    (items, container, field) =>
      every(field.run, items.values.length * 2, (turn) => {
        const index = Math.floor(turn / 2);
        const at = field.at(pathKey(items, index), container, valueStep.meta);
        return turn % 2 ? executeField(valueStep, items.values[index], at) : execute(keyStep, items.keys?.[index], at);
      }),
    ENTRIES,
  );
  return memoizeShared(custom(validate), scope);
}

export function entriesNode(keys: Node, values: Node, options: ConstraintOptions = {}): EntriesNode {
  return composite<EntriesNode>({ kind: 'entries', keys, values, options }, ENTRIES, planEntries);
}

/** Validates every key and every value of a record or Map. */
export function Entries<const C extends ConstraintLike>(
  keys: ConstraintLike,
  values: C,
  options?: ConstraintOptions,
): Constraint<object, Record<string, Infer<C>>> {
  return parsedConstraint(() => entriesNode(toNode(keys), toNode(values), readOptions(options)));
}
