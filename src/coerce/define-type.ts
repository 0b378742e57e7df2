import { DefinitionError } from '../core/errors.js';
import type { Message } from '../core/message.js';
import { suggest } from '../core/suggest.js';
import { isObject, kindOf } from '../core/values.js';
import type { CoercionFailure } from '../issues/coercion-failure.js';
import type { JsonSchema } from '../tree/rule.js';

/** What a conversion is told about the call. */
export interface TypeContext {
  /** The locale whose numbers and dates may be read, or `undefined` for machine forms alone. */
  readonly locale: string | undefined;
}

/** A type that `@Type(name)` and `convert(value, name)` turn input into. */
export interface TypeDefinition<T = unknown> {
  /** The name in `@Type(name)`. `name[]` is a list of this type. */
  readonly name: string;
  /** Takes input of any kind that is not blank. Returns the value, or `undefined` to refuse the input. */
  readonly convert: (value: unknown, context: TypeContext) => T | undefined;
  /** Whether a value already has this type. `validate` asks this, since it never converts. */
  readonly is?: ((value: unknown) => boolean) | undefined;
  /** The message for input that is refused. `{0}` is the type's name. */
  readonly message?: Message | undefined;
  /** A schema that all JSON input satisfies which `convert` accepts without a locale. */
  readonly jsonSchema?: JsonSchema | undefined;
  /**
   * Blank text reaches `convert`, where it would otherwise become `undefined`.
   * @internal
   */
  readonly keepsBlank?: boolean | undefined;
}

/** What the built-in readers give: the value, a refusal that names the cause, or `undefined` if none is known. */
export type Reading<T> = T | CoercionFailure | undefined;

const FIELDS: Readonly<Record<string, readonly string[]>> = {
  convert: ['a function'],
  is: ['a function', 'undefined'],
  message: ['a string', 'a function', 'undefined'],
  jsonSchema: ['an object', 'undefined'],
};

/**
 * Defines a type to convert input into. List it in `configure({ types })` to use its name.
 *
 * @example
 * const cents = defineType({
 *   name: 'cents',
 *   convert: (value) => (typeof value === 'string' && /^\d+\.\d\d$/.test(value) ? Number(value.replace('.', '')) : undefined),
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
    throw new DefinitionError(`A type's name is a letter, then letters, digits, ".", "_" or "-", not ${shown}.`);
  }
  const known = Object.keys(FIELDS);
  for (const key of Object.keys(given)) {
    if (![...known, 'name', 'keepsBlank'].includes(key)) {
      throw new DefinitionError(`The type "${name}" has the unknown key "${key}".${suggest(key, known)}`);
    }
  }
  for (const [key, kinds] of Object.entries(FIELDS)) {
    const kind = kindOf(given[key]);
    if (!kinds.includes(kind)) {
      throw new DefinitionError(`"${key}" of the type "${name}" must be ${kinds.join(' or ')}, not ${kind}.`);
    }
  }
  return definition;
}
