import type { Context } from '../core/context.js';
import { isEmpty, isThenable } from '../core/values.js';
import type { FieldContext } from '../runtime/field-context.js';
import type { Run } from '../runtime/run.js';
import type { TestStep } from '../runtime/steps.js';
import type { Clause, Condition, Predicate, Term, WrittenCondition } from '../tree/nodes.js';
import { COMPARISONS } from './compare.js';
import { type Name, resolveName } from './names.js';
import { numeralReaderAt } from './numeral-reader.js';
import type { Scope } from './scope.js';

type Evaluator<T> = (owner: unknown, model: unknown, run?: Run) => T;

/** One side of a comparison. */
interface Side {
  readonly read: Evaluator<unknown>;
  readonly toNumber?: Scope['toNumber'];
}

function planClause(clause: Clause, term: (term: Term) => Side): Evaluator<boolean> {
  if ('clauses' in clause) {
    const parts = clause.clauses.map((part) => planClause(part, term));
    const decisive = clause.op === 'or';
    return (owner, model, run) => {
      for (const part of parts) if (part(owner, model, run) === decisive) return decisive;
      return !decisive;
    };
  }
  if (clause.op === 'not') {
    const inner = planClause(clause.clause, term);
    return (owner, model, run) => !inner(owner, model, run);
  }
  const { read: left, toNumber: ofLeft } = term(clause.left);
  if (clause.op === 'set') {
    return (owner, model, run) => {
      const value = left(owner, model, run);
      return value !== false && !isEmpty(value);
    };
  }
  const { read: right, toNumber = ofLeft } = term(clause.right);
  const compare = COMPARISONS[clause.op];
  return (owner, model, run) => compare(left(owner, model, run), right(owner, model, run), toNumber);
}

/** Reads a predicate's result as truthy or falsy, so that `(order) => order.coupon` works as a condition. */
const truthOf = (result: unknown): boolean | PromiseLike<boolean> =>
  isThenable(result) ? result.then(Boolean) : Boolean(result);

/** A step that passes while a user's predicate is true of the subject that `subjectOf` picks. */
export function planPredicate(
  predicate: Predicate,
  subjectOf: (value: unknown, context: Context) => unknown,
  { where }: Scope,
): TestStep {
  const test = (value: unknown, context: Context) => truthOf(predicate(subjectOf(value, context), context));
  return { kind: 'test', extra: 'context', test, userFunction: { what: 'A condition', where } };
}

/** A step that passes while a condition is true, and reports nothing. */
interface ConditionStep extends TestStep {
  /** It has a name that may be misspelt, so it must be evaluated even where its result does not matter. */
  readonly mayBeMisspelt?: boolean;
}

/** The step for a condition on a single sibling, such as `IF NOT phone`. Compiled code reads the sibling itself. */
function planSiblingClause({ clause, text }: WrittenCondition, scope: Scope): TestStep | undefined {
  const siblings = new Set<string | undefined>();
  const evaluate = planClause(clause, (term) => {
    if ('literal' in term) return { read: () => term.literal };
    const { sibling, owner, keys } = resolveName(term.name, scope, { source: text, column: term.column });
    siblings.add(sibling);
    return { read: (value) => value, toNumber: numeralReaderAt(owner?.keys, keys, scope.planner) };
  });
  const [sibling] = siblings;
  if (sibling === undefined || siblings.size > 1) return undefined;
  return { kind: 'test', repeatable: true, extra: { sibling }, test: (_, value) => evaluate(value, undefined) };
}

export function planCondition(condition: Condition, scope: Scope): ConditionStep {
  if (typeof condition === 'function') return planPredicate(condition, (_, { owner }) => owner, scope);
  const quick = planSiblingClause(condition, scope);
  if (quick) return quick;
  const names: Name[] = [];
  const evaluate = planClause(condition.clause, (term) => {
    if ('literal' in term) return { read: () => term.literal };
    const name = resolveName(term.name, scope, { source: condition.text, column: term.column });
    names.push(name);
    return { read: name.read, toNumber: numeralReaderAt(name.owner?.keys, name.keys, scope.planner) };
  });
  const undeclared = names.filter((name) => name.undeclared);
  const checked: Evaluator<boolean> = (owner, model, run) => {
    // Read these first, or an AND or OR that short-circuits would hide a misspelt name.
    for (const name of undeclared) name.read(owner, model);
    return evaluate(owner, model, run);
  };
  const mayBeMisspelt = undeclared.length > 0;
  const isTrue = mayBeMisspelt ? checked : evaluate;
  return scope.nesting > 1 || !scope.owner?.metadata || names.some((name) => name.computed)
    ? {
        kind: 'test',
        mayBeMisspelt,
        extra: 'field',
        test: (_, field: FieldContext) => isTrue(field.owner, field.model, field.run),
      }
    : {
        kind: 'test',
        mayBeMisspelt,
        repeatable: !mayBeMisspelt,
        extra: 'container',
        test: (_, model: unknown) => isTrue(model, model),
      };
}
