import { planValue } from '../plan/fields.js';
import { flatten } from '../plan/flatten.js';
import { planList } from '../plan/list.js';
import type { Scope } from '../plan/scope.js';
import { Deferred } from '../runtime/deferred.js';
import { execute, validatorOf } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { after, custom, type FieldStep, type ResumeFn, type Step, type Validity } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { shapeKeys, shapesWithin } from '../tree/shape-keys.js';
import { coerceWith } from './coerce-with.js';
import type { Coercion } from './coercion.js';
import { settlePending } from './pending.js';
import { planCoercion } from './plan-coercion.js';

/** How all input is parsed: first the whole input is coerced, and then the coerced value is validated. */
export interface Pipeline extends Pick<FieldStep, 'step' | 'resume'> {
  readonly coercion: Coercion | undefined;
}

/**
 * Runs a pipeline. `store` receives the coerced value before it is validated, and again once a choice has picked the
 * final value. `failed` means that the input failed an earlier constraint.
 */
export function runPipeline(
  pipeline: Pipeline,
  input: unknown,
  field: FieldContext,
  store: (value: unknown) => void,
  failed = false,
): Validity {
  const { run } = field;
  const result = coerceWith(pipeline.coercion, input, run);
  store(result instanceof Deferred ? result.value : result);
  if (result instanceof Deferred) result.store = store;
  if (run.pending) return validateWhenSettled(pipeline, result, field, failed);
  // A field has a `resume` wherever its coercion can defer.
  if (result instanceof Deferred) return (pipeline.resume as ResumeFn)(result, field);
  return validatorOf(pipeline.step, run)(result, field, failed);
}

async function validateWhenSettled(
  { step, resume }: Pipeline,
  result: unknown,
  field: FieldContext,
  failed: boolean,
): Promise<boolean> {
  await settlePending(field.run);
  return result instanceof Deferred ? (resume as ResumeFn)(result, field) : execute(step, result, field, failed);
}

/** Plans one branch of a choice as its own pipeline, so that each branch validates its own coerced value. */
function planCoercingBranch(node: Node, outer: Scope): Step {
  const scope = { ...outer, choosing: false };
  const coercion = planCoercion([node], { ...scope, known: shapeKeys(shapesWithin(scope.beside?.() ?? [])) });
  const { step, resume } = planValue(flatten([node], scope.planner), scope);
  if (!coercion) return step;
  const pipeline = { coercion, step, resume };
  return custom((input, field, failed) => {
    const earlier = field.chosen;
    const own: { value: unknown } = { value: input };
    const store = (value: unknown) => {
      own.value = value;
    };
    return after(runPipeline(pipeline, input, field, store, failed), (ok) => {
      field.chosen = earlier ?? (ok ? own : undefined);
      return ok;
    });
  });
}

/** Plans one alternative, or one branch of a `When`. */
export const planBranch = (node: Node, scope: Scope): Step =>
  scope.choosing ? planCoercingBranch(node, scope) : planList([node], scope);
