import * as theirs from 'class-validator';
import { memoize } from '../../core/memoize.js';
import type { Class } from '../../core/values.js';
import { type Entry, type Sample, sampleOf } from './validator-store.js';

// Tells class-validator's own decorators from a program's. A name is not enough, because a custom validator may have
// the name and even the message of a built-in one, and mean something else.

type ValidatorClass = Sample['validatorClass'];

const samples = /* @__PURE__ */ new Map<unknown, Sample>();

/** What a decorator of theirs records. The arguments do not matter, as long as it takes them. */
const sampleFor = (decorator: (...args: never[]) => PropertyDecorator): Sample =>
  memoize(samples, decorator, () => sampleOf((decorator as (first: unknown) => PropertyDecorator)([])));

/** Whether `registerDecorator` has made this class around a validator object. It has no state and no dependencies. */
export function isWrapperClass(given: Class | undefined): given is ValidatorClass {
  return String(given?.prototype?.validate) === String(sampleFor(theirs.IsString).validatorClass.prototype.validate);
}

/** Whether an entry comes from `@IsOptional()`. Not every version gives that entry a name. */
export function isOptionalEntry({ type, constraints }: Entry): boolean {
  const { entry } = sampleFor(theirs.IsOptional);
  return type === entry.type && String(constraints?.[0]) === String(entry.constraints?.[0]);
}

/**
 * Where in the source a validator first looks at its arguments, as a stack trace. The validator is stopped right there.
 * The wrapper class hides the function itself, so this place is all that there is to compare.
 */
function placeOf(validatorClass: ValidatorClass): string | undefined {
  let place: string | undefined;
  const args = {
    get constraints(): never {
      const stop = new Error('Only the place is needed.');
      place ??= stop.stack;
      throw stop;
    },
  };
  try {
    const result = new (validatorClass as new () => theirs.ValidatorConstraintInterface)().validate('', args as never);
    Promise.resolve(result).catch(() => {});
  } catch {
    // This is `stop`, or the error of a validator that cannot be a built-in one.
  }
  return place;
}

function defaultMessageOf(validatorClass: ValidatorClass): unknown {
  try {
    const validator = new (validatorClass as new () => theirs.ValidatorConstraintInterface)();
    return validator.defaultMessage?.({ value: '', constraints: [], targetName: '', object: {}, property: '' });
  } catch {
    return undefined;
  }
}

/** Whether an entry comes from this built-in decorator, which must be one that has arguments. */
export function isBuiltIn({ constraintCls }: Entry, decorator: (...args: never[]) => PropertyDecorator): boolean {
  if (!isWrapperClass(constraintCls)) return false;
  const { validatorClass } = sampleFor(decorator);
  // The message settles nearly every case, so a program's own validator is hardly ever called here.
  const message = defaultMessageOf(constraintCls);
  if (typeof message !== 'string' || !message.endsWith(String(defaultMessageOf(validatorClass)))) return false;
  const other = sampleFor(decorator === theirs.Min ? theirs.Max : theirs.Min).validatorClass;
  const [given, expected, different] = [constraintCls, validatorClass, other].map(placeOf);
  // Where stack traces are turned off, all places look alike.
  return given === expected && expected !== different;
}
