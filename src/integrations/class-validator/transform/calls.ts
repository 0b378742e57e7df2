import * as theirs from 'class-transformer';
import { type ClassConstructor, type ClassTransformOptions, TransformationType } from 'class-transformer';
import { isString } from '../../../core/options.js';
import { isNil } from '../../../core/values.js';
import { connectTransformerStore, withDefaultOptions } from '../transformer-store.js';
import { Transformation } from './transformation.js';

/** The result of `instanceToPlain`, typed as class-transformer types it. */
type Plain = ReturnType<typeof theirs.classToPlainFromExist>[number];

/** Starts a call, or returns `undefined` if it is left to class-transformer. */
function start(direction: TransformationType, given: ClassTransformOptions | undefined): Transformation | undefined {
  if (!connectTransformerStore()) return undefined;
  const options = withDefaultOptions(given);
  const { enableCircularCheck, ignoreDecorators, targetMaps, excludePrefixes, groups, version } = options;
  if (enableCircularCheck || ignoreDecorators || targetMaps || excludePrefixes?.length) return undefined;
  if (!isNil(groups) && !(Array.isArray(groups) && groups.every(isString))) return undefined;
  return version === undefined || typeof version === 'number' ? new Transformation(direction, options) : undefined;
}

/** class-transformer's `plainToInstance` for a list, with the same instances. */
export function plainToInstance<T, V>(cls: ClassConstructor<T>, plain: V[], options?: ClassTransformOptions): T[];
/** class-transformer's `plainToInstance`, with the same instance. */
export function plainToInstance<T, V>(cls: ClassConstructor<T>, plain: V, options?: ClassTransformOptions): T;
export function plainToInstance(
  cls: ClassConstructor<unknown>,
  plain: unknown,
  options?: ClassTransformOptions,
): unknown {
  const transformation = start(TransformationType.PLAIN_TO_CLASS, options);
  return transformation ? transformation.convertRoot(plain, cls) : theirs.plainToInstance(cls, plain, options);
}

/** class-transformer's `instanceToPlain`, with the same result. */
export function instanceToPlain<T>(object: T, options?: ClassTransformOptions): Plain;
/** class-transformer's `instanceToPlain` for a list, with the same result. */
export function instanceToPlain<T>(object: T[], options?: ClassTransformOptions): Plain[];
export function instanceToPlain(object: unknown, options?: ClassTransformOptions): unknown {
  const transformation = start(TransformationType.CLASS_TO_PLAIN, options);
  return transformation ? transformation.convertRoot(object, undefined) : theirs.instanceToPlain(object, options);
}

/** The older name of `instanceToPlain`, which Nest calls. */
export const classToPlain: typeof instanceToPlain = instanceToPlain;

/** The older name of `plainToInstance`, which Nest 10 calls. */
export const plainToClass: typeof plainToInstance = plainToInstance;
