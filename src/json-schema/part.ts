import { DefinitionError } from '../core/errors.js';
import type { Class } from '../core/values.js';
import type { Planner } from '../plan/scope.js';
import type { Condition, Node } from '../tree/nodes.js';
import type { ShapeKeys } from '../tree/shape-keys.js';
import { ALL, and, type Draft, except, familyOf, OBJECT, ofType, same, typesOf, within } from './algebra.js';

// How much `parse` may change a value before validating it: change its contents, instantiate a class, or replace it.
export const INSIDE = 1;
export const INSTANCE = 2;
export const VALUE = 3;

/** Describes the input that some constraints accept. It may accept more than they do, but never less. */
export interface Part {
  readonly schema: Draft;
  /** The key may be left out. */
  readonly absent: boolean;
  /** It accepts exactly the same input as the constraints, so it can be negated. */
  readonly exact: boolean;
  /** 0, `INSIDE`, `INSTANCE` or `VALUE`. */
  readonly changes: number;
  /** A condition reads a numeric string here as its number. */
  readonly numeric?: boolean | undefined;
  /** The types of input that are validated unchanged, although `changes` is `VALUE`. */
  readonly unchangedTypes?: number | undefined;
  /** The keys of the object that `parse` creates. */
  readonly fields?: ReadonlyMap<string, Field> | undefined;
}

/** A member or key. `fallback` is what it holds when it is left out, or `UNKNOWN`. */
export interface Field extends Part {
  readonly fallback?: unknown;
  /** Its key in the data that is described, if that is not its name. */
  readonly key?: string | undefined;
  /** Input cannot set it, so what input has under its key tells nothing. */
  readonly isReadOnly?: boolean | undefined;
}

export const UNKNOWN: unique symbol = /* @__PURE__ */ Symbol();

/** The state of one call that describes constraints as JSON Schema. */
export interface DescribeState {
  readonly planner: Planner;
  readonly target: string;
  /** It describes what `parse` returns, and not what it takes. */
  readonly output: boolean;
  /** A constraint that cannot be expressed is an error. */
  readonly strict: boolean;
  readonly localized: boolean;
  /** The models found so far, by the name of their definition. One without a part is still being described. */
  readonly models: Map<string, { readonly model: Class; readonly extra: string | undefined; part?: Part }>;
  /** Describes constraints that must all pass, with the dotted keys that lead through their value. */
  readonly list: (nodes: readonly Node[], at: SchemaContext, dotted?: ShapeKeys) => Part;
}

/** The context of the value that is being described. */
export interface SchemaContext {
  readonly state: DescribeState;
  readonly where: string;
  /** A model or shape encloses it. */
  readonly nested?: boolean | undefined;
  readonly fallback?: unknown;
  readonly declared?: (() => unknown) | undefined;
  /** A numeric string is measured by value. */
  readonly numeric?: boolean | undefined;
  /** A shape's unknown keys are `ignored` in a test or negation, and `shared` where other branches may know them. */
  readonly unknownKeys?: 'ignored' | 'shared' | undefined;
  readonly partial?: boolean | undefined;
  /** Gives the enclosing object a requirement that applies when a condition evaluates to `expected`. */
  readonly demand?: ((condition: Condition, expected: boolean, part: Part) => void) | undefined;
}

/** Returns the context of a key or item. */
export const inside = ({ state, where, unknownKeys }: SchemaContext, key: string): SchemaContext => ({
  state,
  unknownKeys,
  where: where ? `${where}.${key}` : key,
  nested: true,
});

export const part = (schema: Draft, absent: boolean, exact = true, changes = 0): Part => ({
  schema,
  absent,
  exact,
  changes,
});

/** Handles a constraint that JSON Schema cannot express: returns a part that accepts anything, or throws if strict. */
export function unrepresentable(what: string, at: SchemaContext): Part {
  if (at.state.strict) throw new DefinitionError(`JSON Schema (${at.state.target}) cannot express ${what}.`, at);
  return part(true, true, false);
}

export const mostChanges = (parts: readonly Part[]): number => Math.max(0, ...parts.map(({ changes }) => changes));

/** Whether the JSON text of a schema has any of these keywords, at any depth. */
export const hasKeyword = (json: string, keywords: readonly string[]): boolean =>
  keywords.some((keyword) => json.includes(`"${keyword}":`));

/** The keywords whose result depends on the contents of an object or array. */
const CONTENTS_KEYWORDS = [
  'properties',
  'patternProperties',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'minProperties',
  'maxProperties',
  'required',
  'items',
  'prefixItems',
  'uniqueItems',
  'contains',
  '$ref',
];

/**
 * Intersects parts. Each validates the value after the others have coerced it, so a keyword that coercion may affect
 * cannot be applied to the input, and is left out.
 */
export function intersectParts(parts: readonly Part[], at: SchemaContext): Part {
  const changing = parts.filter(({ changes }) => changes);
  // The type can be narrowed for all parts only if a single part changes the value.
  const mask = changing.length === 1 ? typesOf((changing[0] as Part).schema) : ALL;
  let exact = parts.every((each) => each.exact);
  const schemas = parts.map((own) => {
    const changes = mostChanges(changing.filter((other) => other !== own));
    if (!changes || own.schema === true) return own.schema;
    const narrowed = changes < VALUE ? and(ofType(mask), own.schema) : own.schema;
    const entries = Object.entries(narrowed);
    const affectedFamilies = entries.flatMap(([key, value]) =>
      hasKeyword(JSON.stringify({ [key]: value }), CONTENTS_KEYWORDS) ? familyOf(key) : [],
    );
    const unaffected = entries.filter(([key]) => changes < VALUE && !affectedFamilies.includes(familyOf(key)));
    if (unaffected.length < entries.length) unrepresentable('a constraint on a value that another one coerces', at);
    const remaining = changes === VALUE || (narrowed && within(Object.fromEntries(unaffected), ALL));
    exact &&= changes === INSIDE && same(unaffected, entries);
    return changes === INSTANCE ? except(remaining, OBJECT) : remaining;
  });
  return {
    ...(changing.length === 1 && changing[0]),
    numeric: parts.some(({ numeric }) => numeric),
    ...part(
      and(...schemas),
      parts.every(({ absent }) => absent),
      exact,
      mostChanges(parts),
    ),
  };
}

export const blank = (): Draft => ({ type: 'string', pattern: '^\\s*$' });
export const empty = (): Draft => ({ type: ['string', 'array', 'null'], pattern: '^\\s*$', maxItems: 0 });
export const filled = (): Draft => ({ not: { type: 'null' }, pattern: '\\S', minItems: 1 });

/** The schema of an object for one of its keys. */
export const atKey = (key: string, schema: Draft, absent: boolean): Draft =>
  and(schema === true || { properties: { [key]: schema } }, absent || { required: [key] });
