import { createValidator } from 'rulebound';

export const executors = [
  ['compiled', true],
  ['interpreted', false],
];

/** The results of `validate` and `safeParse`, sync and async, after a check that `isValid` agrees with the first. */
export async function resultsOf(constraint, value, configuration) {
  const judge = createValidator(configuration).schema(constraint);
  const result = judge.validate(value);
  if (judge.isValid(value) !== result.valid) throw new Error('isValid and validate disagree');
  return [result, await judge.validateAsync(value), judge.safeParse(value), await judge.safeParseAsync(value)];
}

/** Wraps a value again and again. */
export function nest(levels, innermost, wrap) {
  let value = innermost;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}
