import { DefinitionError } from '../core/errors.js';
import { isObject } from '../core/values.js';

const REFERENCE: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.reference');

/** Stands for another member's value, or verdict, in a rule's arguments. */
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

/** The reference that `${text}` stands for. `$$name` and `$name` are the names of a condition, as in a `ref()`. */
export const writtenReference = (text: string): Reference => reference(text.startsWith('$') ? 'name' : 'path', text);

/**
 * Stands for another member's value in a rule's arguments. `name` is a sibling, `$name` a member of the nearest
 * model, and dots lead further in.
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
