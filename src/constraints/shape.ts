import { itemsOf, pathKey } from '../core/items.js';
import type { ConstraintOptions } from '../core/options.js';
import { EVERY, type Segment } from '../core/path.js';
import { isBlank, isCollection, isNil, isObject, isPlainObject, type Keyed, readKey } from '../core/values.js';
import { SHAPE } from '../issues/messages.js';
import { type FieldMeta, issueSpec } from '../issues/raw-issue.js';
import { reportUnknown } from '../parse/noted.js';
import { byStage, planEntry } from '../plan/fields.js';
import { labelIn } from '../plan/flatten.js';
import { flattenAt, inOrder } from '../plan/list.js';
import { type FieldPlan, type Holder, type Owner, type Scope, type Stages, scopeInside } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { all, check, custom, type MemberStep, PASS, type Step, when } from '../runtime/steps.js';
import type { Node, ShapeNode } from '../tree/nodes.js';
import { type ShapeKeys, shapeKeys, shapesWithin } from '../tree/shape-keys.js';
import { composite } from './composite.js';
import { eachStep, sharing } from './items.js';

/** A key whose own constraints are planned. Its steps are put together later, as a reference may yet replace them. */
interface PlannedKey {
  readonly segment: Segment;
  readonly meta: FieldMeta;
  readonly slot: FieldPlan;
  readonly below: Level | undefined;
}

interface Level {
  readonly keys: readonly PlannedKey[];
  readonly scope: Scope;
}

const isRecord = (value: unknown): boolean => isObject(value) && !Array.isArray(value) && !(value instanceof Map);
const hasItems = (value: unknown): boolean => isCollection(value) || isPlainObject(value);

function planLevel(keys: ShapeKeys, outer: Scope, own: Map<unknown, string | undefined> = new Map()): Level {
  const owner: Owner = { metadata: undefined, labels: own };
  const flat = [...keys].map(([segment, key]) => {
    // A `*` stands for items, whose siblings are those of the collection that holds them.
    const scope = scopeInside(segment === EVERY ? outer : { ...outer, owner }, segment);
    const nodes = flattenAt(key.nodes, scope);
    own.set(segment, labelIn(nodes));
    return { segment, scope, nodes, deeper: key.below };
  });
  const planned = flat.map(({ segment, scope, nodes, deeper }) => {
    const meta = { label: labelIn(nodes), item: segment === EVERY };
    const slot = planEntry({ key: segment ?? undefined, read: undefined, meta, nodes, scope }, scope.planner.partial);
    return { segment, meta, slot, below: deeper.size ? planLevel(deeper, scope) : undefined };
  });
  return { keys: planned, scope: outer };
}

/** Whether a constraint on a key lets this value go without the keys below it. */
function skips(node: Node, value: unknown): boolean {
  if (node.kind !== 'optional') return node.kind === 'mandatory' && isBlank(value);
  return value === undefined ? node.undefined : value === null ? node.null : node.blank && isBlank(value);
}

/** The step for the dotted keys that lead through a key. */
function throughStep({ slot }: PlannedKey, below: Level): Step {
  const step = levelStep(below, []);
  const isSkipped = (value: unknown) =>
    slot.nodes.some((node) => skips(node, value)) || (value === undefined && !!below.scope.planner.partial);
  const spec = issueSpec(SHAPE);
  const onlyItems = below.keys.every(({ segment }) => segment === EVERY);
  const other = custom((value, field, failed) => {
    // One issue is enough for a value that cannot hold the keys below it.
    if (failed || isSkipped(value)) return true;
    return isNil(value) || onlyItems ? execute(step, value, field) : field.fail(spec, value);
  });
  return when(check(isObject), step, other);
}

/** The steps on the value of a key, by stage. */
function valueStages(key: PlannedKey): Stages {
  const stages: Stages = new Map([...key.slot.steps].map(([stage, member]) => [stage, member.step]));
  if (key.below) stages.set(0, all([stages.get(0) ?? PASS, throughStep(key, key.below)]));
  return stages;
}

function unknownStep(known: ReadonlySet<Segment>): Step {
  return custom((value, field) => {
    if (!isObject(value) || Array.isArray(value) || value instanceof Set) return true;
    const items = itemsOf(value);
    const keys = items.values.flatMap((item, index) => (item === undefined ? [] : pathKey(items, index)));
    return reportUnknown(
      keys.filter((key) => !known.has(String(key))),
      value,
      field,
    );
  });
}

/** The step for one level of keys. `others` are keys that further shapes on the same value know, or `undefined`. */
function levelStep({ keys, scope }: Level, others: readonly Segment[] | undefined): Step {
  const planned = keys.map((key) => ({ ...key, stages: valueStages(key) }));
  const members = (how: (key: string) => Pick<MemberStep, 'key' | 'read'>) =>
    byStage(
      planned.map(({ segment, meta, stages }): Stages => {
        if (segment === EVERY)
          return new Map([[0, when(check(isNil), PASS, eachStep(inOrder(stages), meta, scope, hasItems))]]);
        return new Map([...stages].map(([stage, step]) => [stage, { kind: 'member', ...how(segment), meta, step }]));
      }),
    );
  const careful = (key: string | number) => ({ key, read: (container: Keyed) => readKey(container, key) });
  const direct = members((key) => (key in Object.prototype ? careful(key) : { key, read: undefined }));
  const indirect = members((key) => careful(/^(0|[1-9]\d{0,14})$/.test(key) ? Number(key) : key));
  const onlyItems = keys.every(({ segment }) => segment === EVERY);
  // Arrays, Maps and absent values are rare here, so they stay out of the generated function.
  const step = onlyItems
    ? direct
    : when(
        check(isRecord),
        direct,
        custom((value, field) => execute(indirect, value, field)),
      );

  const { choices, settings } = scope.planner;
  const known = new Set([...keys.map(({ segment }) => segment), ...(others ?? [])]);
  const rejects = (choices.unknown ?? settings.unknown) === 'reject' && !scope.probing && others && !known.has(EVERY);
  return rejects ? all([step, unknownStep(known)]) : step;
}

function planShape(node: ShapeNode, outer: Scope): Step {
  const labels = new Map<unknown, string | undefined>();
  const holder: Holder = { owner: { metadata: undefined, labels }, slots: [], later: [] };
  const scope = {
    ...outer,
    holder,
    keys: [],
    origin: undefined,
    model: outer.model ?? (outer.nesting ? undefined : holder.owner),
  };
  const level = planLevel(shapeKeys([node]), scope, labels);
  for (const work of holder.later) work();
  // Of several shapes on one value, the first that always applies speaks for all about unknown keys.
  const beside = outer.beside?.() ?? [];
  const own = outer.siblings ?? [];
  const isSpokenFor = beside.some((other) => other.kind === 'shape' && own.indexOf(other) < own.indexOf(node));
  const step = levelStep(level, isSpokenFor ? undefined : [...shapeKeys(shapesWithin(beside)).keys()]);
  return when(check(isObject), sharing(step, outer), { kind: 'test', test: isObject, spec: issueSpec(SHAPE) });
}

export function shapeNode(entries: ShapeNode['entries'], options: ConstraintOptions = {}): ShapeNode {
  return composite<ShapeNode>({ kind: 'shape', entries, options }, SHAPE, planShape);
}
