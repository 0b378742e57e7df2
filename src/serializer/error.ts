import { isBranded } from '../core/errors.js';
import { type LinkedPath, oneLine, type Path, pathOf } from '../core/path.js';
import { printPath } from '../issues/result.js';
import { shorten } from '../issues/template.js';

const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.SerializationError');

/** How many keys a message shows at each end of a long path. */
const SHOWN_KEYS = 8;

/** Thrown when a value cannot be serialized without loss, or when serialized text cannot be read. */
export class SerializationError extends Error {
  override readonly name: string = 'SerializationError';
  /** The path from the root to the value. It is empty if the error concerns the whole text. */
  readonly path: Path;

  constructor(reason: string, path: Path = [], options?: { readonly cause?: unknown }) {
    const shown = path.length > 2 * SHOWN_KEYS ? [...path.slice(0, SHOWN_KEYS), '…', ...path.slice(-SHOWN_KEYS)] : path;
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

/** Throws a `SerializationError` for the value at `path`. */
export function refuse(path: LinkedPath, reason: string, options?: { readonly cause: unknown }): never {
  throw new SerializationError(reason, pathOf(path), options);
}

/** Quotes a name from serialized text for an error message, and shortens it if it is long. */
export const quoteName = (name: string): string => `"${shorten(name)}"`;
