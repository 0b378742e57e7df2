import type { ValidationArguments } from 'class-validator';
import type { FieldContext } from '../../../runtime/field-context.js';
import { custom, PASS, type Step, when } from '../../../runtime/steps.js';
import { isWrapperClass } from '../built-ins.js';
import {
  argumentsFor,
  ask,
  checkStep,
  keyOf,
  messageOf,
  type PendingAnswer,
  readAnswer,
  validatorsOf,
} from '../checks.js';
import { fastPathOf } from '../fast-paths.js';
import type { Entry, NamedValidator } from '../validator-store.js';
import { addContext, addMessage, runOf } from './error-tree.js';

// The steps for an entry that has a validator.

/** Puts a validator's answer into the error of the field. Returns `false` if that has a new message by now. */
function conclude(
  entry: Entry,
  validator: NamedValidator,
  answer: boolean | PendingAnswer,
  value: unknown,
  field: FieldContext,
): boolean {
  if (answer === true) return true;
  const run = runOf(field);
  // An error that waits for a promise takes its place among the others now.
  const error = run.errorAt(field, value);
  const report = () => {
    const args = argumentsFor(entry, field.container as object, value);
    const message = messageOf(entry, run.given?.dismissDefaultMessages ? undefined : validator, args);
    addMessage(error, keyOf(entry, validator), message);
  };
  if (answer === false) {
    report();
    return false;
  }
  const reportLater = (resolved: unknown) => {
    if (answer.isValid(resolved)) return;
    report();
    if (entry.context) addContext(error, keyOf(entry, validator), entry.context);
  };
  run.await(answer.promise.then(reportLater));
  return true;
}

/** Plans any entry that has a validator. */
export function planCheck(entry: Entry): Step {
  const validators = validatorsOf(entry);
  return checkStep(entry, (value, field, failed) => {
    const run = runOf(field);
    if (entry.validateIf && !entry.validateIf(field.container, value)) return true;
    let ok = true;
    for (const validator of validators()) {
      if ((validator.async && run.skipsAsync) || ((failed || !ok) && run.given?.stopAtFirstError)) continue;
      const answer = ask(entry, validator, argumentsFor(entry, field.container as object, value));
      if (!conclude(entry, validator, answer, value, field)) ok = false;
    }
    return ok;
  });
}

/**
 * Like `planCheck`, but generated code calls the usual kind of validator itself, and makes a field only if that does
 * not return `true`. Such a step runs even after a failure, so the list that holds it must see to `stopAtFirstError`.
 */
export function planDirectCheck(entry: Entry, targetName: string): Step {
  const isUsual = isWrapperClass(entry.constraintCls) && !entry.each && !entry.validateIf && !fastPathOf(entry);
  const [validator, ...others] = isUsual ? validatorsOf(entry)() : [];
  if (!validator || validator.async || others.length) return planCheck(entry);
  const { validate } = validator.instance;
  const { propertyName: property, constraints } = entry;
  // The second step runs right after the first has failed, and takes the answer from here.
  let unexpected: unknown;
  const test = (value: unknown, object: object) => {
    const answer = validate(value, { targetName, property, object, value, constraints } as ValidationArguments);
    if (answer !== true) unexpected = answer;
    return answer === true;
  };
  const otherwise = custom((value, field) => {
    const answer = readAnswer(unexpected);
    unexpected = undefined;
    return conclude(entry, validator, answer, value, field);
  });
  return when({ kind: 'test', test, extra: 'container' }, PASS, otherwise);
}
