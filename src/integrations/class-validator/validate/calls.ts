import type { ValidationError, ValidatorOptions } from 'class-validator';
import * as theirs from 'class-validator';
import { isString } from '../../../core/options.js';
import { isNil, isObject, type Keyed } from '../../../core/values.js';
import { rootField } from '../../../runtime/field-context.js';
import { ErrorTreeRun } from './error-tree.js';
import { plansFor } from './plans.js';

type Arguments = [subject: unknown, second?: unknown, third?: unknown];

const NO_OPTIONS: ValidatorOptions = {};

/** Whether a call is compiled. A named schema, debug messages and odd arguments are left to class-validator. */
function isCompiled(object: unknown, options: unknown): boolean {
  if (!isObject(object)) return false;
  if (!isObject(options)) return options === undefined;
  const { groups, enableDebugMessages } = options;
  return !enableDebugMessages && (isNil(groups) || (Array.isArray(groups) && groups.every(isString)));
}

function start(object: unknown, given: unknown, skipsAsync: boolean): ErrorTreeRun {
  const options = given as ValidatorOptions | undefined;
  const plans = plansFor(options ?? NO_OPTIONS);
  const run = new ErrorTreeRun(object as Keyed, options, plans.settings, skipsAsync);
  plans.validateObject(object as Keyed, rootField(run));
  return run;
}

/** class-validator's `validate`, with the same errors. */
export function validate(object: object, options?: ValidatorOptions): Promise<ValidationError[]>;
/** Validates by a schema from `registerSchema`. class-validator does this itself. */
export function validate(schemaName: string, object: object, options?: ValidatorOptions): Promise<ValidationError[]>;
export function validate(...args: Arguments): Promise<ValidationError[]> {
  if (!isCompiled(args[0], args[1])) return theirs.validate(...(args as [object]));
  const run = start(args[0], args[1], false);
  return run.promises ? Promise.all(run.promises).then(() => run.errors()) : Promise.resolve(run.errors());
}

/** class-validator's `validateSync`, with the same errors. Like it, this ignores async validators. */
export function validateSync(object: object, options?: ValidatorOptions): ValidationError[];
/** Validates by a schema from `registerSchema`. class-validator does this itself. */
export function validateSync(schemaName: string, object: object, options?: ValidatorOptions): ValidationError[];
export function validateSync(...args: Arguments): ValidationError[] {
  if (!isCompiled(args[0], args[1])) return theirs.validateSync(...(args as [object]));
  return start(args[0], args[1], true).errors();
}

/** class-validator's `validateOrReject`, which rejects with the array of errors. */
export function validateOrReject(object: object, options?: ValidatorOptions): Promise<void>;
/** Validates by a schema from `registerSchema`. class-validator does this itself. */
export function validateOrReject(schemaName: string, object: object, options?: ValidatorOptions): Promise<void>;
export async function validateOrReject(...args: Arguments): Promise<void> {
  const errors = await validate(...(args as [object]));
  if (errors.length) throw errors;
}
