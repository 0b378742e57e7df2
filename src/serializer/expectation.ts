import { builtinTypes } from '../coerce/builtin-types.js';
import { DefinitionError, locating } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { EVERY } from '../core/path.js';
import type { Class } from '../core/values.js';
import { designType } from '../metadata/declarations.js';
import { metadataOf } from '../metadata/model-metadata.js';
import { modelOf } from '../parse/plan-build.js';
import { flatten } from '../plan/flatten.js';
import { planList } from '../plan/list.js';
import type { Planner } from '../plan/planner.js';
import { TEST } from '../runtime/finish.js';
import { interpret } from '../runtime/interpreter.js';
import { Run } from '../runtime/run.js';
import type { Node } from '../tree/nodes.js';
import { type ShapeKeys, shapeKeys } from '../tree/shape-keys.js';
import { isIndex } from './state.js';

/** What an empty cell may stand for. */
export type Nothing = '' | null | undefined;

/** Some of what is written about one value. */
interface Source {
  readonly nodes: readonly Node[];
  /** The dotted keys of a shape that lead through it. */
  readonly dotted?: ShapeKeys;
  readonly declared?: () => unknown;
}

/** A node, and all that it holds that may apply to the same value. */
function unfold(node: Node, planner: Planner): Node[] {
  if (node.kind === 'expression') return unfold(node.resolve(planner.settings), planner);
  if (node.kind === 'when') return [node.consequent, node.otherwise ?? []].flat().flatMap((n) => unfold(n, planner));
  if (node.kind !== 'logic') return [node];
  return node.op === 'not' ? [] : node.operands.flatMap((operand) => unfold(operand, planner));
}

/** Asks the engine about a rule or type alone. One that cannot answer out of its context is taken to agree. */
function passes(node: Node, value: Nothing, planner: Planner): boolean {
  try {
    const step = planList([node], planner.rootScope());
    return interpret(step)(value, new Run(value, undefined, TEST).start(), false) === true;
  } catch (error) {
    return error instanceof DefinitionError;
  }
}

/** Whether constraints leave room for a value. No callback or condition is run to find out. */
function allows(written: readonly Node[], value: Nothing, planner: Planner): boolean {
  const nodes = flatten(written, planner);
  const skips = (node: Node) =>
    node.kind === 'optional'
      ? node[value === null ? 'null' : 'undefined']
      : node.kind === 'mandatory' && node.condition;
  if (nodes.some((node) => node.kind === 'mandatory' && !node.condition)) return false;
  if (value !== '' && nodes.some(skips)) return true;
  return nodes.every((node) => {
    if (node.kind === 'rule' || node.kind === 'type') return passes(node, value, planner);
    if (node.kind === 'not' && node.operand.kind === 'rule') return passes(node, value, planner);
    if (node.kind === 'when')
      return [[node.consequent], [node.otherwise ?? []].flat()].some((n) => allows(n, value, planner));
    if (node.kind !== 'logic') return !['valid', 'variant', 'shape', 'each', 'some', 'entries'].includes(node.kind);
    const holds = (operand: Node) => allows([operand], value, planner);
    return node.op === 'not' || (node.op === 'and' ? node.operands.every(holds) : node.operands.some(holds));
  });
}

const isTextual = (node: Node): boolean =>
  node.kind === 'rule'
    ? (node.rule.accepts ?? node.rule.fits) === 'string'
    : node.kind === 'type' && builtinTypes().some(({ name }) => name === node.name);

/** What a model says of a value in it, as far as a flat row needs it to tell what the cells mean. */
export class Expectation {
  /** The container that it is, where the constraints name just one. */
  readonly kind: 'list' | 'record' | undefined;
  /** It is read from text, so `[]` in its cell is text too. */
  readonly isText: boolean;
  /** The names of its types. */
  readonly types: readonly string[];
  readonly hasTransform: boolean;
  private readonly nodes: readonly Node[];
  private readonly keys: readonly ShapeKeys[];
  private readonly named: readonly Class[];
  private readonly allowed = new Map<Nothing, boolean>();
  private readonly children = new Map<string | typeof EVERY, Expectation>();

  constructor(
    private readonly sources: readonly Source[],
    private readonly planner: Planner,
  ) {
    const nodes = sources.flatMap((source) => source.nodes.flatMap((node) => unfold(node, planner)));
    const declared = sources.find((source) => source.declared)?.declared;
    const has = (...kinds: Node['kind'][]) => nodes.some(({ kind }) => kinds.includes(kind));
    this.nodes = nodes;
    this.keys = [
      shapeKeys(nodes.filter((node) => node.kind === 'shape')),
      ...sources.flatMap(({ dotted }) => dotted ?? []),
    ];
    this.named = nodes.flatMap((node) => (node.kind === 'valid' && modelOf(node, { declared })) || []);
    this.types = nodes.flatMap((node) => (node.kind === 'type' ? node.name : []));
    this.hasTransform = has('transform');
    const segments = this.keys.flatMap((keys) => [...keys.keys()]);
    const isList = has('each', 'some') || nodes.some((node) => node.kind === 'rule' && node.rule.name === 'array');
    const isRecord =
      this.named.length > 0 || has('variant', 'entries') || segments.some((key) => key !== EVERY && !isIndex(key));
    this.kind = isList === isRecord ? undefined : isList ? 'list' : 'record';
    this.isText = !isList && !isRecord && !segments.length && nodes.some(isTextual);
  }

  allows(value: Nothing): boolean {
    const { sources, planner } = this;
    return memoize(this.allowed, value, () =>
      allows(
        sources.flatMap(({ nodes }) => nodes),
        value,
        planner,
      ),
    );
  }

  /** Only an object will do, so cells below it that are all empty still stand for one. */
  get needsRecord(): boolean {
    return this.kind === 'record' && !this.allows(undefined) && !this.allows(null);
  }

  /** The class that `parse` builds here. `read` gives the keys of the data, one of which may pick it. */
  models(read: (key: string) => unknown): readonly Class[] {
    const variant = this.nodes.findLast((node) => node.kind === 'variant');
    const kind = variant && read(variant.key);
    const picked = kind !== Object(kind) && variant?.models.get(String(kind))?.();
    return picked ? [picked] : this.named;
  }

  /** Whether a key picks the class, and so is read even if that class does not declare it. */
  isDiscriminator(key: string): boolean {
    return this.nodes.some((node) => node.kind === 'variant' && node.key === key);
  }

  /** Whether a shape names this key. */
  names(key: string): boolean {
    return this.keys.some((keys) => keys.has(key));
  }

  /** What is expected of an item, or under a key of plain data. */
  at(key: string): Expectation {
    const segment = this.names(key) ? key : EVERY;
    return memoize(this.children, segment, () => {
      const items = this.nodes.flatMap((node) =>
        node.kind === 'each' ? node.item : node.kind === 'entries' ? node.values : [],
      );
      const keyed = this.keys.flatMap((keys) => [...new Set([segment, EVERY])].flatMap((each) => keys.get(each) ?? []));
      return new Expectation(
        [{ nodes: items }, ...keyed.map(({ nodes, below }) => ({ nodes, dotted: below }))],
        this.planner,
      );
    });
  }
}

/** What `parse` does with the keys of input for one class. */
export interface Intake {
  readonly members: ReadonlyMap<string, Expectation>;
  readonly unknown: 'strip' | 'reject' | 'keep';
}

const intakes = /* @__PURE__ */ new WeakMap<Planner, WeakMap<Class, Intake | null>>();

/** The intake of a class, or `null` if it is no model. */
export function intakeOf(model: Class, planner: Planner): Intake | null {
  const known = memoize(intakes, planner, () => new WeakMap());
  return memoize(known, model, () => {
    const metadata = metadataOf(model);
    if (!metadata) return null;
    const members = new Map<string, Expectation>();
    for (const { name, key, nodes, writable } of metadata.members) {
      const expect = () => new Expectation([{ nodes, declared: () => designType(model, key) }], planner);
      if (writable) members.set(name, locating({ where: `${model.name}.${name}` }, expect));
    }
    const unknown = planner.choices.unknown ?? metadata.options.unknown ?? planner.settings.unknown ?? 'strip';
    return { members, unknown };
  });
}
