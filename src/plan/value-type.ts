import type { Kind } from '../core/value-kinds.js';
import { isCollection, isNil } from '../core/values.js';
import { childrenOf, traitsOf } from '../tree/kinds.js';
import type { Node, RuleNode, TypeNode, WhenNode } from '../tree/nodes.js';
import { isReference } from '../tree/reference.js';
import { flatten } from './flatten.js';
import type { Planner } from './scope.js';

/** A broad kind of value. `null` stands for `undefined` too, `number` for a bigint too, and `list` for any collection. */
export type ValueType = 'null' | 'string' | 'number' | 'boolean' | 'date' | 'list' | 'object' | 'function';

/** The kinds of value that can pass, or `undefined` if the constraints do not tell. */
export type ValueTypes = readonly ValueType[] | undefined;

const OF_KIND: Readonly<Record<Kind, ValueTypes>> = {
  any: undefined,
  string: ['string'],
  number: ['number'],
  integer: ['number'],
  bigint: ['number'],
  boolean: ['boolean'],
  null: ['null'],
  array: ['list'],
  object: ['object', 'list', 'date'],
  collection: ['list'],
  record: ['object', 'list'],
  date: ['date'],
  regexp: ['object'],
  bytes: ['object'],
  blob: ['object'],
  function: ['function'],
};

const OF_BUILTIN_TYPE: Readonly<Record<string, ValueType>> = {
  string: 'string',
  text: 'string',
  int: 'number',
  float: 'number',
  bigint: 'number',
  bool: 'boolean',
  date: 'string',
  month: 'string',
  time: 'string',
  datetime: 'date',
  email: 'string',
  url: 'string',
  xml: 'string',
};

/** The kind of one value. */
export function valueTypeOf(value: unknown): ValueType {
  if (isNil(value)) return 'null';
  const type = typeof value;
  if (type === 'bigint') return 'number';
  if (type === 'string' || type === 'number' || type === 'boolean' || type === 'function') return type;
  return value instanceof Date ? 'date' : isCollection(value) ? 'list' : 'object';
}

const either = (all: readonly ValueTypes[]): ValueTypes =>
  all.includes(undefined) ? undefined : [...new Set(all.flatMap((types) => types ?? []))];

const both = (a: ValueTypes, b: ValueTypes): ValueTypes => (a && b ? a.filter((type) => b.includes(type)) : (a ?? b));

function ofRule({ rule, args }: RuleNode): ValueTypes {
  if (rule.builtin && (rule.name === 'in' || rule.name === 'equals')) {
    return args.some(isReference) ? undefined : either(args.map((arg) => [valueTypeOf(arg)]));
  }
  if (rule.builtin && rule.name === 'forbidden') return ['null'];
  const kinds = rule.accepts ?? rule.fits;
  return kinds && either([kinds].flat().map((kind) => OF_KIND[kind]));
}

function ofType({ name, given, list }: TypeNode, { settings }: Planner): ValueTypes {
  if (list) return ['list'];
  const isCustom = given !== undefined || settings.types?.some((type) => type.name === name);
  const type = isCustom ? undefined : OF_BUILTIN_TYPE[name];
  return type && [type];
}

/** An order rule takes only values like its bound. Beside a rule such as `numeric`, it also reads numeric strings. */
function ofBound({ rule, args: [bound] }: RuleNode, readsNumerals: boolean): ValueTypes {
  if (!rule.measures || !rule.accepts || isReference(bound)) return undefined;
  return readsNumerals ? [valueTypeOf(bound), 'string'] : [valueTypeOf(bound)];
}

type TypesOf = (node: Node | undefined) => ValueTypes;

function ofWhen({ test, consequent, otherwise }: WhenNode, typesOf: TypesOf): ValueTypes {
  const tested = 'kind' in test ? test : undefined;
  const untested = tested?.kind === 'not' ? tested.operand : undefined;
  return either([both(typesOf(tested), typesOf(consequent)), both(typesOf(untested), typesOf(otherwise))]);
}

function ofNode(node: Node, planner: Planner, readsNumerals: boolean): ValueTypes {
  const typesOf: TypesOf = (inner) => {
    const nodes = inner ? flatten([inner], planner) : [];
    const optionals = nodes.filter(({ kind }) => kind === 'optional');
    const types = valueTypes(nodes, planner, readsNumerals);
    if (!optionals.length) return types;
    // An `Optional` that is an alternative on its own means that the value is absent.
    if (optionals.length === nodes.length && node.kind === 'logic') return ['null'];
    return either([types, ['null']]);
  };
  if (node.kind === 'rule') return ofBound(node, readsNumerals) ?? ofRule(node);
  if (node.kind === 'type') return ofType(node, planner);
  if (node.kind === 'when') return ofWhen(node, typesOf);
  if (node.kind === 'logic' && node.behavior === 'optimistic') return either(node.operands.map(typesOf));
  const { expects } = traitsOf(node);
  if (expects) return expects === 'list' ? ['list'] : ['object', 'list'];
  const alternatives = childrenOf(node, 'branch').filter((branch) => planner.isActive(branch));
  if (alternatives.length) return either(alternatives.map(typesOf));
  return valueTypes(flatten(childrenOf(node, 'all'), planner), planner, readsNumerals);
}

/**
 * Tells which kinds of value a flat list of constraints lets through, apart from those that its `Optional` skips. It
 * never leaves out a kind that can pass, so an empty list means that the constraints contradict each other.
 */
export function valueTypes(nodes: readonly Node[], planner: Planner, besideNumeralRule = false): ValueTypes {
  const readsNumerals = besideNumeralRule || hasNumeralRule(nodes, planner);
  return nodes.map((node) => ofNode(node, planner, readsNumerals)).reduce(both, undefined);
}

/** Whether a rule such as `numeric` is among these constraints, in any branch. */
export function hasNumeralRule(nodes: readonly Node[], planner: Planner): boolean {
  return nodes.some((node) =>
    node.kind === 'rule'
      ? node.rule.toNumber !== undefined
      : hasNumeralRule(flatten(childrenOf(node, 'all', 'branch'), planner), planner),
  );
}
