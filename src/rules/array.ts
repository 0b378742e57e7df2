import { itemsOf as keyedItemsOf } from '../core/items.js';
import { isCollection, isMap, isObject, readKey } from '../core/values.js';
import { defineBuiltin } from './define-rule.js';
import { isSame } from './support/equality.js';

// `Object.values` skips the holes of a sparse array, so a huge `length` costs nothing.
const itemsOf = (container: object): readonly unknown[] =>
  isCollection(container) && !Array.isArray(container) ? keyedItemsOf(container).values : Object.values(container);

/** A collection whose items have no keys of their own. */
const isList = (value: unknown): boolean => isCollection(value) && !isMap(value);

const entriesOf = (container: object): [unknown, unknown][] =>
  isMap(container) ? [...container] : Object.entries(container);

function hasKey(container: object, key: unknown): boolean {
  const isName = typeof key === 'string' || typeof key === 'number';
  if (isMap(container)) return container.has(key) || (isName && container.has(String(key)));
  if (isList(container) && !Array.isArray(container)) return false;
  return isName && Object.prototype.propertyIsEnumerable.call(container, key);
}

function areDistinct(items: readonly unknown[]): boolean {
  const times = new Set<number>();
  const others = new Set<unknown>();
  for (const item of items) {
    if (item instanceof Date) times.add(item.getTime());
    else others.add(item);
  }
  return times.size + others.size === items.length;
}

/** An array, plain object or Map that has this index or own key. */
export const arrayHasKey = /* @__PURE__ */ defineBuiltin({
  name: 'array.hasKey',
  accepts: ['collection', 'record'],
  params: ['string|integer'],
  test: (key: string | number) => (value) => hasKey(value, key),
  message: '{label} must have the key "{0}"',
  negated: '{label} must not have the key "{0}"',
  jsonSchema: (key) => ({ required: [String(key)] }),
});

/** A collection or plain object that contains this value, compared like `equals`. */
export const arrayHasValue = /* @__PURE__ */ defineBuiltin({
  name: 'array.hasValue',
  accepts: ['collection', 'record'],
  params: ['any'],
  test: (wanted: unknown) => (value) => itemsOf(value).some((item) => isSame(item, wanted)),
  message: '{label} must include {0}',
  negated: '{label} must not include {0}',
});

/**
 * A collection or plain object of objects that each have a different value under this key. Objects without the key are
 * ignored.
 */
export const arrayHasDistinct = /* @__PURE__ */ defineBuiltin({
  name: 'array.hasDistinct',
  accepts: ['collection', 'record'],
  params: ['string|integer'],
  test: (key: string | number) => (value) => {
    const items = itemsOf(value);
    return (
      items.every(isObject) &&
      areDistinct(items.map((item) => readKey(item, key)).filter((entry) => entry !== undefined))
    );
  },
  message: '{label} must have a different "{0}" in each item',
  negated: '{label} must have items with the same "{0}"',
});

/** A plain object or a Map. */
export const arrayIsAssociative = /* @__PURE__ */ defineBuiltin({
  name: 'array.isAssociative',
  accepts: ['collection', 'record'],
  test: () => (value) => !isList(value),
  message: '{label} must be a set of named values',
  negated: '{label} must not be a set of named values',
  jsonSchema: () => ({ type: 'object' }),
  exact: true,
});

/** An array without holes, or a Set. */
export const arrayIsSequential = /* @__PURE__ */ defineBuiltin({
  name: 'array.isSequential',
  accepts: ['collection', 'record'],
  test: () => (value) => (Array.isArray(value) ? itemsOf(value).length === value.length : isList(value)),
  message: '{label} must be a list',
  negated: '{label} must not be a list',
  jsonSchema: () => ({ type: 'array' }),
  exact: true,
});

/** A collection or plain object without duplicate values. Dates are compared by time, other objects by identity. */
export const arrayIsUnique = /* @__PURE__ */ defineBuiltin({
  name: 'array.isUnique',
  accepts: ['collection', 'record'],
  test: () => (value) => areDistinct(itemsOf(value)),
  message: '{label} must not contain duplicates',
  negated: '{label} must contain a duplicate',
  // `uniqueItems` compares objects by content and this rule by identity, so arrays that contain objects are exempt.
  jsonSchema: () => ({ anyOf: [{ uniqueItems: true }, { contains: { type: ['object', 'array'] } }] }),
});

function includesAll(items: readonly unknown[], expected: readonly unknown[]): boolean {
  const present = new Set(items);
  const times = new Set(items.flatMap((item) => (item instanceof Date ? item.getTime() : [])));
  return expected.every((item) => (item instanceof Date ? times.has(item.getTime()) : present.has(item)));
}

/**
 * Contains every item of the given array, in any order, or every key and value of the given object. The comparison is
 * shallow.
 */
export const arraySubset = /* @__PURE__ */ defineBuiltin({
  name: 'array.subset',
  accepts: ['collection', 'record'],
  params: ['collection|record'],
  test: (subset: object) => {
    if (isList(subset)) return (value) => includesAll(itemsOf(value), itemsOf(subset));
    const entries = entriesOf(subset);
    return (value) => entries.every(([key, item]) => hasKey(value, key) && isSame(readKey(value, key as string), item));
  },
  message: '{label} must include all of the required items',
  negated: '{label} must not include all of the given items',
});
