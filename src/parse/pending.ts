import { isString } from '../core/options.js';
import { isThenable, readKey } from '../core/values.js';
import { overlap } from '../runtime/concurrency.js';
import { Deferred, FINAL } from '../runtime/deferred.js';
import { rootField } from '../runtime/field-context.js';
import type { Run } from '../runtime/run.js';
import type { Coercion } from './coercion.js';
import { coerceWith } from './compiler.js';

// Coercion is synchronous. An async `Transform` defers its value, and the pipeline waits for all such values before it
// validates any, so that every condition and callback finds the other members finished.

/** The rest of the work on one value. */
export interface Continuation {
  /** Returns the result of the `Transform`, or a promise of it. */
  readonly start: () => unknown;
  readonly onError: (error: unknown) => unknown;
  /** The coercions that are written after it. */
  readonly rest: Coercion | undefined;
}

/** Gives a deferred value its result, and stores that if it is final. */
function conclude(deferred: Deferred, result: unknown, run: Run): void {
  if (result instanceof Deferred && result.reason !== FINAL) {
    deferred.value = result.value;
    deferred.reason = result.reason;
    return;
  }
  deferred.value = result instanceof Deferred ? result.value : result;
  try {
    deferred.store?.(deferred.value);
    // A value that can be read back is validated like any other: in its stage, and as its setter has stored it.
    const [container, key] = deferred.at ?? [];
    if (isString(key) && readKey(container, key) !== undefined) run.deferred?.get(container)?.delete(key);
  } catch (error) {
    deferred.reason = { kind: 'threw', error };
  }
}

/** Defers a value until `settlePending` has waited for its `Transform`. */
export function postpone(input: unknown, { start, onError, rest }: Continuation, run: Run): Deferred {
  const deferred = new Deferred(input, FINAL);
  const { inputDepth } = run;
  const finish = async () => {
    let result: unknown;
    try {
      const started = start();
      result = isThenable(started) ? await rootField(run).wait(started, 'A Transform') : started;
    } catch (error) {
      run.signal?.throwIfAborted();
      result = onError(error);
    }
    if (!(result instanceof Deferred)) {
      run.inputDepth = inputDepth;
      result = coerceWith(rest, result, run);
      run.inputDepth = 0;
      await settlePending(run);
    }
    conclude(deferred, result, run);
  };
  run.pending ??= [];
  run.pending.push(finish);
  return deferred;
}

/** Waits for the values that coercion has postponed, as many at once as `concurrency` allows. */
export async function settlePending(run: Run): Promise<void> {
  const { pending = [] } = run;
  run.pending = undefined;
  const errors: unknown[] = [];
  const onError = (error: unknown) => {
    errors.push(error);
    return false;
  };
  await overlap(run, pending.length, (index) => (pending[index] as () => Promise<void>)().then(() => true, onError));
  if (errors.length) throw errors[0];
}
