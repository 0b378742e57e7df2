import { ValidationError, type ValidatorOptions } from 'class-validator';
import { memoize } from '../../../core/memoize.js';
import type { FieldContext } from '../../../runtime/field-context.js';
import { REPORT, Run } from '../../../runtime/run.js';
import type { Settings } from '../../../runtime/settings.js';

/** The errors of the members or items of one value. */
interface Level {
  readonly errors: ValidationError[];
  readonly byKey: Map<unknown, ValidationError>;
}

export function addContext(error: ValidationError, key: string, context: unknown): void {
  error.contexts ??= {};
  error.contexts[key] = Object.assign(error.contexts[key] || {}, context);
}

export function addMessage(error: ValidationError, key: string, message: string): void {
  (error.constraints as Record<string, string>)[key] = message;
}

/** Drops the errors that waited for a promise and got no message, and the `constraints` of those that only enclose. */
function withoutEmpty(errors: readonly ValidationError[]): ValidationError[] {
  const kept: ValidationError[] = [];
  for (const error of errors) {
    if (error.children) error.children = withoutEmpty(error.children);
    if (Object.keys(error.constraints ?? {}).length) {
      kept.push(error);
    } else if (error.children?.length) {
      delete error.constraints;
      kept.push(error);
    }
  }
  return kept;
}

/**
 * A call whose result is a tree of class-validator's errors. The steps always run synchronously: class-validator starts
 * all async validators at once, so their promises are collected and not awaited in turn.
 */
export class ErrorTreeRun extends Run {
  declare readonly given: ValidatorOptions | undefined;
  /** The call is `validateSync`, which leaves out the validators that are declared as async. */
  declare readonly skipsAsync: boolean;
  declare promises: PromiseLike<unknown>[] | undefined;
  declare private top: ValidationError[] | undefined;
  declare private levels: Map<FieldContext, Level> | undefined;

  constructor(root: object, given: ValidatorOptions | undefined, settings: Settings, skipsAsync: boolean) {
    super(root, undefined, settings, REPORT);
    this.given = given;
    this.skipsAsync = skipsAsync;
    this.promises = undefined;
    this.top = undefined;
    this.levels = undefined;
  }

  /** Makes the call wait for a promise. */
  await(promise: PromiseLike<unknown>): void {
    this.promises ??= [];
    this.promises.push(promise);
  }

  /** An error without messages. The options say whether it shows the target and the value. */
  blankError(target: unknown, property: string, value: unknown): ValidationError {
    const { target: showsTarget = true, value: showsValue = true } = this.given?.validationError || {};
    const error = new ValidationError();
    if (showsTarget === true) error.target = target as object;
    if (showsValue === true) error.value = value;
    error.property = property;
    error.children = [];
    error.constraints = {};
    return error;
  }

  /** The list for the errors inside the value of a field. */
  errorsInside(field: FieldContext, value: unknown): ValidationError[] {
    return this.level(field, value).errors;
  }

  /** The error of a field. It is made when first needed, and the steps run in order, so the errors are in order too. */
  errorAt(field: FieldContext, value: unknown): ValidationError {
    const { errors, byKey } = this.level(field.parent as FieldContext, field.container);
    return memoize(byKey, field.key, () => {
      const error = this.blankError(field.container, field.meta.label ?? String(field.key), value);
      errors.push(error);
      return error;
    });
  }

  /** The error of a field, if it has one. */
  knownErrorAt(field: FieldContext): ValidationError | undefined {
    return this.levels?.get(field.parent as FieldContext)?.byKey.get(field.key);
  }

  /** The result of the call. */
  errors(): ValidationError[] {
    return this.top ? withoutEmpty(this.top) : [];
  }

  private level(field: FieldContext, value: unknown): Level {
    this.levels ??= new Map();
    return memoize(this.levels, field, () => {
      this.top ??= [];
      const errors = field.parent ? (this.errorAt(field, value).children as ValidationError[]) : this.top;
      return { errors, byKey: new Map() };
    });
  }
}

/** The call that a field belongs to. */
export const runOf = (field: FieldContext): ErrorTreeRun => field.run as ErrorTreeRun;
