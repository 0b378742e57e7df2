import { EVERY } from '../core/path.js';
import { isBlank, isPlainObject } from '../core/values.js';
import type { Node } from '../tree/nodes.js';
import type { ShapeKeys } from '../tree/shape-keys.js';
import type { Build } from './job.js';

/** Whether the constraints ask for a list. A `Transform` may make one of anything, so then nothing is known. */
export function wantsList(nodes: readonly Node[], dotted: ShapeKeys): boolean {
  if (nodes.some((node) => node.kind === 'transform')) return false;
  const isList = (node: Node) =>
    node.kind === 'each' ||
    node.kind === 'some' ||
    (node.kind === 'type' && node.list) ||
    (node.kind === 'rule' && node.rule.name === 'array');
  return nodes.some(isList) || dotted.has(EVERY);
}

/** A form sends a list of one as a single value, and a list of none as a blank field. */
export function listFromForm(nodes: readonly Node[]): Build {
  const blankIsAbsent = nodes.some(
    (node) => node.kind === 'type' || node.kind === 'mandatory' || (node.kind === 'optional' && node.undefined),
  );
  return (value, job) => {
    if (!job.formKeys || Array.isArray(value) || isPlainObject(value)) return value;
    if (!isBlank(value)) return [value];
    return blankIsAbsent ? undefined : [];
  };
}
