import { memoize } from '../core/memoize.js';
import { isString } from '../core/options.js';
import { EVERY } from '../core/path.js';
import type { Class } from '../core/values.js';
import type { Discriminator } from '../metadata/discriminator.js';
import { discriminatorOf } from '../metadata/discriminator.js';
import { foreignMetadata } from '../metadata/foreign.js';
import { styledKey } from '../metadata/key-style.js';
import type { Member } from '../metadata/model-metadata.js';
import { classesOf, modelOf } from '../metadata/nested-models.js';
import { coercionNodes } from '../plan/choices.js';
import { isLeftOut } from '../plan/flatten.js';
import { withoutNarrowed } from '../plan/narrowing.js';
import type { Planner, Scope } from '../plan/scope.js';
import { SHALLOW } from '../runtime/graph.js';
import { type NodeThat, parsesBy, type Traits, traitsOf, withDescendants } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { mergeKeys, type ShapeKey, type ShapeKeys, shapeKeys, shapesWithin } from '../tree/shape-keys.js';
import { choiceCoercion } from './choices.js';
import { coerceWith } from './coerce-with.js';
import { type CoerceFn, type Coercion, callCoercion, type InstancePlan, reachOf, type Target } from './coercion.js';
import { mapCoercion, setCoercion } from './collections.js';
import { itemsCoercion, keysCoercion, memoizeCoercion, recordCoercion } from './containers.js';
import { listFromForm, positionsFromForm } from './form-lists.js';
import { instanceCoercion, variantCoercion } from './instance.js';
import { joinedModels, withShapeKeys } from './intersection.js';
import { withExposure } from './renamed-keys.js';
import { sequenceCoercion, valueCoercions } from './values.js';

/** The context of a value while its coercion is planned. */
interface CoercionScope extends Pick<Scope, 'planner' | 'declared' | 'nesting' | 'toNumber'> {
  /** Keys that other constraints on the value name, which a shape must not strip. */
  readonly known?: ShapeKeys | undefined;
  /** The value is assigned by code, which gives the keys of a shape their names and may set all of them. */
  readonly isAssigned?: boolean | undefined;
}

/** A class that can instantiate more classes than this is tracked as a recursive one is. */
const MAX_UNTRACKED = 200;

export function planInstances(model: Class, planner: Planner): InstancePlan {
  const { metadata, fields, size } = planner.model(model);
  const targets = new Map<string, Target>();
  const partial: Member[] = [];
  for (const [member, field] of fields) {
    if (member.writable && field.partial) partial.push(member);
    if (!member.writable || member.readOnly || isLeftOut(member, field.nodes, planner)) continue;
    // Use all of the member's constraints: a nested model is instantiated even if no active group validates it.
    targets.set(member.inputKey, { member, coercion: planCoercion(member.nodes, field.scope) });
  }
  const reach = size === Infinity ? size : 1 + reachOf([...targets.values()].map(({ coercion }) => coercion));
  const { create, dropped = new Set(), keys } = metadata.options;
  const closed = [...fields.keys()]
    .filter((member) => member.writable)
    .flatMap(({ name, inputKey }) => [name, inputKey]);
  const droppedKeys = keys ? [...dropped].filter(isString).map((name) => styledKey(name, keys)) : [];
  return {
    model,
    create,
    readInput: foreignMetadata()?.inputReader(model, planner as never) as InstancePlan['readInput'],
    targets,
    partial,
    excluded: [new Set([...closed, ...droppedKeys]), dropped],
    unknownKeys: planner.unknownKeys(metadata),
    reach,
    tracked: reach > MAX_UNTRACKED,
  };
}

function planRootInstances(model: Class, planner: Planner): InstancePlan {
  const plan = planner.memoize(planInstances, model);
  planner.lint(model, 'parse');
  return plan;
}

/** How input becomes the members of the class that a call, such as `update`, was given. */
export const instancePlanOf = (model: Class, planner: Planner): InstancePlan =>
  planner.memoize(planRootInstances, model);

const byDiscriminator = (): Map<string | undefined, Coercion> => new Map();

/** The coercion of plain objects into instances of a class. */
export function modelCoercion(model: Class, planner: Planner, discriminator?: Discriminator): Coercion {
  const plan = planner.memoize(planInstances, model);
  return memoize(planner.memoize(byDiscriminator, plan), JSON.stringify(discriminator), () =>
    instanceCoercion(plan, discriminator),
  );
}

/** Like `modelCoercion`, for a class that cannot be planned yet, or need not be until input selects it. */
function lazyModelCoercion(model: Class, planner: Planner, discriminator?: Discriminator): Coercion {
  let coercion: Coercion | undefined;
  const coerce: CoerceFn = (input, run) => {
    coercion ??= modelCoercion(model, planner, discriminator);
    return coerceWith(coercion, input, run);
  };
  return callCoercion(coerce, { reach: Infinity });
}

function instantiation(node: NodeThat<'instantiate'>, scope: CoercionScope): Coercion | undefined {
  const { planner } = scope;
  switch (node.kind) {
    case 'valid': {
      const model = modelOf(node, scope);
      if (!model) return undefined;
      return (planner.isInProgress(planInstances, model) ? lazyModelCoercion : modelCoercion)(model, planner);
    }
    case 'variant': {
      const discriminator = discriminatorOf(node);
      const variants = [...node.models].map(([kind, thunk]): [string, Coercion] => {
        const model = thunk();
        // A base class without constraints is an error only once input selects it.
        const isLazy = !planner.find(model) || planner.isInProgress(planInstances, model);
        return [kind, (isLazy ? lazyModelCoercion : modelCoercion)(model, planner, discriminator)];
      });
      return variantCoercion(discriminator, new Map(variants));
    }
    default:
      return node satisfies never;
  }
}

const inside = ({ planner, nesting, isAssigned }: CoercionScope): CoercionScope => ({
  planner,
  nesting: nesting + 1,
  isAssigned,
});

function planKeys(keys: ShapeKeys, scope: CoercionScope, known: ShapeKeys, strips: boolean): Coercion {
  const every = keys.get(EVERY);
  const planKey = (key: ShapeKey, other: ShapeKey | undefined) => {
    const inner = { ...inside(scope), known: other && mergeKeys(shapeKeys(shapesWithin(other.nodes)), other.below) };
    return planCoercion(key === every ? key.nodes : [...key.nodes, ...(every?.nodes ?? [])], inner, key.below);
  };
  const named = new Map<string, Coercion | undefined>();
  for (const [name, key] of keys) if (name !== EVERY) named.set(name, planKey(key, known.get(name)));
  if (every) return keysCoercion(named, planKey(every, known.get(EVERY)));
  for (const name of known.keys()) if (name !== EVERY && !named.has(name)) named.set(name, undefined);
  return keysCoercion(named, strips && !known.has(EVERY) ? false : undefined);
}

/** Plans the copy of a container. All containers on one value share it, so that each part is coerced once. */
function planCopy(nodes: readonly Node[], scope: CoercionScope, dotted: ShapeKeys): Coercion | undefined {
  const { planner } = scope;
  const containers: Node[] = nodes.filter(parsesBy('copy'));
  const expecting = (kind: Traits['expects']) => containers.filter((node) => traitsOf(node).expects === kind);
  const shapes = expecting('keys');
  const keys = mergeKeys(
    mergeKeys(shapeKeys(shapes), dotted),
    shapeKeys(containers.filter((node) => !shapes.includes(node))),
  );
  if (shapes.length || dotted.size) {
    const inBranches = shapeKeys(shapesWithin(nodes.filter((node) => !shapes.includes(node))));
    const known = mergeKeys(inBranches, scope.known ?? new Map());
    const copy = planKeys(keys, scope, known, planner.unknownKeys() === 'strip');
    return scope.isAssigned ? copy : withExposure(copy, keys, planner);
  }
  if (!containers.length) return undefined;
  const every = keys.get(EVERY);
  const positions = keys.size - (every ? 1 : 0);
  if (positions) return sequenceCoercion([positionsFromForm(positions), planKeys(keys, scope, new Map(), false)]);
  const item = planCoercion(every?.nodes ?? [], inside(scope));
  const built = containers.find((node) => traitsOf(node).builds);
  if (built?.kind === 'set') return setCoercion(item);
  if (built?.kind === 'map') return mapCoercion(planCoercion([built.keys], inside(scope)), item);
  return expecting('record').length ? recordCoercion(item) : itemsCoercion(item, planner.settings.limits);
}

/** Plans the coercion of a value's contents: into an instance, or into a copy of the container. */
function planStructure(nodes: readonly Node[], scope: CoercionScope, dotted: ShapeKeys): Coercion | undefined {
  const named = nodes.filter((node) => parsesBy('instantiate')(node) && classesOf(node, scope)?.length);
  // Stages say when a model is validated, and do not matter to which class is instantiated.
  const narrowest = withoutNarrowed(
    named.map((node) => ({ ...node, options: {} })),
    scope,
  );
  const models = narrowest.filter(parsesBy('instantiate')).flatMap((node) => instantiation(node, scope) ?? []);
  const [only] = models;
  if (!only) return planCopy(nodes, scope, dotted);
  const model = models.length > 1 ? joinedModels(models) : only;
  const keys = mergeKeys(shapeKeys(nodes.filter((node) => traitsOf(node).expects === 'keys')), dotted);
  const names = [...keys.keys()].filter((name) => name !== EVERY);
  return withShapeKeys(model, names, (name) => {
    const { nodes: own, below } = keys.get(name) as ShapeKey;
    return planCoercion(own, inside(scope), below);
  });
}

/**
 * Plans how input becomes the value that these constraints validate. Returns `undefined` if it is used as it is.
 * `dotted` has the keys of a shape that lead through the value.
 */
export function planCoercion(
  written: readonly Node[],
  scope: CoercionScope,
  dotted: ShapeKeys = new Map(),
): Coercion | undefined {
  const { planner } = scope;
  const nodes = coercionNodes(written, planner);
  const structure = planStructure(nodes, scope, dotted);
  const contents = structure && scope.nesting > SHALLOW ? memoizeCoercion(structure) : structure;
  const last = sequenceCoercion([contents, choiceCoercion(nodes, scope)]);
  return sequenceCoercion([listFromForm(nodes, dotted), valueCoercions(nodes, planner.settings, last)]);
}

/**
 * Plans the coercion of a value that is passed to a guard. Returns `undefined` if no constraint coerces, so that an
 * array or object keeps its identity and its other keys, as in any assignment.
 */
export function planAssignment(nodes: readonly Node[], scope: CoercionScope): Coercion | undefined {
  const reached = withDescendants(nodes, 'all', 'branch', 'part');
  const changes = (node: Node) => parsesBy('coerce')(node) || parsesBy('instantiate')(node) || traitsOf(node).builds;
  return reached.some(changes) ? planCoercion(nodes, { ...scope, isAssigned: true }) : undefined;
}
