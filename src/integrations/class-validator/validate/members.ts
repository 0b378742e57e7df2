import { type ValidationError, ValidationTypes } from 'class-validator';
import { isNil, type Keyed } from '../../../core/values.js';
import type { FieldMeta } from '../../../issues/raw-issue.js';
import { execute, validatorOf } from '../../../runtime/execute.js';
import type { FieldContext } from '../../../runtime/field-context.js';
import { all, check, custom, PASS, type Step, when } from '../../../runtime/steps.js';
import { argumentsFor, ask, checkStep, conditionsHold, hasItems, keyOf, messageOf, validatorsOf } from '../checks.js';
import type { Entry, NamedValidator } from '../validator-store.js';
import { runOf } from './error-tree.js';

// Plans the entries of one member as steps. A step fails only if it gives the member's own error a message, so the
// `failed` that the engine passes along is what `stopAtFirstError` asks about.

/** What the steps of a member need from the plans of a call's options. */
export interface MemberScope {
  readonly skipsUndefined: boolean;
  readonly skipsNull: boolean;
  /** Validates a nested object by its own class. */
  validateObject(object: Keyed, field: FieldContext): void;
}

function addContext(error: ValidationError, key: string, context: unknown): void {
  error.contexts ??= {};
  error.contexts[key] = Object.assign(error.contexts[key] || {}, context);
}

function addMessage(error: ValidationError, key: string, message: string): void {
  (error.constraints as Record<string, string>)[key] = message;
}

function planCheck(entry: Entry): Step {
  const validators = validatorsOf(entry);
  const report = (validator: NamedValidator, value: unknown, field: FieldContext, error: ValidationError) => {
    const withDefault = runOf(field).given?.dismissDefaultMessages ? undefined : validator;
    const args = argumentsFor(entry, field.container as object, value);
    addMessage(error, keyOf(entry, validator), messageOf(entry, withDefault, args));
  };
  return checkStep(entry, (value, field, failed) => {
    const run = runOf(field);
    if (entry.validateIf && !entry.validateIf(field.container, value)) return true;
    let ok = true;
    for (const validator of validators()) {
      if ((validator.async && run.skipsAsync) || ((failed || !ok) && run.given?.stopAtFirstError)) continue;
      const answer = ask(entry, validator, argumentsFor(entry, field.container as object, value));
      if (answer === true) continue;
      // An error that waits for a promise takes its place among the others now.
      const error = run.errorAt(field, value);
      if (answer === false) {
        report(validator, value, field, error);
        ok = false;
        continue;
      }
      const conclude = (resolved: unknown) => {
        if (answer.isValid(resolved)) return;
        report(validator, value, field, error);
        if (entry.context) addContext(error, keyOf(entry, validator), entry.context);
      };
      run.await(answer.promise.then(conclude));
    }
    return ok;
  });
}

/** Gives each message the `context` of every entry that has its key. */
function planContexts(entries: readonly Entry[]): Step[] {
  const withContext = entries.filter(({ context }) => context);
  if (!withContext.length) return [];
  const firstValidator = (entry: Entry) =>
    entry.type === ValidationTypes.CUSTOM_VALIDATION ? validatorsOf(entry)()[0] : undefined;
  const addAll = (error: ValidationError) => {
    for (const entry of withContext) {
      const key = keyOf(entry, firstValidator(entry));
      if (error.constraints?.[key]) addContext(error, key, entry.context);
    }
  };
  return [
    custom((_, field) => {
      const error = runOf(field).knownErrorAt(field);
      if (error) addAll(error);
      return true;
    }),
  ];
}

function unlessSkipped(step: Step, { skipsUndefined, skipsNull }: MemberScope): Step {
  if (!skipsUndefined && !skipsNull) return step;
  const isSkipped = (value: unknown) => isNil(value) && (value === null ? skipsNull : skipsUndefined);
  return when(check(isSkipped), PASS, step);
}

const ITEM: FieldMeta = { item: true };

function validateItems(step: Step, items: unknown[] | Set<unknown> | Map<unknown, unknown>, field: FieldContext): void {
  const validate = validatorOf(step, field.run);
  if (items instanceof Map) {
    // Two keys of a Map may read alike, so the position tells the fields apart, and the label names them.
    for (const [position, [key, item]] of [...items].entries()) {
      validate(item, field.at(position, items, { item: true, label: (key as object).toString() }), false);
    }
    return;
  }
  const list = Array.isArray(items) ? items : [...items];
  for (let index = 0, { length } = list; index < length; index++) {
    const item = list[index];
    if (item !== undefined) validate(item, field.at(index, items, ITEM), false);
  }
}

/** Plans the `ValidateNested` entries of a member. The items of a collection get the same steps, at any depth. */
function planNested(entries: readonly Entry[], scope: MemberScope): Step[] {
  const planOne = (entry: Entry) =>
    custom((value, outer, failed) => {
      const run = runOf(outer);
      if (value === undefined || (failed && run.given?.stopAtFirstError)) return true;
      // Each entry reports the nested errors once more, so each needs a field of its own for them.
      const field =
        entries.length > 1 ? (outer.parent as FieldContext).at(outer.key, outer.container, outer.meta) : outer;
      if (hasItems(value)) {
        validateItems(itemStep, value, field);
      } else if (value instanceof Object) {
        scope.validateObject(value as Keyed, field);
      } else {
        const message = messageOf(entry, undefined, argumentsFor(entry, entry.target, value));
        addMessage(run.errorAt(field, value), keyOf(entry), message);
        return false;
      }
      return true;
    });
  const steps = entries.map(planOne);
  const itemStep: Step = unlessSkipped(all([...steps, ...planContexts(entries)]), scope);
  return steps;
}

/** Under `ValidatePromise`, a member that holds a promise is validated once that resolves. */
function awaiting(step: Step): Step {
  return custom((value, field) => {
    if (!(value instanceof Promise)) return execute(step, value, field);
    const run = runOf(field);
    // The enclosing errors take their places now.
    run.errorsInside(field.parent as FieldContext, field.container);
    run.await(value.then((resolved) => execute(step, resolved, field)));
    return true;
  });
}

/** The engine does not read a member whose step is `PASS`, but class-validator runs its getter all the same. */
const READ: Step = /* @__PURE__ */ check(() => true);

/** Plans all entries of one member. */
export function planMember(entries: readonly Entry[], scope: MemberScope): Step {
  const ofType = (type: string) => entries.filter((entry) => entry.type === type);
  const defined = ofType(ValidationTypes.IS_DEFINED);
  const conditions = ofType(ValidationTypes.CONDITIONAL_VALIDATION);
  const usual = all([
    ...ofType(ValidationTypes.CUSTOM_VALIDATION).map(planCheck),
    ...planNested(ofType(ValidationTypes.NESTED_VALIDATION), scope),
    ...planContexts(entries.filter((entry) => !defined.includes(entry))),
  ]);
  // `IsDefined` is the one check that a skipped value does not escape.
  let step = all([...defined.map(planCheck), ...planContexts(defined), unlessSkipped(usual, scope)]);
  if (conditions.length) {
    const test = (value: unknown, object: unknown) => conditionsHold(conditions, object, value);
    step = when({ kind: 'test', test, extra: 'container' }, step, PASS);
  }
  if (ofType(ValidationTypes.PROMISE_VALIDATION).length) return awaiting(step);
  return step === PASS ? READ : step;
}
