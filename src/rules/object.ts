import { type Class, isObject } from '../core/values.js';
import { defineBuiltin } from './define-rule.js';
import { classNames } from './support/type-tests.js';

/** Finds a property without calling its getter. Properties of `Object.prototype` are ignored. */
function findMember(value: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (let current = value; current && current !== Object.prototype; current = Object.getPrototypeOf(current)) {
    const member = Object.getOwnPropertyDescriptor(current, key);
    if (member) return member;
  }
  return undefined;
}

const hasMethod = (value: object, key: PropertyKey): boolean => typeof findMember(value, key)?.value === 'function';

/** An object with this property, either its own or inherited from its class. */
export const objectHasProperty = /* @__PURE__ */ defineBuiltin({
  name: 'object.hasProperty',
  accepts: 'object',
  params: ['string'],
  test: (name: string) => (value) => findMember(value, name) !== undefined,
  message: '{label} must have the property "{0}"',
  negated: '{label} must not have the property "{0}"',
  jsonSchema: (name) => ({ required: [name] }),
});

/** An object with this method, other than those that every object inherits. */
export const objectHasMethod = /* @__PURE__ */ defineBuiltin({
  name: 'object.hasMethod',
  accepts: 'object',
  params: ['string'],
  test: (name: string) => (value) => hasMethod(value, name),
  message: '{label} must have the method "{0}"',
  negated: '{label} must not have the method "{0}"',
});

/** A non-array object that has a `toString` or `Symbol.toPrimitive` method of its own or from its class. */
export const objectIsStringable = /* @__PURE__ */ defineBuiltin({
  name: 'object.isStringable',
  accepts: 'object',
  test: () => (value) =>
    !Array.isArray(value) && (hasMethod(value, 'toString') || hasMethod(value, Symbol.toPrimitive)),
  message: '{label} must be an object that can be written as text',
  negated: '{label} must not be an object that can be written as text',
});

function instanceTest(type: Class | string): (value: object) => boolean {
  if (typeof type === 'string') return (value) => classNames(value).includes(type);
  if (!type.prototype) throw new Error('it needs a class, but the given function is not a class.');
  return (value) => value instanceof type;
}

/** An instance of this class or of a subclass. In an expression, give the name of the class. */
export const objectIsInstanceOf = /* @__PURE__ */ defineBuiltin({
  name: 'object.isInstanceOf',
  accepts: 'object',
  params: ['function|string'],
  test: instanceTest,
  message: '{label} must be an instance of {0}',
  negated: '{label} must not be an instance of {0}',
});

/** A class that extends this one, or an instance of such a class. The class itself fails. */
export const objectIsSubclassOf = /* @__PURE__ */ defineBuiltin({
  name: 'object.isSubclassOf',
  accepts: ['object', 'function'],
  params: ['function|string'],
  test: (type: Class | string) => {
    const inherits = instanceTest(type);
    return (value) => {
      const prototype: unknown = typeof value === 'function' ? value.prototype : Object.getPrototypeOf(value);
      return isObject(prototype) && inherits(prototype);
    };
  },
  message: '{label} must belong to a subclass of {0}',
  negated: '{label} must not belong to a subclass of {0}',
});
