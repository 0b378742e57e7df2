import type { FieldMeta } from '../issues/raw-issue.js';
import { Call } from '../plan/setup.js';
import { type FieldContext, rootField } from '../runtime/field-context.js';
import { type Run, TEST } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';

/**
 * A model's prototype keeps the whole of `isValid`, compiled for that class. The key is a string because a bundler
 * turns a constant that holds a symbol into a variable, and reading by a variable takes as long as a small model does.
 */
export interface WithFastPath {
  readonly '~isValid'?: (instance: object, options?: CallOptions) => boolean;
}

/** Whether later calls like this one can go straight to generated code, without making a `Run` first. */
export const allowsFastPath = ({ options, compiles, async, signal }: Run, size: number): boolean =>
  options === undefined && compiles && !async && !signal && size < Infinity;

/** Starts the call that a fast path has so far done without, once a step needs a field. */
export const startTest = (root: unknown, meta?: FieldMeta): FieldContext =>
  rootField(new Call(root, undefined, TEST), meta);
