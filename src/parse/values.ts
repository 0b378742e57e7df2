import { DefinitionError } from '../core/errors.js';
import { memoizeBounded } from '../core/memoize.js';
import { isThenable } from '../core/values.js';
import { type CoercionFailure, isCoercionFailure } from '../issues/coercion-failure.js';
import { typeFailure } from '../issues/coercion-messages.js';
import { type IssueSpec, issueSpecOf } from '../issues/raw-issue.js';
import { type DeferralReason, Deferred } from '../runtime/deferred.js';
import { contextOf } from '../runtime/field-context.js';
import type { Run } from '../runtime/run.js';
import { isAsyncFunction } from '../runtime/user-functions.js';
import { isAnnotation, type NodeThat, parsesBy } from '../tree/kinds.js';
import type { Names, Node, TransformNode, TypeNode } from '../tree/nodes.js';
import { type CoerceFn, type Coercion, callCoercion, reachOf } from './coercion.js';
import { coerceWith } from './compiler.js';
import { markReplaced } from './identity.js';
import { postpone } from './pending.js';

/** Gives the result of a `Type` or a `Transform` whose function has thrown. */
type AfterError = (input: unknown, error: unknown) => unknown;

/**
 * `spec` is given for a function that gets the input as it was sent. Such a function is mostly written for text, and a
 * client can make it throw a `TypeError` by sending anything else. That is an issue, and must not become a crash.
 */
function afterError(spec: IssueSpec | undefined): AfterError {
  return (input, error) => {
    // A function written for the member's type may not handle `null`, so `null` is validated as it is.
    if (input === null) return input;
    const isMismatch = error instanceof TypeError && typeof input !== 'string';
    return new Deferred(input, { kind: 'threw', error, spec: isMismatch ? spec : undefined });
  };
}

function requireSync(result: unknown, input: unknown): void {
  if (!isThenable(result) || result === input) return;
  throw new DefinitionError('A type cannot be async. Use a Transform, with an Async call such as parseAsync().');
}

function typeCoercion({ coercer, localized, options }: TypeNode, names: Names, onError: AfterError): Coercion {
  const { coerce, fastPath } = coercer(names);
  // The invalid items of a large list mostly fail in the same way, so they share one reason.
  const reasons = new Map<string, DeferralReason>();
  let last: { failure: CoercionFailure; reason: DeferralReason } | undefined;
  const reasonFor = (failure: CoercionFailure): DeferralReason => {
    if (last?.failure !== failure) {
      const make = (): DeferralReason => ({ kind: 'failed', spec: issueSpecOf(failure, options) });
      last = { failure, reason: memoizeBounded(reasons, `${failure.variant} ${failure.args}`, make) };
    }
    return last.reason;
  };
  const general: CoerceFn = (input, run) => {
    let result: unknown;
    try {
      result = coerce(input, localized ? run.locale : undefined);
    } catch (error) {
      return onError(input, error);
    }
    if (typeof result !== 'object') return result;
    requireSync(result, input);
    markReplaced(input, result, run);
    return isCoercionFailure(result) ? new Deferred(input, reasonFor(result)) : result;
  };
  if (!fastPath) return callCoercion(general, { defers: true });
  const withFastPath: CoerceFn = (input, run) =>
    (typeof input === 'string' ? fastPath(input) : undefined) ?? general(input, run);
  return { ...callCoercion(withFastPath, { defers: true }), fastPath };
}

const asyncTransformError = (): DefinitionError =>
  new DefinitionError(
    'A Transform cannot be async in a sync call or a guard. Use an async call, such as parseAsync().',
  );

function transformCoercion({ transform }: TransformNode, onError: AfterError, rest: Coercion | undefined): CoerceFn {
  const isAsync = isAsyncFunction(transform);
  const call = (input: unknown, run: Run) =>
    transform(input, contextOf(run.settings, run.options, run.root, run.root, []));
  const later = (input: unknown, start: () => unknown, run: Run) =>
    postpone(input, { start, onError: (error) => onError(input, error), rest }, run);
  return (input, run) => {
    if (isAsync && !run.async) throw asyncTransformError();
    // Once one is waiting, the others take their turns, since any of them may start a request.
    if (isAsync || run.pending) return later(input, () => call(input, run), run);
    let result: unknown;
    try {
      result = call(input, run);
    } catch (error) {
      return onError(input, error);
    }
    if (!isThenable(result) || result === input) {
      markReplaced(input, result, run);
      return result;
    }
    const promise = Promise.resolve(result);
    // The call may end before it waits for this one.
    promise.catch(() => {});
    if (!run.async) throw asyncTransformError();
    return later(input, () => promise, run);
  };
}

function valueCoercion(
  node: NodeThat<'coerce'>,
  names: Names,
  onError: AfterError,
  rest: Coercion | undefined,
): Coercion {
  switch (node.kind) {
    case 'type':
      return typeCoercion(node, names, onError);
    case 'transform':
      return callCoercion(transformCoercion(node, onError, rest), { defers: true });
    default:
      return node satisfies never;
  }
}

/** Runs the nodes in a list that replace their value, in the written order, and then `last`. */
export function valueCoercions(nodes: readonly Node[], names: Names, last?: Coercion): Coercion | undefined {
  // Without a constraint, nothing says what the input should have been, and every error goes to the caller.
  const isConstrained = nodes.some(
    (node) => !isAnnotation(node) && node.kind !== 'transform' && node.kind !== 'optional',
  );
  return nodes.filter(parsesBy('coerce')).reduceRight((rest: Coercion | undefined, node, index) => {
    const spec = isConstrained && index === 0 ? issueSpecOf(typeFailure('unreadable'), node.options) : undefined;
    return sequenceCoercion([valueCoercion(node, names, afterError(spec), rest), rest]);
  }, last);
}

/** Runs coercions in order. Returns `undefined` if there are none. */
export function sequenceCoercion(given: readonly (Coercion | undefined)[]): Coercion | undefined {
  const steps = given.filter((step) => step !== undefined);
  if (steps.length < 2) return steps[0];
  const coerce: CoerceFn = (input, run) => {
    let value = input;
    for (const step of steps) if (!(value instanceof Deferred)) value = coerceWith(step, value, run);
    return value;
  };
  return { kind: 'sequence', steps, coerce, defers: steps.some(({ defers }) => defers), reach: reachOf(steps) };
}
