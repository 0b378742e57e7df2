import { DefinitionError } from '../core/errors.js';
import { isObject } from '../core/values.js';

const REFERENCE: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.reference');

/** A rule argument that refers to another member's value or validation result. */
export interface Reference {
  readonly [REFERENCE]: true;
  /**
   * `name` resolves as a name in a condition does; `path` as `${…}` in an expression does.
   * @internal
   */
  readonly form: 'name' | 'path';
  /** @internal */
  readonly text: string;
}

export const isReference = (value: unknown): value is Reference => isObject(value) && REFERENCE in value;

export function reference(form: Reference['form'], text: string): Reference {
  if (typeof text !== 'string' || !/[^$]/.test(text)) throw new DefinitionError('A reference needs a name.');
  return Object.freeze({ [REFERENCE]: true as const, form, text });
}

/** Creates the reference for `${text}`. `$$name` and `$name` resolve as they do in a condition or a `ref()`. */
export const writtenReference = (text: string): Reference => reference(text.startsWith('$') ? 'name' : 'path', text);

/**
 * Refers to another member's value in a rule's arguments. `name` is a sibling, `$name` is a member of the nearest
 * model, and a dotted name reads a nested key.
 *
 * @example
 * class Stay {
 *   @is.isoDate() arrival!: string;
 *   @is.gt(ref('arrival')) departure!: string;
 * }
 */
export function ref(name: string): Reference {
  return reference('name', name);
}
