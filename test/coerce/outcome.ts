import { builtinTypes } from '../../src/coerce/builtin-types.js';
import { isCoercionFailure } from '../../src/issues/coercion-failure.js';

export const typeNamed = (name) => builtinTypes().find((type) => type.name === name);

/** The converted value, or the variant of the refusal after a `!`. */
export function outcome(name, value, locale?) {
  const result = typeNamed(name).convert(value, { locale });
  return isCoercionFailure(result) ? `!${result.variant}` : result;
}
