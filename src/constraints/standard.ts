import { DefinitionError } from '../core/errors.js';
import type { StandardIssue, StandardResult, StandardSchema } from '../core/standard-schema.js';
import { isObject, isThenable } from '../core/values.js';
import { type IssueSpec, issueSpec } from '../issues/raw-issue.js';
import type { FieldContext } from '../runtime/field-context.js';
import { custom } from '../runtime/steps.js';
import type { StandardNode } from '../tree/nodes.js';
import { composite } from './composite.js';

const CODE = 'standard';

function specFor({ message, path = [] }: StandardIssue): IssueSpec {
  const keys = path.map((segment) => (typeof segment === 'object' ? segment.key : segment));
  const subpath = keys.map((key) => (typeof key === 'number' ? key : String(key)));
  return { ...issueSpec({ code: CODE, message: () => message }), subpath: subpath.length ? subpath : undefined };
}

function conclude(result: StandardResult<unknown>, value: unknown, field: FieldContext): boolean {
  if (!isObject(result)) throw new DefinitionError('A Standard Schema must return a result.', { where: field.where });
  if (!result.issues) return true;
  for (const issue of result.issues.length ? result.issues : [{ message: 'Invalid value' }]) {
    if (!field.run.done) field.fail(specFor(issue), value);
  }
  return false;
}

/** Creates the node for another library's schema. It only validates: what the schema would output is not used. */
export function standardNode(schema: StandardSchema): StandardNode {
  return composite<StandardNode>({ kind: 'standard', schema, options: {} }, { code: CODE, message: '' }, () =>
    custom((value, field) => {
      const result = schema['~standard'].validate(value);
      if (!isThenable(result)) return conclude(result, value, field);
      const pending = result as Promise<StandardResult<unknown>>;
      return field.wait(pending, 'A Standard Schema').then((resolved) => conclude(resolved, value, field));
    }),
  );
}
