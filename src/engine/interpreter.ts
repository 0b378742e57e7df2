import type { Keyed } from '../core/values.js';
import { verdictIn } from './answer.js';
import type { Place } from './place.js';
import {
  type AllStep,
  acceptsTest,
  after,
  type Foreign,
  type Judge,
  type Step,
  type TestStep,
  type Verdict,
} from './steps.js';

function interpretTest({ test, extra, accepts, negated = false, failure, foreign }: TestStep): Judge {
  const admits = acceptsTest(accepts);
  const conclude = (holds: boolean, value: unknown, place: Place) =>
    holds !== negated || (failure !== undefined && place.fail(failure, value));
  const concludeOdd = (answer: unknown, value: unknown, place: Place) =>
    after(verdictIn(answer, place, foreign as Foreign), (holds) => conclude(holds, value, place));
  return (value, place) => {
    const given = (extra === undefined ? undefined : extra === 'place' ? place : place.container) as never;
    const answer = (admits === undefined || admits(value)) && test(value, given);
    if (answer === !negated) return true;
    return answer === negated ? conclude(negated, value, place) : concludeOdd(answer, value, place);
  };
}

function interpretAll({ steps, stops }: AllStep): Judge {
  const judges = steps.map(interpret);
  const resume = (pending: Promise<boolean>, value: unknown, place: Place, failed: boolean, at: number, ok: boolean) =>
    pending.then((passed) =>
      !passed && (stops[at] || place.run.done) ? false : from(value, place, failed, at + 1, ok && passed),
    );
  const from = (value: unknown, place: Place, failed: boolean, start: number, okSoFar: boolean): Verdict => {
    let ok = okSoFar;
    for (let at = start; at < judges.length; at++) {
      const verdict = (judges[at] as Judge)(value, place, failed || !ok);
      if (verdict === true) continue;
      if (verdict !== false) return resume(verdict, value, place, failed, at, ok);
      if (stops[at] || place.run.done) return false;
      ok = false;
    }
    return ok;
  };
  return (value, place, failed) => from(value, place, failed, 0, true);
}

function build(step: Step): Judge {
  switch (step.kind) {
    case 'test':
      return interpretTest(step);
    case 'all':
      return interpretAll(step);
    case 'when': {
      const [test, yes, no] = [step.test, step.yes, step.no].map(interpret) as [Judge, Judge, Judge];
      const resume = (pending: Promise<boolean>, value: unknown, place: Place, failed: boolean) =>
        pending.then((holds) => (holds ? yes : no)(value, place, failed));
      return (value, place, failed) => {
        const holds = test(value, place, false);
        if (typeof holds === 'boolean') return (holds ? yes : no)(value, place, failed);
        return resume(holds, value, place, failed);
      };
    }
    case 'member': {
      const { key, site, read } = step;
      const inner = interpret(step.step);
      return (value, place) =>
        inner(read ? read(value as Keyed) : (value as Keyed)[key as string], place.at(key, value, site), false);
    }
    case 'model': {
      const { model, judge } = step;
      const inner = interpret(step.step);
      return (value, place) =>
        ((value as Keyed | undefined)?.constructor === model ? inner : judge)(value, place, false);
    }
    case 'each':
    case 'custom':
      return step.judge;
  }
}

/** Runs a step without generating code. It serves async calls, and hosts that forbid `new Function`. */
export function interpret(step: Step): Judge {
  step.interpreted ??= build(step);
  return step.interpreted;
}
