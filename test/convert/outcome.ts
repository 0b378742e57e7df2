import { builtinTypes } from '../../src/convert/builtin-types.js';
import { isRefusal } from '../../src/core/refusal.js';

export const typeNamed = (name) => builtinTypes().find((type) => type.name === name);

/** The converted value, or the variant of the refusal after a `!`. */
export function outcome(name, value, locale?) {
  const result = typeNamed(name).convert(value, { locale });
  return isRefusal(result) ? `!${result.variant}` : result;
}
