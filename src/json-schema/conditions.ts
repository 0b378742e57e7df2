import { splitPath } from '../core/path.js';
import { isEmpty, isObject, readKey } from '../core/values.js';
import type { Clause } from '../tree/nodes.js';
import { ALL, ARRAY, and, type Draft, not, OBJECT, ofType, or, STRING, typesOf } from './algebra.js';
import { atKey, empty, type Field, filled, part, type SchemaContext, UNKNOWN, unrepresentable, VALUE } from './part.js';

type Comparison = Extract<Clause, { left: unknown }>;

/** The values for which a comparison has the expected result, as a schema and as a predicate. */
type Outcome = [schema: Draft, test: (value: unknown) => boolean, comparesNumbers?: boolean];

const BOUNDS = { '<': 'exclusiveMaximum', '<=': 'maximum', '>': 'exclusiveMinimum', '>=': 'minimum' };

/** One moment has many spellings, which a list of values cannot name. */
const isMoment = (value: unknown): boolean =>
  typeof value === 'string' && /^(?:\d{4}-\d\d-\d\d[t ])?\d\d:\d\d/i.test(value);

function outcomeOf(clause: Comparison, expected: boolean): Outcome | undefined {
  if (clause.op === 'set') {
    const onlyFalse = { enum: [false] };
    return [
      expected ? and(filled(), not(onlyFalse)) : or(empty(), onlyFalse),
      (value) => (value !== false && !isEmpty(value)) === expected,
    ];
  }
  const { op, right } = clause;
  if (!('literal' in right)) return undefined;
  const { literal } = right;
  const outcome = (schema: Draft, test: Outcome[1], wanted = expected): Outcome => [
    wanted ? schema : not(schema),
    (value) => test(value) === wanted,
    [literal].flat().some((value) => typeof value === 'number' || (typeof value === 'string' && /\d/.test(value))),
  ];
  if (op === '==' || op === '!=' || op === 'in') {
    const values = op === 'in' ? literal : [literal];
    if (!Array.isArray(values) || !values.length || values.some(isObject) || values.some(isMoment)) return undefined;
    return outcome(
      { enum: [...new Set(values)] },
      (value) => values.includes(value ?? null),
      expected !== (op === '!='),
    );
  }
  if (typeof literal !== 'number') return undefined;
  return outcome(
    { type: 'number', [BOUNDS[op]]: literal },
    (value) => typeof value === 'number' && (value === literal ? op.length > 1 : value < literal === (op[0] === '<')),
  );
}

/** The fields of an object. `undefined` means that the object is validated as it is, without coercion. */
type Fields = ReadonlyMap<string, Field> | undefined;

function schemaAtPath(fields: Fields, [key, ...rest]: string[], outcome: Outcome, context: SchemaContext): Draft {
  const field: Field | undefined = fields ? fields.get(key as string) : part(true, true);
  if (!field || field.isReadOnly || (rest.length && field.changes && !field.fields))
    return !unrepresentable('a condition on this value', context);
  const { fallback, changes, unchangedTypes = changes < VALUE ? ALL : 0 } = field;
  if (!unchangedTypes) unrepresentable('a condition on a transformed value', context);
  const [schema, test, comparesNumbers] = outcome;
  // JSON Schema cannot compare the number that a string stands for. Without `fields`, the value may be such a string.
  const types = comparesNumbers && !rest.length && (field.numeric || !fields) ? ALL & ~STRING : ALL;
  if (field.numeric && types !== ALL) unrepresentable('a condition on a numeric string', context);
  const valueSchema = rest.length
    ? or(
        and(ofType(OBJECT), schemaAtPath(field.fields, rest, outcome, context)),
        test(undefined) && ofType(ALL & ~OBJECT & ~ARRAY),
      )
    : schema;
  // Input of any other type makes the member invalid anyway, whatever the condition's result is.
  const narrowed = and(ofType(types & unchangedTypes & typesOf(field.schema)), valueSchema);
  return atKey(
    field.key ?? (key as string),
    narrowed,
    fallback !== UNKNOWN && (types === ALL || typeof fallback !== 'string') && test(rest.reduce(readKey, fallback)),
  );
}

/**
 * Returns a schema that only matches objects for which a clause evaluates to `expected`. It may not match all of them.
 * `isModel` means that `$name` refers to a sibling.
 */
export function describeClause(
  clause: Clause,
  expected: boolean,
  fields: Fields,
  isModel: boolean,
  context: SchemaContext,
): Draft {
  if ('clauses' in clause) {
    const parts = clause.clauses.map((each) => describeClause(each, expected, fields, isModel, context));
    return (clause.op === 'and') === expected ? and(...parts) : or(...parts);
  }
  if (clause.op === 'not') return describeClause(clause.clause, !expected, fields, isModel, context);
  const { left } = clause;
  const outcome = outcomeOf(clause, expected);
  if (!outcome || 'literal' in left || (!isModel && /^\$(?!\$)/.test(left.name)))
    return !unrepresentable('this condition', context);
  const path = splitPath(left.name.replace(/^\$\$?/, '')).map((segment) => segment ?? '*');
  return schemaAtPath(fields, path, outcome, context);
}
