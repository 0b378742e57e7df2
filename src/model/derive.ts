import { OPTIONAL } from '../constraints/presence.js';
import { DefinitionError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import { type Class, kindOf } from '../core/values.js';
import { inheritsField } from '../guards/fields.js';
import { guardedOptionsOf } from '../guards/guard-plan.js';
import { guardedWith } from '../guards/guarded.js';
import { type Declaration, declarationsAt, designType } from '../metadata/declarations.js';
import { GUARDED } from '../metadata/guard-state.js';
import { ancestry, type Member, type ModelMetadata } from '../metadata/model-metadata.js';
import { keepApiProperties } from './api-properties.js';
import { type Constructor, instanceFactory, named, recordSources, requireModel } from './source-class.js';
import { Validatable } from './validatable.js';

type MethodKey<T> = { [Key in keyof T]-?: T[Key] extends (...args: never[]) => unknown ? Key : never }[keyof T];

/** The methods of `Validatable`, if `T` has them. */
type Calls<T> = T extends Pick<Validatable, 'isValid' | 'validateAsync'> ? Validatable : unknown;

/** `T` with every member optional, except its methods. */
export type PartialModel<T> = Partial<Omit<T, MethodKey<T>>> & OmittedModel<Pick<T, MethodKey<T>>, never>;

/** The members `Key` of `T`, and the methods of `Validatable` if it has them. */
export type PickedModel<T, Key extends keyof T> = Pick<T, Key> & Calls<T>;

/** `T` without the members `Key`. */
export type OmittedModel<T, Key extends keyof T> =
  unknown extends Calls<T> ? Omit<T, Key> : Omit<T, Key | keyof Validatable> & Validatable;

/**
 * Derives a class whose members may all be absent, as in the body of a PATCH request. `parse` gives them no defaults.
 * Members that a subclass adds are validated as usual.
 *
 * @example
 * class UserPatch extends partial(User) {}
 */
export function partial<T extends object>(source: Class<T>): new () => PartialModel<T> {
  const { create } = requireModel(source, 'partial').options;
  const derived = named(class extends (source as unknown as Constructor) {}, `Partial${source.name}`);
  // A `create` that ignores the class that it is given returns an instance of the source.
  const adopt = (model: Class) => {
    const made = create?.(model);
    return made instanceof source && !(made instanceof model) ? Object.setPrototypeOf(made, model.prototype) : made;
  };
  declarationsAt(derived).options = { partial: true, create: create && adopt };
  keepApiProperties(derived, [source], (_, property) => ({ ...property, required: false }));
  return derived as never;
}

/** A placeholder for a dropped member. It is always absent, and has the label and rules that others may refer to. */
function placeholderFor({ name, nodes }: Member): Declaration {
  const referable = nodes.filter(({ kind }) => kind === 'label' || kind === 'rule' || kind === 'expression');
  return { key: Symbol(name), kind: 'field', static: false, access: undefined, nodes: [OPTIONAL, ...referable] };
}

/** Checks the keys that `pick` or `omit` is given. */
function readKeys(given: unknown, { model, members }: ModelMetadata, make: () => object, caller: string): Set<unknown> {
  if (!Array.isArray(given)) throw new DefinitionError(`${caller}() takes an array of keys, not ${kindOf(given)}.`);
  const decorated = members.flatMap(({ key, static: isStatic }) => (isStatic ? [] : key));
  for (const key of given) {
    if (decorated.includes(key) || key in model.prototype || isFieldOf(make, key)) continue;
    const hint = suggest(String(key), decorated.map(String));
    throw new DefinitionError(`${model.name} has no member "${String(key)}" to ${caller}.${hint}`);
  }
  return new Set(given);
}

/** A field that is not decorated can only be detected on an instance. */
function isFieldOf(make: () => object, key: PropertyKey): boolean {
  try {
    return key in make();
  } catch {
    return false;
  }
}

function narrow(source: Class, given: unknown, caller: 'pick' | 'omit'): Class {
  const metadata = requireModel(source, caller);
  const { members, options } = metadata;
  const make = instanceFactory(metadata);
  const keys = readKeys(given, metadata, make, caller);
  const isIncluded = (key: PropertyKey) => keys.has(key) === (caller === 'pick');
  const isMember = (key: PropertyKey) => members.some((member) => member.key === key && !member.static);
  // A getter, setter or method that is picked may need any helper or field of the source that is not decorated.
  const isWritten = (key: PropertyKey) => key in source.prototype && !inheritsField(source.prototype, key);
  const needsRest = [...keys].some((key) => isWritten(key as string)) && caller === 'pick';
  const isHelper = (key: PropertyKey) => needsRest && !isMember(key);

  // A field that is not decorated shows only on an instance, so the constructor adds those.
  const dropped = new Set(options.dropped);
  // Only the source's constructor can set up its defaults and its `#private` members.
  const derived = class {
    constructor() {
      const instance = make();
      for (const key of options.dropped ?? []) dropped.add(key);
      for (const key of Reflect.ownKeys(instance)) {
        if (isIncluded(key) || (typeof key === 'symbol' && !isMember(key))) continue;
        dropped.add(key);
        if (isHelper(key)) Object.defineProperty(instance, key, { enumerable: false });
        else delete instance[key];
      }
      // biome-ignore lint/correctness/noConstructorReturn: see above
      return Object.setPrototypeOf(instance, new.target.prototype);
    }
  };
  for (const { prototype } of ancestry(source).reverse()) {
    for (const key of Reflect.ownKeys(prototype)) {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, key) as PropertyDescriptor;
      const isCall = Object.hasOwn(Validatable.prototype, key) && descriptor.value && !keys.has(key);
      const isWanted = isIncluded(key) || isCall || (isHelper(key) && key !== 'toJSON');
      if (isWanted && key !== 'constructor') Object.defineProperty(derived.prototype, key, descriptor);
      if (!isIncluded(key)) dropped.add(key);
    }
  }

  const declarations = declarationsAt(derived);
  declarations.options = { unknown: options.unknown, keys: options.keys, dropped };
  for (const member of members) {
    const { key, kind, access, layers } = member;
    const stays = isIncluded(key) && !member.static;
    declarations.members.push(stays ? { key, kind, access, static: false, layers, nodes: [] } : placeholderFor(member));
    if (stays) Reflect.defineMetadata('design:type', designType(source, key), derived.prototype, key);
    else dropped.add(key);
  }
  keepApiProperties(derived, [source], (name, property) => (isIncluded(name) ? property : undefined));
  recordSources(derived, [source]);
  named(derived, `${caller === 'pick' ? 'Pick' : 'Omit'}${source.name}`);
  return GUARDED in source ? guardedWith(derived, guardedOptionsOf(source)) : derived;
}

/**
 * Derives a class with only these members, their constraints and their defaults. Class-level constraints are left out,
 * and to a condition or `ref` the other members are absent.
 *
 * @example
 * class Login extends pick(User, ['email', 'password']) {}
 */
export function pick<T extends object, const Key extends keyof T>(
  source: Class<T>,
  keys: readonly Key[],
): new () => PickedModel<T, Key> {
  return narrow(source, keys, 'pick') as never;
}

/** Derives a class with all members but these, as `pick` does. It keeps the methods of the source. */
export function omit<T extends object, const Key extends keyof T>(
  source: Class<T>,
  keys: readonly Key[],
): new () => OmittedModel<T, Key> {
  return narrow(source, keys, 'omit') as never;
}
