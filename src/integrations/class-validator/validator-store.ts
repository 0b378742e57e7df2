import {
  getMetadataStorage,
  MetadataStorage,
  type ValidationArguments,
  type ValidatorConstraintInterface,
} from 'class-validator';
import { shared } from '../../core/shared.js';
import type { Class } from '../../core/values.js';
import { watchStore } from './staleness.js';

/** What one of class-validator's decorators records about one member. */
export interface Entry {
  readonly type: string;
  readonly name?: string | undefined;
  readonly target: Class;
  readonly propertyName: string;
  /** The decorator's arguments. For a condition, the first is its function. */
  readonly constraints?: readonly unknown[] | undefined;
  readonly constraintCls?: Class | undefined;
  readonly message?: string | ((args: ValidationArguments) => string) | undefined;
  readonly groups?: readonly string[] | undefined;
  readonly always?: boolean | undefined;
  readonly each?: boolean | undefined;
  readonly context?: unknown;
  readonly validateIf?: ((object: unknown, value: unknown) => unknown) | undefined;
}

/** A validator, with the key that its message has in an error's `constraints`. */
export interface NamedValidator {
  readonly name?: string | undefined;
  readonly async?: boolean | undefined;
  /** Reading this asks the container of `useContainer`. */
  readonly instance: ValidatorConstraintInterface;
}

/** The parts of class-validator's `MetadataStorage` that are used here. */
export interface ValidatorStore {
  readonly validationMetadatas: Map<unknown, Entry[]>;
  addValidationMetadata(entry: Entry): void;
  groupByPropertyName(entries: readonly Entry[]): Record<string, Entry[]>;
  getTargetValidatorConstraints(validatorClass: unknown): NamedValidator[];
  getTargetValidationMetadatas(
    target: unknown,
    schema: string | null | undefined,
    always: boolean,
    strictGroups: boolean,
    groups?: readonly string[],
  ): Entry[];
}

let watched: ValidatorStore | undefined;

/** The store that all copies of class-validator share. */
export function validatorStore(): ValidatorStore {
  const store = getMetadataStorage() as unknown as ValidatorStore;
  if (store === watched) return store;
  // A test suite may replace the store to start afresh.
  if (watched) shared.revision++;
  watched = store;
  watchStore(store, ['addValidationMetadata'], [store.validationMetadatas]);
  return store;
}

/** The entries that a class has itself, without those that it inherits. */
export const ownEntries = (model: Class): readonly Entry[] => validatorStore().validationMetadatas.get(model) ?? [];

/** What a decorator records, to compare other entries with. */
export interface Sample {
  readonly entry: Entry;
  readonly validatorClass: Class<ValidatorConstraintInterface>;
}

/** Applies a decorator under a store of its own, so that the program's store stays as it is. */
export function sampleOf(decorator: PropertyDecorator): Sample {
  const home = globalThis as { classValidatorMetadataStorage?: unknown };
  const real = getMetadataStorage();
  const scratch = new MetadataStorage() as unknown as ValidatorStore;
  class Decorated {}
  home.classValidatorMetadataStorage = scratch;
  try {
    decorator(Decorated.prototype, 'member');
  } finally {
    home.classValidatorMetadataStorage = real;
  }
  const [entry] = scratch.validationMetadatas.get(Decorated) as [Entry];
  return { entry, validatorClass: entry.constraintCls as Sample['validatorClass'] };
}
