import { shared } from '../core/shared.js';

/** Writes to an object with its guards lifted, because the caller has converted the values and validates them itself. */
export function withoutGuards<T>(instance: object, write: () => T): T {
  const outer = shared.writing;
  shared.writing = instance;
  try {
    return write();
  } finally {
    shared.writing = outer;
  }
}

export const hasGuardsOff = (instance: unknown): boolean => shared.writing === instance;
