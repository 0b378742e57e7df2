import { validNode } from '../../constraints/valid.js';
import type { Class } from '../../core/values.js';
import { definitionIn, draftOf, type JsonSchemaOptions, openSession } from '../../json-schema/convert.js';
import { inDialect } from '../../json-schema/dialect.js';

/** The schemas of some models and of all that they lead to. */
export interface Components {
  /** By name, to go under `components.schemas`. */
  readonly schemas: Record<string, Record<string, unknown>>;
  /** A reference to each of the given models, in their order. */
  readonly refs: { $ref: string }[];
}

/** Like `toComponents`, but leaves alone the names that a document already uses. */
export function componentsBeside(
  taken: readonly string[],
  models: readonly Class[],
  options: JsonSchemaOptions | undefined,
): Components {
  const session = openSession(options, 'input');
  for (const name of taken) session.models.set(name, { model: Object, extra: undefined });
  const used = new Set<string>();
  const link = (name: string) => {
    used.add(name);
    return { $ref: `#/components/schemas/${name}` };
  };
  const refs = models.map((model) => {
    const node = validNode(() => model);
    return link((draftOf(node, session) as { $ref: string }).$ref);
  });
  const schemas: Components['schemas'] = {};
  // The set grows while it is read.
  for (const name of used) schemas[name] = inDialect(definitionIn(session, name), session.target, link);
  return { schemas, refs };
}

/**
 * Describes models for an OpenAPI document, where they refer to each other under `#/components/schemas`. The default
 * target suits OpenAPI 3.1.
 *
 * @example
 * const { schemas, refs } = toComponents([Order], { target: 'openapi-3.0' });
 */
export function toComponents(models: readonly Class[], options?: JsonSchemaOptions): Components {
  return componentsBeside([], models, options);
}
