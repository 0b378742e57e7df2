import type { TypeDefinition } from '../coerce/define-type.js';
import { logicNode } from '../constraints/logic.js';
import { OPTIONAL } from '../constraints/presence.js';
import { type Converted, requireType, type TypeName, typeNode } from '../constraints/type.js';
import { memoize, memoizeBounded } from '../core/memoize.js';
import { checkOptions, isBoolean } from '../core/options.js';
import type { ParseResult } from '../issues/result.js';
import { parseNode } from '../parse/input.js';
import { valueOrThrow } from '../runtime/finish.js';
import { REPORT } from '../runtime/run.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';
import type { Node } from '../tree/nodes.js';

const named = /* @__PURE__ */ new Map<string, [Node, Node]>();
const defined = /* @__PURE__ */ new WeakMap<TypeDefinition, [Node, Node]>();

/** Makes the type optional, because blank input is coerced to `undefined` and must not fail. */
function lenient(type: string | TypeDefinition, localized: boolean): Node {
  return logicNode({ op: 'and', operands: [OPTIONAL, typeNode(type, localized, {})] });
}

/**
 * Coerces one value as `@Type` would, and throws a `ValidationError` if it cannot. Blank input gives `undefined`,
 * except for the types `string` and `text`, and `null` stays `null`.
 *
 * @example
 * convert('1.234,56', 'float', { locale: 'de' }); // 1234.56
 */
export function convert<const Name extends TypeName | TypeDefinition>(
  value: unknown,
  type: Name,
  options?: CallOptions & { readonly localized?: boolean | undefined },
): Converted<Name> | null | undefined {
  checkOptions(options, { ...CALL_OPTIONS, localized: isBoolean });
  const { localized = true, ...call } = options ?? {};
  const known = requireType(type);
  const make = (): [Node, Node] => [lenient(known, false), lenient(known, true)];
  const nodes = typeof known === 'string' ? memoizeBounded(named, known, make) : memoize(defined, known, make);
  // A type has no groups, so the linter would take any group of the call for a misspelt one.
  const result = parseNode(
    nodes[localized ? 1 : 0],
    value,
    call.groups === undefined ? call : { ...call, strict: false },
    REPORT,
  ) as ParseResult<Converted<Name>>;
  return valueOrThrow(result, result.value);
}
