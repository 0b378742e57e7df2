import type { Class } from '../core/values.js';
import { type Code, js, numeral, quote, Unit } from './code.js';
import { emitFastPaths } from './compile-fast-path.js';
import type { FieldContext } from './field-context.js';
import { type Mode, TEST } from './run.js';
import {
  type AllStep,
  acceptsTest,
  type CustomStep,
  type EachStep,
  type FieldStep,
  isPure,
  type MemberStep,
  PASS,
  type Step,
  type TestStep,
  type ValidateFn,
  type Validity,
} from './steps.js';
import { awaitResult, syncResult } from './user-functions.js';

/** The code that surrounds a step while it is emitted. All properties except `fail` are expressions. */
interface Frame {
  readonly value: Code;
  /** Creates the `FieldContext`. It is emitted only where one is needed, so valid data allocates nothing. */
  readonly field: Code;
  readonly container: Code;
  readonly failed: Code;
  /** The statements that run when the step fails. They may or may not jump away. */
  readonly fail: Code;
}

/**
 * The expression for a value whose own class is `model`. A mixin may have copied `constructor`, so the prototype decides.
 * Reading `constructor` first tells the engine the shape of the value, which makes the second test free.
 */
export function isDirectInstance(value: Code, model: Class, unit: Unit): Code {
  const hasPrototype = js`${unit.constant(Object)}.getPrototypeOf(${value})===${unit.constant(model.prototype)}`;
  return js`${value}.constructor===${unit.constant(model)}&&${hasPrototype}`;
}

/** Writes a plan as loops, member reads, branches, and calls to closures that are passed in as constants. */
class Emitter extends Unit {
  /** The code yields promises, so it must be the body of a generator. */
  yields = false;

  /** @param hasRun The function receives a field. Without one, nothing was coerced, so there is nothing to resume. */
  constructor(
    private mode: Mode,
    private readonly hasRun: boolean,
  ) {
    super();
  }

  emit(step: Step, frame: Frame): Code {
    const { value } = frame;
    switch (step.kind) {
      case 'test':
        return this.test(step, frame);
      case 'all':
        return this.all(step, frame);
      case 'when': {
        const [end, otherwise] = [this.name(), this.name()];
        const test = this.emit(step.test, { ...frame, failed: js`false`, fail: js`break ${otherwise};` });
        const [yes, no] = [this.emit(step.yes, frame), this.emit(step.no, frame)];
        return js`${end}:{${otherwise}:{${test}${yes}break ${end};}${no}}`;
      }
      case 'member':
        return this.member(step, frame);
      case 'each':
        return this.each(step, frame);
      case 'model': {
        const direct = js`${value}!==undefined&&${value}!==null&&${isDirectInstance(value, step.model, this)}`;
        const inner = { ...frame, failed: js`false` };
        return js`if(${direct}){${this.emit(step.step, inner)}}else{${this.emit(step.otherwise, inner)}}`;
      }
      case 'custom':
        return this.custom(step, frame);
      default:
        return step satisfies never;
    }
  }

  /** Emits a statement that fails unless the call returns `true`. In async mode, the call may return a promise. */
  private require(call: Code, fail: Code): Code {
    if (!this.mode.async) return js`if(!${call}){${fail}}`;
    this.yields = true;
    return js`if((result=${call})!==true&&(result===false||!(yield result))){${fail}}`;
  }

  private call(validate: ValidateFn, { value, field, failed, fail }: Frame): Code {
    return this.require(js`${this.constant(validate)}(${value},${field},${failed})`, fail);
  }

  private custom({ quiet, validate }: CustomStep, frame: Frame): Code {
    const { mode } = this;
    if (quiet && !mode.reports) return this.emit(quiet, frame);
    if (!quiet || !isPure(quiet)) return this.call(validate, frame);
    // A valid value has no issues to collect, so only one that fails the quiet steps needs the call.
    const [end, failure] = [this.name(), this.name()];
    this.mode = TEST;
    const passes = this.emit(quiet, { ...frame, fail: js`break ${failure};` });
    this.mode = mode;
    return js`${end}:{${failure}:{${passes}break ${end};}${this.call(validate, frame)}}`;
  }

  /** Emits the expression that is true if the value passes a step's test. */
  private condition({ test, extra, accepts, fastPaths, userFunction }: TestStep, frame: Frame): Code {
    const { value } = frame;
    if (fastPaths?.length) {
      // Few values get past the inline check, so one small call serves them, and the function stays short.
      const isAccepted = acceptsTest(accepts);
      const rest = (given: unknown) => (!isAccepted || isAccepted(given)) && test(given, undefined as never) === true;
      return js`${emitFastPaths(fastPaths, value, this)}||${this.constant(rest)}(${value})`;
    }
    const kind =
      typeof accepts === 'string'
        ? js`typeof ${value}===${quote(accepts)}`
        : accepts && js`${this.constant(accepts)}(${value})`;
    const args = extra ? js`${value},${frame[extra]}` : value;
    const call = js`${kind ? js`${kind}&&` : js``}${this.constant(test)}(${args})`;
    if (!userFunction) return call;
    if (!this.mode.async) {
      const checkResult = this.constant((result: unknown) => syncResult(result, userFunction));
      return js`(result=${call})===true||${checkResult}(result)`;
    }
    this.yields = true;
    const awaited = js`${this.constant(awaitResult)}(result,${frame.field},${this.constant(userFunction)})`;
    return js`(result=${call})===true||result!==false&&(yield ${awaited})`;
  }

  private test(step: TestStep, frame: Frame): Code {
    const { negated, spec } = step;
    const { value, field } = frame;
    const condition = js`(${this.condition(step, frame)})`;
    const report = this.mode.reports && spec ? js`${field}.fail(${this.constant(spec)},${value});` : js``;
    return js`if(${negated ? js`` : js`!`}${condition}){${report}${frame.fail}}`;
  }

  /**
   * Emits steps that continue after one of them fails, and then fail as a whole. `body` receives a function that emits
   * a failure, optionally one that stops, and the expression that is true after a failure.
   */
  private gather(frame: Frame, body: (fail: (stops?: boolean) => Code, failed: Code) => Code): Code {
    if (!this.mode.reports) return body(() => frame.fail, js`false`);
    const [failed, end] = [this.name(), this.name()];
    const fail = (stops?: boolean) => js`${failed}=true;${stops ? js`` : js`if(field.run.done)`}break ${end};`;
    return js`{let ${failed}=false;${end}:{${body(fail, failed)}}if(${failed}){${frame.fail}}}`;
  }

  private all({ steps, stops }: AllStep, frame: Frame): Code {
    if (!steps.length) return js``;
    return this.gather(frame, (fail, own) => {
      const failed = js`(${frame.failed}||${own})`;
      return js`${steps.map((step, index) => this.emit(step, { ...frame, failed, fail: fail(stops[index]) }))}`;
    });
  }

  /** Validates the member or item that `read` returns, or resumes it if `deferred` finds a deferred value. */
  private field({ meta, step, resume }: FieldStep, key: Code, read: Code, deferred: Code, frame: Frame): Code {
    const value = this.name();
    const field = js`${frame.field}.at(${key},${frame.value},${this.constant(meta)})`;
    const inner = { value, field, container: frame.value, failed: js`false`, fail: frame.fail };
    const usual = step === PASS ? js`{}` : js`{const ${value}=${read};${this.emit(step, inner)}}`;
    if (!resume || !this.hasRun) return usual;
    const resumed = this.require(js`${this.constant(resume)}(result,${field})`, frame.fail);
    return js`if(${deferred}){${resumed}}else${usual}`;
  }

  private member(step: MemberStep, frame: Frame): Code {
    const { value } = frame;
    const key = typeof step.key === 'string' ? quote(step.key) : this.constant(step.key);
    const read = step.read ? js`${this.constant(step.read)}(${value})` : js`${value}[${key}]`;
    const deferred = js`field.run.deferred!==undefined&&(result=field.run.deferredAt(${value},${key}))!==undefined`;
    return this.field(step, key, read, deferred, frame);
  }

  private each(step: EachStep, frame: Frame): Code {
    const { value } = frame;
    const [index, byIndex] = [this.name(), this.name()];
    const deferred = js`${byIndex}!==undefined&&(result=${byIndex}.get(${index}))!==undefined`;
    const loop = this.gather(frame, (fail) => {
      const item = this.field(step, index, js`${value}[${index}]`, deferred, { ...frame, fail: fail() });
      return js`for(let ${index}=0;${index}<${value}.length;${index}++){${item}}`;
    });
    const lookUp = this.hasRun ? js`const ${byIndex}=field.run.deferred?.get(${value});` : js``;
    const isArray = js`Array.isArray(${value})&&${value}.length<=${numeral(step.limit)}`;
    return js`if(${isArray}){${lookUp}${loop}}else ${this.call(step.validate, frame)}`;
  }
}

type Validation = Generator<Promise<boolean>, boolean, boolean | undefined>;

/** Runs a generator to its end. Unlike an `async` function, it returns a promise only if it had to wait. */
function drive(validation: Validation, result?: boolean): Validity {
  const next = validation.next(result);
  return next.done ? next.value : next.value.then((resolved) => drive(validation, resolved));
}

/** Generates the function that runs a step in one mode of call. */
export function compile(step: Step, mode: Mode): ValidateFn | undefined {
  const unit = new Emitter(mode, true);
  const frame = { value: js`value`, field: js`field`, container: js`field.container`, failed: js`failed` };
  const body = js`let result;${unit.emit(step, { ...frame, fail: js`return false;` })}return true;`;
  if (!unit.yields) return unit.link(js`value,field,failed`, body);
  const start = unit.link<(...args: Parameters<ValidateFn>) => Validation>(js`value,field,failed`, body, js`function*`);
  return start && ((value, field, failed) => drive(start(value, field, failed)));
}

/** Returns whether a root value is valid, for a call without options. */
export type IsValidFn = (value: unknown) => boolean;

/**
 * Generates the whole of an `isValid` call. It has no `Run` unless a step asks for a `FieldContext`, and then gets one
 * from `start`. `prelude` may return early, as it does when the function is out of date.
 */
export function compileIsValid(
  step: Step,
  start: (root: unknown) => FieldContext,
  prelude: (unit: Unit) => Code = () => js``,
): IsValidFn | undefined {
  const unit = new Emitter(TEST, false);
  const field = js`(field??=${unit.constant(start)}(value))`;
  const frame = { value: js`value`, field, container: js`value`, failed: js`false`, fail: js`return false;` };
  const body = js`${prelude(unit)}let result,field;${unit.emit(step, frame)}`;
  return unit.link(js`value,options`, js`${body}return field===undefined||field.run.limitIssue===undefined;`);
}
