import { splitPath } from '../core/path.js';
import type { Expectation } from './expectation.js';
import { isIndex } from './state.js';

/** The most cells and containers in a row: far more than any database or spreadsheet takes. */
export const MOST_VALUES = 100_000;

/** What a container's own cell says of it, where the cells below do not. */
export interface Mark {
  readonly kind: 'list' | 'record';
  /** The least number of items, since empty ones at the end of a list are otherwise padding. */
  readonly length: number;
}

export const isEmptyCell = (cell: unknown): boolean => cell === '' || cell === null || cell === undefined;

export const writeMark = ({ kind, length }: Mark): string =>
  kind === 'record' ? '{}' : length ? `[#${length}]` : '[]';

export function readMark(cell: unknown, expected: Expectation): Mark | undefined {
  const match = typeof cell === 'string' && !expected.isText && /^(?:\{\}|\[(?:#(\d+))?\])$/.exec(cell);
  return match ? { kind: cell === '{}' ? 'record' : 'list', length: Number(match[1] ?? 0) } : undefined;
}

/** The container that these keys stand for without a mark. */
export const impliedKind = (keys: readonly string[], expected: Expectation): Mark['kind'] =>
  expected.kind !== 'record' && keys.every(isIndex) ? 'list' : 'record';

export const escapeKey = (key: string): string => key.replace(/[.\\]/g, '\\$&');

export const splitColumn = (column: string): string[] =>
  column.includes('\\') ? splitPath(column).map((key) => key ?? '*') : column.split('.');
