import { Callback } from '../../constraints/callback.js';
import { Optional } from '../../constraints/presence.js';
import { type Class, isNil, isObject, type Keyed } from '../../core/values.js';
import type { Finding } from '../../lint/finding.js';
import { isClass } from '../../metadata/model-metadata.js';
import { array } from '../../rules/types.js';
import type { Expectation } from './parse-as.js';

// The parameters whose declared type looks as if it were checked, but tells the pipe too little.

const finding = (where: string, message: string): Finding => ({ code: 'unchecked-parameter', where, message });

export const ARRAY_CURE =
  "The item type of an array parameter is erased. Add @ParseAs(Each(Class)) or @ParseAs(Each('string')) to the " +
  "parameter, or @ParseAs('array') to take any items.";

export const erasedArrayFinding = (where: string): Finding => finding(where, ARRAY_CURE);

export const unportedClassFinding = ({ name }: Class): Finding =>
  finding(
    name,
    'This class is the type of a parameter and has no constraints, so ModelPipe lets any input through. Decorate its ' +
      "members, or import 'rulebound/class-validator/register' if it has those of class-validator. " +
      "@ParseAs('allowed') says that any input will do.",
  );

export const uncheckedFileFinding = (where: string): Finding =>
  finding(where, "ModelPipe has no constraint for this upload. Add one, as in @ParseAs('file.size.lte:1000000').");

/** Whether a type is a class of the program, and not one that the runtime provides, such as `Date` or `URL`. */
export const isOwnClass = (type: Class): boolean => isClass(type) && (globalThis as Keyed)[type.name] !== type;

/** Whether the items of an array, or of the arrays in it, are all strings, all numbers or all booleans. */
function holdsOnePrimitiveType(list: readonly unknown[]): boolean {
  const items = list.flat(8).filter((item) => !isNil(item));
  return items.every((item) => !isObject(item) && typeof item === typeof items[0]);
}

/** All that can be asked of an array whose item type is erased. It is never right for objects to pass unchecked. */
export function erasedArray(isOptional: boolean): Expectation {
  const constraints = [array({ bail: 'member' }), Callback(holdsOnePrimitiveType)];
  return { constraint: isOptional ? [Optional(), ...constraints] : constraints, options: { strict: false } };
}
