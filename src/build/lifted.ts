import { shared } from '../core/shared.js';

/** Writes to an object with its guards lifted, because the caller has converted the values and judges them itself. */
export function lifted<T>(instance: object, write: () => T): T {
  const outer = shared.writing;
  shared.writing = instance;
  try {
    return write();
  } finally {
    shared.writing = outer;
  }
}

export const isLifted = (instance: unknown): boolean => shared.writing === instance;
