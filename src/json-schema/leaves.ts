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
import { blank, omit, type Part, part, type SchemaContext, VALUE } from './part.js';

/** Takes in a schema from elsewhere, unless the target has no words for it or it leans on references. */
export function adopt(schema: JsonSchema | undefined, { session: { target } }: SchemaContext): Draft | undefined {
  const keywords = ['\\$(ref|dynamicRef|defs)|unevaluated\\w+'];
  if (target !== 'draft-2020-12') keywords.push('prefixItems|dependent(Required|Schemas)|m..Contains');
  if (target === 'openapi-3.0') keywords.push('propertyNames|patternProperties');
  const text = schema && JSON.stringify(schema);
  if (!text || new RegExp(`"(${keywords.join('|')})":`).test(text)) return undefined;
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

/** The result of a test for a value out of any context. There is none if the test reads its context, or is async. */
function resultAlone(test: RuleTest, value: unknown): unknown {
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
  const given = test && adopt(rule.jsonSchema?.(...args), at);
  if (given === undefined) omit(`the rule "${rule.name}"${test ? '' : ' with a reference'}`, at);
  // Every value passes while a referenced bound is empty.
  const kinds = !test && rule.bounds ? ['any' as const] : [rule.accepts ?? rule.fits ?? 'any'].flat();
  const schema = and(ofType(typesOfKinds(kinds)), given ?? true);
  const isMeasured = rule.measures && at.numeric;
  const isPure = given !== undefined && !rule.async && test !== undefined;
  const valid = kindTest(kinds)(fallback) && (isPure ? resultAlone(test, fallback) : undefined);
  return isMeasured
    ? part(except(schema, STRING), valid !== false || typeof fallback === 'string', false)
    : part(schema, valid !== false, Boolean(rule.exact) && given !== undefined && typeof valid === 'boolean');
}

interface Describing {
  readonly jsonSchema?: { readonly input: (options: { target: string }) => JsonSchema };
}

/** Another library's schema, in its own words. */
export function standardPart({ schema }: StandardNode, at: SchemaContext): Part {
  const props = schema['~standard'];
  let given: Draft | undefined;
  let absent = true;
  try {
    given = adopt((props as Describing).jsonSchema?.input({ target: 'draft-2020-12' }), at);
    const result = props.validate(at.fallback);
    if (result instanceof Promise) result.catch(() => {});
    else absent = !result.issues;
  } catch {
    // A library throws for what it cannot express itself.
  }
  return part(given ?? omit(`this schema of ${props.vendor}`, at).schema, absent, false);
}

/**
 * The input from which coercions make a value that `validated` describes. `skipped` is the input that passes without
 * being coerced, and holds blank text if `undefined` passes.
 */
export function coercedPart(
  nodes: readonly NodeThat<'coerce'>[],
  validated: Part,
  skipped: readonly Draft[],
  at: SchemaContext,
): Part {
  const { planner, output, localized } = at.session;
  const node = output ? nodes.findLast(({ kind }) => kind === 'type') : nodes[0];
  if (!node) return validated;
  const coerced = (schema: Draft, steady = 0) => ({
    ...part(schema, validated.absent, false, output ? 0 : VALUE),
    steady,
  });
  if (node.kind === 'transform' || (validated.changes === VALUE && !output))
    return coerced(omit('a Transform', at).schema);
  const type = definitionOf(node, planner.settings);
  const isOurs = builtinTypes().includes(type);
  // JSON has values of these types, and they are not changed.
  const native = node.list ? ARRAY : isOurs ? ({ int: INTEGER, float: NUMBER, bool: BOOLEAN }[type.name] ?? 0) : 0;
  if (output) {
    if (!node.list && (!isOurs || type.name === 'bigint')) return coerced(omit(`the type "${type.name}"`, at).schema);
    const isDate = type.name === 'datetime';
    return coerced(
      or(
        isDate ? { type: 'string', format: 'date-time' } : and(ofType(native || STRING), validated.schema),
        ...skipped,
      ),
    );
  }
  const given = isOurs || node.list || !(localized && node.localized) ? adopt(type.jsonSchema, at) : undefined;
  const takes = given ?? omit(`the type "${type.name}"`, at).schema;
  if (nodes.length > 1) {
    omit('a second conversion', at);
    return coerced(or(takes, ofType(NULL), blank()));
  }
  const others = native ? ofType(typesOf(takes) & ~native) : takes;
  return coerced(or(and(ofType(native), validated.schema), others, ...skipped), native | NULL);
}
