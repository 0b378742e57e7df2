/**
 * Makes `instanceof` hold for an error from either copy of the package, since a program may load both the ESM and
 * the CommonJS one.
 */
export function isBranded(type: object, brand: symbol, value: unknown): boolean {
  // The class cannot refer to itself by name: esbuild would rename it, and Node prints errors under that name.
  const isBaseClass = Object.getPrototypeOf(type) === Error;
  return isBaseClass ? brand in Object(value) : Function.prototype[Symbol.hasInstance].call(type, value);
}

const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.DefinitionError');

/** The location and the cause of a `DefinitionError`. */
export interface DefinitionErrorOptions {
  /** The class and member, such as `Booking.name`. */
  readonly where?: string | undefined;
  /** The expression or condition that contains the mistake. */
  readonly source?: string | undefined;
  /** The position in `source`, counted from 1. */
  readonly column?: number | undefined;
  readonly cause?: unknown;
}

const EXCERPT = 60;

function pointAt(source: string, column: number): string {
  const start = Math.max(0, column - 1 - EXCERPT);
  const excerpt = source.slice(start, column + EXCERPT).replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
  return `\n  ${excerpt}\n  ${' '.repeat(column - 1 - start)}^`;
}

/** Thrown for a mistake in the program and not in the data, such as an unknown rule or a syntax error. */
export class DefinitionError extends Error {
  override readonly name: string = 'DefinitionError';
  /** The message without its location. */
  readonly reason: string;
  /** The class and member, such as `Booking.name`. */
  readonly where: string | undefined;
  /** The expression or condition that contains the mistake. */
  readonly source: string | undefined;
  /** The position in `source`, counted from 1. */
  readonly column: number | undefined;

  constructor(reason: string, { where, source, column, cause }: DefinitionErrorOptions = {}) {
    const position = [where, column && `column ${column}`].filter(Boolean).join(', ');
    const excerpt = source !== undefined && column ? pointAt(source, column) : '';
    super(`${position && `${position}: `}${reason}${excerpt}`, cause === undefined ? undefined : { cause });
    this.reason = reason;
    this.where = where;
    this.source = source;
    this.column = column;
    Object.defineProperty(this, BRAND, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass that `instanceof` asks about
    return isBranded(this, BRAND, value);
  }
}

/** Runs `work`, and adds this location to any `DefinitionError` that it throws without one. */
export function withErrorLocation<T>(outer: DefinitionErrorOptions, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DefinitionError) || error.where) throw error;
    const { source, column } = error.column ? error : outer;
    throw new DefinitionError(error.reason, { where: outer.where, source, column, cause: error.cause });
  }
}
