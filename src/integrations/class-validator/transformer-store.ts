import {
  type ClassTransformOptions,
  Expose,
  type ExposeOptions,
  type TransformationType,
  type TransformFnParams,
  type TransformOptions,
  type TypeHelpOptions,
  type TypeOptions,
} from 'class-transformer';
// class-transformer does not export these three, and has their types in another folder.
// @ts-expect-error See above.
import { defaultOptions } from 'class-transformer/cjs/constants/default-options.constant.js';
// @ts-expect-error See above.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
// @ts-expect-error See above.
import { TransformOperationExecutor } from 'class-transformer/cjs/TransformOperationExecutor.js';
import type { Class } from '../../core/values.js';
import { watchStore } from './staleness.js';

interface BaseEntry {
  readonly target: Class;
  /** It is `undefined` for a decorator on the class. */
  readonly propertyName: string | undefined;
}

/** What `@Type` records. */
export interface TypeEntry extends BaseEntry {
  readonly reflectedType: unknown;
  readonly typeFunction: ((help: TypeHelpOptions) => unknown) | undefined;
  readonly options: TypeOptions | undefined;
}

/** What `@Transform` records. */
export interface TransformEntry extends BaseEntry {
  readonly transformFn: (params: TransformFnParams) => unknown;
  readonly options: TransformOptions | undefined;
}

/** What `@Expose` or `@Exclude` records. */
export interface ExposeEntry extends BaseEntry {
  readonly options: ExposeOptions | undefined;
}

type Table<T> = Map<unknown, Map<string | undefined, T>>;

/** The parts of class-transformer's `MetadataStorage` that are used here. */
export interface TransformerStore {
  readonly _typeMetadatas: Table<TypeEntry>;
  readonly _transformMetadatas: Table<TransformEntry[]>;
  readonly _exposeMetadatas: Table<ExposeEntry>;
  readonly _excludeMetadatas: Table<ExposeEntry>;
  readonly _ancestorsMap: Map<unknown, unknown>;
  addTypeMetadata(entry: TypeEntry): void;
  addTransformMetadata(entry: TransformEntry): void;
  addExposeMetadata(entry: ExposeEntry): void;
  addExcludeMetadata(entry: ExposeEntry): void;
  getStrategy(target: Class | undefined): string;
  getExposedMetadatas(target: Class): ExposeEntry[];
  getExcludedMetadatas(target: Class): ExposeEntry[];
  findTypeMetadata(target: Class, member: string): TypeEntry | undefined;
  findTransformMetadatas(target: Class | undefined, member: string, direction: TransformationType): TransformEntry[];
  findExposeMetadata(target: Class, member: string): ExposeEntry | undefined;
  findExcludeMetadata(target: Class, member: string): ExposeEntry | undefined;
  findExposeMetadataByCustomName(target: Class, key: string): ExposeEntry | undefined;
}

/** class-transformer's own executor, which takes over the values that are not compiled. */
export interface TheirExecutor {
  transform(source: undefined, value: unknown, type: unknown, arrayType: unknown, isMap: boolean): unknown;
  getKeys(target: Class | undefined, object: object, isMap: boolean): string[];
  checkVersion(since: number | undefined, until: number | undefined): boolean;
  checkGroups(groups: readonly string[] | undefined): boolean;
}

export const transformerStore: TransformerStore = defaultMetadataStorage;

/** The four tables of the store, each by class and then by member. */
export function transformerTables(): Table<unknown>[] {
  const { _typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas } = transformerStore;
  return [_typeMetadatas, _transformMetadatas, _exposeMetadatas, _excludeMetadatas];
}

export const withDefaultOptions = (options: ClassTransformOptions | undefined): ClassTransformOptions => ({
  ...defaultOptions,
  ...options,
});

export const theirExecutor = (direction: TransformationType, options: ClassTransformOptions): TheirExecutor =>
  new TransformOperationExecutor(direction, options);

let isConnected: boolean | undefined;

/**
 * Starts to watch the store, and returns whether it is the one that the decorators write to. It is not if a bundler has
 * taken class-transformer's ES build, which has a store of its own that cannot be imported alongside.
 */
export function connectTransformerStore(): boolean {
  if (isConnected !== undefined) return isConnected;
  class Decorated {}
  Expose()(Decorated);
  isConnected = transformerStore._exposeMetadatas.delete(Decorated);
  const adders = ['addTypeMetadata', 'addTransformMetadata', 'addExposeMetadata', 'addExcludeMetadata'];
  if (isConnected) watchStore(transformerStore, adders, transformerTables());
  return isConnected;
}
