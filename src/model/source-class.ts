import { DefinitionError } from '../core/errors.js';
import { type Class, type Keyed, kindOf } from '../core/values.js';
import { hasPrivateState } from '../guards/private-state.js';
import { GUARDED } from '../metadata/guard-state.js';
import { requireNoMappedModel } from '../metadata/mapped-types.js';
import { ancestry, type ModelMetadata, metadataOf } from '../metadata/model-metadata.js';

// What `partial`, `pick`, `omit` and `merge` need to know of the classes that they are given.

export type Constructor = new (...args: unknown[]) => Keyed;

export function requireModel(source: unknown, caller: string): ModelMetadata {
  requireNoMappedModel(source);
  const metadata = metadataOf(source);
  if (metadata) return metadata;
  const what =
    typeof source === 'function' ? `${source.name || 'this class'}, which has no constraints` : kindOf(source);
  throw new DefinitionError(`${caller}() takes a model class, not ${what}.`);
}

export const named = <T extends object>(model: T, value: string): T => Object.defineProperty(model, 'name', { value });

/** Returns a function that creates instances of a source. Only its constructor can set up its defaults. */
export function instanceFactory({ model, options }: ModelMetadata): () => Keyed {
  // The derived class installs its own guards, and an abstract source may throw if it is instantiated directly.
  const Blank = Object.defineProperty(class extends (model as Constructor) {}, GUARDED, { value: undefined });
  return () => (options.create?.(model) ?? new Blank()) as Keyed;
}

const SOURCES: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.sources');

/** Records the classes whose constructors and methods a derived class uses, without extending them. */
export const recordSources = (derived: Class, sources: readonly Class[]): void =>
  Reflect.defineMetadata(SOURCES, sources, derived);

/** The classes that `pick`, `omit` or `merge` has made this very class from. */
export const sourcesOf = (derived: Class): readonly Class[] => Reflect.getOwnMetadata(SOURCES, derived) ?? [];

/** Whether the methods of a class may work only on an object that its own constructor has made. */
export const needsOwnInstance = (model: Class): boolean =>
  hasPrivateState(model) || ancestry(model).some((each) => sourcesOf(each).some(needsOwnInstance));
