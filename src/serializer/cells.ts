import { splitPath } from '../core/path.js';
import type { Expectation } from './expectation.js';
import { isIndex } from './state.js';

/** The maximum number of cells and containers in a row. It is far more than any database or spreadsheet allows. */
export const MAX_VALUES = 100_000;

/** A marker such as `[]` or `{}` in a container's own cell. It is written when the child cells are not enough. */
interface Mark {
  readonly kind: 'list' | 'record';
  /** The minimum number of items. Without it, empty items at the end of a list would be dropped as padding. */
  readonly length: number;
}

export const isEmptyCell = (cell: unknown): boolean => cell === '' || cell === null || cell === undefined;

export const writeMark = ({ kind, length }: Mark): string =>
  kind === 'record' ? '{}' : length ? `[#${length}]` : '[]';

export function readMark(cell: unknown, expected: Expectation): Mark | undefined {
  const match = typeof cell === 'string' && !expected.isText && /^(?:\{\}|\[(?:#(\d+))?\])$/.exec(cell);
  return match ? { kind: cell === '{}' ? 'record' : 'list', length: Number(match[1] ?? 0) } : undefined;
}

/** Infers the kind of a container that has no marker from its keys. */
export const impliedKind = (keys: readonly string[], expected: Expectation): Mark['kind'] =>
  expected.kind !== 'record' && keys.every(isIndex) ? 'list' : 'record';

export const escapeKey = (key: string): string => key.replace(/[.\\]/g, '\\$&');

export const splitColumn = (column: string): string[] =>
  column.includes('\\') ? splitPath(column).map((key) => key ?? '*') : column.split('.');
