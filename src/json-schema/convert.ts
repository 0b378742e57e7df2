import type { JsonSchema } from '../core/rule.js';
import type { Node } from '../core/tree.js';
import type { CallOptions } from '../engine/settings.js';

/** The JSON Schema of the input that `parse` takes for a constraint. */
export function jsonSchemaOf(_node: Node, _target: string, _options: CallOptions | undefined): JsonSchema {
  return {};
}
