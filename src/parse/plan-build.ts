import { memoize } from '../core/memoize.js';
import { EVERY } from '../core/path.js';
import { type Class, isObject, isPlainObject, readKey } from '../core/values.js';
import { metadataOf } from '../metadata/model-metadata.js';
import type { Planner } from '../plan/planner.js';
import type { Scope } from '../plan/scope.js';
import type { Node, ValidNode, VariantNode } from '../tree/nodes.js';
import { mergeKeys, type ShapeKey, type ShapeKeys, shapeKeys, shapesWithin } from '../tree/shape-keys.js';
import { hasChoice, openUp } from './choices.js';
import { collectionBuild, recordBuild, shapeBuild } from './containers.js';
import { conversionBuild } from './conversion.js';
import { listFromForm, wantsList } from './form-lists.js';
import { Builder, ownInput, type Tally } from './instance.js';
import type { Build, Job } from './job.js';

type Setting = Pick<Scope, 'planner' | 'declared' | 'nesting'> & {
  readonly tally?: Tally | undefined;
  /** Keys that other constraints on the value name, which a shape must not strip. */
  readonly known?: ShapeKeys | undefined;
};

/** Collections nested deeper than this may share their items so often that each must be visited only once. */
export const SHALLOW = 4;

/** A class whose builder is being made has `null`. */
const builders = /* @__PURE__ */ new WeakMap<Planner, WeakMap<Class, Builder | null>>();

const buildersOf = (planner: Planner) => memoize(builders, planner, () => new WeakMap<Class, Builder | null>());

export function builderOf(model: Class, planner: Planner): Builder {
  const known = buildersOf(planner);
  let builder = known.get(model);
  if (builder) return builder;
  known.set(model, null);
  try {
    // All of a member's constraints count here: a nested model is built even if no group of the call validates it.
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
  return metadataOf(type) ? (type as Class) : undefined;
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

const below = ({ planner, nesting, tally }: Setting): Setting => ({ planner, tally, nesting: nesting + 1 });

function keysBuild(keys: ShapeKeys, setting: Setting, known: ShapeKeys): Build {
  const { choices, settings } = setting.planner;
  const every = keys.get(EVERY);
  const keyBuild = (key: ShapeKey, other: ShapeKey | undefined) => {
    const inner = { ...below(setting), known: other && mergeKeys(shapeKeys(shapesWithin(other.nodes)), other.below) };
    return planBuild(key === every ? key.nodes : [...key.nodes, ...(every?.nodes ?? [])], inner, key.below);
  };
  const builds = new Map([...keys].map(([segment, key]) => [segment, keyBuild(key, known.get(segment))]));
  for (const segment of every ? [] : known.keys()) if (!builds.has(segment)) builds.set(segment, undefined);
  return shapeBuild(builds, (choices.unknown ?? settings.unknown ?? 'strip') === 'strip');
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
    if (items.length) mergeKeys(keys, new Map([[EVERY, { nodes: items, below: new Map() }]]));
    const inBranches = shapeKeys(shapesWithin(nodes.filter((node) => node.kind !== 'shape')));
    return keysBuild(keys, setting, mergeKeys(inBranches, setting.known ?? new Map()));
  }
  if (!items.length) return undefined;
  return (nodes.some((node) => node.kind === 'entries') ? recordBuild : collectionBuild)(
    planBuild(items, below(setting)),
  );
}

function visitOnce(build: Build): Build {
  return (value, job) => {
    if (!isObject(value)) return build(value, job);
    return memoize(
      job.run.state(build, () => new Map<object, unknown>()),
      value,
      () => build(value, job),
    );
  };
}

const leavePending: Build = (value, job: Job) => (value === null ? value : job.leave({ kind: 'pending', value }));

/** Plans how input becomes the value that these constraints validate. Nothing is returned if it is taken as it is. */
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
