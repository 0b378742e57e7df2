import type { Class } from '../core/values.js';
import type { Node, ValidNode } from '../tree/nodes.js';
import type { ShapeKey, ShapeKeys } from '../tree/shape-keys.js';
import { designType } from './declarations.js';
import { type Member, type ModelMetadata, metadataOf } from './model-metadata.js';

/** Returns the class that a `Valid` names, or else the model that the member is `declared` as. */
export function modelOf(
  { model }: ValidNode,
  { declared }: { readonly declared?: (() => unknown) | undefined },
): Class | undefined {
  if (model) return model() ?? (Object as never);
  const type = declared?.();
  return metadataOf(type) ? (type as Class) : undefined;
}

/** The classes that a constraint asks its value to be one of. A `Valid()` gives none if its class is not known. */
export function classesOf(node: Node, scope: Parameters<typeof modelOf>[1]): Class[] | undefined {
  if (node.kind === 'variant') return [...node.models.values()].map((thunk) => thunk());
  if (node.kind !== 'valid') return undefined;
  const model = modelOf(node, scope);
  return model ? [model] : [];
}

/** The members of a model, in the form that the keys of a shape have. */
export function memberKeys({ model, members }: ModelMetadata): ShapeKeys {
  const keyOf = ({ key, nodes }: Member): ShapeKey => ({
    nodes,
    below: new Map(),
    declared: () => designType(model, key),
  });
  return new Map(members.map((member) => [member.name, keyOf(member)]));
}
