import type { Context } from '../core/context.js';
import type { Path } from '../core/path.js';
import { pathOf } from '../core/path.js';
import { Result } from '../issues/result.js';
import { type Code, js, type Unit } from './code.js';
import type { Frame, Surroundings } from './emitter.js';
import { Emitter } from './emitter.js';
import { contextOf, type FieldContext } from './field-context.js';
import { handleOverflow, resultOf } from './finish.js';
import { interpret } from './interpreter.js';
import { isRepeatable } from './repeatable.js';
import type { Mode } from './run.js';
import type { CallOptions, Settings } from './settings.js';
import type { Step, ValidateFn, Validity } from './steps.js';

type Validation = Generator<Promise<boolean>, boolean, boolean | undefined>;

/** Runs a generator to its end. Unlike an `async` function, it returns a promise only if it had to wait. */
function drive(validation: Validation, result?: boolean): Validity {
  const next = validation.next(result);
  return next.done ? next.value : next.value.then((resolved) => drive(validation, resolved));
}

/** The context of a value at `keys` below a field. */
function contextBelow(field: FieldContext, owner: unknown, keys: Path): Context {
  const { settings, options, root } = field.run;
  return contextOf(settings, options, root, owner, field.parent ? [...pathOf(field), ...keys] : keys);
}

/** The surroundings of a function that is given its field. */
const IN_FIELD: Surroundings = {
  mayResume: true,
  expectsPlainData: false,
  context: (unit, owner, path) => js`${unit.constant(contextBelow)}(field,${owner},${path})`,
};

const FIELD_FRAME: Frame = {
  value: js`value`,
  field: js`field`,
  container: js`field.container`,
  owner: js`field.owner`,
  path: [],
  failed: js`failed`,
  fail: js`return false;`,
};

function compileInMode(step: Step, mode: Mode): ValidateFn | undefined {
  const unit = new Emitter(mode, IN_FIELD);
  const body = js`let result;${unit.emit(step, FIELD_FRAME)}return true;`;
  if (!unit.yields) return unit.link(js`value,field,failed`, body);
  const start = unit.link<(...args: Parameters<ValidateFn>) => Validation>(js`value,field,failed`, body, js`function*`);
  return start && ((value, field, failed) => drive(start(value, field, failed)));
}

/** Generates the function that runs a step in one mode of call. */
export function compile(step: Step, mode: Mode): ValidateFn | undefined {
  if (!mode.async || !isRepeatable(step)) return compileInMode(step, mode);
  // Nothing waits for everyday data, so only the rest pays for a generator.
  let general: ValidateFn | undefined;
  const unit = new Emitter(mode, IN_FIELD);
  const rest = unit.constant((value: unknown, field: FieldContext, failed: boolean) => {
    general ??= compileInMode(step, mode) ?? interpret(step);
    return general(value, field, failed);
  });
  const tried = unit.attempt(FIELD_FRAME, (frame) => unit.emit(step, frame), js`return ${rest}(value,field,failed);`);
  return unit.link(js`value,field,failed`, js`let result;${tried}return true;`);
}

/** A whole sync call on a root value. It returns whether that is valid or, if it collects issues, a `Result`. */
export type EntryFn<T> = (value: unknown, options?: CallOptions) => T;

/** What a whole call needs beside its step. */
export interface EntrySpec {
  readonly settings: Settings;
  readonly expectsPlainData: boolean;
  /** Creates the run and its root field. */
  readonly start: (root: unknown, options: CallOptions | undefined) => FieldContext;
  /** Statements that may return early, as they do when the function is out of date. */
  readonly prelude?: ((unit: Unit) => Code) | undefined;
}

const concludeReport = (ok: boolean, field: FieldContext | undefined): Result =>
  field ? (resultOf(ok && !field.run.limitIssue, field.run) as Result) : new Result([]);

/** Generates the whole of an `isValid` or `validate` call. It has no `Run` unless a step asks for a `FieldContext`. */
export function compileEntry<T>(
  step: Step,
  mode: Mode,
  { settings, expectsPlainData, start, prelude }: EntrySpec,
): EntryFn<T> | undefined {
  const context: Surroundings['context'] = (unit, owner, path) =>
    js`${unit.constant(contextOf)}(${unit.constant(settings)},options,value,${owner},${path})`;
  const unit = new Emitter(mode, { mayResume: false, expectsPlainData, context });
  const field = js`(field??=${unit.constant(start)}(value,options))`;
  const frame = { ...FIELD_FRAME, field, container: js`value`, owner: js`value`, failed: js`false` };
  const head = js`${prelude?.(unit) ?? js``}let result,field;`;
  if (!mode.reports) {
    return unit.link(
      js`value,options`,
      js`${head}${unit.emit(step, frame)}return field===undefined||field.run.limitIssue===undefined;`,
    );
  }
  const steps = js`failure:{${unit.emit(step, { ...frame, fail: js`break failure;` })}ok=true;}`;
  const guarded = js`try{${steps}}catch(error){${unit.constant(handleOverflow)}(error,field?.run);}`;
  return unit.link(
    js`value,options`,
    js`${head}let ok=false;${guarded}return ${unit.constant(concludeReport)}(ok,field);`,
  );
}
