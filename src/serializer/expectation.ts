import { builtinTypes } from '../coerce/builtin-types.js';
import { DefinitionError, withErrorLocation } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { EVERY } from '../core/path.js';
import type { Class } from '../core/values.js';
import { designType } from '../metadata/declarations.js';
import type { Discriminator } from '../metadata/discriminator.js';
import { discriminatorOf, variantFor } from '../metadata/discriminator.js';
import type { KeyStyle } from '../metadata/key-style.js';
import type { Member } from '../metadata/model-metadata.js';
import { metadataOf } from '../metadata/model-metadata.js';
import { modelOf } from '../metadata/nested-models.js';
import { flatten } from '../plan/flatten.js';
import { planList } from '../plan/list.js';
import { asTest, presenceOf, skips } from '../plan/presence.js';
import { type Planner, rootScope } from '../plan/scope.js';
import { rootField } from '../runtime/field-context.js';
import { interpret } from '../runtime/interpreter.js';
import { Run, TEST } from '../runtime/run.js';
import type { Exposure } from '../tree/exposure.js';
import { exposureOf } from '../tree/exposure.js';
import { childrenOf, expectsList, parsesBy, type Traits, traitsOf } from '../tree/kinds.js';
import type { Node, VariantNode } from '../tree/nodes.js';
import { type ShapeKeys, shapeKeys } from '../tree/shape-keys.js';
import { isIndex } from './state.js';

/** What an empty cell may stand for. */
type EmptyValue = '' | null | undefined;

/** One source of constraints on a value. */
interface Source {
  readonly nodes: readonly Node[];
  /** The dotted keys of a shape that lead through it. */
  readonly dotted?: ShapeKeys;
  readonly declared?: () => unknown;
}

/** Returns a node, and all its descendants that may apply to the same value. */
function unfold(node: Node, planner: Planner): Node[] {
  if (node.kind === 'expression') return unfold(node.resolve(planner.settings), planner);
  return [node, ...childrenOf(node, 'all', 'branch').flatMap((child) => unfold(child, planner))];
}

/** Validates a value by a single rule or type. One that cannot run without its context is assumed to pass. */
function passes(node: Node, value: EmptyValue, planner: Planner): boolean {
  try {
    const step = planList([node], rootScope(planner));
    return interpret(step)(value, rootField(new Run(value, undefined, planner.settings, TEST)), false) === true;
  } catch (error) {
    return error instanceof DefinitionError;
  }
}

/** Whether the constraints may allow an empty value. Callbacks and conditions are not run. */
function allows(written: readonly Node[], value: EmptyValue, planner: Planner): boolean {
  const nodes = flatten(written, planner);
  const presence = presenceOf(nodes);
  if (presence.required) return false;
  if (value !== '' && skips(presence, value)) return true;
  const isAllowed = (node: Node) => allows([node], value, planner);
  return nodes.every((node) => {
    if (node.kind === 'rule' || node.kind === 'type') return passes(node, value, planner);
    if (node.kind === 'not' && node.operand.kind === 'rule') return passes(node, value, planner);
    if (node.kind === 'absent') return skips(presenceOf(node.optionals), value);
    if (traitsOf(node).expects) return false;
    const branches = childrenOf(node, 'branch');
    const mayTakeNone = !branches.length || (node.kind === 'when' && !node.otherwise);
    return (
      childrenOf(node, 'all').every(isAllowed) &&
      (mayTakeNone || branches.some((branch) => isAllowed(node.kind === 'when' ? branch : asTest(branch, planner))))
    );
  });
}

const isTextual = (node: Node): boolean =>
  node.kind === 'rule'
    ? (node.rule.accepts ?? node.rule.fits) === 'string'
    : node.kind === 'type' && builtinTypes().some(({ name }) => name === node.name);

/** What a model expects of a value, as far as that is needed to interpret the cells of a flat row. */
export class Expectation {
  /** The kind of container, if the constraints expect exactly one kind. */
  readonly kind: 'list' | 'record' | undefined;
  /** It is read from text, so `[]` in its cell is text too. */
  readonly isText: boolean;
  /** The names of its types. */
  readonly types: readonly string[];
  readonly hasTransform: boolean;
  /** The collection that `parse` makes of it. */
  readonly builds: Traits['builds'];
  /** How it appears in output, if it is a key of a shape. */
  readonly exposure: Exposure;
  private readonly nodes: readonly Node[];
  private readonly keys: readonly ShapeKeys[];
  private readonly named: readonly Class[];
  private readonly variant:
    | { readonly models: VariantNode['models']; readonly discriminator: Discriminator }
    | undefined;
  private readonly allowed = new Map<EmptyValue, boolean>();
  private readonly children = new Map<string | typeof EVERY, Expectation>();

  constructor(
    private readonly sources: readonly Source[],
    private readonly planner: Planner,
  ) {
    const nodes = sources.flatMap((source) => source.nodes.flatMap((node) => unfold(node, planner)));
    const declared = sources.find((source) => source.declared)?.declared;
    const expecting = (kind: Traits['expects']) => nodes.filter((node) => traitsOf(node).expects === kind);
    const dotted = sources.flatMap((source) => source.dotted ?? []);
    this.nodes = nodes;
    this.keys = [shapeKeys(nodes), ...dotted];
    this.named = nodes.flatMap((node) => (node.kind === 'valid' && modelOf(node, { declared })) || []);
    const variant = nodes.findLast((node) => node.kind === 'variant');
    this.variant = variant && { models: variant.models, discriminator: discriminatorOf(variant) };
    this.types = nodes.flatMap((node) => (node.kind === 'type' ? node.name : []));
    this.hasTransform = nodes.some(({ kind }) => kind === 'transform');
    this.builds = nodes.map((node) => traitsOf(node).builds).find(Boolean);
    this.exposure = exposureOf(nodes, (node) => planner.isActive(node));
    const segments = [shapeKeys(expecting('keys')), ...dotted].flatMap((keys) => [...keys.keys()]);
    const isList = nodes.some(expectsList);
    const isModel = this.named.length > 0 || nodes.some(({ kind }) => kind === 'variant');
    const isRecord =
      isModel || expecting('record').length > 0 || segments.some((key) => key !== EVERY && !isIndex(key));
    this.kind = isList === isRecord ? undefined : isList ? 'list' : 'record';
    this.isText = !isList && !isRecord && !segments.length && nodes.some(isTextual);
  }

  allows(value: EmptyValue): boolean {
    const { sources, planner } = this;
    return memoize(this.allowed, value, () =>
      allows(
        sources.flatMap(({ nodes }) => nodes),
        value,
        planner,
      ),
    );
  }

  /** An object is required, so one is created even if all the cells below it are empty. */
  get needsRecord(): boolean {
    return this.kind === 'record' && !this.allows(undefined) && !this.allows(null);
  }

  /** The class that `parse` instantiates here. `read` gives the value of a key that may select it. */
  models(read: (discriminator: Discriminator) => unknown): readonly Class[] {
    const picked = this.variant && variantFor(this.variant.models, read(this.variant.discriminator))?.();
    return picked ? [picked] : this.named;
  }

  /** Whether a key selects the class, and so is read even if that class does not declare it. */
  isDiscriminator(key: string): boolean {
    const { text, names } = this.variant?.discriminator ?? {};
    return key === text || key === names?.[0];
  }

  /** Whether `parse` turns the keys of a Map, which JSON has as text, into something else. */
  get coercesKeys(): boolean {
    const keys = this.nodes.flatMap((node) => (node.kind === 'map' ? unfold(node.keys, this.planner) : []));
    return keys.some(parsesBy('coerce'));
  }

  /** The name that a shape has for a key of input. */
  nameOf(key: string): string {
    const names = this.keys.flatMap((keys) => [...keys.keys()]);
    return names.find((name) => name !== EVERY && this.at(name).exposure.key === key) ?? key;
  }

  /** Whether a container names this key. */
  names(key: string): boolean {
    return this.keys.some((keys) => keys.has(key));
  }

  /** What is expected of an item, or under a key of plain data. */
  at(key: string): Expectation {
    const segment = this.names(key) ? key : EVERY;
    return memoize(this.children, segment, () => {
      const keyed = this.keys.flatMap((keys) => [...new Set([segment, EVERY])].flatMap((each) => keys.get(each) ?? []));
      return new Expectation(
        keyed.map(({ nodes, below }) => ({ nodes, dotted: below })),
        this.planner,
      );
    });
  }
}

/** What `parse` does with the keys of input for one class. */
export interface ModelExpectation {
  /** By their keys in input. */
  readonly members: ReadonlyMap<string, Expectation>;
  /** All members of an instance, by their names. */
  readonly declared: ReadonlyMap<string, Member>;
  readonly keys: KeyStyle | undefined;
  readonly unknown: 'strip' | 'reject' | 'keep';
}

function planModelExpectation(model: Class, planner: Planner): ModelExpectation | null {
  const metadata = metadataOf(model, (node) => planner.isActive(node));
  if (!metadata) return null;
  const members = new Map<string, Expectation>();
  for (const { name, key, inputKey, nodes, writable } of metadata.members) {
    const expect = () => new Expectation([{ nodes, declared: () => designType(model, key) }], planner);
    if (writable) members.set(inputKey, withErrorLocation({ where: `${model.name}.${name}` }, expect));
  }
  const declared = new Map(metadata.members.filter((member) => !member.static).map((member) => [member.name, member]));
  return { members, declared, keys: metadata.options.keys, unknown: planner.unknownKeys(metadata) };
}

/** Returns the expectations for the members of a class, or `null` if it is not a model. */
export const modelExpectationOf = (model: Class, planner: Planner): ModelExpectation | null =>
  planner.memoize(planModelExpectation, model);
