import { Deferred } from '../runtime/deferred.js';
import { isAnnotation, parsesBy } from '../tree/kinds.js';
import type { Names, Node } from '../tree/nodes.js';
import { coerceWith } from './coerce-with.js';
import { type CoerceFn, type Coercion, reachOf } from './coercion.js';

/** Where a `Type` or a `Transform` stands among the coercions of its value. */
export interface CoercionPlace {
  readonly names: Names;
  /** It gets the input as it was sent, and some constraint says what that should have been. */
  readonly reportsMismatch: boolean;
  /** The coercions that are written after it. */
  readonly rest: Coercion | undefined;
}

type PlanCoercion = (node: Node, place: CoercionPlace) => Coercion;

/** Runs the nodes in a list that replace their value, in the written order, and then `last`. */
export function valueCoercions(nodes: readonly Node[], names: Names, last?: Coercion): Coercion | undefined {
  // Without a constraint, nothing says what the input should have been, and every error goes to the caller.
  const isConstrained = nodes.some(
    (node) => !isAnnotation(node) && node.kind !== 'transform' && node.kind !== 'optional',
  );
  return nodes.filter(parsesBy('coerce')).reduceRight((rest: Coercion | undefined, node, index) => {
    const place = { names, reportsMismatch: isConstrained && index === 0, rest };
    return sequenceCoercion([(node.planCoercion as PlanCoercion)(node, place), rest]);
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
