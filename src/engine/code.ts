/** Generated source. Only this module can make one, so no other string can become code. */
class Code {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export type { Code };

/** Joins literal source with code that was made before. */
export function js(literals: TemplateStringsArray, ...parts: (Code | readonly Code[])[]): Code {
  return new Code(literals.reduce((source, literal, index) => source + [parts[index - 1]].flat().join('') + literal));
}

/** A key as a string literal: the one way for a user's text to get into source. */
export const quote = (key: string): Code => new Code(JSON.stringify(key));

let units = 0;
let forbidden = false;

/** One generated function in the making: its fresh names, and the values that it closes over. */
export class Unit {
  private names = 0;
  private readonly constants = new Map<unknown, Code>();

  /** A name for a variable or label that nothing else in the unit has. */
  name(): Code {
    return new Code(`n${this.names++}`);
  }

  /** The name that a value goes by in the unit. */
  constant(value: unknown): Code {
    if (!this.constants.has(value)) this.constants.set(value, this.name());
    return this.constants.get(value) as Code;
  }

  /** Makes the function, or nothing where the host forbids it, as a Content Security Policy may. */
  link<F>(parameters: Code, body: Code): F | undefined {
    if (forbidden) return undefined;
    const constants = [...this.constants.values()].map((name, index) => `const ${name}=constants[${index}];`).join('');
    // The number keeps the engine from sharing type feedback between two functions whose source is alike.
    const source = `"use strict";${constants}return function rulebound${units++}(${parameters}){${body}}`;
    let make: (constants: unknown[]) => F;
    try {
      make = new Function('constants', source) as typeof make;
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      // A RangeError is about this one function, which is too large or nests too deeply.
      forbidden = !(error instanceof RangeError);
      return undefined;
    }
    return make([...this.constants.keys()]);
  }
}
