import { schema, validate } from 'rulebound';

/** The issues of a result as `path: code`, or just `code` at the root. */
export const codes = ({ issues }) =>
  issues.map(({ path, code }) => (path.length ? `${path.join('.')}: ${code}` : code));

/** The issues of a model instance. */
export const faults = (instance, options?) => codes(validate(instance, options));

/** The issues of a value under a constraint. It also checks that `isValid` agrees. */
export function faultsOf(constraint, value, options?) {
  const judge = schema(constraint);
  const result = judge.validate(value, options);
  if (judge.isValid(value, options) !== result.valid) throw new Error('isValid and validate disagree');
  return codes(result);
}

/** An instance with these fields. */
export const make = (Model, fields = {}) => Object.assign(new Model(), fields);

/** What a function throws. */
export function thrown(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** The executor of this test project, for `createValidator`, which does not see what `configure` has set. */
export const jit = process.env.JIT !== 'false';

/** Whether the tests run on `rulebound/mini`. */
export const isMini = process.env.ENTRY === 'mini';
