import { toNodeWithBuiltinNames } from '../constraints/builtin-names.js';
import type { ConstraintLike } from '../constraints/operand.js';
import { treeOf } from '../metadata/constraint.js';
import type { Schema } from '../schema/schema.js';
import { checkJsonSchemaOptions, createDescribeState, type JsonSchemaOptions, jsonSchemaOf } from './document.js';

/**
 * Describes the JSON that `parse` takes for a model or constraint. The schema is never stricter than the model: what
 * it cannot express is left out, or with `unrepresentable: 'throw'` is a `DefinitionError`.
 *
 * @example
 * toJsonSchema(Booking, { target: 'openapi-3.0' });
 */
export function toJsonSchema(constraint: ConstraintLike, options?: JsonSchemaOptions): Record<string, unknown> {
  const node = toNodeWithBuiltinNames(constraint);
  const standard = treeOf(constraint) && (constraint as Partial<Schema>)['~standard'];
  if (!standard) return jsonSchemaOf(node, createDescribeState(options, 'input'));
  // A schema has private default options and may have its own configuration, so it must describe itself.
  checkJsonSchemaOptions(options);
  return standard.jsonSchema.input({ target: options?.target ?? 'draft-2020-12', libraryOptions: { ...options } });
}
