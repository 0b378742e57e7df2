import type { Class } from '../core/values.js';
import { type Code, js, numeral, quote, Unit } from './code.js';
import { emitFastPaths } from './compile-fast-path.js';
import { hasRepeatableForm, isRepeatable } from './repeatable.js';
import { type Mode, TEST } from './run.js';
import type { Loop, ModelStep } from './steps.js';
import {
  type AllStep,
  acceptsTest,
  type CustomStep,
  type EachStep,
  type FieldStep,
  type MemberStep,
  PASS,
  type Step,
  type TestStep,
  type ValidateFn,
} from './steps.js';
import { awaitResult, syncResult } from './user-functions.js';

/** The code that surrounds a step while it is emitted. */
export interface Frame {
  readonly value: Code;
  /** Creates the `FieldContext`. It is emitted only where one is needed, so valid data allocates nothing. */
  readonly field: Code;
  readonly container: Code;
  readonly owner: Code;
  /** The keys that lead to the value from that of the function. */
  readonly path: readonly Code[];
  readonly failed: Code;
  /** The statements that run when the step fails. They may or may not jump away. */
  readonly fail: Code;
  /** Set during an `attempt`. These statements take the place of anything that needs a field or runs user code. */
  readonly giveUp?: Code | undefined;
}

/** What differs between a function that is given a field, and one that is a whole call. */
export interface Surroundings {
  /** Input may have been coerced, so a value may be deferred. */
  readonly mayResume: boolean;
  /** The value is likely to be a plain object where the plan has a class. */
  readonly expectsPlainData: boolean;
  /** Emits the expression for a user's `Context`. */
  readonly context: (unit: Unit, owner: Code, path: Code) => Code;
}

/**
 * The expression for a value whose own class is `model`. A mixin may have copied `constructor`, so the prototype decides.
 * Reading `constructor` first tells the engine the shape of the value, which makes the second test free.
 */
export function isDirectInstance(value: Code, model: Class, unit: Unit): Code {
  const hasPrototype = js`${unit.constant(Object)}.getPrototypeOf(${value})===${unit.constant(model.prototype)}`;
  return js`${value}.constructor===${unit.constant(model)}&&${hasPrototype}`;
}

/** The expression for a value that a literal or `JSON.parse` has made. It must not be `undefined`. */
export function isLiteral(value: Code, unit: Unit): Code {
  const object = unit.constant(Object);
  return js`${value}!==null&&${value}.constructor===${object}&&${object}.getPrototypeOf(${value})===${object}.prototype`;
}

/** Writes a plan as loops, member reads, branches, and calls to closures that are passed in as constants. */
export class Emitter extends Unit {
  /** The code yields promises, so it must be the body of a generator. */
  yields = false;

  constructor(
    private mode: Mode,
    private readonly surroundings: Surroundings,
  ) {
    super();
  }

  emit(step: Step, frame: Frame): Code {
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
      case 'model':
        return this.model(step, frame);
      case 'custom':
        return this.custom(step, frame);
      default:
        return step satisfies never;
    }
  }

  /** Emits steps that report nothing and run no user code, and then `otherwise` for a value that they do not pass. */
  attempt(frame: Frame, steps: (frame: Frame) => Code, otherwise: Code): Code {
    const { mode } = this;
    const [end, failure] = [this.name(), this.name()];
    this.mode = TEST;
    const passes = steps({ ...frame, fail: js`break ${failure};`, giveUp: js`break ${failure};` });
    this.mode = mode;
    return js`${end}:{${failure}:{${passes}break ${end};}${otherwise}}`;
  }

  /** Emits a statement that fails unless the call returns `true`. In async mode, the call may return a promise. */
  private require(call: Code, { fail, giveUp }: Frame): Code {
    if (giveUp) return js`{${giveUp}}`;
    if (!this.mode.async) return js`if(!${call}){${fail}}`;
    this.yields = true;
    return js`if((result=${call})!==true&&(result===false||!(yield result))){${fail}}`;
  }

  private call(validate: ValidateFn, frame: Frame): Code {
    return this.require(js`${this.constant(validate)}(${frame.value},${frame.field},${frame.failed})`, frame);
  }

  private context({ owner, path }: Frame): Code {
    return this.surroundings.context(this, owner, js`[${path.map((key) => js`${key},`)}]`);
  }

  private model({ model, step, otherwise, plainKeys, isVariant }: ModelStep, frame: Frame): Code {
    const { value } = frame;
    const inner = { ...frame, failed: js`false` };
    const branches = js`{${this.emit(step, inner)}}else{${this.emit(otherwise, inner)}}`;
    // V8 keeps one record of the shapes seen for each read from a variable. Where several classes come by, the test of
    // the prototype is free only after a read that sees this class alone, and the comma makes that a read of its own.
    const isDirect = isVariant
      ? js`${value}.constructor===${this.constant(model)}&&${isDirectInstance(js`(0,${value})`, model, this)}`
      : isDirectInstance(value, model, this);
    const direct = js`${value}!==undefined&&${value}!==null&&${isDirect}`;
    const keys = this.surroundings.expectsPlainData && plainKeys?.();
    if (!keys) return js`if(${direct})${branches}`;
    const blank = this.name();
    const needsNoDefault = keys.map(quote).map((key) => {
      const isOwn = js`${this.constant(Object.prototype)}[${key}]===undefined`;
      return js`&&${isOwn}&&(${value}[${key}]!==undefined||(${blank}??=new ${this.constant(model)}())[${key}]===undefined)`;
    });
    return js`{let ${blank};if(${direct}||${value}!==undefined&&${isLiteral(value, this)}${needsNoDefault})${branches}}`;
  }

  private custom(step: CustomStep, frame: Frame): Code {
    const { quiet, loop, userCall, validate } = step;
    if (quiet && !this.mode.reports) return this.emit(quiet, frame);
    if (userCall && !frame.giveUp) {
      const call = js`${this.constant(userCall.call)}(${frame.value},${this.context(frame)})`;
      const conclude = js`${this.constant(userCall.conclude)}(result,${frame.value},${frame.field})`;
      return js`if(!${frame.failed}&&(result=${call})!==true){${this.require(conclude, frame)}}`;
    }
    if (!hasRepeatableForm(step)) return this.call(validate, frame);
    // A valid value has no issues to collect, so only one that fails the attempt needs the call.
    const steps = (inner: Frame) => (loop ? this.loop(loop, inner) : this.emit(quiet as Step, inner));
    return this.attempt(frame, steps, this.call(validate, frame));
  }

  /** Emits a loop within an attempt, where no part needs a field. */
  private loop({ over, key = PASS, item, limit }: Loop, frame: Frame): Code {
    const { value: container, fail } = frame;
    const [name, value, end] = [this.name(), this.name(), this.name()];
    const [most, inner] = [numeral(limit), { ...frame, container, value }];
    const entry = () => js`${this.emit(key, { ...inner, value: name })}${this.emit(item, inner)}`;
    const isSmall = (type: unknown) => js`${container} instanceof ${this.constant(type)}&&${container}.size<=${most}`;
    const only = (test: Code, loop: Code) =>
      js`if(!(${test})${this.surroundings.mayResume ? js`||field.run.deferred!==undefined` : js``}){${fail}}${loop}`;
    switch (over) {
      case 'set':
        return only(isSmall(Set), js`for(const ${value} of ${container}){${this.emit(item, inner)}}`);
      case 'map':
        return only(isSmall(Map), js`for(const[${name},${value}]of ${container}){${entry()}}`);
      case 'record': {
        const body = js`const ${value}=${container}[${name}];if(++${end}>${most}){${fail}}${entry()}`;
        return only(
          js`${container}!==undefined&&${isLiteral(container, this)}`,
          js`{let ${end}=0;for(const ${name} in ${container}){${body}}}`,
        );
      }
      case 'some': {
        const body = js`const ${value}=${container}[${name}];${this.emit(item, { ...inner, fail: js`continue ${name};` })}break ${end};`;
        const loop = js`${end}:{${name}:for(let ${name}=0;${name}<${container}.length;${name}++){${body}}${fail}}`;
        return only(js`Array.isArray(${container})&&${container}.length<=${most}`, loop);
      }
      default:
        return over satisfies never;
    }
  }

  private argument(extra: NonNullable<TestStep['extra']>, frame: Frame): Code {
    if (typeof extra === 'object') return js`${frame.container}[${quote(extra.sibling)}]`;
    return extra === 'context' ? this.context(frame) : frame[extra];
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
    const args = extra ? js`${value},${this.argument(extra, frame)}` : value;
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
    const { value, field, giveUp } = frame;
    if (giveUp && !isRepeatable(step)) return giveUp;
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
    const fail = (stops?: boolean) => js`${failed}=true;${stops ? js`` : js`if(field?.run.done)`}break ${end};`;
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
  private field(
    { meta, step, resume }: FieldStep,
    key: Code,
    read: Code,
    deferred: Code,
    frame: Frame,
    hasKey = true,
  ): Code {
    const value = this.name();
    const field = js`${frame.field}.at(${key},${frame.value},${this.constant(meta)})`;
    const owner = meta.item ? frame.owner : frame.value;
    const path = hasKey ? [...frame.path, key] : frame.path;
    const inner = { ...frame, value, field, container: frame.value, owner, path, failed: js`false` };
    const usual = step === PASS ? js`{}` : js`{const ${value}=${read};${this.emit(step, inner)}}`;
    if (!resume || !this.surroundings.mayResume) return usual;
    const resumed = this.require(js`${this.constant(resume)}(result,${field})`, frame);
    return js`if(${deferred}){${resumed}}else${usual}`;
  }

  private member(step: MemberStep, frame: Frame): Code {
    const { value } = frame;
    const key = typeof step.key === 'string' ? quote(step.key) : this.constant(step.key);
    const read = step.read ? js`${this.constant(step.read)}(${value})` : js`${value}[${key}]`;
    const deferred = js`field.run.deferred!==undefined&&(result=field.run.deferredAt(${value},${key}))!==undefined`;
    return this.field(step, key, read, deferred, frame, step.key !== undefined);
  }

  private each(step: EachStep, frame: Frame): Code {
    const { value } = frame;
    const [index, byIndex] = [this.name(), this.name()];
    const deferred = js`${byIndex}!==undefined&&(result=${byIndex}.get(${index}))!==undefined`;
    const loop = this.gather(frame, (fail) => {
      const item = this.field(step, index, js`${value}[${index}]`, deferred, { ...frame, fail: fail() });
      return js`for(let ${index}=0;${index}<${value}.length;${index}++){${item}}`;
    });
    const lookUp = this.surroundings.mayResume ? js`const ${byIndex}=field.run.deferred?.get(${value});` : js``;
    const isArray = js`Array.isArray(${value})&&${value}.length<=${numeral(step.limit)}`;
    return js`if(${isArray}){${lookUp}${loop}}else ${this.call(step.validate, frame)}`;
  }
}
