import { DefinitionError } from '../core/errors.js';
import type { StandardIssue, StandardResult, StandardSchema } from '../core/standard-schema.js';
import type { StandardNode } from '../core/tree.js';
import { isObject, isThenable } from '../core/values.js';
import { type Place, whereIs } from '../engine/place.js';
import { custom } from '../engine/steps.js';
import { type Failure, failureOf } from '../report/fault.js';
import { composite } from './composite.js';

const CODE = 'standard';

function failureFor({ message, path = [] }: StandardIssue): Failure {
  const keys = path.map((segment) => (typeof segment === 'object' ? segment.key : segment));
  const tail = keys.map((key) => (typeof key === 'number' ? key : String(key)));
  return { ...failureOf({ code: CODE, message: () => message }), tail: tail.length ? tail : undefined };
}

function conclude(result: StandardResult<unknown>, value: unknown, place: Place): boolean {
  if (!isObject(result))
    throw new DefinitionError('A Standard Schema must return a result.', { where: whereIs(place) });
  if (!result.issues) return true;
  for (const issue of result.issues.length ? result.issues : [{ message: 'Invalid value' }]) {
    if (!place.run.done) place.fail(failureFor(issue), value);
  }
  return false;
}

/** Makes the node for another library's schema. It only judges: what the schema would output is not used. */
export function standardNode(schema: StandardSchema): StandardNode {
  return composite<StandardNode>({ kind: 'standard', schema, options: {} }, { code: CODE, message: '' }, () =>
    custom((value, place) => {
      const result = schema['~standard'].validate(value);
      if (!isThenable(result)) return conclude(result, value, place);
      const pending = result as Promise<StandardResult<unknown>>;
      return place.run.wait(pending, place, 'A Standard Schema').then((kept) => conclude(kept, value, place));
    }),
  );
}
