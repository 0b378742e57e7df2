import { isBranded } from '../core/errors.js';
import { type LinkedPath, oneLine, type Path, pathOf } from '../core/path.js';
import { printPath } from '../issues/result.js';
import { shorten } from '../issues/template.js';

const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.SerializationError');

/** How many keys a message shows at each end of a long path. */
const SHOWN = 8;

/** A value cannot be written without loss, or stored text cannot be read. */
export class SerializationError extends Error {
  override readonly name: string = 'SerializationError';
  /** Leads from the root to the value. It is empty for an issue of the whole text. */
  readonly path: Path;

  constructor(reason: string, path: Path = [], options?: { readonly cause?: unknown }) {
    const shown = path.length > 2 * SHOWN ? [...path.slice(0, SHOWN), '…', ...path.slice(-SHOWN)] : path;
    super(oneLine(path.length ? `At ${printPath(shown)}: ${reason}` : reason), options);
    this.path = path;
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass that `instanceof` asks about
    return isBranded(this, BRAND, value);
  }
}

export const ROOT: LinkedPath = { parent: undefined, key: undefined };

export const below = (parent: LinkedPath, key: string | number | symbol): LinkedPath => ({
  parent,
  key: typeof key === 'symbol' ? String(key) : key,
});

export function refuse(path: LinkedPath, reason: string, options?: { readonly cause: unknown }): never {
  throw new SerializationError(reason, pathOf(path), options);
}

/** A name from stored text, fit for a message. */
export const quoted = (name: string): string => `"${shorten(name)}"`;
