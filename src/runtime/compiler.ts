import { type Code, js, numeral, quote, Unit } from './code.js';
import { emitFastPaths } from './compile-fast-path.js';
import type { FieldContext } from './field-context.js';
import {
  type AllStep,
  acceptsTest,
  type EachStep,
  type MemberStep,
  type Step,
  type TestStep,
  type ValidateFn,
} from './steps.js';
import { syncAnswer } from './user-functions.js';

/** What the code for a step is emitted into. All but `fail` are expressions. */
interface Frame {
  readonly value: Code;
  /** Makes the `Place`. It is emitted only where one is needed, so passing data allocates nothing. */
  readonly field: Code;
  readonly container: Code;
  readonly failed: Code;
  /** The statements that run when the step fails. Control may or may not come back from them. */
  readonly fail: Code;
}

/** Writes a plan as glue: loops, member reads, branches, and calls to closures that are passed in as constants. */
class Emitter extends Unit {
  constructor(private readonly reports: boolean) {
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
        return js`${end}:{${otherwise}:{${test}${this.emit(step.yes, frame)}break ${end};}${this.emit(step.no, frame)}}`;
      }
      case 'member':
        return this.member(step, frame);
      case 'each':
        return this.each(step, frame);
      case 'model': {
        const direct = js`${value}!==undefined&&${value}!==null&&${value}.constructor===${this.constant(step.model)}`;
        const inline = this.emit(step.step, { ...frame, failed: js`false` });
        return js`if(${direct}){${inline}}else ${this.call(step.execute, frame)}`;
      }
      case 'custom':
        return step.quiet && !this.reports ? this.emit(step.quiet, frame) : this.call(step.execute, frame);
    }
  }

  private call(execute: ValidateFn, { value, field, failed, fail }: Frame): Code {
    return js`if(!${this.constant(execute)}(${value},${field},${failed})){${fail}}`;
  }

  /** The expression that says whether a step's test lets the value through. */
  private holds({ test, extra, accepts, fastPaths, userFunction }: TestStep, frame: Frame): Code {
    const { value } = frame;
    if (fastPaths?.length) {
      // Few values get past the check in line, so one small call serves them, and the function stays short.
      const admits = acceptsTest(accepts);
      const rest = (given: unknown) => (!admits || admits(given)) && test(given, undefined as never) === true;
      return js`${emitFastPaths(fastPaths, value, this)}||${this.constant(rest)}(${value})`;
    }
    const kind =
      typeof accepts === 'string'
        ? js`typeof ${value}===${quote(accepts)}`
        : accepts && js`${this.constant(accepts)}(${value})`;
    const call = js`${kind ? js`${kind}&&` : js``}${this.constant(test)}(${value}${extra ? js`,${frame[extra]}` : js``})`;
    if (!userFunction) return call;
    return js`(answer=${call})===true||${this.constant((answer: unknown) => syncAnswer(answer, userFunction))}(answer)`;
  }

  private test(step: TestStep, frame: Frame): Code {
    const { negated, spec } = step;
    const { value, field } = frame;
    const holds = js`(${this.holds(step, frame)})`;
    const report = this.reports && spec ? js`${field}.fail(${this.constant(spec)},${value});` : js``;
    return js`if(${negated ? js`` : js`!`}${holds}){${report}${frame.fail}}`;
  }

  /**
   * Emits parts that go on after one of them fails, and then fail as a whole. `body` is given the statements for a
   * failure, which may be told to stop, and the expression that says whether there has been one.
   */
  private gather(frame: Frame, body: (fail: (stops?: boolean) => Code, failed: Code) => Code): Code {
    if (!this.reports) return body(() => frame.fail, js`false`);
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

  /** The frame of a member or item of the value in `frame`. */
  private inside(frame: Frame, key: Code, { meta }: MemberStep | EachStep, fail: Code): Frame {
    const field = js`${frame.field}.at(${key},${frame.value},${this.constant(meta)})`;
    return { value: this.name(), field, container: frame.value, failed: js`false`, fail };
  }

  private member(step: MemberStep, frame: Frame): Code {
    const key = typeof step.key === 'string' ? quote(step.key) : this.constant(step.key);
    const read = step.read ? js`${this.constant(step.read)}(${frame.value})` : js`${frame.value}[${key}]`;
    const inner = this.inside(frame, key, step, frame.fail);
    return js`{const ${inner.value}=${read};${this.emit(step.step, inner)}}`;
  }

  private each(step: EachStep, frame: Frame): Code {
    const { value } = frame;
    const index = this.name();
    const loop = this.gather(frame, (fail) => {
      const inner = this.inside(frame, index, step, fail());
      const head = js`let ${index}=0;${index}<${value}.length;${index}++`;
      return js`for(${head}){const ${inner.value}=${value}[${index}];${this.emit(step.step, inner)}}`;
    });
    const isArray = js`Array.isArray(${value})&&${value}.length<=${numeral(step.limit)}`;
    return js`if(${isArray}){${loop}}else ${this.call(step.execute, frame)}`;
  }
}

/** Generates the validate for a step: one that collects issues, or one that ends at the first. */
export function compile(step: Step, reports: boolean): ValidateFn | undefined {
  const unit = new Emitter(reports);
  const frame = { value: js`value`, field: js`field`, container: js`field.container`, failed: js`failed` };
  const body = unit.emit(step, { ...frame, fail: js`return false;` });
  return unit.link(js`value,field,failed`, js`let answer;${body}return true;`);
}

/** A verdict on a root value that needs no options. */
export type Shortcut = (value: unknown) => boolean;

/**
 * Generates the whole of an `isValid` call. It has no `Run` unless a step asks for a `Place`, and then gets one from
 * `start`. `prelude` may return early, as when the shortcut is out of date.
 */
export function compileShortcut(
  step: Step,
  start: (root: unknown) => FieldContext,
  prelude: (unit: Unit) => Code,
): Shortcut | undefined {
  const unit = new Emitter(false);
  const field = js`(field??=${unit.constant(start)}(value))`;
  const frame = { value: js`value`, field, container: js`value`, failed: js`false`, fail: js`return false;` };
  const body = js`${prelude(unit)}let answer,field;${unit.emit(step, frame)}`;
  return unit.link(js`value,options`, js`${body}return field===undefined||field.run.limitIssue===undefined;`);
}
