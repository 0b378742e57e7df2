import type { Deferred } from '../runtime/deferred.js';
import { execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { after, type ResumeFn, type Step, type Validity } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { hasChoice } from './choices.js';
import { inOrder, planList, planStages, scopeBeside } from './list.js';
import { isDecidedByPresence, presenceOf } from './presence.js';
import type { Scope } from './scope.js';

/** Plans the choices on a value. They run first, so that the other constraints see the chosen value. */
export function planChoosing(nodes: readonly Node[], scope: Scope, usual: Step): ResumeFn {
  const choices = nodes.filter((node) => hasChoice(node, scope.planner));
  if (!choices.length) return ({ value }, field) => execute(usual, value, field);
  const others = nodes.filter((node) => !choices.includes(node));
  const presence = presenceOf(others);
  const steps = choices.map((node) => planList([node], { ...scopeBeside(node, nodes, scope), choosing: true }));
  const rest = inOrder(planStages(others, { ...scope, beside: () => [...(scope.beside?.() ?? []), ...choices] }));

  const chooseFrom = (
    index: number,
    value: unknown,
    ok: boolean,
    deferred: Deferred,
    field: FieldContext,
  ): Validity => {
    if (!ok && field.run.done) return false;
    const step = steps[index];
    field.chosen = undefined;
    return after(execute(step ?? rest, value, field, !ok), (passed) => {
      if (step)
        return chooseFrom(
          index + 1,
          passed && field.chosen ? field.chosen.value : value,
          ok && passed,
          deferred,
          field,
        );
      if (!ok || !passed) return false;
      // A setter receives the value only now that it has passed all constraints.
      deferred.value = value;
      deferred.chosenBy = nodes;
      deferred.store?.(value);
      return true;
    });
  };
  return (deferred, field) => {
    if (isDecidedByPresence(presence, deferred.value)) return execute(usual, deferred.value, field);
    return deferred.chosenBy === nodes || chooseFrom(0, deferred.value, true, deferred, field);
  };
}
