import { defineBuiltin } from './define-rule.js';
import { type Bound, checkCount } from './support/bounds.js';
import { fastPathsWithin, sizeSchema, sizeVariant, sizeWithin } from './support/measure.js';

/** Exactly this size: a number's value, a string's code points, a collection's items or an object's own keys. */
export const count = /* @__PURE__ */ defineBuiltin({
  name: 'count',
  aliases: ['size', 'length'],
  params: ['number|bigint'],
  bounds: true,
  measures: true,
  test: (size: Bound) => sizeWithin(size, size),
  fastPaths: (size) => fastPathsWithin(size, size),
  variant: sizeVariant,
  message: {
    number: '{label} must be exactly {0}',
    string: '{label} must be exactly {0} {0|one:character|other:characters} long',
    items: '{label} must have exactly {0} {0|one:item|other:items}',
  },
  negated: {
    number: '{label} must not be {0}',
    string: '{label} must not be exactly {0} {0|one:character|other:characters} long',
    items: '{label} must not have exactly {0} {0|one:item|other:items}',
  },
  jsonSchema: (size) => sizeSchema(size, size),
  exact: true,
});

/** At least this size, measured like `count`. */
export const min = /* @__PURE__ */ defineBuiltin({
  name: 'min',
  params: ['number|bigint'],
  bounds: true,
  measures: true,
  test: (least: Bound) => sizeWithin(least, Infinity),
  fastPaths: (least) => fastPathsWithin(least, Infinity),
  variant: sizeVariant,
  message: {
    number: '{label} must be at least {0}',
    string: '{label} must be at least {0} {0|one:character|other:characters} long',
    items: '{label} must have at least {0} {0|one:item|other:items}',
  },
  negated: {
    number: '{label} must be less than {0}',
    string: '{label} must be shorter than {0} {0|one:character|other:characters}',
    items: '{label} must have fewer than {0} {0|one:item|other:items}',
  },
  jsonSchema: (least) => sizeSchema(least, Infinity),
  exact: true,
});

/** At most this size, measured like `count`. */
export const max = /* @__PURE__ */ defineBuiltin({
  name: 'max',
  params: ['number|bigint'],
  bounds: true,
  measures: true,
  test: (most: Bound) => sizeWithin(-Infinity, most),
  fastPaths: (most) => fastPathsWithin(-Infinity, most),
  variant: sizeVariant,
  message: {
    number: '{label} must be at most {0}',
    string: '{label} must be at most {0} {0|one:character|other:characters} long',
    items: '{label} must have at most {0} {0|one:item|other:items}',
  },
  negated: {
    number: '{label} must be greater than {0}',
    string: '{label} must be longer than {0} {0|one:character|other:characters}',
    items: '{label} must have more than {0} {0|one:item|other:items}',
  },
  jsonSchema: (most) => sizeSchema(-Infinity, most),
  exact: true,
});

/** A size from the first bound to the second, inclusive, measured like `count`. */
export const between = /* @__PURE__ */ defineBuiltin({
  name: 'between',
  aliases: ['range', 'minmax'],
  params: ['number|bigint', 'number|bigint'],
  bounds: true,
  openBounds: [-Infinity, Infinity],
  measures: true,
  test: sizeWithin,
  fastPaths: fastPathsWithin,
  variant: sizeVariant,
  message: {
    number: '{label} must be between {0} and {1}',
    string: '{label} must be between {0} and {1} {1|one:character|other:characters} long',
    items: '{label} must have between {0} and {1} {1|one:item|other:items}',
  },
  negated: {
    number: '{label} must not be between {0} and {1}',
    string: '{label} must not be between {0} and {1} {1|one:character|other:characters} long',
    items: '{label} must not have between {0} and {1} {1|one:item|other:items}',
  },
  jsonSchema: sizeSchema,
  exact: true,
});

function countWithin(least: number, most: number): (value: unknown) => boolean {
  checkCount(Math.min(least, most));
  return sizeWithin(least, most);
}

const fastPathsOf = (wanted: 'string' | 'array', least: number, most: number) =>
  fastPathsWithin(least, most).filter((path) => 'type' in path && path.type === wanted);

/** A string of at least this many code points. */
export const minLength = /* @__PURE__ */ defineBuiltin({
  name: 'minLength',
  accepts: 'string',
  params: ['integer'],
  bounds: true,
  test: (least: number) => countWithin(least, Infinity),
  fastPaths: (least) => fastPathsOf('string', least, Infinity),
  message: '{label} must be at least {0} {0|one:character|other:characters} long',
  negated: '{label} must be shorter than {0} {0|one:character|other:characters}',
  jsonSchema: (least) => ({ type: 'string', minLength: least }),
  exact: true,
});

/** A string of at most this many code points. */
export const maxLength = /* @__PURE__ */ defineBuiltin({
  name: 'maxLength',
  accepts: 'string',
  params: ['integer'],
  bounds: true,
  test: (most: number) => countWithin(0, most),
  fastPaths: (most) => fastPathsOf('string', 0, most),
  message: '{label} must be at most {0} {0|one:character|other:characters} long',
  negated: '{label} must be longer than {0} {0|one:character|other:characters}',
  jsonSchema: (most) => ({ type: 'string', maxLength: most }),
  exact: true,
});

/** A collection with at least this many items. */
export const minItems = /* @__PURE__ */ defineBuiltin({
  name: 'minItems',
  accepts: 'collection',
  params: ['integer'],
  bounds: true,
  test: (least: number) => countWithin(least, Infinity),
  fastPaths: (least) => fastPathsOf('array', least, Infinity),
  message: '{label} must have at least {0} {0|one:item|other:items}',
  negated: '{label} must have fewer than {0} {0|one:item|other:items}',
  jsonSchema: (least) => ({ type: 'array', minItems: least }),
  exact: true,
});

/** A collection with at most this many items. */
export const maxItems = /* @__PURE__ */ defineBuiltin({
  name: 'maxItems',
  accepts: 'collection',
  params: ['integer'],
  bounds: true,
  test: (most: number) => countWithin(0, most),
  fastPaths: (most) => fastPathsOf('array', 0, most),
  message: '{label} must have at most {0} {0|one:item|other:items}',
  negated: '{label} must have more than {0} {0|one:item|other:items}',
  jsonSchema: (most) => ({ type: 'array', maxItems: most }),
  exact: true,
});

export { between as range, between as minmax, count as size, count as length };
