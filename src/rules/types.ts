import { isNil, isObject } from '../core/values.js';
import { defineBuiltin } from './define-rule.js';
import { flattenNames, type Names } from './support/argument-list.js';
import { classNames, isCountable, isIterable, isResource, isScalar } from './support/type-tests.js';

/** `null` or `undefined`. */
export const nil = /* @__PURE__ */ defineBuiltin({
  name: 'null',
  aliases: ['nil'],
  fits: 'null',
  test: () => (value) => value === null || value === undefined,
  message: '{label} must not have a value',
  negated: '{label} must have a value',
  jsonSchema: () => ({ type: 'null' }),
  exact: true,
});

/** `true` or `false`. */
export const boolean = /* @__PURE__ */ defineBuiltin({
  name: 'boolean',
  aliases: ['bool'],
  fits: 'boolean',
  test: () => (value) => typeof value === 'boolean',
  fastPaths: () => [{ type: 'boolean' }],
  message: '{label} must be true or false',
  negated: '{label} must be neither true nor false',
  jsonSchema: () => ({ type: 'boolean' }),
  exact: true,
});

/** A number without a fraction. */
export const integer = /* @__PURE__ */ defineBuiltin({
  name: 'integer',
  aliases: ['int', 'long'],
  fits: 'integer',
  test: () => (value) => Number.isInteger(value),
  fastPaths: () => [{ type: 'number', only: 'whole' }],
  message: '{label} must be a whole number',
  negated: '{label} must not be a whole number',
  jsonSchema: () => ({ type: 'integer' }),
  exact: true,
});

const finiteNumberRule = (name: string, aliases: string[]) =>
  defineBuiltin({
    name,
    aliases,
    fits: 'number',
    test: () => (value) => Number.isFinite(value),
    fastPaths: () => [{ type: 'number', only: 'finite' }],
    message: '{label} must be a number',
    negated: '{label} must not be a number',
    jsonSchema: () => ({ type: 'number' }),
    exact: true,
  });

/** Any finite number, including integers. */
export const float = /* @__PURE__ */ finiteNumberRule('float', ['double', 'real']);

/** Any finite number. */
export const number = /* @__PURE__ */ finiteNumberRule('number', []);

/** A `bigint`. */
export const bigint = /* @__PURE__ */ defineBuiltin({
  name: 'bigint',
  fits: 'bigint',
  test: () => (value) => typeof value === 'bigint',
  message: '{label} must be a big integer',
  negated: '{label} must not be a big integer',
});

/** A string, even an empty one. */
export const string = /* @__PURE__ */ defineBuiltin({
  name: 'string',
  aliases: ['str'],
  fits: 'string',
  test: () => (value) => typeof value === 'string',
  fastPaths: () => [{ type: 'string' }],
  message: '{label} must be text',
  negated: '{label} must not be text',
  jsonSchema: () => ({ type: 'string' }),
  exact: true,
});

/** A string, number, bigint or boolean. */
export const scalar = /* @__PURE__ */ defineBuiltin({
  name: 'scalar',
  fits: ['string', 'number', 'bigint', 'boolean'],
  test: () => isScalar,
  message: '{label} must be text, a number, true or false',
  negated: '{label} must not be text, a number, true or false',
  jsonSchema: () => ({ type: ['string', 'number', 'boolean'] }),
  exact: true,
});

/** An array. */
export const array = /* @__PURE__ */ defineBuiltin({
  name: 'array',
  aliases: ['arr'],
  fits: 'array',
  test: () => (value) => Array.isArray(value),
  message: '{label} must be a list',
  negated: '{label} must not be a list',
  jsonSchema: () => ({ type: 'array' }),
  exact: true,
});

const isNonArrayObject = (value: unknown): boolean => isObject(value) && !Array.isArray(value);

/** Any object but an array or `null`. */
export const object = /* @__PURE__ */ defineBuiltin({
  name: 'object',
  aliases: ['obj'],
  fits: 'object',
  test: () => isNonArrayObject,
  message: '{label} must be an object',
  negated: '{label} must not be an object',
  jsonSchema: () => ({ type: 'object' }),
  exact: true,
});

/** A function. */
export const callable = /* @__PURE__ */ defineBuiltin({
  name: 'callable',
  fits: 'function',
  test: () => (value) => typeof value === 'function',
  message: '{label} must be a function',
  negated: '{label} must not be a function',
});

/** An object that `for…of` can iterate over. Strings are not accepted. */
export const iterable = /* @__PURE__ */ defineBuiltin({
  name: 'iterable',
  fits: 'object',
  test: () => isIterable,
  message: '{label} must be a sequence of items',
  negated: '{label} must not be a sequence of items',
  jsonSchema: () => ({ type: 'array' }),
  exact: true,
});

/** An array, typed array, Set or Map. */
export const countable = /* @__PURE__ */ defineBuiltin({
  name: 'countable',
  fits: 'object',
  test: () => isCountable,
  message: '{label} must be a collection of items',
  negated: '{label} must not be a collection of items',
  jsonSchema: () => ({ type: 'array' }),
  exact: true,
});

/** A Node or web stream, a file handle, or a disposable object. */
export const resource = /* @__PURE__ */ defineBuiltin({
  name: 'resource',
  aliases: ['stream'],
  fits: 'object',
  test: () => isResource,
  message: '{label} must be a stream or another resource',
  negated: '{label} must not be a stream or another resource',
});

function typeTest(name: string): (value: unknown) => boolean {
  const type = name.toLowerCase();
  if (/^(?:string|boolean|bigint|symbol|function|undefined)$/.test(type)) return (value) => typeof value === type;
  const rule = [
    nil,
    boolean,
    integer,
    float,
    number,
    string,
    scalar,
    array,
    object,
    callable,
    iterable,
    countable,
    resource,
  ]
    .map(({ definition }) => definition)
    .find((candidate) => candidate.name === type || candidate.aliases?.includes(type));
  if (!rule) throw new Error(`"${name}" is no type. Name a type rule such as "integer", or a result of typeof.`);
  return rule.test() as (value: unknown) => boolean;
}

/** A value of one of these types: names of the type rules, such as `int` or `array`, or results of `typeof`. */
export const type = /* @__PURE__ */ defineBuiltin({
  name: 'type',
  params: ['...string|array'],
  normalize: flattenNames,
  test: (...types: Names) => {
    const tests = types.flat().map(typeTest);
    return (value) => tests.some((test) => test(value));
  },
  message: '{label} must be of type {args}',
  negated: '{label} must not be of type {args}',
});

function debugNames(value: unknown): string[] {
  if (isNil(value)) return ['null', String(value)];
  if (typeof value === 'boolean') return ['bool', 'boolean'];
  if (typeof value === 'number') return Number.isInteger(value) ? ['int', 'integer', 'number'] : ['float', 'number'];
  if (Array.isArray(value)) return ['array', 'Array'];
  return [isObject(value) ? (classNames(value)[0] ?? 'Object') : typeof value];
}

/**
 * A value of exactly this type: `null`, `bool`, `int`, `float`, `string`, `array`, or the name of an object's own
 * class.
 */
export const typeDebug = /* @__PURE__ */ defineBuiltin({
  name: 'type.debug',
  params: ['string'],
  test: (name: string) => (value) => debugNames(value).includes(name),
  message: '{label} must be of type {0}',
  negated: '{label} must not be of type {0}',
});

export {
  array as arr,
  boolean as bool,
  float as double,
  float as real,
  integer as int,
  integer as long,
  nil as null,
  object as obj,
  resource as stream,
  string as str,
};
