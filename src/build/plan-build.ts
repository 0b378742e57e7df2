import { cached, cachedFew } from '../core/cached.js';
import { describe } from '../core/describe.js';
import { DefinitionError } from '../core/errors.js';
import type { ConstraintOptions } from '../core/options.js';
import { EVERY } from '../core/path.js';
import { isRefusal, type Refusal } from '../core/refusal.js';
import { type ShapeKey, type ShapeKeys, shapeKeys } from '../core/shape-keys.js';
import type { Node, TransformNode, TypeNode, ValidNode, VariantNode } from '../core/tree.js';
import { type Class, isBlank, isObject, isPlainObject, isThenable, readKey } from '../core/values.js';
import { flatten, inheriting } from '../engine/flatten.js';
import type { Planner } from '../engine/planner.js';
import type { Scope } from '../engine/scope.js';
import { type Failure, failureOf } from '../report/fault.js';
import { collectionBuild, recordBuild, shapeBuild } from './containers.js';
import { Builder, ownInput, type Tally } from './instance.js';
import type { Build, Job } from './job.js';

type Setting = Pick<Scope, 'planner' | 'declared' | 'nesting'> & { readonly tally?: Tally | undefined };

/** Collections nested deeper than this may share their items so often that each must be visited only once. */
export const SHALLOW = 4;

/** A class whose builder is being made has `null`. */
const builders = /* @__PURE__ */ new WeakMap<Planner, WeakMap<Class, Builder | null>>();

const buildersOf = (planner: Planner) => cached(builders, planner, () => new WeakMap<Class, Builder | null>());

export function builderOf(model: Class, planner: Planner): Builder {
  const known = buildersOf(planner);
  let builder = known.get(model);
  if (builder) return builder;
  known.set(model, null);
  try {
    // All of a member's constraints count here: a nested model is built even if no group of the call judges it.
    builder = new Builder(model, planner, ({ nodes }, { scope }, tally) => planBuild(nodes, { ...scope, tally }));
  } finally {
    known.delete(model);
  }
  known.set(model, builder);
  return builder;
}

/** The class that a `Valid` names or, failing that, the model that the member is declared as. */
export function modelOf({ model }: ValidNode, { declared }: Pick<Scope, 'declared'>): Class | undefined {
  if (model) return model() ?? (Object as never);
  const type = declared?.();
  return describe(type) ? (type as Class) : undefined;
}

/** The class that an object's discriminating key picks. */
export function variantOf({ key, models }: VariantNode, value: object): Class | undefined {
  const kind = readKey(value, key);
  return isObject(kind) || kind === undefined ? undefined : models.get(String(kind))?.();
}

function modelBuild(node: ValidNode | VariantNode, setting: Setting): Build | undefined {
  const { planner, tally = { weight: 0 } } = setting;
  if (node.kind === 'variant') {
    tally.weight = Infinity;
    return (value, job) => {
      const model = isPlainObject(value) && variantOf(node, value);
      return model ? builderOf(model, planner).build(ownInput(value), job, node.key) : value;
    };
  }
  const model = modelOf(node, setting);
  if (!model) return undefined;
  const isUnderway = buildersOf(planner).get(model) === null || planner.isUnderway(model);
  let builder = isUnderway ? undefined : builderOf(model, planner);
  tally.weight += builder?.weight ?? Infinity;
  if (builder) return builder.take;
  return (value, job) => {
    builder ??= builderOf(model, planner);
    return builder.take(value, job);
  };
}

export function refusalFailure({ wording, variant, args }: Refusal, options?: ConstraintOptions): Failure {
  return { ...failureOf(wording, options, args), variant };
}

function conversionBuild(node: TypeNode | TransformNode, { settings }: Planner): Build {
  const convert = node.kind === 'type' ? node.converter(settings) : undefined;
  // A million bad items mostly fail alike, and can share one failure.
  const failures = new Map<string, Failure>();
  const failureFor = (refusal: Refusal) =>
    cachedFew(failures, `${refusal.variant} ${refusal.args}`, () => refusalFailure(refusal, node.options));
  return (value, job) => {
    let result: unknown;
    try {
      if (node.kind === 'type') result = convert?.(value, node.localized ? job.run.locale : undefined);
      else result = node.transform(value, job.run.start().context());
    } catch (error) {
      // A function that was written for the member's type need not expect `null`, which is then judged as it is.
      return value === null ? value : job.leave({ kind: 'thrown', value, error });
    }
    if (isThenable(result) && result !== value) throw new DefinitionError('A Transform or type cannot be async.');
    return isRefusal(result) ? job.leave({ kind: 'refused', value, failure: failureFor(result) }) : result;
  };
}

const below = ({ planner, nesting, tally }: Setting): Setting => ({ planner, tally, nesting: nesting + 1 });

function keysBuild(keys: ShapeKeys, setting: Setting): Build {
  const { choices, settings } = setting.planner;
  const every = keys.get(EVERY);
  const keyBuild = (key: ShapeKey) =>
    planBuild(key === every ? key.nodes : [...key.nodes, ...(every?.nodes ?? [])], below(setting), key.below);
  const builds = new Map([...keys].map(([segment, key]) => [segment, keyBuild(key)]));
  return shapeBuild(builds, (choices.unknown ?? settings.unknown ?? 'strip') === 'strip');
}

/** Joins the dotted keys that lead through a value with those of the shapes on it. */
function mergeKeys(into: ShapeKeys, from: ShapeKeys): ShapeKeys {
  for (const [segment, { nodes, below: deeper }] of from) {
    const key = cached(into, segment, () => ({ nodes: [], below: new Map() }));
    key.nodes.push(...nodes);
    mergeKeys(key.below, deeper);
  }
  return into;
}

/** Builds the inside of a value: an instance, or a copy of a shape or collection. */
function structureBuild(nodes: readonly Node[], setting: Setting, dotted: ShapeKeys): Build | undefined {
  // A subclass's constraint comes last, and may name a subclass of what the parent's names.
  for (const node of nodes.toReversed()) {
    const build = (node.kind === 'valid' || node.kind === 'variant') && modelBuild(node, setting);
    if (build) return build;
  }
  const shapes = nodes.filter((node) => node.kind === 'shape');
  const items = nodes.flatMap((node) =>
    node.kind === 'each' ? node.item : node.kind === 'entries' ? node.values : [],
  );
  if (shapes.length || dotted.size) {
    const keys = mergeKeys(shapeKeys(shapes), dotted);
    return keysBuild(
      items.length ? mergeKeys(keys, new Map([[EVERY, { nodes: items, below: new Map() }]])) : keys,
      setting,
    );
  }
  if (!items.length) return undefined;
  return (nodes.some((node) => node.kind === 'entries') ? recordBuild : collectionBuild)(
    planBuild(items, below(setting)),
  );
}

function visitOnce(build: Build): Build {
  return (value, job) => {
    if (!isObject(value)) return build(value, job);
    return cached(
      job.run.memo(build, () => new Map<object, unknown>()),
      value,
      () => build(value, job),
    );
  };
}

/** Opens every AND. A conversion counts only if the call's groups ask for it; what builds structure always does. */
function openUp(nodes: readonly Node[], planner: Planner, active = true): Node[] {
  return nodes.flatMap((node) => {
    const isActive = active && planner.isActive(node);
    if (node.kind === 'logic' && node.op === 'and') {
      return openUp(
        node.operands.map((operand) => inheriting(operand, node.options)),
        planner,
        isActive,
      );
    }
    if (node.kind === 'expression') return isActive ? flatten([node], planner) : [];
    return isActive || !['type', 'transform', 'when', 'logic'].includes(node.kind) ? [node] : [];
  });
}

/** The branches of a node that is a choice. */
export function branchesOf(node: Node): readonly Node[] {
  if (node.kind === 'when') return node.otherwise ? [node.consequent, node.otherwise] : [node.consequent];
  return node.kind === 'logic' && node.op !== 'and' && node.op !== 'not' && !node.inline ? node.operands : [];
}

/** Whether a node is, or ANDs, a choice among branches that build. */
export function hasChoice(node: Node, planner: Planner): boolean {
  const builds = (branch: Node): boolean =>
    openUp([branch], planner).some(
      (part) =>
        ['type', 'transform', 'variant', 'shape', 'each', 'entries'].includes(part.kind) ||
        (part.kind === 'valid' && part.model !== undefined) ||
        branchesOf(part).some(builds),
    );
  return openUp([node], planner).some((part) => branchesOf(part).some(builds));
}

function wantsList(nodes: readonly Node[], dotted: ShapeKeys): boolean {
  if (nodes.some((node) => node.kind === 'transform')) return false;
  const isList = (node: Node) =>
    node.kind === 'each' ||
    node.kind === 'some' ||
    (node.kind === 'type' && node.list) ||
    (node.kind === 'rule' && node.rule.name === 'array');
  return nodes.some(isList) || dotted.has(EVERY);
}

/** A form sends a list of one as a single value, and a list of none as a blank field. */
function listFromForm(nodes: readonly Node[]): Build {
  const blankIsAbsent = nodes.some(
    (node) => node.kind === 'type' || node.kind === 'mandatory' || (node.kind === 'optional' && node.undefined),
  );
  return (value, job) => {
    if (!job.formKeys || Array.isArray(value) || isPlainObject(value)) return value;
    if (!isBlank(value)) return [value];
    return blankIsAbsent ? undefined : [];
  };
}

const leavePending: Build = (value, job: Job) => (value === null ? value : job.leave({ kind: 'pending', value }));

/** Plans how input becomes the value that these constraints judge. Nothing is returned if it is taken as it is. */
export function planBuild(
  written: readonly Node[],
  setting: Setting,
  dotted: ShapeKeys = new Map(),
): Build | undefined {
  const { planner } = setting;
  const nodes = openUp(written, planner);
  const structure = structureBuild(nodes, setting, dotted);
  const rest = [
    ...nodes.flatMap((node) =>
      node.kind === 'type' || node.kind === 'transform' ? conversionBuild(node, planner) : [],
    ),
    structure && setting.nesting > SHALLOW ? visitOnce(structure) : structure,
    nodes.some((node) => hasChoice(node, planner)) ? leavePending : undefined,
  ];
  const builds = [wantsList(nodes, dotted) ? listFromForm(nodes) : undefined, ...rest].filter(
    (build) => build !== undefined,
  );
  if (builds.length < 2) return builds[0];
  return (given, job) => {
    let value = given;
    for (const build of builds) if (value !== undefined && !job.note) value = build(value, job);
    return value;
  };
}
