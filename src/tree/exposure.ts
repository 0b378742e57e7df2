import { alwaysApplying } from './filter.js';
import type { Node } from './nodes.js';

/** How a member, or a key of a shape, appears in input and output. */
export interface Exposure {
  /** The text of its `Key`. */
  readonly key: string | undefined;
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
}

/** Whether a node is a `Key`, `ReadOnly` or `WriteOnly`. */
export const isExposure = ({ kind }: Node): boolean => kind === 'key' || kind === 'readOnly' || kind === 'writeOnly';

/** Reads the exposure of a field from its constraints. */
export function exposureOf(written: readonly Node[], isActive: (node: Node) => boolean): Exposure {
  const nodes = alwaysApplying(written, isActive);
  return {
    key: nodes.findLast((node) => node.kind === 'key')?.text,
    readOnly: nodes.some(({ kind }) => kind === 'readOnly'),
    writeOnly: nodes.some(({ kind }) => kind === 'writeOnly'),
  };
}
