import type { Member, ModelMetadata } from '../../../metadata/model-metadata.js';
import type { Entry } from '../validator-store.js';

/** Marks an entry that stands for our constraints. Nest's mapped types copy an entry by spreading, which keeps it. */
export const PUBLISHED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.published');

/** Where the constraints behind a published entry are declared. */
export interface Origin {
  readonly metadata: ModelMetadata;
  /** It is absent for the entry of the whole object. */
  readonly member?: Member;
}

export interface PublishedEntry extends Entry {
  readonly [PUBLISHED]: Origin;
}

/** The `property` of the error for constraints that belong to no public member. Our root has the same empty path. */
export const WHOLE_OBJECT = '';

export const isPublished = (entry: object): entry is PublishedEntry => PUBLISHED in entry;

/** Whether an entry comes from one of their decorators. `PartialType` also makes the whole object optional. */
export const isTheirs = (entry: Entry): boolean => !isPublished(entry) && entry.propertyName !== WHOLE_OBJECT;

/** Whether class-validator can name a member, and read it from an instance. */
export const isPublic = ({ key, access, static: isStatic }: Member): boolean =>
  typeof key === 'string' && key !== WHOLE_OBJECT && !(key in Object.prototype) && !access && !isStatic;

let onlyTheirs = false;

/** Reads class-transformer's store as it is without our constraints, which `parse` applies by itself. */
export function withOnlyTheirs<T>(read: () => T): T {
  const outer = onlyTheirs;
  onlyTheirs = true;
  try {
    return read();
  } finally {
    onlyTheirs = outer;
  }
}

/** Whether `withOnlyTheirs` is running. */
export const wantsOnlyTheirs = (): boolean => onlyTheirs;

/** Whether a model has constraints that belong to no public member. */
export function hasWholeObjectCheck({ members, nodes, options }: ModelMetadata): boolean {
  // `pick` and `omit` leave a placeholder for each member that they drop.
  const isPlaceholder = ({ key }: Member) => options.dropped !== undefined && typeof key === 'symbol';
  return nodes.length > 0 || members.some((member) => !isPublic(member) && !isPlaceholder(member));
}
