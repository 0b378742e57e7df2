import { EVERY } from '../core/path.js';
import { isBlank, isPlainObject } from '../core/values.js';
import { isDecidedByPresence, presenceOf } from '../plan/presence.js';
import type { Run } from '../runtime/run.js';
import { expectsList } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import type { ShapeKeys } from '../tree/shape-keys.js';
import { type Coercion, callCoercion } from './coercion.js';

// A form has only text and repeated keys, so the model must say which of its fields are lists.

/** Whether the constraints expect a list. With a `Transform` this is unknown, as it may turn any input into one. */
function wantsList(nodes: readonly Node[], dotted: ShapeKeys): boolean {
  if (nodes.some((node) => node.kind === 'transform')) return false;
  return nodes.some((node) => expectsList(node) || (node.kind === 'type' && node.list)) || dotted.has(EVERY);
}

/** A form sends a list of one as a single value, and a list of none as a blank field. */
export function listFromForm(nodes: readonly Node[], dotted: ShapeKeys): Coercion | undefined {
  if (!wantsList(nodes, dotted)) return undefined;
  const blankIsAbsent = isDecidedByPresence(presenceOf(nodes), undefined) || nodes.some((node) => node.kind === 'type');
  return callCoercion((input, run) => {
    if (!run.formIndexes || Array.isArray(input) || isPlainObject(input)) return input;
    if (!isBlank(input)) return [input];
    return blankIsAbsent ? undefined : [];
  });
}

/** A form cannot tell a list from a record whose keys are numbers. This reads it as the record. */
export function recordFromForm(input: unknown, run: Run): unknown {
  const indexes = run.formIndexes?.get(input);
  return indexes ? Object.fromEntries(indexes.map((key, at) => [key, (input as unknown[])[at]])) : input;
}

/** Preserves the gaps between a form's indexes, for a list in which each position has its own meaning. */
export function positionsFromForm(length: number): Coercion {
  return callCoercion((input, run) => {
    const indexes = run.formIndexes?.get(input);
    if (!indexes) return input;
    const list: unknown[] = [];
    // An index past the end makes the list too long, without making it huge.
    for (const [at, index] of indexes.entries()) list[Math.min(Number(index), length)] = (input as unknown[])[at];
    return Array.from(list);
  });
}
