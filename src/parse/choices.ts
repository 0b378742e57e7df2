import { hasChoice } from '../plan/choices.js';
import { planChoosing } from '../plan/choosing.js';
import { activeIn, flatten } from '../plan/flatten.js';
import { planList, scopeAmong } from '../plan/list.js';
import { asTest, isDecidedByPresence, type Presence, presenceOf } from '../plan/presence.js';
import { rootScope, type Scope } from '../plan/scope.js';
import { type DeferralReason, Deferred } from '../runtime/deferred.js';
import { passes } from '../runtime/execute.js';
import type { Step } from '../runtime/steps.js';
import { isPureRule } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { coerceWith } from './coerce-with.js';
import { type CoerceFn, type Coercion, callCoercion } from './coercion.js';
import { valueCoercions } from './values.js';

const CHOICE: DeferralReason = { kind: 'choice', plan: planChoosing };

/** Defers the input to the branches of a choice. `null` is validated as it is. */
const deferToChoice: CoerceFn = (input) => (input === null ? input : new Deferred(input, CHOICE));

/** An alternative that contains only built-in types and rules. */
interface PureAlternative {
  readonly coercion: Coercion | undefined;
  readonly step: Step;
}

function planPure(alternative: Node, scope: Scope): PureAlternative | undefined {
  const { settings } = scope.planner;
  const nodes = flatten([asTest(alternative, scope.planner)], scope.planner);
  const isPureNode = (node: Node) =>
    node.kind === 'rule'
      ? isPureRule(node)
      : node.kind === 'type'
        ? node.coercer(settings).pure
        : node.kind === 'absent';
  if (!nodes.every(isPureNode)) return undefined;
  return { coercion: valueCoercions(nodes, settings), step: planList(nodes, scope) };
}

/**
 * The fast path for a simple union, such as an integer or a boolean. Its alternatives depend on no other field and run
 * no user code, so they can be tried at once. Input is deferred only if none of them passes.
 */
function firstThatPasses(alternatives: readonly PureAlternative[], presence: Presence): CoerceFn {
  return (input, run) => {
    if (input === null || isDecidedByPresence(presence, input)) return input;
    for (const { coercion, step } of alternatives) {
      const value = coerceWith(coercion, input, run);
      if (!(value instanceof Deferred) && passes(step, value, run)) return value;
    }
    return deferToChoice(input, run);
  };
}

/** Returns the final coercion for a value whose constraints contain a choice, and `undefined` for any other. */
export function choiceCoercion(
  nodes: readonly Node[],
  outer: Pick<Scope, 'planner' | 'toNumber'>,
): Coercion | undefined {
  const { planner } = outer;
  const [choice, ...more] = nodes.filter((node) => hasChoice(node, planner));
  if (!choice) return undefined;
  const isUnion = !more.length && choice.kind === 'logic' && choice.op === 'or' && !choice.behavior;
  const scope = scopeAmong(nodes, { ...rootScope(planner), toNumber: outer.toNumber });
  const alternatives = isUnion ? activeIn(choice.operands, planner).map((operand) => planPure(operand, scope)) : [];
  const hasFastPath = isUnion && alternatives.every((alternative) => alternative !== undefined);
  const presence = presenceOf(nodes.filter((node) => planner.isActive(node)));
  return callCoercion(hasFastPath ? firstThatPasses(alternatives, presence) : deferToChoice, { defers: true });
}
