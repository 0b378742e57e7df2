import { ValidationTypes } from 'class-validator';
import type { Class } from '../../../core/values.js';
import { ownDeclarations } from '../../../metadata/declarations.js';
import { ancestry, type Member, type ModelMetadata, metadataOf } from '../../../metadata/model-metadata.js';
import { presenceOf, skips } from '../../../plan/presence.js';
import type { Planner } from '../../../plan/scope.js';
import { setupOf } from '../../../plan/setup.js';
import { mandatoryParts } from '../../../tree/filter.js';
import { dependOn } from '../staleness.js';
import { type Entry, ownEntries, validatorStore } from '../validator-store.js';
import { hasOurs } from './declarations.js';
import { validatorsFor } from './issue-validators.js';
import { type OwnCheck, OwnChecks } from './own-checks.js';
import { splitMember } from './own-plan.js';
import { isPublic, isPublished, isTheirs, PUBLISHED, type PublishedEntry, WHOLE_OBJECT } from './published.js';

// Makes our constraints appear in class-validator's store. They are added when the store is asked about a class, since
// a standard decorator is never told its class, and a class may have been decorated before this was loaded.

const CHECK: unique symbol = /* @__PURE__ */ Symbol('rulebound.check');

const ownChecksOf = (model: Class, planner: Planner): OwnChecks => new OwnChecks(model, planner);

/** The validator class of an entry. It is planned when first used, as a mapped type asks before all classes exist. */
function validatorClass(make: () => OwnCheck): Class {
  let check: OwnCheck | undefined;
  const planOnce = () => {
    check ??= make();
    return check;
  };
  return Object.assign(class RuleboundConstraints {}, { [CHECK]: planOnce });
}

/** Whether a class has anything of ours: a decorator, a parent from `partial`, or entries that a mapped type copied. */
export const usesOurs = (model: Class): boolean =>
  ancestry(model).some((each) => ownDeclarations(each).length > 0 || ownEntries(each).some(isPublished));

/** The entries for our constraints of one public member. */
function memberEntries(metadata: ModelMetadata, member: Member, planner: Planner): PublishedEntry[] {
  const { model } = metadata;
  const { ours, nestedModel } = splitMember(model, member, planner);
  const base = { target: model, propertyName: member.name, groups: [], each: false, [PUBLISHED]: { metadata, member } };
  const entries: PublishedEntry[] = [];
  // As with their own decorators, `whitelist` removes a member that the groups of a call leave unchecked.
  if (hasOurs(member) && (ours.length || planner.options.groups === undefined)) {
    const constraintCls = validatorClass(() => planner.memoize(ownChecksOf, model).ofMember(member.name));
    entries.push({
      ...base,
      type: ValidationTypes.CUSTOM_VALIDATION,
      name: 'rulebound',
      constraintCls,
      constraints: [],
    });
  }
  if (nestedModel)
    entries.push({ ...base, type: ValidationTypes.NESTED_VALIDATION, message: '$property must be an object' });
  // A value that our constraints skip is skipped by their decorators too, unless a `Mandatory` has yet to see it.
  const presence = presenceOf(mandatoryParts(ours, () => true).length ? [] : ours);
  const isPartial = member.partial;
  if (isPartial || (entries.length && (presence.skipsUndefined || presence.skipsNull))) {
    const isChecked = (_: unknown, value: unknown) => !(isPartial && value === undefined) && !skips(presence, value);
    entries.push({ ...base, type: ValidationTypes.CONDITIONAL_VALIDATION, constraints: [isChecked] });
  }
  return entries;
}

/** The entry for what belongs to no public member. Its type keeps `skipMissingProperties` from skipping it. */
function wholeObjectEntries(metadata: ModelMetadata, planner: Planner): PublishedEntry[] {
  const { model, members, nodes, options } = metadata;
  // `pick` and `omit` leave a placeholder for each member that they drop.
  const isHidden = (member: Member) => !isPublic(member) && !(options.dropped && typeof member.key === 'symbol');
  if (!nodes.length && !members.some(isHidden)) return [];
  return [
    {
      type: ValidationTypes.IS_DEFINED,
      name: 'rulebound',
      target: model,
      propertyName: WHOLE_OBJECT,
      constraintCls: validatorClass(() => planner.memoize(ownChecksOf, model).ofWholeObject()),
      constraints: [],
      [PUBLISHED]: { metadata },
    },
  ];
}

/** What is published for one class, under the groups of a planner. */
interface Publication {
  /** Their entries that our rules of inheritance keep. */
  readonly kept: ReadonlySet<Entry>;
  readonly entries: readonly PublishedEntry[];
}

function publish(model: Class, planner: Planner): Publication | false {
  dependOn(model);
  const metadata = usesOurs(model) && metadataOf(model, (node) => planner.isActive(node));
  if (!metadata) return false;
  const { members } = metadata;
  const entries = members.filter(isPublic).flatMap((member) => memberEntries(metadata, member, planner));
  return {
    kept: new Set(members.flatMap((member) => splitMember(model, member, planner).theirs)),
    entries: [...entries, ...wholeObjectEntries(metadata, planner)],
  };
}

/** Makes class-validator's store answer with our constraints beside its own. */
export function publishConstraints(): void {
  const store = validatorStore();
  const { getTargetValidationMetadatas: entriesOf, getTargetValidatorConstraints: validatorsOf } = store;
  store.getTargetValidationMetadatas = (...args) => {
    const [model, , , , groups] = args;
    const planner = setupOf().planner(groups?.length ? { groups } : undefined);
    const publication = typeof model === 'function' && model.prototype && planner.memoize(publish, model as Class);
    const stored = entriesOf.apply(store, args);
    if (!publication) return stored;
    const isKept = (entry: Entry) =>
      publication.kept.has(entry) || (isTheirs(entry) && typeof entry.propertyName !== 'string');
    return [...stored.filter(isKept), ...publication.entries];
  };
  store.getTargetValidatorConstraints = (given) => {
    const check = (given as { [CHECK]?: () => OwnCheck } | undefined)?.[CHECK];
    return check ? validatorsFor(check()) : validatorsOf.call(store, given);
  };
}
