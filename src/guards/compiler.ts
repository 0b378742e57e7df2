import { shared } from '../core/shared.js';
import { fillSlot } from '../core/slot.js';
import type { Class } from '../core/values.js';
import { Call } from '../plan/setup.js';
import { type Code, js, Unit } from '../runtime/code.js';
import { compile } from '../runtime/compiler.js';
import { isDirectInstance } from '../runtime/emitter.js';
import { TEST } from '../runtime/run.js';
import { isPure } from '../runtime/steps.js';
import { withDescendants } from '../tree/kinds.js';
import type { MemberPlan } from './member-plan.js';
import type { CurrentOf, FieldAccessors, PassesAsIs, Setter } from './setter.js';
import { guardCompiler, guards } from './setter.js';

/** Whether all that coerces a member is one `Type`. In a pure step that is a built-in one, and so may run twice. */
function hasOnlyType({ coercion, member: { nodes } }: MemberPlan): boolean {
  const transforms = withDescendants(nodes, 'all', 'branch', 'part').some(({ kind }) => kind === 'transform');
  return coercion?.kind === 'call' && !transforms && nodes.some(({ kind }) => kind === 'type');
}

/** Generates the test that passes an assignment without the cost of a `Run`, if the member calls no code of the user's. */
function compileFastPath(plan: MemberPlan): PassesAsIs | undefined {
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

/**
 * Generates a guard's setter for the direct instances of one class. If `condition` holds and the value needs no more
 * than the fast path, it runs `write`. It leaves every other assignment to the guard.
 */
function compileSetter(guard: Setter, model: Class, unit: Unit, condition: Code, write: Code): Setter {
  const currentOf = guards.get(guard) as CurrentOf;
  const [current, state] = [unit.constant(currentOf(model.prototype)), unit.constant(shared)];
  const isUpToDate = js`${current}.revision===${state}.revision&&${isDirectInstance(js`this`, model, unit)}`;
  const passes = js`${state}.unguarded===this||${isUpToDate}&&${current}.passes?.(value)`;
  const body = js`if(${condition}&&(${passes}))${write};else ${unit.constant(guard)}.call(this,value);`;
  const setter = unit.link<Setter>(js`value`, body) ?? guard;
  guards.set(setter, currentOf);
  return setter;
}

function compileWrappingSetter(guard: Setter, model: Class, set: Setter): Setter {
  const unit = new Unit();
  return compileSetter(guard, model, unit, js`true`, js`${unit.constant(set)}.call(this,value)`);
}

function compileField(guard: Setter, model: Class, store: symbol, installed: symbol): FieldAccessors | undefined {
  const unit = new Unit();
  const held = js`this[${unit.constant(store)}]`;
  const get = unit.link<() => unknown>(js``, js`return ${held};`);
  const isInitialized = js`this[${unit.constant(installed)}]===true`;
  return get && { get, set: compileSetter(guard, model, unit, isInitialized, js`${held}=value`) };
}

/** From now on, guards run as generated code where they can. */
export function useGuardCompiler(): void {
  fillSlot(guardCompiler, { fastPath: compileFastPath, setter: compileWrappingSetter, field: compileField });
}
