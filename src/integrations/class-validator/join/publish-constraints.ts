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
import { validatorsFor } from './issue-validators.js';
import { hasOurs } from './layers.js';
import { type OwnCheck, OwnChecks, type Selection } from './own-checks.js';
import { splitMember, theirEntries } from './own-plan.js';
import {
  hasWholeObjectCheck,
  isPublic,
  isPublished,
  PUBLISHED,
  type PublishedEntry,
  WHOLE_OBJECT,
} from './published.js';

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

const entryOf = (metadata: ModelMetadata, member: Member) => ({
  target: metadata.model,
  propertyName: member.name,
  groups: [],
  each: false,
  [PUBLISHED]: { metadata, member },
});

/** The entry that checks our constraints of one public member. */
function checkEntry(metadata: ModelMetadata, member: Member, planner: Planner): PublishedEntry {
  const constraintCls = validatorClass(() => planner.memoize(ownChecksOf, metadata.model).ofMember(member.name));
  const type = ValidationTypes.CUSTOM_VALIDATION;
  return { ...entryOf(metadata, member), type, name: 'rulebound', constraintCls, constraints: [] };
}

/** All entries for our constraints of one public member. */
function memberEntries(metadata: ModelMetadata, member: Member, planner: Planner): PublishedEntry[] {
  const { ours, nestedModel } = splitMember(metadata.model, member, planner);
  const base = entryOf(metadata, member);
  // As with their own decorators, `whitelist` removes a member that the groups of a call leave unchecked.
  const isChecked = hasOurs(member) && (ours.length > 0 || planner.options.groups === undefined);
  const entries = isChecked ? [checkEntry(metadata, member, planner)] : [];
  if (nestedModel) {
    entries.push({ ...base, type: ValidationTypes.NESTED_VALIDATION, message: '$property must be an object' });
  }
  // A value that our constraints skip is skipped by their decorators too, unless a `Mandatory` has yet to see it.
  const presence = presenceOf(mandatoryParts(ours, () => true).length ? [] : ours);
  if (member.partial || (isChecked && (presence.skipsUndefined || presence.skipsNull))) {
    const holds = (_: unknown, value: unknown) => !(member.partial && value === undefined) && !skips(presence, value);
    entries.push({ ...base, type: ValidationTypes.CONDITIONAL_VALIDATION, constraints: [holds] });
  }
  return entries;
}

/** The entry for what belongs to no public member. Its type keeps `skipMissingProperties` from skipping it. */
function wholeObjectEntry(metadata: ModelMetadata, planner: Planner): PublishedEntry {
  return {
    type: ValidationTypes.IS_DEFINED,
    name: 'rulebound',
    target: metadata.model,
    propertyName: WHOLE_OBJECT,
    constraintCls: validatorClass(() => planner.memoize(ownChecksOf, metadata.model).ofWholeObject()),
    [PUBLISHED]: { metadata },
  };
}

/** What is published for one class, under the groups of a planner. */
class Publication {
  /** Their entries that our rules of inheritance keep. */
  private readonly kept: ReadonlySet<Entry>;
  private readonly wholeObject: PublishedEntry | undefined;
  private members: readonly PublishedEntry[] | undefined;

  constructor(
    private readonly metadata: ModelMetadata,
    private readonly planner: Planner,
  ) {
    this.kept = new Set(metadata.members.flatMap((member) => theirEntries(metadata.model, member, planner)));
    this.wholeObject = hasWholeObjectCheck(metadata) ? wholeObjectEntry(metadata, planner) : undefined;
  }

  /** The entries of the class, given those that the store has selected. */
  entries(stored: readonly Entry[], selection: Selection, isCopied: boolean): Entry[] {
    const isKept = (entry: Entry) => this.kept.has(entry) || typeof entry.propertyName !== 'string';
    const wholeObject = this.wholeObject ? [{ ...this.wholeObject, constraints: [selection] }] : [];
    return [...stored.filter(isKept), ...(isCopied ? this.checkEntries() : this.memberEntries()), ...wholeObject];
  }

  /** These carry all that a copy needs, and look up no rule and no nested class, which may not be defined yet. */
  private checkEntries(): PublishedEntry[] {
    const { metadata, planner } = this;
    const members = metadata.members.filter((member) => isPublic(member) && (hasOurs(member) || member.partial));
    return members.map((member) => checkEntry(metadata, member, planner));
  }

  private memberEntries(): readonly PublishedEntry[] {
    const { metadata, planner } = this;
    try {
      this.members ??= metadata.members.filter(isPublic).flatMap((member) => memberEntries(metadata, member, planner));
      return this.members;
    } catch {
      // A program's own mapped type may ask early too. If the class is validated like this, its checks throw the error.
      return this.checkEntries();
    }
  }
}

function publish(model: Class, planner: Planner): Publication | false {
  dependOn(model);
  const metadata = usesOurs(model) && metadataOf(model, (node) => planner.isActive(node));
  return metadata ? new Publication(metadata, planner) : false;
}

/** Makes class-validator's store answer with our constraints beside its own. */
export function publishConstraints(): void {
  const store = validatorStore();
  const { getTargetValidationMetadatas: entriesOf, getTargetValidatorConstraints: validatorsOf } = store;
  store.getTargetValidationMetadatas = (...args) => {
    const [model, schema, always, strictGroups, groups] = args;
    const planner = setupOf().planner(groups?.length ? { groups } : undefined);
    const publication = typeof model === 'function' && model.prototype && planner.memoize(publish, model as Class);
    const stored = entriesOf.apply(store, args);
    // Only Nest's mapped types pass `null` for the schema.
    return publication
      ? publication.entries(stored, { always, strictGroups, groups: groups && [...groups] }, schema === null)
      : stored;
  };
  store.getTargetValidatorConstraints = (given) => {
    const check = (given as { [CHECK]?: () => OwnCheck } | undefined)?.[CHECK];
    return check ? validatorsFor(check()) : validatorsOf.call(store, given);
  };
}
