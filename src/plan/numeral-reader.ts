import type { Node } from '../tree/nodes.js';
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
