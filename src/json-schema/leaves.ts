import { builtinTypes } from '../coerce/builtin-types.js';
import { definitionOf } from '../constraints/type.js';
import type { Context } from '../core/context.js';
import { type Kind, kindTest } from '../core/value-kinds.js';
import { isThenable } from '../core/values.js';
import type { NodeThat } from '../tree/kinds.js';
import type { RuleNode, StandardNode } from '../tree/nodes.js';
import type { JsonSchema, RuleTest } from '../tree/rule.js';
import {
  ALL,
  ARRAY,
  and,
  BOOLEAN,
  type Draft,
  except,
  INTEGER,
  NULL,
  NUMBER,
  OBJECT,
  ofType,
  or,
  STRING,
  typesOf,
  within,
} from './algebra.js';
import { blank, hasKeyword, type Part, part, type SchemaContext, unrepresentable, VALUE } from './part.js';

/** The keywords that depend on the rest of their document, and so cannot be moved into another one. */
const NON_LOCAL_KEYWORDS = ['$ref', '$dynamicRef', '$defs', 'unevaluatedItems', 'unevaluatedProperties'];
const NON_DRAFT_7_KEYWORDS = ['prefixItems', 'dependentRequired', 'dependentSchemas', 'minContains', 'maxContains'];
const NON_OPENAPI_KEYWORDS = ['propertyNames', 'patternProperties'];

/** Imports the JSON Schema of a rule, type or other library. Returns `undefined` if it has an unsupported keyword. */
export function importSchema(schema: JsonSchema | undefined, { state: { target } }: SchemaContext): Draft | undefined {
  const unsupported = [...NON_LOCAL_KEYWORDS];
  if (target !== 'draft-2020-12') unsupported.push(...NON_DRAFT_7_KEYWORDS);
  if (target === 'openapi-3.0') unsupported.push(...NON_OPENAPI_KEYWORDS);
  const text = schema && JSON.stringify(schema);
  if (!text || hasKeyword(text, unsupported)) return undefined;
  const { $schema, $id, ...own } = JSON.parse(text);
  return within(own, ALL);
}

function typesOfKinds(kinds: readonly Kind[]): number {
  const isKind = kindTest(kinds);
  const samples = [
    [STRING, ''],
    [INTEGER, 0],
    [NUMBER, 0.5],
    [BOOLEAN, true],
    [ARRAY, []],
    [OBJECT, {}],
    [NULL, null],
  ] as const;
  return samples.reduce((mask, [type, sample]) => (isKind(sample) ? mask | type : mask), 0);
}

/** Runs a test without a context. The result is not a boolean if the test reads its context or is async. */
function resultWithoutContext(test: RuleTest, value: unknown): unknown {
  if (test.length > 1) return undefined;
  let isRead = false;
  const context = new Proxy({} as Context, {
    get() {
      isRead = true;
      return undefined;
    },
  });
  try {
    const result = test(value, context);
    if (isThenable(result)) result.then(undefined, () => {});
    return isRead ? undefined : result;
  } catch (error) {
    if (isRead) return undefined;
    throw error;
  }
}

export function rulePart({ rule, args, test }: RuleNode, at: SchemaContext): Part {
  const { fallback } = at;
  const given = test && importSchema(rule.jsonSchema?.(...args), at);
  if (given === undefined) unrepresentable(`the rule "${rule.name}"${test ? '' : ' with a reference'}`, at);
  // Every value passes while a referenced bound is empty.
  const kinds = !test && rule.bounds ? ['any' as const] : [rule.accepts ?? rule.fits ?? 'any'].flat();
  const schema = and(ofType(typesOfKinds(kinds)), given ?? true);
  const isMeasured = rule.measures && at.numeric;
  const isPure = given !== undefined && !rule.async && test !== undefined;
  const fallbackResult = kindTest(kinds)(fallback) && (isPure ? resultWithoutContext(test, fallback) : undefined);
  return isMeasured
    ? part(except(schema, STRING), fallbackResult !== false || typeof fallback === 'string', false)
    : part(
        schema,
        fallbackResult !== false,
        Boolean(rule.exact) && given !== undefined && typeof fallbackResult === 'boolean',
      );
}

interface WithJsonSchema {
  readonly jsonSchema?: { readonly input: (options: { target: string }) => JsonSchema };
}

/** Describes another library's schema by the JSON Schema that the library provides. */
export function standardPart({ schema }: StandardNode, at: SchemaContext): Part {
  const props = schema['~standard'];
  let given: Draft | undefined;
  let absent = true;
  try {
    given = importSchema((props as WithJsonSchema).jsonSchema?.input({ target: 'draft-2020-12' }), at);
    const result = props.validate(at.fallback);
    if (result instanceof Promise) result.catch(() => {});
    else absent = !result.issues;
  } catch {
    // A library throws for what it cannot express itself.
  }
  return part(given ?? unrepresentable(`this schema of ${props.vendor}`, at).schema, absent, false);
}

/**
 * Describes the input that is coerced to a value that `validated` describes. `skipped` is the input that passes without
 * being coerced, and includes blank text if `undefined` passes.
 */
export function coercedPart(
  nodes: readonly NodeThat<'coerce'>[],
  validated: Part,
  skipped: readonly Draft[],
  at: SchemaContext,
): Part {
  const { planner, output, localized } = at.state;
  const node = output ? nodes.findLast(({ kind }) => kind === 'type') : nodes[0];
  if (!node) return validated;
  const coerced = (schema: Draft, unchangedTypes = 0) => ({
    ...part(schema, validated.absent, false, output ? 0 : VALUE),
    unchangedTypes,
  });
  if (node.kind === 'transform' || (validated.changes === VALUE && !output))
    return coerced(unrepresentable('a Transform', at).schema);
  const type = definitionOf(node, planner.settings);
  const isBuiltin = builtinTypes().includes(type);
  // JSON has values of these types, and they are not changed.
  const native = node.list ? ARRAY : isBuiltin ? ({ int: INTEGER, float: NUMBER, bool: BOOLEAN }[type.name] ?? 0) : 0;
  if (output) {
    if (!node.list && (!isBuiltin || type.name === 'bigint'))
      return coerced(unrepresentable(`the type "${type.name}"`, at).schema);
    const isDate = type.name === 'datetime';
    return coerced(
      or(
        isDate ? { type: 'string', format: 'date-time' } : and(ofType(native || STRING), validated.schema),
        ...skipped,
      ),
    );
  }
  const given =
    isBuiltin || node.list || !(localized && node.localized) ? importSchema(type.jsonSchema, at) : undefined;
  const takes = given ?? unrepresentable(`the type "${type.name}"`, at).schema;
  if (nodes.length > 1) {
    unrepresentable('a second conversion', at);
    return coerced(or(takes, ofType(NULL), blank()));
  }
  const others = native ? ofType(typesOf(takes) & ~native) : takes;
  return coerced(or(and(ofType(native), validated.schema), others, ...skipped), native | NULL);
}
