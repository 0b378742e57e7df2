/** Generated source. Only this module can create one, so no other string can become code. */
class Code {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export type { Code };

/** A template tag that joins literal source with existing `Code`. */
export function js(literals: TemplateStringsArray, ...parts: (Code | readonly Code[])[]): Code {
  return new Code(literals.reduce((source, literal, index) => source + [parts[index - 1]].flat().join('') + literal));
}

/** Quotes a key as a string literal. This is the only way for a user's text to enter generated source. */
export const quote = (key: string): Code => new Code(JSON.stringify(key));

export const numeral = (number: number): Code => new Code(`(${Number(number)})`);

/** A function can have only so many parameters. A plan that needs more is interpreted. */
const MAX_CONSTANTS = 30_000;

let units = 0;
let forbidden = false;

/** A function that is being generated, with its unique names and the constants that it closes over. */
export class Unit {
  private names = 0;
  private readonly constants = new Map<unknown, Code>();

  /** Returns a new variable or label name that is unique in this unit. */
  name(): Code {
    return new Code(`n${this.names++}`);
  }

  /** Returns the name that generated code uses to refer to a value. */
  constant(value: unknown): Code {
    if (!this.constants.has(value)) this.constants.set(value, this.name());
    return this.constants.get(value) as Code;
  }

  /** Creates the function. Returns `undefined` if the host forbids that, as a Content Security Policy may. */
  link<F>(parameters: Code, body: Code, keyword: Code = js`function`): F | undefined {
    if (forbidden || this.constants.size > MAX_CONSTANTS) return undefined;
    // The number keeps the engine from sharing type feedback between two functions whose source is alike.
    const source = `"use strict";return ${keyword} rulebound${units++}(${parameters}){${body}}`;
    let make: (...constants: unknown[]) => F;
    try {
      // As parameters, constants need none of the checks that a `const` does before its initialization.
      make = new Function([...this.constants.values()].join(), source) as typeof make;
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      // A RangeError is about this one function, which is too large or nests too deeply.
      forbidden = !(error instanceof RangeError);
      return undefined;
    }
    return make(...this.constants.keys());
  }
}
