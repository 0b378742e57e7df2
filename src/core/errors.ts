/**
 * Makes `instanceof` hold for an error from either copy of the package, since a program may load both the ESM and
 * the CommonJS one.
 */
export function isBranded(type: object, brand: symbol, value: unknown): boolean {
  // The class cannot name itself to be compared: esbuild would rename it, and Node prints an error under that name.
  const isOurs = Object.getPrototypeOf(type) === Error;
  return isOurs ? brand in Object(value) : Function.prototype[Symbol.hasInstance].call(type, value);
}

const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.DefinitionError');

/** What a `DefinitionError` can say about where the mistake is. */
export interface DefinitionErrorOptions {
  /** The class and member, such as `Booking.name`. */
  readonly where?: string | undefined;
  /** The expression or condition that holds the mistake. */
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

/** A mistake in the program, as opposed to one in the data: an unknown rule, a wrong argument, bad syntax. */
export class DefinitionError extends Error {
  override readonly name: string = 'DefinitionError';
  /** The mistake, without its position. */
  readonly reason: string;
  /** The class and member, such as `Booking.name`. */
  readonly where: string | undefined;
  /** The expression or condition that holds the mistake. */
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

/** Runs `work`, and adds to a `DefinitionError` from it the whereabouts that it does not know yet. */
export function locating<T>(outer: DefinitionErrorOptions, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DefinitionError) || error.where) throw error;
    const { source, column } = error.column ? error : outer;
    throw new DefinitionError(error.reason, { where: outer.where, source, column, cause: error.cause });
  }
}
