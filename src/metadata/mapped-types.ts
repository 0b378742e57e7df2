import { DefinitionError } from '../core/errors.js';
import type { Class } from '../core/values.js';
import { classOf } from './class-of.js';
import { ancestry, metadataOf } from './model-metadata.js';

// `PartialType` and the other mapped types of Nest make a new class, to which they copy only the decorators of
// class-validator. The class has no reference to its source, except in the closure of its constructor.

const REGISTERED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.classValidatorRegistered');

/** The constructors of the mapped types of all three Nest packages call this function, to copy the defaults. */
const isMappedType = (type: Class): boolean =>
  /\binheritPropertyInitializers\b/.test(Function.prototype.toString.call(type));

/** The classes that a mapped type is made of. Its constructor creates an instance of each, and lists its keys. */
function sourcesOf(mapped: Class): Class[] {
  const { getOwnPropertyNames } = Object;
  const listed: object[] = [];
  const record = (instance: object) => {
    listed.push(instance);
    return getOwnPropertyNames(instance);
  };
  if (!Reflect.set(Object, 'getOwnPropertyNames', record)) return [];
  try {
    Reflect.construct(mapped, []);
  } catch {
    // This class only looks like a mapped type, and needs arguments.
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', getOwnPropertyNames);
  }
  return listed.map(classOf);
}

/** Throws for a class that is or extends a mapped type of a model, as it has lost the constraints of that model. */
export function requireNoMappedModel(type: unknown): void {
  if (typeof type !== 'function' || (globalThis as { [REGISTERED]?: boolean })[REGISTERED]) return;
  const base = ancestry(type as Class).at(-1);
  const source = base && isMappedType(base) && sourcesOf(base).find((each) => metadataOf(each));
  if (!source) return;
  throw new DefinitionError(
    `A mapped type of Nest, such as PartialType(), has dropped the constraints of ${source.name}. Use partial(), pick(), ` +
      "omit() or merge() from rulebound instead, or make import 'rulebound/class-validator/register' the program's first import.",
    { where: type.name },
  );
}
