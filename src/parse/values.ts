import { DefinitionError } from '../core/errors.js';
import { memoizeBounded } from '../core/memoize.js';
import { isThenable } from '../core/values.js';
import { type CoercionFailure, isCoercionFailure } from '../issues/coercion-failure.js';
import { typeFailure } from '../issues/coercion-messages.js';
import { type IssueSpec, issueSpecOf } from '../issues/raw-issue.js';
import { type DeferralReason, Deferred } from '../runtime/deferred.js';
import { rootField } from '../runtime/field-context.js';
import { type NodeThat, parsesBy } from '../tree/kinds.js';
import type { Names, Node, TransformNode, TypeNode } from '../tree/nodes.js';
import { type CoerceFn, type Coercion, callCoercion, reachOf } from './coercion.js';
import { coerceWith } from './compiler.js';
import { markReplaced } from './identity.js';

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
  if (isThenable(result) && result !== input) throw new DefinitionError('A Transform or type cannot be async.');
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

function transformCoercion({ transform }: TransformNode, onError: AfterError): CoerceFn {
  return (input, run) => {
    let result: unknown;
    try {
      result = transform(input, rootField(run).context());
    } catch (error) {
      return onError(input, error);
    }
    requireSync(result, input);
    markReplaced(input, result, run);
    return result;
  };
}

function valueCoercion(node: NodeThat<'coerce'>, names: Names, onError: AfterError): Coercion {
  switch (node.kind) {
    case 'type':
      return typeCoercion(node, names, onError);
    case 'transform':
      return callCoercion(transformCoercion(node, onError), { defers: true });
    default:
      return node satisfies never;
  }
}

const DESCRIBING: readonly Node['kind'][] = ['transform', 'label', 'optional', 'override'];

/** The coercions of the nodes in a list that replace their value, in the written order. */
export function valueCoercions(nodes: readonly Node[], names: Names): Coercion[] {
  // Without a constraint, nothing says what the input should have been, and every error goes to the caller.
  const isConstrained = nodes.some(({ kind }) => !DESCRIBING.includes(kind));
  return nodes.filter(parsesBy('coerce')).map((node, index) => {
    const spec = isConstrained && index === 0 ? issueSpecOf(typeFailure('unreadable'), node.options) : undefined;
    return valueCoercion(node, names, afterError(spec));
  });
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
