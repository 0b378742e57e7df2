import { DefinitionError } from '../core/errors.js';
import { itemsOf, pathKey } from '../core/items.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { EVERY, type Segment } from '../core/path.js';
import { isCollection, isNil, isObject, isPlainObject, type Keyed, kindOf, readKey } from '../core/values.js';
import { SHAPE } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { refusedKeysOf } from '../parse/renamed-keys.js';
import { byStage, joinStages, planField, requireDistinctKeys } from '../plan/fields.js';
import { labelIn } from '../plan/flatten.js';
import { flattenAt } from '../plan/list.js';
import { isDecidedByPresence, presenceOf } from '../plan/presence.js';
import { reportUnknown } from '../plan/resume.js';
import { type FieldPlan, type Holder, type Owner, type Scope, type Stages, scopeInside } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import {
  after,
  all,
  check,
  custom,
  type FieldStep,
  fail,
  fallback,
  type MemberStep,
  memberStep,
  PASS,
  type ResumeFn,
  type Step,
  when,
} from '../runtime/steps.js';
import { exposureOf } from '../tree/exposure.js';
import type { ShapeNode } from '../tree/nodes.js';
import { type ShapeKeys, shapeKeys, shapesWithin } from '../tree/shape-keys.js';
import { composite } from './composite.js';
import { eachStep, memoizeShared } from './items.js';
import { type ConstraintLike, type InferShape, toNode } from './operand.js';

/** A key whose own constraints are planned. Its steps are joined later, as a reference may still replace them. */
interface PlannedKey {
  readonly segment: Segment;
  readonly plan: FieldPlan;
  readonly below: Level | undefined;
}

interface Level {
  readonly keys: readonly PlannedKey[];
  readonly scope: Scope;
}

const isRecord = (value: unknown): boolean => isObject(value) && !Array.isArray(value) && !(value instanceof Map);
const hasItems = (value: unknown): boolean => isCollection(value) || isPlainObject(value);

function planLevel(keys: ShapeKeys, outer: Scope, own: Map<unknown, string | undefined> = new Map()): Level {
  const owner: Owner = { metadata: undefined, labels: own, keys };
  const flat = [...keys].map(([segment, key]) => {
    // A `*` stands for items, whose siblings are those of the collection that holds them.
    const scope = scopeInside(segment === EVERY ? outer : { ...outer, owner }, segment);
    const nodes = flattenAt(key.nodes, scope);
    own.set(segment, labelIn(nodes));
    return { segment, scope, nodes, deeper: key.below };
  });
  const planned = flat.map(({ segment, scope, nodes, deeper }) => {
    const meta = { label: labelIn(nodes), item: segment === EVERY, inputKey: exposureOf(nodes, () => true).key };
    const partial = scope.planner.partial === true;
    // Another shape on the same value may coerce this key, so any key can be deferred.
    const plan = planField({ key: segment ?? undefined, read: undefined, meta, nodes, scope, partial, resumes: true });
    return { segment, plan, below: deeper.size ? planLevel(deeper, scope) : undefined };
  });
  const named = planned.flatMap(({ segment: name, plan }) =>
    name === EVERY ? [] : { name, inputKey: plan.meta.inputKey ?? name },
  );
  requireDistinctKeys(named, outer);
  return { keys: planned, scope: outer };
}

/** The step for the dotted keys that lead through a key. */
function throughStep({ nodes, partial }: FieldPlan, below: Level): Step {
  const step = levelStep(below, []);
  const presence = presenceOf(nodes);
  const isSkipped = (value: unknown) => isDecidedByPresence(presence, value) || (value === undefined && partial);
  const spec = issueSpec(SHAPE);
  const onlyItems = below.keys.every(({ segment }) => segment === EVERY);
  const other = fallback((value, field, failed) => {
    // One issue is enough for a value that cannot hold the keys below it.
    if (failed || isSkipped(value)) return true;
    return isNil(value) || onlyItems ? execute(step, value, field) : field.fail(spec, value);
  });
  return when(check(isObject), step, other);
}

/** Returns the steps for a key's value, by stage. Its nested dotted keys run after its stage 0 constraints. */
function valueStages({ plan, below }: PlannedKey): ReadonlyMap<number, FieldStep> {
  if (!below) return plan.steps;
  const own = plan.steps.get(0);
  const through = throughStep(plan, below);
  const resume: ResumeFn = (deferred, field) =>
    after(own?.resume?.(deferred, field) ?? true, (ok) =>
      !ok && field.run.done ? false : after(execute(through, deferred.value, field, !ok), (passed) => ok && passed),
    );
  return new Map<number, FieldStep>(plan.steps).set(0, {
    meta: plan.meta,
    step: all([own?.step ?? PASS, through]),
    resume,
  });
}

function unknownStep(known: ReadonlySet<Segment>): Step {
  return custom((value, field) => {
    if (!isObject(value) || Array.isArray(value) || value instanceof Set) return true;
    const items = itemsOf(value);
    const keys = items.values.flatMap((item, index) => (item === undefined ? [] : pathKey(items, index)));
    const others = keys.filter((key) => !known.has(String(key)));
    return reportUnknown([...refusedKeysOf(value, field.run), ...others], value, field);
  });
}

/**
 * The step for one level of keys. `others` are keys that other shapes on the same value declare. If it is `undefined`,
 * another shape reports the unknown keys.
 */
function levelStep({ keys, scope }: Level, others: readonly Segment[] | undefined): Step {
  const planned = keys.map((key) => ({ ...key, stages: valueStages(key) }));
  const members = (how: (key: string) => Pick<MemberStep, 'key' | 'read'>) =>
    byStage(
      planned.map(({ segment, plan, stages }): Stages => {
        if (segment === EVERY) {
          return new Map([[0, when(check(isNil), PASS, eachStep(joinStages(stages, plan.meta), scope, hasItems))]]);
        }
        const { key, read } = how(segment);
        return new Map([...stages].map(([stage, step]) => [stage, memberStep(key, step, read)]));
      }),
      scope.planner,
    );
  const byReadKey = (key: string | number) => ({ key, read: (container: Keyed) => readKey(container, key) });
  const direct = members((key) => (key in Object.prototype ? byReadKey(key) : { key, read: undefined }));
  const indirect = members((key) => byReadKey(/^(0|[1-9]\d{0,14})$/.test(key) ? Number(key) : key));
  const onlyItems = keys.every(({ segment }) => segment === EVERY);
  // Arrays, Maps and absent values are rare here, so they stay out of the generated function.
  const step = onlyItems
    ? direct
    : when(
        check(isRecord),
        direct,
        fallback((value, field) => execute(indirect, value, field)),
      );

  const known = new Set([...keys.map(({ segment }) => segment), ...(others ?? [])]);
  const rejects = scope.planner.unknownKeys() === 'reject' && !scope.probing && others && !known.has(EVERY);
  return rejects ? all([step, unknownStep(known)]) : step;
}

function planShape(node: ShapeNode, outer: Scope): Step {
  const labels = new Map<unknown, string | undefined>();
  const keys = shapeKeys([node]);
  const holder: Holder = { owner: { metadata: undefined, labels, keys }, fields: [], later: [] };
  const scope = {
    ...outer,
    holder,
    keys: [],
    dependencies: undefined,
    model: outer.model ?? (outer.nesting ? undefined : holder.owner),
  };
  const level = planLevel(keys, scope, labels);
  for (const work of holder.later) work();
  // Of several shapes on one value, the first that always applies reports the unknown keys for all.
  const beside = outer.beside?.() ?? [];
  const own = outer.siblings ?? [];
  const isReportedElsewhere = beside.some((other) => other.kind === 'shape' && own.indexOf(other) < own.indexOf(node));
  const step = levelStep(level, isReportedElsewhere ? undefined : [...shapeKeys(shapesWithin(beside)).keys()]);
  return when(check(isObject), memoizeShared(step, outer), fail(issueSpec(SHAPE)));
}

export function shapeNode(entries: ShapeNode['entries'], options: ConstraintOptions = {}): ShapeNode {
  return composite<ShapeNode>({ kind: 'shape', entries, options }, SHAPE, planShape);
}

/**
 * Validates the keys of an object, array or Map. A key may be a dotted path, in which `*` means every item and `\.` is
 * a literal dot.
 *
 * @example
 * Shape({ name: 'required&string', 'tags.*': 'string', note: [Optional(), 'string'] })
 */
export function Shape<const Keys extends Readonly<Record<string, ConstraintLike>>>(
  keys: Keys,
  options?: ConstraintOptions,
): Constraint<object, InferShape<Keys>> {
  if (!isPlainObject(keys)) throw new DefinitionError(`Shape takes an object of constraints, not ${kindOf(keys)}.`);
  return parsedConstraint(() =>
    shapeNode(
      Object.entries(keys).map(([key, value]) => [key, toNode(value)]),
      readOptions(options),
    ),
  );
}
