import { splitPath } from '../core/path.js';
import { isEmpty, isObject, readKey } from '../core/values.js';
import type { Clause } from '../tree/nodes.js';
import { ALL, ARRAY, and, type Draft, not, OBJECT, ofType, or, typesOf } from './algebra.js';
import { atKey, empty, type Field, filled, omit, part, type SchemaContext, UNKNOWN, VALUE } from './part.js';

type Comparison = Extract<Clause, { left: unknown }>;

/** The values that give a comparison the wanted truth, as a schema and as a test. */
type Outcome = [schema: Draft, test: (value: unknown) => boolean];

const BOUNDS = { '<': 'exclusiveMaximum', '<=': 'maximum', '>': 'exclusiveMinimum', '>=': 'minimum' };

function outcomeOf(clause: Comparison, truth: boolean): Outcome | undefined {
  if (clause.op === 'set') {
    const no = { enum: [false] };
    return [
      truth ? and(filled(), not(no)) : or(empty(), no),
      (value) => (value !== false && !isEmpty(value)) === truth,
    ];
  }
  const { op, right } = clause;
  if (!('literal' in right)) return undefined;
  const { literal } = right;
  const outcome = (schema: Draft, test: Outcome[1], wanted = truth): Outcome => [
    wanted ? schema : not(schema),
    (value) => test(value) === wanted,
  ];
  if (op === '==' || op === '!=' || op === 'in') {
    const values = op === 'in' ? literal : [literal];
    if (!Array.isArray(values) || !values.length || values.some(isObject)) return undefined;
    return outcome({ enum: [...new Set(values)] }, (value) => values.includes(value ?? null), truth !== (op === '!='));
  }
  if (typeof literal !== 'number') return undefined;
  return outcome(
    { type: 'number', [BOUNDS[op]]: literal },
    (value) => typeof value === 'number' && (value === literal ? op.length > 1 : value < literal === (op[0] === '<')),
  );
}

/** The keys of an object. Without a map, the object is validated just as it comes. */
type Fields = ReadonlyMap<string, Field> | undefined;

function reach(fields: Fields, [key, ...rest]: string[], outcome: Outcome, at: SchemaContext): Draft {
  const field: Field | undefined = fields ? fields.get(key as string) : part(true, true);
  if (!field || (rest.length && field.changes && !field.fields)) return !omit('a condition on this value', at);
  const { fallback, changes, steady = changes < VALUE ? ALL : 0 } = field;
  if (!steady) omit('a condition on a transformed value', at);
  const [schema, test] = outcome;
  const given = rest.length
    ? or(and(ofType(OBJECT), reach(field.fields, rest, outcome, at)), test(undefined) && ofType(ALL & ~OBJECT & ~ARRAY))
    : schema;
  // Input of any other type fails the member itself, whatever the condition is.
  const known = and(ofType(steady & typesOf(field.schema)), given);
  return atKey(key as string, known, fallback !== UNKNOWN && test(rest.reduce(readKey, fallback)));
}

/** A schema for objects in which a clause is sure to have this truth. `isModel` says that `$name` is a sibling. */
export function surely(clause: Clause, truth: boolean, fields: Fields, isModel: boolean, at: SchemaContext): Draft {
  if ('clauses' in clause) {
    const parts = clause.clauses.map((each) => surely(each, truth, fields, isModel, at));
    return (clause.op === 'and') === truth ? and(...parts) : or(...parts);
  }
  if (clause.op === 'not') return surely(clause.clause, !truth, fields, isModel, at);
  const { left } = clause;
  const outcome = outcomeOf(clause, truth);
  if (!outcome || 'literal' in left || (!isModel && /^\$(?!\$)/.test(left.name))) return !omit('this condition', at);
  const path = splitPath(left.name.replace(/^\$\$?/, '')).map((segment) => segment ?? '*');
  return reach(fields, path, outcome, at);
}
