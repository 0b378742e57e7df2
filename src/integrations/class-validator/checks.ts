import { type ValidationArguments, ValidationTypes, type ValidatorConstraintInterface } from 'class-validator';
// @ts-expect-error The package has the types of this file in another folder.
import { ValidationUtils } from 'class-validator/cjs/validation/ValidationUtils.js';
import { isThenable } from '../../core/values.js';
import { custom, PASS, type Step, type ValidateFn, when } from '../../runtime/steps.js';
import { isWrapperClass } from './built-ins.js';
import { fastPathOf } from './fast-paths.js';
import { type Entry, type NamedValidator, validatorStore } from './validator-store.js';

// How the validator of an entry is called and its message is made, whichever kind of result the call returns.

/** The collections that `each` and `ValidateNested` look into. */
export const hasItems = (value: unknown): value is unknown[] | Set<unknown> | Map<unknown, unknown> =>
  Array.isArray(value) || value instanceof Set || value instanceof Map;

/** Whether an entry has a validator. */
export const isCheck = ({ type }: Entry): boolean =>
  type === ValidationTypes.CUSTOM_VALIDATION || type === ValidationTypes.IS_DEFINED;

/** Returns a function that gives the validators of an entry. Only a program's own classes come from the container. */
export function validatorsOf({ constraintCls }: Entry): () => readonly NamedValidator[] {
  const store = validatorStore();
  if (!isWrapperClass(constraintCls)) return () => store.getTargetValidatorConstraints(constraintCls);
  const instance = new (constraintCls as new () => ValidatorConstraintInterface)();
  const validators = store
    .getTargetValidatorConstraints(constraintCls)
    .map(({ name, async }) => ({ name, async, instance }));
  return () => validators;
}

/** What a validator or a message function is told about a value. */
export function argumentsFor(entry: Entry, object: object, value: unknown): ValidationArguments {
  const { propertyName: property, constraints } = entry;
  return { targetName: object.constructor?.name, property, object, value, constraints: constraints as unknown[] };
}

/** The answer of a validator that has returned a promise. */
export interface PendingAnswer {
  readonly promise: PromiseLike<unknown>;
  readonly isValid: (resolved: unknown) => boolean;
}

const allPass = (answers: unknown): boolean => (answers as unknown[]).every(Boolean);

/** What a validator has returned for one value. Any truthy value passes. */
export const readAnswer = (answer: unknown): boolean | PendingAnswer =>
  isThenable(answer) ? { promise: answer, isValid: Boolean } : Boolean(answer);

/** Calls a validator for a value or, under `each`, for all its items. */
export function ask(entry: Entry, validator: NamedValidator, args: ValidationArguments): boolean | PendingAnswer {
  const { value } = args;
  if (!entry.each || !hasItems(value)) return readAnswer(validator.instance.validate(value, args));
  const items = Array.isArray(value) ? value : [...value.values()];
  const answers = items.map((item) => validator.instance.validate(item, args));
  return answers.some(isThenable) ? { promise: Promise.all(answers), isValid: allPass } : allPass(answers);
}

/** The key of a failure in an error's `constraints`. */
export const keyOf = (entry: Entry, validator?: NamedValidator): string => validator?.name || entry.type;

/** The message of a failure. Without a `validator`, there is no default message. */
export function messageOf(entry: Entry, validator: NamedValidator | undefined, args: ValidationArguments): string {
  const hasDefault = !entry.message && typeof validator?.instance.defaultMessage === 'function';
  const template = hasDefault ? validator?.instance.defaultMessage?.(args) : entry.message || '';
  return ValidationUtils.replaceMessageSpecialTokens(template, args);
}

/** The step that calls `validate`, unless the value takes the entry's fast path. */
export function checkStep(entry: Entry, validate: ValidateFn): Step {
  const fastPath = fastPathOf(entry);
  return fastPath ? when(fastPath, PASS, custom(validate)) : custom(validate);
}

/** Whether the conditions of a member let it be validated. All of them are called, whatever the first one says. */
export function conditionsHold(conditions: readonly Entry[], object: unknown, value: unknown): boolean {
  let holds = true;
  for (const { constraints } of conditions) {
    if (!(constraints as [(object: unknown, value: unknown) => unknown])[0](object, value)) holds = false;
  }
  return holds;
}
