import { memoize } from '../core/memoize.js';
import { EVERY } from '../core/path.js';
import type { Class } from '../core/values.js';
import { designType } from '../metadata/declarations.js';
import { discriminatorOf } from '../metadata/discriminator.js';
import { classesOf } from '../metadata/nested-models.js';
import { coercionNodes } from '../plan/choices.js';
import type { Planner } from '../plan/scope.js';
import { exposureOf } from '../tree/exposure.js';
import { childrenOf, expectsList, traitsOf } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { mergeKeys, type ShapeKey, type ShapeKeys, shapeKeys } from '../tree/shape-keys.js';
import type { InstancePlan } from './coercion.js';
import { planInstances } from './plan-coercion.js';

/** The constraints that may apply to a value, in any branch. */
function inAnyBranch(nodes: readonly Node[], planner: Planner): Node[] {
  return coercionNodes(nodes, planner).flatMap((node) => [node, ...inAnyBranch(childrenOf(node, 'branch'), planner)]);
}

const isBooleanNode = (node: Node): boolean =>
  node.kind === 'type' ? node.name === 'bool' : node.kind === 'rule' && node.rule.name === 'booleanLike';

/**
 * What a definition expects under one key of a form. The keys of a form are flat text, and only the definition can say
 * whether `hub.mode` is one name or two, or whether a repeated key is a list or a checkbox.
 */
export class FormPlace {
  /** The names at this place that look like nested keys, the longest first. */
  readonly dottedNames: readonly string[];
  /** The value is an object or a collection. */
  readonly isContainer: boolean;
  /** The value is a list, and a blank item has no meaning in it. */
  readonly isSelection: boolean;
  /** The value is one boolean. */
  readonly isCheckbox: boolean;
  /** The constraints on each key. There are several sources for a key that several models or shapes name. */
  private readonly sources = new Map<string | typeof EVERY, ShapeKey[]>();
  private readonly children = new Map<string | typeof EVERY, FormPlace>();
  /** Every key that nothing names is stripped. */
  private readonly isClosed: boolean;

  /** @param takesNames A member may be sent under its name as well as under its key. */
  constructor(
    sources: readonly ShapeKey[],
    private readonly planner: Planner,
    takesNames = false,
  ) {
    const nodes = sources.flatMap((source) => inAnyBranch(source.nodes, planner));
    const plans = sources.flatMap((source) => this.plansOf(inAnyBranch(source.nodes, planner), source));
    const keys = sources.reduce<ShapeKeys>((all, { below }) => mergeKeys(all, below), shapeKeys(nodes));
    for (const [name, source] of keys) {
      const { key = name } = exposureOf(source.nodes, (node) => planner.isActive(node));
      this.add(key, source);
    }
    for (const { model, targets } of plans) {
      for (const [key, { member }] of targets) {
        const source = { nodes: member.nodes, below: new Map(), declared: () => designType(model, member.key) };
        this.add(key, source);
        if (takesNames && !targets.has(member.name)) this.add(member.name, source);
      }
    }
    for (const node of nodes) {
      if (node.kind !== 'variant') continue;
      this.add(discriminatorOf(node).keys[0] as string, { nodes: [], below: new Map() });
    }

    // A `Transform` may be written for the input exactly as it was sent.
    const isTransformed = nodes.some(({ kind }) => kind === 'transform');
    const isList = keys.has(EVERY) || nodes.some(expectsList);
    const items = keys.get(EVERY)?.nodes ?? [];
    const hasPositions = nodes.some((node) => node.kind === 'tuple' || traitsOf(node).expects === 'record');
    const allowsBlank = inAnyBranch(items, planner).some(({ kind }) => kind === 'optional');
    this.dottedNames = [...this.sources.keys()]
      .filter((name): name is string => name !== EVERY && /[.[\]]/.test(name))
      .sort((a, b) => b.length - a.length);
    this.isContainer = isList || keys.size > 0 || nodes.some((node) => traitsOf(node).expects || isObjectRule(node));
    this.isSelection = isList && !isTransformed && !hasPositions && !allowsBlank;
    this.isCheckbox = !isList && !isTransformed && nodes.some(isBooleanNode);
    this.isClosed = !keys.has(EVERY) && sources.length > 0 && sources.every((each) => this.strips(each.nodes, each));
  }

  /** The place under a key, or `undefined` if nothing is known about it. */
  at(key: string): FormPlace | undefined {
    const name = this.sources.has(key) ? key : EVERY;
    if (!this.sources.has(name)) return undefined;
    const sourcesOf = (each: typeof name) => this.sources.get(each) ?? [];
    const make = () => new FormPlace([...new Set([name, EVERY])].flatMap(sourcesOf), this.planner);
    return memoize(this.children, name, make);
  }

  /** Whether parsing drops this key, whatever it holds. */
  drops(key: string): boolean {
    return this.isClosed && !this.sources.has(key);
  }

  private add(name: string | typeof EVERY, source: ShapeKey): void {
    memoize(this.sources, name, () => []).push(source);
  }

  private plansOf(nodes: readonly Node[], source: ShapeKey): InstancePlan[] {
    const models = nodes.flatMap((node) => classesOf(node, source) ?? []).filter((model) => this.planner.find(model));
    return models.map((model) => this.planner.memoize(planInstances, model));
  }

  /** Whether these constraints strip unknown keys, whichever of their branches is taken. */
  private strips(written: readonly Node[], source: ShapeKey): boolean {
    const { planner } = this;
    const nodes = coercionNodes(written, planner);
    if (nodes.some((node) => traitsOf(node).parsing === 'coerce')) return false;
    const plans = this.plansOf(nodes, source);
    if (plans.length) return plans.every(({ unknownKeys }) => unknownKeys === 'strip');
    if (source.below.size || nodes.some((node) => traitsOf(node).expects === 'keys')) {
      return planner.unknownKeys() === 'strip';
    }
    const choices = nodes.map((node) => childrenOf(node, 'branch'));
    return choices.some((branches) => branches.length > 1 && branches.every((each) => this.strips([each], source)));
  }
}

const isObjectRule = (node: Node): boolean => node.kind === 'rule' && node.rule.name === 'object';

/** The place of a call's whole input. Give it to `planner.memoize`. */
export const rootPlace = (node: Node, planner: Planner): FormPlace =>
  new FormPlace([{ nodes: [node], below: new Map() }], planner);

/** A `Valid()`, which stands for the class that its value is declared as. It is never planned. */
const ANY_MODEL: Node = { kind: 'valid', model: undefined, options: {}, plan: () => undefined };

/** The place of a patch for `update`. Give it to `planner.memoize`. */
export const modelPlace = (model: Class, planner: Planner): FormPlace =>
  new FormPlace([{ nodes: [ANY_MODEL], below: new Map(), declared: () => model }], planner, true);
