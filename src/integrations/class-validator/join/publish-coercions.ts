import { TransformationType } from 'class-transformer';
import type { Class } from '../../../core/values.js';
import type { Member } from '../../../metadata/model-metadata.js';
import type { Coercion } from '../../../parse/coercion.js';
import { coerceWith } from '../../../parse/compiler.js';
import { runPipeline } from '../../../parse/pipeline.js';
import { planCoercion } from '../../../parse/plan-coercion.js';
import { joinStages } from '../../../plan/fields.js';
import type { FieldPlan, Planner } from '../../../plan/scope.js';
import { Call, setupOf } from '../../../plan/setup.js';
import { Deferred } from '../../../runtime/deferred.js';
import { rootField } from '../../../runtime/field-context.js';
import { REPORT, type Run } from '../../../runtime/run.js';
import { parsesBy, withDescendants } from '../../../tree/kinds.js';
import type { Node } from '../../../tree/nodes.js';
import { dependOn } from '../staleness.js';
import type { ExposeEntry } from '../transformer-store.js';
import { type TransformEntry, type TypeEntry, transformerStore } from '../transformer-store.js';
import { planOurs, splitMember } from './own-plan.js';
import { usesOurs } from './publish-constraints.js';
import { hasWholeObjectCheck, isPublic, WHOLE_OBJECT, wantsOnlyTheirs } from './published.js';

// Makes our types, transforms, nested models and keys appear in class-transformer's store, so that `plainToInstance`
// gives our constraints the values that `parse` would.

/** Whether a value waits for a choice, or for an error to be reported. One that only has the wrong type does not. */
function isUnsettled(result: unknown, run: Run): boolean {
  const inside = [...(run.deferred?.values() ?? [])].flatMap((byKey) => [...byKey.values()]);
  return [result, ...inside].some((each) => each instanceof Deferred && each.reason.kind !== 'failed');
}

/** Coerces the input of one member. Input that cannot be coerced stays as it is, for validation to report. */
function coercer(coercion: Coercion, name: string, { steps, meta }: FieldPlan): TransformEntry['transformFn'] {
  const field = joinStages(steps, meta);
  return ({ value, obj }) => {
    const call = new Call(obj, undefined, REPORT);
    const result = coerceWith(coercion, value, call);
    let coerced = result instanceof Deferred ? result.value : result;
    if (!isUnsettled(result, call)) return coerced;
    const done: Coercion = { kind: 'call', coerce: () => result, defers: true, reach: 0 };
    runPipeline({ ...field, coercion: done }, value, rootField(call).at(name, obj, meta), (settled) => {
      coerced = settled;
    });
    return coerced;
  };
}

/** What is published for the members of one class. */
interface Publication {
  readonly types: Map<string, TypeEntry>;
  readonly transforms: Map<string, TransformEntry>;
  readonly exposed: ExposeEntry[];
  readonly excluded: ExposeEntry[];
}

/** Publishes `@Key`, `@ReadOnly()` and `@WriteOnly()` as `@Expose` and `@Exclude`. */
function publishExposure(target: Class, member: Member, { exposed, excluded }: Publication): void {
  const { name, inputKey, readOnly, writeOnly } = member;
  if (inputKey !== name && !(readOnly && writeOnly)) {
    exposed.push({
      target,
      propertyName: name,
      options: { name: inputKey, toPlainOnly: readOnly, toClassOnly: writeOnly },
    });
  }
  if (writeOnly) excluded.push({ target, propertyName: name, options: { toPlainOnly: true } });
  for (const propertyName of new Set(readOnly ? [name, inputKey] : [])) {
    excluded.push({ target, propertyName, options: { toClassOnly: true } });
  }
}

/** Whether constraints say by themselves what type or class the input becomes. */
const hasType = (nodes: readonly Node[]): boolean =>
  withDescendants(nodes, 'all', 'branch', 'part').some((node) => node.kind === 'type' || parsesBy('instantiate')(node));

function publish(model: Class, planner: Planner): Publication {
  dependOn(model);
  const publication: Publication = { types: new Map(), transforms: new Map(), exposed: [], excluded: [] };
  if (!usesOurs(model) || !planner.find(model)) return publication;
  const { fields, metadata } = planner.memoize(planOurs, model);
  // The entry of the whole object would make `whitelist` keep a key of that name.
  if (hasWholeObjectCheck(metadata)) {
    publication.excluded.push({ target: model, propertyName: WHOLE_OBJECT, options: { toClassOnly: true } });
  }
  for (const [member, field] of fields) {
    if (!isPublic(member)) continue;
    publishExposure(model, member, publication);
    if (!member.writable) continue;
    const { name } = member;
    const base = { target: model, propertyName: name, options: undefined };
    const { nestedModel, written } = splitMember(model, member, planner);
    const coercion = nestedModel ? undefined : planCoercion(written, field.scope);
    if (nestedModel)
      publication.types.set(name, { ...base, reflectedType: undefined, typeFunction: () => nestedModel });
    // A `@Type` without a class keeps `enableImplicitConversion` away, which would make `'false'` true before we see it.
    if (coercion && hasType(written))
      publication.types.set(name, { ...base, reflectedType: undefined, typeFunction: undefined });
    if (coercion) publication.transforms.set(name, { ...base, transformFn: coercer(coercion, name, field) });
  }
  return publication;
}

function publicationOf(model: unknown): Publication | undefined {
  if (typeof model !== 'function' || !model.prototype || wantsOnlyTheirs()) return undefined;
  return setupOf()
    .planner(undefined)
    .memoize(publish, model as Class);
}

/** Makes class-transformer's store answer with our coercions beside its own. */
export function publishCoercions(): void {
  const store = transformerStore;
  const { findTypeMetadata, findTransformMetadatas, findExposeMetadata } = store;
  const { getStrategy, getExposedMetadatas, getExcludedMetadatas } = store;
  // This is the first thing that is asked about a class, and a class from `pick` gets its entries only when it is read.
  store.getStrategy = (model) => {
    publicationOf(model);
    return getStrategy.call(store, model);
  };
  store.getExposedMetadatas = (model) =>
    getExposedMetadatas.call(store, model).concat(publicationOf(model)?.exposed ?? []);
  store.getExcludedMetadatas = (model) =>
    getExcludedMetadatas.call(store, model).concat(publicationOf(model)?.excluded ?? []);
  store.findExposeMetadata = (model, member) => {
    const theirs = findExposeMetadata.call(store, model, member);
    const ours = publicationOf(model)?.exposed.find(({ propertyName }) => propertyName === member);
    return theirs && ours ? { ...theirs, options: { name: ours.options?.name, ...theirs.options } } : (theirs ?? ours);
  };
  store.findTypeMetadata = (model, member) =>
    findTypeMetadata.call(store, model, member) ?? publicationOf(model)?.types.get(member);
  store.findTransformMetadatas = (model, member, direction) => {
    const theirs = findTransformMetadatas.call(store, model, member, direction);
    const ours = direction === TransformationType.PLAIN_TO_CLASS && publicationOf(model)?.transforms.get(member);
    return ours ? [...theirs, ours] : theirs;
  };
}
