import type { FieldMeta } from '../issues/raw-issue.js';
import { Call } from '../plan/setup.js';
import { type FieldContext, rootField } from '../runtime/field-context.js';
import { type Run, TEST } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';

/**
 * A model's prototype stores `isValid`, compiled for that class. The key is a string because a bundler turns a symbol
 * constant into a variable, and reading by a variable key takes as long as validating a small model.
 */
export interface WithFastPath {
  readonly '~isValid'?: (instance: object, options?: CallOptions) => boolean;
}

/** Whether later calls like this one can go straight to generated code, without creating a `Run` first. */
export const allowsFastPath = ({ options, compiles, async, signal }: Run, size: number): boolean =>
  options === undefined && compiles && !async && !signal && size < Infinity;

/** Creates the run and the root field for a fast path, once one of its steps needs a field. */
export const startTest = (root: unknown, meta?: FieldMeta): FieldContext =>
  rootField(new Call(root, undefined, TEST), meta);
