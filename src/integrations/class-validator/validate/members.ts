import { type ValidationError, ValidationTypes } from 'class-validator';
import { isNil, type Keyed } from '../../../core/values.js';
import type { FieldMeta } from '../../../issues/raw-issue.js';
import { execute, validatorOf } from '../../../runtime/execute.js';
import type { FieldContext } from '../../../runtime/field-context.js';
import { all, check, custom, PASS, type Step, sequence, when } from '../../../runtime/steps.js';
import { isOptionalEntry } from '../built-ins.js';
import { argumentsFor, conditionsHold, hasItems, keyOf, messageOf, validatorsOf } from '../checks.js';
import type { Entry } from '../validator-store.js';
import { planCheck, planDirectCheck } from './check-steps.js';
import { addContext, addMessage, runOf } from './error-tree.js';

// Plans the entries of one member as steps. A step fails only if it gives the member's own error a message, so the
// `failed` that the engine passes along is what `stopAtFirstError` asks about.

/** What the steps of a member need from the plans of a call's options. */
export interface MemberScope {
  readonly skipsUndefined: boolean;
  readonly skipsNull: boolean;
  readonly stopsAtFirstError: boolean;
  /** Validates a nested object by its own class. */
  validateObject(object: Keyed, field: FieldContext): void;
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

const IS_NIL: Step = /* @__PURE__ */ check(isNil, undefined, [{ is: undefined }, { is: null }]);

/** Runs a step only if the conditions of the member hold. */
function underConditions(conditions: readonly Entry[], step: Step, isAwaited: boolean): Step {
  if (!conditions.length) return step;
  // `IsOptional` looks at the member itself, and not at what its promise resolves to.
  if (!isAwaited && conditions.every(isOptionalEntry)) return when(IS_NIL, PASS, step);
  const test = (value: unknown, object: unknown) => conditionsHold(conditions, object, value);
  return when({ kind: 'test', test, extra: 'container' }, step, PASS);
}

/** Plans all entries of one member of the class with this name. */
export function planMember(entries: readonly Entry[], className: string, scope: MemberScope): Step {
  const ofType = (type: string) => entries.filter((entry) => entry.type === type);
  // Contexts are added and `validateIf` is called even after a failure, so a list that has either cannot end early.
  const endsEarly = scope.stopsAtFirstError && !entries.some(({ context, validateIf }) => context || validateIf);
  const list = endsEarly ? sequence : all;
  const plan = (entry: Entry) =>
    scope.stopsAtFirstError && !endsEarly ? planCheck(entry) : planDirectCheck(entry, className);

  const defined = ofType(ValidationTypes.IS_DEFINED);
  const usual = list([
    ...ofType(ValidationTypes.CUSTOM_VALIDATION).map(plan),
    ...planNested(ofType(ValidationTypes.NESTED_VALIDATION), scope),
    ...planContexts(entries.filter((entry) => !defined.includes(entry))),
  ]);
  // `IsDefined` is the one check that a skipped value does not escape.
  const checks = list([...defined.map(plan), ...planContexts(defined), unlessSkipped(usual, scope)]);
  const isAwaited = ofType(ValidationTypes.PROMISE_VALIDATION).length > 0;
  const step = underConditions(ofType(ValidationTypes.CONDITIONAL_VALIDATION), checks, isAwaited);
  if (isAwaited) return awaiting(step);
  return step === PASS ? READ : step;
}
