import { requiredLength } from '../constraints/tuple.js';
import { isEmpty, isObject } from '../core/values.js';
import { modelOf } from '../metadata/nested-models.js';
import { flatten, labelIn } from '../plan/flatten.js';
import { anyNumeralReader, numeralReader } from '../plan/numeral-reader.js';
import { asTest, enclosedMandatories, isDecidedByPresence, presenceOf, skips } from '../plan/presence.js';
import { childrenOf, parsesBy, traitsOf } from '../tree/kinds.js';
import type { EntriesNode, LogicNode, Node, PresenceNode, TupleNode, WhenNode } from '../tree/nodes.js';
import type { JsonSchema } from '../tree/rule.js';
import { type ShapeKeys, shapeKeys, shapesWithin } from '../tree/shape-keys.js';
import { ARRAY, and, type Draft, ifThen, NULL, not, OBJECT, ofType, or, STRING, within } from './algebra.js';
import { coercedPart, importSchema, rulePart, standardPart } from './leaves.js';
import { modelPart, shapePart, variantPart } from './objects.js';
import {
  blank,
  empty,
  filled,
  hasKeyword,
  INSIDE,
  INSTANCE,
  inside,
  intersectParts,
  mostChanges,
  type Part,
  part,
  type SchemaContext,
  unrepresentable,
  VALUE,
} from './part.js';

const isExact = ({ exact }: Part): boolean => exact;

const probing = (at: SchemaContext): SchemaContext => ({ ...at, unknownKeys: 'ignored' });

function negation(operand: Node, at: SchemaContext): Part {
  const nodes = flatten([asTest(operand, at.state.planner)], at.state.planner);
  const [first] = nodes;
  if (!first) return part(true, true);
  if (nodes.length === 1 && first.kind === 'not') return { ...listPart([first.operand], probing(at)), changes: 0 };
  const { schema, absent, exact } = listPart(nodes, probing(at));
  return exact ? part(not(schema), !absent) : unrepresentable('the negation of an approximated constraint', at);
}

function either(parts: readonly Part[], exact: boolean): Part {
  return part(
    or(...parts.map(({ schema }) => schema)),
    parts.some(({ absent }) => absent),
    exact,
    mostChanges(parts),
  );
}

/** The schema for a value that matches an odd number of these. Splitting the list in half keeps it shallow. */
function odd(schemas: readonly Draft[]): Draft {
  const half = schemas.length >> 1;
  return half ? { oneOf: [odd(schemas.slice(0, half)), odd(schemas.slice(half))] } : (schemas[0] as Draft);
}

function logicPart({ op, behavior, inline, operands: written }: LogicNode, at: SchemaContext): Part {
  const operands = written.filter((operand) => at.state.planner.isActive(operand));
  if (!operands.length) return part(true, true);
  const ofRules = operands.every(({ kind }) => kind === 'rule');
  // Stopping early changes the result, except at the first failure of an AND or the first pass of an OR.
  if (behavior && !(behavior === 'pessimistic' ? op === 'and' && (ofRules || !inline) : op === 'or' && ofRules))
    return { ...unrepresentable(`the behavior "${behavior}"`, at), changes: ofRules ? 0 : VALUE };
  if (op === 'and') return listPart(operands, at);
  if (op === 'not')
    return intersectParts(
      operands.map((operand) => negation(operand, at)),
      at,
    );
  const parts = operands.map((operand) => listPart([asTest(operand, at.state.planner)], at));
  const exact = parts.every(isExact);
  if (op === 'or') return either(parts, exact);
  if (!exact) return either(parts, unrepresentable(`"${op}" over approximated constraints`, at).exact);
  const schemas = parts.map(({ schema }) => schema);
  const count = parts.filter(({ absent }) => absent).length;
  return part(
    op === 'one' ? { oneOf: schemas } : odd(schemas),
    (op === 'one' ? count : count % 2) === 1,
    true,
    mostChanges(parts),
  );
}

const branchesOf = ({ consequent, otherwise }: WhenNode, at: SchemaContext): [Part, Part] => [
  listPart(consequent ? [consequent] : [], at),
  listPart(otherwise ? [otherwise] : [], at),
];

function whenPart(node: WhenNode, at: SchemaContext): Part {
  const [yes, no] = branchesOf(node, at);
  if (!('kind' in node.test)) return either([yes, no], unrepresentable('this condition', at).exact);
  const test = listPart([asTest(node.test, at.state.planner)], probing(at));
  if (!test.exact) return either([yes, no], unrepresentable('a test that is approximated', at).exact);
  const schema = ifThen(test.schema, yes.schema, no.schema);
  return part(schema, (test.absent ? yes : no).absent, yes.exact && no.exact, mostChanges([yes, no]));
}

/** Sets whether a container may be left out. A default that is an object is assumed to be valid. */
const container = (own: Part, { fallback }: SchemaContext): Part => ({
  ...own,
  absent: isObject(fallback),
  exact: own.exact && !isObject(fallback),
});

/** Describes the item at a key, with its label. */
function itemPart(item: Node, key: string, at: SchemaContext): Part {
  const own = listPart([item], inside(at, key));
  const title = labelIn(flatten([item], at.state.planner));
  return title && own.schema ? { ...own, schema: { title, ...(own.schema as object) } } : own;
}

function itemsPart(keyword: string, type: string, item: Node, at: SchemaContext): Part {
  const { schema: items, exact, changes } = itemPart(item, '*', at);
  const own = { type, ...((items !== true || keyword === 'contains') && { [keyword]: items }) };
  return container(part(own, false, exact, changes && keyword !== 'contains' ? INSIDE : 0), at);
}

function tuplePart(node: TupleNode, at: SchemaContext): Part {
  const items = node.items.map((item, index) => itemPart(item, String(index), at));
  const schemas = items.map(({ schema }) => schema);
  const size = { type: 'array', minItems: requiredLength(node, at.state.planner), maxItems: items.length };
  const changes = mostChanges(items) ? INSIDE : 0;
  if (!items.length) return container(part(size, false), at);
  if (at.state.target !== 'openapi-3.0') {
    return container(part({ ...size, prefixItems: schemas }, false, items.every(isExact), changes), at);
  }
  unrepresentable('the positions of a Tuple', at);
  return container(part({ ...size, items: or(...schemas) }, false, false, changes), at);
}

function entriesPart(node: EntriesNode, at: SchemaContext): Part {
  const values = itemsPart('additionalProperties', 'object', node.values, at);
  const keys = listPart([node.keys], inside(at, '*'));
  // JSON has every key as text, whatever a Map makes of it.
  const isCoerced = node.kind === 'map' && (keys.changes > 0 || at.state.output);
  const propertyNames = isCoerced || within(keys.schema, STRING);
  const names = propertyNames === true || importSchema({ propertyNames }, at);
  const schema = and(values.schema, names ?? unrepresentable('a constraint on keys', at).schema);
  return { ...values, schema, exact: values.exact && keys.exact && names !== undefined && !isCoerced };
}

/** A Set keeps a repeated item once, so its input may be longer than a limit on the Set allows. */
function withoutMaxItems(own: Part, at: SchemaContext): Part {
  if (!hasKeyword(JSON.stringify(own.schema), ['maxItems'])) return own;
  const { maxItems: _, ...rest } = own.schema as JsonSchema;
  const inexact = unrepresentable('the largest size of a Set', at);
  return hasKeyword(JSON.stringify(rest), ['maxItems']) ? inexact : { ...own, schema: rest, exact: false };
}

function nodePart(node: Node, at: SchemaContext): Part {
  switch (node.kind) {
    case 'rule':
      return rulePart(node, at);
    case 'logic':
      return logicPart(node, at);
    case 'not':
      return negation(node.operand, at);
    case 'when':
      return whenPart(node, at);
    case 'each':
      return itemsPart('items', 'array', node.item, at);
    case 'set':
      return { ...itemsPart('items', 'array', node.item, at), changes: INSIDE, exact: false };
    case 'some':
      return itemsPart('contains', 'array', asTest(node.item, at.state.planner), at);
    case 'tuple':
      return tuplePart(node, at);
    case 'texts':
      return listPart([node.operand], at);
    case 'expression':
      return listPart([node], at);
    case 'entries':
      return entriesPart(node, at);
    case 'map':
      // What other constraints say of a Map, such as that it is empty, does not hold for an object.
      return { ...entriesPart(node, at), changes: INSTANCE, exact: false };
    case 'valid': {
      const model = modelOf(node, at);
      if (model) return container(modelPart(model, at), at);
      return container({ ...unrepresentable('Valid() without a class', at), schema: ofType(OBJECT | ARRAY) }, at);
    }
    case 'variant':
      return container(variantPart(node, at), at);
    case 'foreign': {
      const similar = node.approximate();
      return similar ? { ...listPart([similar], at), exact: false } : unrepresentable('this decorator', at);
    }
    case 'standard':
      return standardPart(node, at);
    case 'forbidden':
      return node.condition ? unrepresentable('this condition', at) : part(empty(), isEmpty(at.fallback));
    case 'absent': {
      const presence = presenceOf(node.optionals);
      return part(or(presence.skipsNull && ofType(NULL), presence.skipsBlank && blank()), skips(presence, at.fallback));
    }
    case 'callback':
    case 'derived':
    case 'measure':
      return unrepresentable('a function', at);
    case 'shape':
    case 'type':
    case 'transform':
    case 'mandatory':
    case 'optional':
    case 'label':
    case 'override':
    case 'key':
    case 'readOnly':
    case 'writeOnly':
      // These depend on the other constraints of their list, so `listPart` describes them.
      return part(true, true);
    default:
      return node satisfies never;
  }
}

/** Whether `parse` changes the inside of the value although no group of the call validates it. */
function hasInactiveContainer(nodes: readonly Node[], at: SchemaContext, isActive = true): boolean {
  return nodes.some((node) => {
    const active = isActive && at.state.planner.isActive(node);
    const { parsing } = traitsOf(node);
    return (
      (!active && (parsing === 'instantiate' || parsing === 'copy')) ||
      hasInactiveContainer(childrenOf(node, 'all'), at, active)
    );
  });
}

/** Describes the dotted keys below a value. Below `null` and `undefined`, every key is absent. */
function throughPart(keys: ShapeKeys, skipsEmpty: boolean, at: SchemaContext): Part {
  const below = shapePart(keys, at);
  const absent = below.absent || skipsEmpty;
  const schema = or(below.schema, absent && ofType(NULL), skipsEmpty && blank());
  return { ...below, schema, absent, exact: below.exact && !skipsEmpty };
}

/** Whether several constraints of a list have shapes for the value, and some of them only in a branch. */
function sharesKeys(nodes: readonly Node[]): boolean {
  const shaped = nodes.filter((node) => shapesWithin([node]).length > 0);
  return shaped.length > 1 && shaped.some((node) => node.kind !== 'shape');
}

/** Describes constraints that one value must all pass, as `planCoercion` and `planStages` would treat it. */
export function listPart(written: readonly Node[], outer: SchemaContext, dotted?: ShapeKeys): Part {
  const { state, demand, partial, fallback } = outer;
  const nodes = flatten(written, state.planner);
  const numeric = outer.numeric || numeralReader(nodes, state.planner) !== undefined;
  const unknownKeys = outer.unknownKeys ?? (sharesKeys(nodes) ? ('shared' as const) : undefined);
  const at = { ...outer, numeric, unknownKeys, demand: undefined, partial: undefined };
  const ofKind = <K extends Node['kind']>(...kinds: K[]) =>
    nodes.filter((node): node is Node & { kind: K } => kinds.includes(node.kind as K));
  const coercions = nodes.filter(parsesBy('coerce'));
  const mandatories = ofKind('mandatory');
  const presence = presenceOf(nodes);
  const readsNumerals = anyNumeralReader(nodes, state.planner) !== undefined;
  const isSkipping = presence.skipsUndefined || presence.skipsNull;
  const isConditional = mandatories.some(({ condition }) => condition);

  // Of several models on one value, the last is instantiated, and it is a subclass of the others.
  const models = nodes.filter(parsesBy('instantiate')).filter((node) => node.kind === 'variant' || modelOf(node, at));
  const shapes = ofKind('shape');
  const hoisted = demand
    ? ofKind('forbidden', 'when').filter((node) => (node.kind === 'when' ? !('kind' in node.test) : node.condition))
    : [];
  const elsewhere = new Set<Node>([...hoisted, ...shapes, ...models.slice(0, -1)]);
  let parts = nodes.filter((node) => !elsewhere.has(node)).map((node) => nodePart(node, at));
  if (!state.output && ofKind('set').length) parts = parts.map((own) => (own.changes ? own : withoutMaxItems(own, at)));
  if (shapes.length) parts.push(container(shapePart(shapeKeys(shapes), at), at));
  if (dotted?.size)
    parts.push(
      throughPart(dotted, isDecidedByPresence(presence, undefined) || isDecidedByPresence(presence, null), at),
    );
  if (models.length) parts = parts.map((own) => (own.changes === INSIDE ? { ...own, changes: 0 } : own));
  if (hasInactiveContainer(written, at)) parts.push(part(true, true, false, INSTANCE));
  const demands = hoisted.map((node) => {
    if (node.kind !== 'when')
      return { condition: (node as PresenceNode).condition, branches: [part(empty(), isEmpty(fallback))] };
    const branches = branchesOf(node, at);
    parts.push(either(branches, false));
    return { condition: node.test, branches, own: parts.at(-1) };
  });

  /** Turns the description of the validated value into that of the input which is coerced to it. */
  const asInput = (validated: Part): Part => {
    const skipsUndefined = partial || presence.skipsUndefined;
    const isCoerced = !state.output && (coercions.length > 0 || validated.changes === VALUE);
    const skipped = [
      (presence.skipsBlank || (isCoerced && skipsUndefined)) && blank(),
      presence.skipsNull && ofType(NULL),
    ];
    const own = coercedPart(coercions, validated, skipped, at);
    const hasType = coercions.some(({ kind }) => kind === 'type');
    const absent = partial || skips(presence, fallback) || (validated.absent && !(hasType && fallback === undefined));
    return { ...own, schema: or(own.schema, ...skipped), absent };
  };
  const validated = intersectParts(parts, at);
  const input = asInput(validated);

  for (const { condition, branches, own } of demands) {
    const changes = mostChanges(parts.filter((other) => other !== own));
    if (changes > (own ? 0 : INSTANCE)) unrepresentable('a condition on a value that is coerced', at);
    else for (const [index, branch] of branches.entries()) demand?.(condition as never, !index, asInput(branch));
  }

  // A type coerces blank input to `undefined`, which only `partial` allows. A transform may replace blank input, but is
  // never called for a missing key.
  const isTyped = coercions.length === 1 && input.unchangedTypes;
  const given =
    input.changes < VALUE ? filled() : !isTyped || { not: { type: 'null' }, ...(!partial && { pattern: '\\S' }) };
  const mandatory = part(given, partial || !isEmpty(fallback));
  for (const { condition } of mandatories) {
    if (condition && demand) demand(condition, true, mandatory);
    else if (condition) unrepresentable('this condition', at);
  }
  // A `Mandatory` under a `When` holds even for a value that `Optional` skips, and so is demanded apart from its branch.
  const enclosed = enclosedMandatories(nodes, state.planner);
  for (const node of enclosed) {
    if (node.kind !== 'when' || 'kind' in node.test || !isSkipping) continue;
    for (const [index, branch] of [node.consequent, node.otherwise].entries()) {
      if (branch && presenceOf(flatten([branch], state.planner)).required) demand?.(node.test, !index, mandatory);
    }
  }
  const exact =
    input.exact &&
    !(isSkipping && enclosed.length) &&
    !isConditional &&
    !hoisted.length &&
    shapes.length < 2 &&
    models.length < 2;
  if (!presence.required) return { ...input, exact, numeric: readsNumerals };
  return {
    ...input,
    exact,
    numeric: readsNumerals,
    schema: and(input.schema, given),
    absent: input.absent && mandatory.absent,
  };
}
