import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import type { LinkedPath } from '../core/path.js';
import { type Class, isObject, type Keyed } from '../core/values.js';
import { hasPrivateState } from '../guards/private-state.js';
import { ValidationError } from '../issues/validation-error.js';
import { ownDeclarations } from '../metadata/declarations.js';
import { GUARDED, withoutGuards } from '../metadata/guard-state.js';
import { ancestry, findDescriptor } from '../metadata/model-metadata.js';
import { below, refuse } from './error.js';
import { type Entry, holdsState } from './state.js';

/** An instance to fill, and what to do to it once it is filled. */
interface Blank {
  readonly instance: Keyed;
  readonly lock?: (instance: object) => void;
}

function createOf(model: Class) {
  const declarations = ancestry(model).flatMap((declarer) => ownDeclarations(declarer).reverse());
  return declarations.find(({ options }) => 'create' in options)?.options.create;
}

/** An instance that no constructor has run on. It lacks whatever only a constructor can install. */
function bare(model: Class, path: LinkedPath, why: string, options?: { cause: unknown }): Keyed {
  if (!(GUARDED in model || hasPrivateState(model))) return Object.create(model.prototype);
  const hint = 'Give it @Model({ create }), or store it through "types".';
  return refuse(path, `${model.name} has private or guarded members, and its constructor ${why}. ${hint}`, options);
}

/** Returns a factory for a class's blank instances. The constructor is run if possible, since it sets the defaults. */
function factoryOf(model: Class, path: LinkedPath): () => Blank {
  const create = createOf(model);
  let throws = false;
  return () => {
    if (throws) return { instance: Object.create(model.prototype) };
    let made: unknown;
    try {
      made = create ? create(model) : new (model as new () => object)();
    } catch (cause) {
      if (create) throw cause;
      throws = true;
      return { instance: bare(model, path, 'throws without arguments', { cause }) };
    }
    if (!(made instanceof model)) {
      const maker = create ? '"create"' : 'The constructor';
      throw new DefinitionError(`${maker} must return an instance of the class.`, { where: model.name });
    }
    if (!Object.isFrozen(made)) return { instance: made as Keyed };
    return { instance: Object.assign(bare(model, path, 'freezes it'), made), lock: Object.freeze };
  };
}

/** Returns a function that creates blank instances, for use in one call. */
export function createBlankFactory(): (model: Class, path: LinkedPath) => Blank {
  const factories = new Map<Class, () => Blank>();
  return (model, path) => memoize(factories, model, () => factoryOf(model, path))();
}

/** Whether a getter returns a matching value. It may throw on a blank instance. */
function getterMatches(instance: Keyed, key: string, isRight: (value: unknown) => boolean): boolean {
  try {
    return isRight(instance[key]);
  } catch {
    return false;
  }
}

function defineField(instance: Keyed, [key, value]: Entry, path: LinkedPath): void {
  // A field that is there already keeps its attributes.
  const attributes = Object.hasOwn(instance, key) ? {} : { writable: true, enumerable: true, configurable: true };
  if (!Reflect.defineProperty(instance, key, { ...attributes, value })) {
    refuse(below(path, key), 'The constructor has locked the instance against this member.');
  }
}

function callSetter(instance: Keyed, [key, value]: Entry, path: LinkedPath): void {
  try {
    withoutGuards(instance, () => Reflect.set(instance, key, value));
  } catch (cause) {
    const why = cause instanceof ValidationError ? `: ${cause.issues[0]?.message}` : '';
    refuse(below(path, key), `The setter refused the stored value${why}.`, { cause });
  }
}

/** Puts stored entries into a blank instance exactly as they were, without coercion. */
export function restore({ instance, lock }: Blank, entries: readonly Entry[], path: LinkedPath): void {
  const fields: Entry[] = [];
  const accessors: Entry[] = [];
  for (const entry of entries) {
    const [key, value] = entry;
    const descriptor = key === '__proto__' ? undefined : findDescriptor(instance, key);
    // A function can only have come from one of the caller's own types.
    if (!holdsState(descriptor) && !(typeof value === 'function' && Object.hasOwn(instance, key))) {
      refuse(below(path, key), 'Stored text cannot replace a method, a getter or a setter.');
    }
    (descriptor?.set ? accessors : fields).push(entry);
  }
  for (const field of fields) defineField(instance, field, path);
  // Skip a setter whose backing field is already restored, because it might change the value a second time.
  const unset = accessors.filter(([key, value]) => !getterMatches(instance, key, (held) => Object.is(held, value)));
  for (const accessor of unset) callSetter(instance, accessor, path);
  if (unset.length) for (const field of fields) defineField(instance, field, path);
  for (const [key, value] of unset) {
    // A getter may return copies, so an object cannot be compared.
    if (!isObject(value) && !getterMatches(instance, key, (held) => Object.is(held, value))) {
      refuse(below(path, key), 'The setter changed the stored value. Store this class through "types".');
    }
  }
  lock?.(instance);
}
