import { type ConstraintLike, toNode } from '../constraints/operand.js';
import type { Class } from '../core/values.js';
import { inDialect } from './dialect.js';
import { createDescribeState, definitionIn, draftOf, type JsonSchemaOptions } from './document.js';

/** Schemas that refer to models under `#/components/schemas`. */
export interface Components {
  /** One for each of the given constraints, in their order. For a model class, it is a `$ref`. */
  readonly roots: Record<string, unknown>[];
  /** Every model that they refer to, by name, to go under `components.schemas`. */
  readonly schemas: Record<string, Record<string, unknown>>;
}

/** Like `toComponents`, but avoids the names that a document already uses. */
export function componentsBeside(
  taken: readonly string[],
  constraints: readonly ConstraintLike[],
  options: JsonSchemaOptions | undefined,
): Components & { readonly modelOf: (name: string) => Class | undefined } {
  const state = createDescribeState(options, 'input');
  for (const name of taken) state.models.set(name, { model: Object, extra: undefined });
  const used = new Set<string>();
  const link = (name: string) => {
    used.add(name);
    return { $ref: `#/components/schemas/${name}` };
  };
  const roots = constraints.map((constraint) => inDialect(draftOf(toNode(constraint), state), state.target, link));
  const schemas: Components['schemas'] = {};
  // The set grows while it is read.
  for (const name of used) schemas[name] = inDialect(definitionIn(state, name), state.target, link);
  return { roots, schemas, modelOf: (name) => state.models.get(name)?.model };
}

/**
 * Describes models and constraints for an OpenAPI document. The default target suits OpenAPI 3.1.
 *
 * @example
 * const { roots, schemas } = toComponents([Order, Each(Customer)], { target: 'openapi-3.0' });
 */
export function toComponents(constraints: readonly ConstraintLike[], options?: JsonSchemaOptions): Components {
  const { roots, schemas } = componentsBeside([], constraints, options);
  return { roots, schemas };
}
