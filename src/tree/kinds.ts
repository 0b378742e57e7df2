import { EVERY, type Segment, splitPath } from '../core/path.js';
import type { EntriesNode, Node, Operator, RuleNode } from './nodes.js';
import { ignoresContext } from './rule.js';

/** How a node uses one of its children. */
type Role =
  /** The child always applies to the same value. */
  | 'all'
  /** The child is an alternative for the same value, or applies to it under a condition. */
  | 'branch'
  /** The child only tests the same value, as under `Not`. It never coerces. */
  | 'test'
  /** The child applies to a value inside this one, which `parse` coerces by it. */
  | 'part'
  /** The child applies to some other value, such as a key or a derived value. It never coerces. */
  | 'other';

interface Child {
  readonly node: Node;
  readonly role: Role;
  /** For a part, the keys that lead to it. */
  readonly keys: readonly Segment[];
}

/** What the rest of the library needs to know about a kind of node. */
export interface Traits<N extends Node = Node> {
  readonly children: (node: N) => readonly Child[];
  /** The container that the value must be. `keys` is any object, array or Map that is read by named keys. */
  readonly expects: 'list' | 'record' | 'keys' | 'model' | undefined;
  /** What `parse` does for the node itself: coerce the value, instantiate a class from it, or copy it. */
  readonly parsing: 'coerce' | 'instantiate' | 'copy' | undefined;
  /** The collection that `parse` makes of an array or a plain object here. */
  readonly builds: 'set' | 'map' | undefined;
  /** The node says nothing about the value. It only names or marks the member. */
  readonly annotates: boolean;
  /** The node validates nothing itself, and only combines the results of its children. */
  readonly combines: boolean;
}

const using = (role: Role, ...nodes: readonly (Node | undefined)[]): Child[] =>
  nodes.flatMap((node) => (node ? { node, role, keys: [] } : []));

const part = (node: Node, keys: readonly Segment[]): Child => ({ node, role: 'part', keys });

const LOGIC_ROLES: Record<Operator, Role> = { and: 'all', or: 'branch', xor: 'branch', one: 'branch', not: 'test' };

const LEAF = {
  children: () => [],
  expects: undefined,
  parsing: undefined,
  builds: undefined,
  annotates: false,
  combines: false,
} satisfies Traits;

const ANNOTATION = { ...LEAF, annotates: true } satisfies Traits;

const entryParts = ({ keys, values }: EntriesNode): Child[] => [...using('other', keys), part(values, [EVERY])];

/** One row for each kind of node. Code that walks the tree reads this table, and does not list kinds itself. */
const TRAITS = {
  rule: LEAF,
  // An expression has children only once `flatten` has resolved its names.
  expression: LEAF,
  callback: LEAF,
  standard: LEAF,
  foreign: LEAF,
  mandatory: LEAF,
  forbidden: LEAF,
  optional: LEAF,
  absent: LEAF,
  label: ANNOTATION,
  override: ANNOTATION,
  key: ANNOTATION,
  readOnly: ANNOTATION,
  writeOnly: ANNOTATION,
  type: { ...LEAF, parsing: 'coerce' },
  transform: { ...LEAF, parsing: 'coerce' },
  logic: {
    ...LEAF,
    combines: true,
    children: ({ op, operands }) => operands.flatMap((operand) => using(LOGIC_ROLES[op], operand)),
  },
  not: { ...LEAF, combines: true, children: ({ operand }) => using('test', operand) },
  texts: { ...LEAF, combines: true, children: ({ operand }) => using('all', operand) },
  when: {
    ...LEAF,
    children: ({ test, consequent, otherwise }) => [
      ...using('test', 'kind' in test ? test : undefined),
      ...using('branch', consequent, otherwise),
    ],
  },
  derived: { ...LEAF, children: ({ operand }) => using('other', operand) },
  measure: { ...LEAF, children: ({ operand }) => using('other', operand) },
  valid: { ...LEAF, expects: 'model', parsing: 'instantiate' },
  variant: { ...LEAF, expects: 'model', parsing: 'instantiate' },
  some: { ...LEAF, expects: 'list', children: ({ item }) => using('other', item) },
  each: { ...LEAF, expects: 'list', parsing: 'copy', children: ({ item }) => [part(item, [EVERY])] },
  set: { ...LEAF, expects: 'list', parsing: 'copy', builds: 'set', children: ({ item }) => [part(item, [EVERY])] },
  tuple: {
    ...LEAF,
    expects: 'list',
    parsing: 'copy',
    children: ({ items }) => items.map((item, index) => part(item, [String(index)])),
  },
  entries: { ...LEAF, expects: 'record', parsing: 'copy', children: entryParts },
  map: { ...LEAF, expects: 'record', parsing: 'copy', builds: 'map', children: entryParts },
  shape: {
    ...LEAF,
    expects: 'keys',
    parsing: 'copy',
    children: ({ entries }) => entries.map(([key, node]) => part(node, splitPath(key))),
  },
} satisfies { readonly [Kind in Node['kind']]: Traits<Node & { readonly kind: Kind }> };

export const traitsOf = (node: Node): Traits => TRAITS[node.kind] as Traits;

/** Whether a node says nothing about the value. */
export const isAnnotation = (node: Node): boolean => traitsOf(node).annotates;

type KindThat<Parsing> = {
  [Kind in Node['kind']]: (typeof TRAITS)[Kind]['parsing'] extends Parsing ? Kind : never;
}[Node['kind']];

/** The nodes whose row has this `parsing`. A switch over them is checked against the table. */
export type NodeThat<Parsing extends Traits['parsing']> = Node & { readonly kind: KindThat<Parsing> };

/** Returns a type guard for the nodes whose row has this `parsing`. */
export function parsesBy<Parsing extends Traits['parsing']>(
  parsing: Parsing,
): (node: Node) => node is NodeThat<Parsing> {
  return (node): node is NodeThat<Parsing> => traitsOf(node).parsing === parsing;
}

/** Whether a constraint expects a list, either as a container such as `Each` or as the rule `array`. */
export const expectsList = (node: Node): boolean =>
  traitsOf(node).expects === 'list' || (node.kind === 'rule' && node.rule.name === 'array');

/** The children of a node that have one of these roles. */
export function childrenOf(node: Node, ...roles: readonly Role[]): Node[] {
  const children = traitsOf(node).children(node);
  return children.filter(({ role }) => roles.includes(role)).map((child) => child.node);
}

/** The constraints that a container puts on the values inside it. */
export function partsOf(node: Node): Child[] {
  const children = traitsOf(node).children(node);
  return children.filter(({ role }) => role === 'part');
}

/** Returns these nodes, each followed by its descendants through children with these roles. */
export function withDescendants(nodes: readonly Node[], ...roles: readonly Role[]): Node[] {
  return nodes.flatMap((node) => [node, ...withDescendants(childrenOf(node, ...roles), ...roles)]);
}

/** Whether a rule is built in and depends only on its value, and not on a reference, the context or a file. */
export const isPureRule = ({ rule, test }: RuleNode): boolean =>
  test !== undefined && ignoresContext(rule, test) && !rule.async && !rule.accepts?.includes('blob');
