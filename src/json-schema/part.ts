import { DefinitionError } from '../core/errors.js';
import type { Class } from '../core/values.js';
import type { Planner } from '../plan/scope.js';
import type { Condition, Node } from '../tree/nodes.js';
import type { ShapeKeys } from '../tree/shape-keys.js';
import { ALL, and, type Draft, except, familyOf, OBJECT, ofType, same, typesOf, within } from './algebra.js';

/** What `parse` may do to a value before it is validated: change what is inside it, make it an instance, or replace it. */
export const INSIDE = 1;
export const INSTANCE = 2;
export const VALUE = 3;

/** What is known about the input that some constraints let pass. It errs only towards passing. */
export interface Part {
  readonly schema: Draft;
  /** The key may be left out. */
  readonly absent: boolean;
  /** It does not err at all, so it may be negated. */
  readonly exact: boolean;
  readonly changes: number;
  /** The types of input that are validated as they come, although `changes` is `VALUE`. */
  readonly steady?: number | undefined;
  /** The keys of the object that is built. */
  readonly fields?: ReadonlyMap<string, Field> | undefined;
}

/** A member or key. `fallback` is what it holds when it is left out, or `UNKNOWN`. */
export interface Field extends Part {
  readonly fallback?: unknown;
}

export const UNKNOWN: unique symbol = /* @__PURE__ */ Symbol();

/** The state of one conversion. */
export interface Session {
  readonly planner: Planner;
  readonly target: string;
  /** It describes what `parse` returns, and not what it takes. */
  readonly output: boolean;
  /** What cannot be expressed is an error. */
  readonly strict: boolean;
  readonly localized: boolean;
  /** The models that were met, by the name of their definition. One without a part is still being described. */
  readonly models: Map<string, { readonly model: Class; readonly extra: string | undefined; part?: Part }>;
  /** Describes constraints that must all hold, with the dotted keys that lead through their value. */
  readonly list: (nodes: readonly Node[], at: SchemaContext, dotted?: ShapeKeys) => Part;
}

/** The place of the value that is being described. */
export interface SchemaContext {
  readonly session: Session;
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
  /** Hands the enclosing object a demand that holds while a condition has the given truth. */
  readonly demand?: ((condition: Condition, truth: boolean, part: Part) => void) | undefined;
}

/** The place of a key or item. */
export const inside = ({ session, where, unknownKeys }: SchemaContext, key: string): SchemaContext => ({
  session,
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

/** Leaves out what JSON Schema cannot say, or throws if that was asked for. */
export function omit(what: string, at: SchemaContext): Part {
  if (at.session.strict) throw new DefinitionError(`JSON Schema (${at.session.target}) cannot express ${what}.`, at);
  return part(true, true, false);
}

export const mostChanges = (parts: readonly Part[]): number => Math.max(0, ...parts.map(({ changes }) => changes));

const LOOKS_INSIDE = /"(\w{0,12}[pP]ropert\w{1,8}|required|items|prefixItems|uniqueItems|contains|\$ref)":/;

/** All parts at once. Each one validates the value as the others have left it, which the input does not show. */
export function together(parts: readonly Part[], at: SchemaContext): Part {
  const changing = parts.filter(({ changes }) => changes);
  // Only this is sure to narrow the type for all of them.
  const mask = changing.length === 1 ? typesOf((changing[0] as Part).schema) : ALL;
  let exact = parts.every((each) => each.exact);
  const schemas = parts.map((own) => {
    const changes = mostChanges(changing.filter((other) => other !== own));
    if (!changes || own.schema === true) return own.schema;
    const narrowed = changes < VALUE ? and(ofType(mask), own.schema) : own.schema;
    const entries = Object.entries(narrowed);
    const looking = entries.flatMap(([key, value]) =>
      LOOKS_INSIDE.test(JSON.stringify({ [key]: value })) ? familyOf(key) : [],
    );
    const blind = entries.filter(([key]) => changes < VALUE && !looking.includes(familyOf(key)));
    if (blind.length < entries.length) omit('a constraint on a value that another one converts', at);
    const kept = changes === VALUE || (narrowed && within(Object.fromEntries(blind), ALL));
    exact &&= changes === INSIDE && same(blind, entries);
    return changes === INSTANCE ? except(kept, OBJECT) : kept;
  });
  return {
    ...(changing.length === 1 && changing[0]),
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
