import { DefinitionError } from '../core/errors.js';
import type { Message } from '../core/message.js';
import { suggest } from '../core/suggest.js';
import { isObject, kindOf } from '../core/values.js';
import type { CoercionFailure } from '../issues/coercion-failure.js';
import type { JsonSchema } from '../tree/rule.js';

/** The context that a type's `convert` function receives. */
export interface TypeContext {
  /** The locale whose number and date formats are accepted, or `undefined` for machine-readable formats only. */
  readonly locale: string | undefined;
}

/** A type that `@Type(name)` and `convert(value, name)` coerce input to. */
export interface TypeDefinition<T = unknown> {
  /** The name in `@Type(name)`. `name[]` is a list of this type. */
  readonly name: string;
  /** Coerces any input that is not blank. Returns the value, or `undefined` if the input is invalid. */
  readonly convert: (value: unknown, context: TypeContext) => T | undefined;
  /** Whether a value already has this type. `validate` uses this, because it never coerces. */
  readonly is?: ((value: unknown) => boolean) | undefined;
  /** The message for input that cannot be coerced. `{0}` is the type's name. */
  readonly message?: Message | undefined;
  /** A JSON Schema that allows all the JSON input that `convert` accepts without a locale. */
  readonly jsonSchema?: JsonSchema | undefined;
  /**
   * Passes blank text to `convert` instead of coercing it to `undefined`.
   * @internal
   */
  readonly keepsBlank?: boolean | undefined;
  /**
   * Gives what `convert` would for the everyday spellings, in any locale, and `undefined` for other text.
   * @internal
   */
  readonly fastPath?: ((text: string) => T | undefined) | undefined;
}

/** The result of a built-in parser: the value, a failure with its cause, or `undefined` if the cause is unknown. */
export type ReadResult<T> = T | CoercionFailure | undefined;

const ALLOWED_KINDS: Readonly<Record<string, readonly string[]>> = {
  convert: ['a function'],
  is: ['a function', 'undefined'],
  message: ['a string', 'a function', 'undefined'],
  jsonSchema: ['an object', 'undefined'],
};

/**
 * Defines a type to coerce input to. List it in `configure({ types })` to use its name.
 *
 * @example
 * const cents = defineType({
 *   name: 'cents',
 *   convert: (value) =>
 *     typeof value === 'string' && /^\d+\.\d\d$/.test(value) ? Number(value.replace('.', '')) : undefined,
 *   is: Number.isInteger,
 *   message: '{label} must be an amount such as 12.50',
 * });
 */
export function defineType<T>(definition: TypeDefinition<T>): TypeDefinition<T> {
  const given: unknown = definition;
  if (!isObject(given)) throw new DefinitionError(`defineType takes an object, not ${kindOf(given)}.`);
  const { name } = given;
  if (typeof name !== 'string' || !/^[a-z][\w.-]*$/i.test(name)) {
    const shown = typeof name === 'string' ? `"${name}"` : kindOf(name);
    throw new DefinitionError(
      `A type's name must be a letter followed by letters, digits, ".", "_" or "-", not ${shown}.`,
    );
  }
  const known = Object.keys(ALLOWED_KINDS);
  for (const key of Object.keys(given)) {
    if (![...known, 'name', 'keepsBlank'].includes(key)) {
      throw new DefinitionError(`The type "${name}" has the unknown key "${key}".${suggest(key, known)}`);
    }
  }
  for (const [key, kinds] of Object.entries(ALLOWED_KINDS)) {
    const kind = kindOf(given[key]);
    if (!kinds.includes(kind)) {
      throw new DefinitionError(`"${key}" of the type "${name}" must be ${kinds.join(' or ')}, not ${kind}.`);
    }
  }
  return definition;
}
