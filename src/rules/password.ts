import { isReference } from '../tree/reference.js';
import { defineBuiltin } from './define-rule.js';
import { checkCount, checkRange } from './support/bounds.js';
import { hasCodePoints } from './support/code-points.js';
import { checkRuleOptions } from './support/rule-options.js';

/** The options of `password`. Lengths count code points, and letters and digits may be of any script. */
export interface PasswordPolicy {
  /** The default is 8. */
  readonly minLength?: number | undefined;
  /** The default is 1. */
  readonly minLowercase?: number | undefined;
  /** The default is 1. */
  readonly minUppercase?: number | undefined;
  /** The least number of digits. The default is 1. */
  readonly minNumbers?: number | undefined;
  /** The least number of symbols and punctuation marks. The default is 1. */
  readonly minSymbols?: number | undefined;
  /** By default there is no limit. */
  readonly maxLength?: number | undefined;
}

type Requirement = keyof PasswordPolicy;

/** The requirements in the order of the arguments, which is how messages refer to them. */
const REQUIREMENTS = ['minLength', 'minLowercase', 'minUppercase', 'minNumbers', 'minSymbols', 'maxLength'] as const;
const DEFAULTS = [8, 1, 1, 1, 1];

type PasswordArguments = [
  policyOrMinLength?: PasswordPolicy | number,
  minLowercase?: number,
  minUppercase?: number,
  minNumbers?: number,
  minSymbols?: number,
  maxLength?: number,
];

/** Turns a policy into the list of its numbers, and fills in the defaults. */
function normalizePolicy(args: readonly unknown[]): readonly unknown[] {
  const [policy] = args;
  if (args.length === 0) return args;
  let numbers = args;
  if (typeof policy === 'object' && !isReference(policy)) {
    if (args.length > 1) throw new Error('give either a policy or numbers.');
    checkRuleOptions(policy as object, Object.fromEntries(REQUIREMENTS.map((name) => [name, Number.isInteger])));
    numbers = REQUIREMENTS.map((name) => (policy as PasswordPolicy)[name]);
  }
  return REQUIREMENTS.flatMap((_, index) => numbers[index] ?? DEFAULTS[index] ?? []);
}

function hasAtLeast(text: string, pattern: RegExp, count: number): boolean {
  pattern.lastIndex = 0;
  for (let found = 0; found < count; found++) if (!pattern.test(text)) return false;
  return true;
}

/** Returns the first requirement that a password does not meet. */
function unmetRequirement(text: string, numbers: readonly number[]): Requirement | undefined {
  const [minLength = 8, lowercase = 1, uppercase = 1, digits = 1, symbols = 1, maxLength = Infinity] = numbers;
  if (!hasCodePoints(text, minLength, Infinity)) return 'minLength';
  if (!hasCodePoints(text, 0, maxLength)) return 'maxLength';
  if (!hasAtLeast(text, /\p{Ll}/gu, lowercase)) return 'minLowercase';
  if (!hasAtLeast(text, /\p{Lu}/gu, uppercase)) return 'minUppercase';
  if (!hasAtLeast(text, /\p{Nd}/gu, digits)) return 'minNumbers';
  return hasAtLeast(text, /[\p{P}\p{S}]/gu, symbols) ? undefined : 'minSymbols';
}

/**
 * At least 8 characters, among them a lowercase letter, an uppercase letter, a digit and a symbol or punctuation mark.
 * A [policy](#options) changes these numbers.
 */
export const password = /* @__PURE__ */ defineBuiltin<PasswordArguments, 'string'>({
  name: 'password',
  accepts: 'string',
  params: ['record|integer?', 'integer?', 'integer?', 'integer?', 'integer?', 'integer?'],
  normalize: normalizePolicy,
  test: (...args) => {
    const numbers = normalizePolicy(args) as number[];
    numbers.forEach(checkCount);
    const [minLength = 0, lowercase = 0, uppercase = 0, digits = 0, symbols = 0, maxLength = Infinity] = numbers;
    checkRange(Math.max(minLength, lowercase + uppercase + digits + symbols), maxLength);
    return (value) => unmetRequirement(value, numbers) === undefined;
  },
  variant: (value, args) =>
    (args.length > 0 && (typeof value === 'string' ? unmetRequirement(value, args as number[]) : 'minLength')) ||
    'default',
  message: {
    default:
      '{label} must have at least 8 characters, including a lowercase letter, an uppercase letter, a digit and a special character',
    minLength: '{label} must have at least {0} {0|one:character|other:characters}',
    minLowercase: '{label} must have at least {1} lowercase {1|one:letter|other:letters}',
    minUppercase: '{label} must have at least {2} uppercase {2|one:letter|other:letters}',
    minNumbers: '{label} must have at least {3} {3|one:digit|other:digits}',
    minSymbols: '{label} must have at least {4} special {4|one:character|other:characters}',
    maxLength: '{label} must have at most {5} {5|one:character|other:characters}',
  },
  negated: '{label} must not look like a password',
  jsonSchema: (...args) => {
    const [minLength = 8, , , , , maxLength] = args;
    return maxLength === undefined ? { minLength } : { minLength, maxLength };
  },
});
