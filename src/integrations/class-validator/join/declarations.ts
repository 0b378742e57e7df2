import { memoize } from '../../../core/memoize.js';
import type { Class } from '../../../core/values.js';
import type { Declaration, Declarations } from '../../../metadata/declarations.js';
import { findDescriptor, isComputed, type Member, type ModelMetadata } from '../../../metadata/model-metadata.js';
import { type Entry, ownEntries } from '../validator-store.js';
import { adoptEntries } from './adopt.js';
import { entryNode } from './entry-nodes.js';
import { hasOurs, withoutEntryNodes } from './layers.js';
import { isPublic, isPublished, isTheirs, PUBLISHED } from './published.js';

// Reads what class-validator's store holds for a class as declarations of ours.

function kindOfMember({ prototype }: Class, key: string): Declaration['kind'] {
  const descriptor = findDescriptor(prototype, key);
  if (descriptor?.get) return descriptor.set ? 'accessor' : 'getter';
  if (descriptor?.set) return 'setter';
  return typeof descriptor?.value === 'function' ? 'method' : 'field';
}

/** The members that their decorators are on, each with a node for each entry, in the order in which they run. */
function decoratedMembers(model: Class, entries: readonly Entry[]): Declarations {
  const members = new Map<string, Declaration>();
  for (const entry of entries) {
    const key = entry.propertyName;
    const declare = (): Declaration => ({
      key,
      kind: kindOfMember(model, key),
      static: false,
      access: undefined,
      nodes: [],
    });
    if (typeof key === 'string') memoize(members, key, declare).nodes.push(entryNode(entry));
  }
  return { members: [...members.values()], nodes: [], options: {} };
}

/** A mapped type has neither the getters nor the methods of its source. */
const isCopied = (member: Member): boolean => isPublic(member) && !isComputed(member);

/** The constraints of ours that a mapped type has copied from one source class. */
function copiedMembers(metadata: ModelMetadata, members: ReadonlySet<Member | undefined>): Declarations {
  const kept = metadata.members.filter((member) => members.has(member) && isCopied(member));
  const declare = ({ key, inputKey, layers }: Member): Declaration => ({
    key,
    kind: 'field',
    static: false,
    access: undefined,
    // The mapped type has copied their entries by itself.
    layers: withoutEntryNodes(layers),
    // The sources of an intersection may differ in the style of their keys, so each member brings its own.
    nodes: inputKey === key ? [] : [{ kind: 'key', text: inputKey, options: {} }],
  });
  // As in `pick` and `omit`, class-level constraints are left out if a member is.
  const isWhole = members.has(undefined) && metadata.members.every((each) => !isCopied(each) || members.has(each));
  return {
    members: kept.map(declare),
    nodes: isWhole ? [...metadata.nodes] : [],
    options: { ...(metadata.options.unknown && { unknown: metadata.options.unknown }), dropped: new Set() },
  };
}

function copiedDeclarations(entries: readonly Entry[]): Declarations[] {
  const origins = entries.filter(isPublished).map((entry) => entry[PUBLISHED]);
  const bySource = new Map<ModelMetadata, Set<Member | undefined>>();
  for (const { metadata, member } of origins) memoize(bySource, metadata, () => new Set()).add(member);
  const names = new Set(entries.map(({ propertyName }) => propertyName));
  return [...bySource].map(([metadata, members]) => {
    // A member with only their decorators has no published entry, and still counts as copied.
    for (const member of metadata.members) if (names.has(member.name) && !hasOurs(member)) members.add(member);
    const declarations = copiedMembers(metadata, members);
    const missing = metadata.members.filter(({ name }) => !names.has(name)).map(({ key }) => key);
    declarations.options = {
      ...declarations.options,
      dropped: new Set([...(metadata.options.dropped ?? []), ...missing]),
    };
    return declarations;
  });
}

const known = /* @__PURE__ */ new WeakMap<Class, { entries: readonly Entry[]; declarations: Declarations[] }>();

/** What a class has in class-validator's store: our constraints that a mapped type has copied, and their decorators. */
export function foreignDeclarations(model: Class, own: readonly Declarations[]): Declarations[] {
  adoptEntries(model, own);
  const entries = ownEntries(model);
  if (!entries.length) return [];
  const last = known.get(model);
  if (last?.entries.length === entries.length && last.entries.every((entry, index) => entry === entries[index])) {
    return last.declarations;
  }
  const declarations = [...copiedDeclarations(entries), decoratedMembers(model, entries.filter(isTheirs))];
  known.set(model, { entries: [...entries], declarations });
  return declarations;
}
