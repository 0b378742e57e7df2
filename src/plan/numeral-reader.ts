import { EVERY } from '../core/path.js';
import { metadataOf } from '../metadata/model-metadata.js';
import { classesOf, memberKeys } from '../metadata/nested-models.js';
import { childrenOf } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { type ShapeKeys, shapeKeys } from '../tree/shape-keys.js';
import { flatten } from './flatten.js';
import type { Planner, Scope } from './scope.js';

const REJECTS_NUMERALS = ['null', 'empty', 'forbidden', 'boolean', 'integer', 'float', 'number', 'bigint'];

const rejectsNumerals = (node: Node): boolean => node.kind === 'rule' && REJECTS_NUMERALS.includes(node.rule.name);

/** A choice such as `null|numeric` counts as numeric, since a numeral can pass it only as a number. */
function readerOf(node: Node, planner: Planner): Scope['toNumber'] {
  if (node.kind === 'rule') return node.rule.toNumber;
  if (node.kind !== 'logic' || node.op === 'and' || node.op === 'not') return undefined;
  const readers = node.operands
    .map((operand) => flatten([operand], planner))
    .filter((nodes) => nodes.length && !nodes.some(rejectsNumerals))
    .map((nodes) => numeralReader(nodes, planner));
  if (!readers.length || readers.includes(undefined)) return undefined;
  return (text) => readers.reduce<unknown>((number, read) => number ?? read?.(text), undefined);
}

/** Returns the function that reads a numeric string, if one of these ANDed constraints expects a number. */
export function numeralReader(nodes: readonly Node[], planner: Planner): Scope['toNumber'] {
  for (const node of nodes) {
    const read = readerOf(node, planner);
    if (read) return read;
  }
  return undefined;
}

/** These constraints and all that may apply to the same value through them. */
function mayApply(nodes: readonly Node[], planner: Planner): Node[] {
  return nodes.flatMap((node) => {
    const children = node.kind === 'expression' ? [node.resolve(planner.settings)] : childrenOf(node, 'all', 'branch');
    return [node, ...mayApply(children, planner)];
  });
}

/** The reader of any numeric rule that may apply to a value, whatever the groups and branches are. */
export function anyNumeralReader(nodes: readonly Node[], planner: Planner): Scope['toNumber'] {
  return mayApply(nodes, planner).flatMap((node) => (node.kind === 'rule' && node.rule.toNumber) || [])[0];
}

/** The same for the value at a path, which may lead through shapes, collections and nested models. */
export function numeralReaderAt(
  keys: ShapeKeys | undefined,
  path: readonly string[],
  planner: Planner,
): Scope['toNumber'] {
  const [first, ...rest] = path;
  const found = [keys?.get(first as string), keys?.get(EVERY)].filter((key) => key !== undefined);
  if (!rest.length)
    return anyNumeralReader(
      found.flatMap(({ nodes }) => nodes),
      planner,
    );
  const inside = found.flatMap((key) => {
    const nodes = mayApply(key.nodes, planner);
    const models = nodes.flatMap((node) => classesOf(node, key) ?? []).flatMap((model) => metadataOf(model) ?? []);
    return [key.below, shapeKeys(nodes), ...models.map(memberKeys)];
  });
  return inside.flatMap((each) => numeralReaderAt(each, rest, planner) ?? [])[0];
}
