import type { Clause, Condition, Predicate, Term } from '../core/tree.js';
import { isCollection, isEmpty, isThenable } from '../core/values.js';
import { type Name, resolveName } from './names.js';
import type { Place } from './place.js';
import type { Scope } from './scope.js';
import type { Step } from './steps.js';

type Reading<T> = (owner: unknown, model: unknown) => T;

/** A value in the form that it is compared in beside `other`. JSON has no dates, so a text may stand for one. */
function comparable(value: unknown, other: unknown): unknown {
  if (value instanceof Date) return value.getTime();
  if (other instanceof Date) return typeof value === 'string' ? Date.parse(value) : Number.NaN;
  return value ?? null;
}

const isNumeric = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';

/** Negative, zero or positive for two values in order, and `NaN` for two that differ and have no order. */
function order(left: unknown, right: unknown): number {
  const a = comparable(left, right) as number;
  const b = comparable(right, left) as number;
  if (!(isNumeric(a) ? isNumeric(b) : typeof a === 'string' && typeof b === 'string')) return Number.NaN;
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN;
}

const equal = (a: unknown, b: unknown): boolean => (a ?? null) === (b ?? null) || order(a, b) === 0;

const COMPARISONS: Readonly<Record<string, (a: unknown, b: unknown) => boolean>> = {
  '==': equal,
  '!=': (a, b) => !equal(a, b),
  '<': (a, b) => order(a, b) < 0,
  '<=': (a, b) => order(a, b) <= 0,
  '>': (a, b) => order(a, b) > 0,
  '>=': (a, b) => order(a, b) >= 0,
  // `some` passes over the holes of a sparse array.
  in: (a, b) => isCollection(b) && (Array.isArray(b) ? b : [...b.values()]).some((item) => equal(a, item)),
};

function planClause(clause: Clause, term: (term: Term) => Reading<unknown>): Reading<boolean> {
  if ('clauses' in clause) {
    const parts = clause.clauses.map((part) => planClause(part, term));
    const decisive = clause.op === 'or';
    return (owner, model) => {
      for (const part of parts) if (part(owner, model) === decisive) return decisive;
      return !decisive;
    };
  }
  if (clause.op === 'not') {
    const inner = planClause(clause.clause, term);
    return (owner, model) => !inner(owner, model);
  }
  const left = term(clause.left);
  if (clause.op === 'set') {
    return (owner, model) => {
      const value = left(owner, model);
      return value !== false && !isEmpty(value);
    };
  }
  const right = term(clause.right);
  const compare = COMPARISONS[clause.op] as typeof equal;
  return (owner, model) => compare(left(owner, model), right(owner, model));
}

/** The truth of what a user's predicate returned, so that `(order) => order.coupon` may serve as one. */
const truthOf = (answer: unknown): boolean | PromiseLike<boolean> =>
  isThenable(answer) ? answer.then(Boolean) : Boolean(answer);

/** A step that passes while a user's predicate is true of the subject that `subjectOf` picks. */
export function planPredicate(
  predicate: Predicate,
  subjectOf: (value: unknown, place: Place) => unknown,
  { where }: Scope,
): Step {
  const test = (value: unknown, place: Place) => truthOf(predicate(subjectOf(value, place), place.context()));
  return { kind: 'test', extra: 'place', test, foreign: { what: 'A condition', where } };
}

/** A step that passes while the condition is true, and reports nothing. */
export function planCondition(condition: Condition, scope: Scope): Step {
  if (typeof condition === 'function') return planPredicate(condition, (_, place) => place.owner, scope);
  const doubtful: Name[] = [];
  const truth = planClause(condition.clause, (term) => {
    if ('literal' in term) return () => term.literal;
    const name = resolveName(term.name, scope, { source: condition.text, column: term.column });
    if (name.doubtful) doubtful.push(name);
    return name.read;
  });
  const checked: Reading<boolean> = (owner, model) => {
    // A misspelt name must not hide behind an AND or OR that is decided without it.
    for (const name of doubtful) name.read(owner, model);
    return truth(owner, model);
  };
  const holds = doubtful.length ? checked : truth;
  return scope.nesting > 1 || !scope.owner?.description
    ? { kind: 'test', extra: 'place', test: (_, place: Place) => holds(place.owner, place.model) }
    : { kind: 'test', extra: 'container', test: (_, model: unknown) => holds(model, model) };
}
