import { Call } from '../plan/setup.js';
import { js, Unit } from '../runtime/code.js';
import { compile } from '../runtime/compiler.js';
import { TEST } from '../runtime/run.js';
import { isPure } from '../runtime/steps.js';
import { withDescendants } from '../tree/kinds.js';
import type { MemberPlan } from './member-plan.js';

/** Whether a value is valid, and coercion would leave it as it is. `false` only says that the whole pipeline must run. */
export type PassesAsIs = (value: unknown) => boolean;

/** Whether all that coerces a member is one `Type`. In a pure step that is a built-in one, and so may run twice. */
function hasOnlyType({ coercion, member: { nodes } }: MemberPlan): boolean {
  const transforms = withDescendants(nodes, 'all', 'branch', 'part').some(({ kind }) => kind === 'transform');
  return coercion?.kind === 'call' && !transforms && nodes.some(({ kind }) => kind === 'type');
}

/** Generates the test that passes an assignment without the cost of a `Run`, if the member calls no code of the user's. */
export function compileFastPath(plan: MemberPlan): PassesAsIs | undefined {
  const { step, coercion } = plan;
  // A built-in type takes only the locale from this run, and so all assignments can share it.
  const run = new Call(undefined, undefined, TEST);
  if (!run.compiles || run.signal || !isPure(step) || (coercion && !hasOnlyType(plan))) return undefined;
  const test = compile(step, TEST);
  if (!test) return undefined;
  const unit = new Unit();
  const isSameText = js`${unit.constant(coercion?.coerce)}(value,${unit.constant(run)})===value`;
  // A built-in type changes a valid value only if it is text.
  const isUnchanged = coercion ? js`typeof value==="string"?${isSameText}:typeof value!=="object"` : js`true`;
  return unit.link(js`value`, js`return(${isUnchanged})&&${unit.constant(test)}(value,undefined,false);`);
}
