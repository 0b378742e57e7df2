import { TransformationType } from 'class-transformer';
import type { Class } from '../../../core/values.js';
import type { Declarations } from '../../../metadata/declarations.js';
import { inherit } from '../../../metadata/inheritance.js';
import { metadataOf } from '../../../metadata/model-metadata.js';
import { sourcesOf } from '../../../model/source-class.js';
import { presenceOf } from '../../../plan/presence.js';
import { isOptionalEntry } from '../built-ins.js';
import { transformerStore as store } from '../transformer-store.js';
import { type Entry, validatorStore } from '../validator-store.js';
import { withOnlyTheirs } from './published.js';
import { applyingEntryNodes, isCondition } from './resolve.js';

// `pick`, `omit` and `merge` make a class that is not a subclass of its sources. Both libraries go by the chain of parents,
// so that class gets copies of the entries in their stores.

/** What one source says of a member. */
interface Side {
  readonly entries: readonly Entry[];
  readonly skipsUndefined: boolean;
  readonly skipsNull: boolean;
}

function sidesOf(source: Class, key: string): Side[] {
  const member = metadataOf(source)?.members.find((each) => each.key === key && !each.static);
  if (!member) return [];
  const { nodes } = inherit(member.layers, () => true);
  const entries = applyingEntryNodes(source, nodes, member.layers).map(({ entry }) => entry);
  const { skipsUndefined, skipsNull } = presenceOf(member.nodes);
  return [{ entries, skipsUndefined: skipsUndefined || member.partial, skipsNull }];
}

/** A condition switches off the whole member. A merged member must satisfy each source, so all must agree to that. */
function agreedOn(entry: Entry, sides: readonly Side[]): Entry[] {
  if (!isCondition(entry) || sides.every(({ entries }) => entries.includes(entry))) return [entry];
  if (!isOptionalEntry(entry) || !sides.every(({ skipsUndefined }) => skipsUndefined)) return [];
  if (sides.every(({ skipsNull }) => skipsNull)) return [entry];
  return [{ ...entry, name: undefined, constraints: [(_: unknown, value: unknown) => value !== undefined] }];
}

function copyValidatorEntries(sources: readonly Class[], target: Class, key: string): void {
  const sides = sources.flatMap((source) => sidesOf(source, key));
  // Sources with a common parent have the same entries.
  const entries = [...new Set(sides.flatMap((side) => side.entries))].flatMap((entry) => agreedOn(entry, sides));
  for (const entry of entries) validatorStore().addValidationMetadata({ ...entry, target });
}

const DIRECTIONS = [TransformationType.PLAIN_TO_CLASS, TransformationType.CLASS_TO_PLAIN];

function copyTransformerEntries(sources: readonly Class[], target: Class, keys: readonly string[]): void {
  for (const key of keys) {
    const transformsOf = (source: Class) =>
      DIRECTIONS.flatMap((each) => store.findTransformMetadatas(source, key, each));
    // The store returns the functions of a member in the reverse of the order in which they were added.
    for (const entry of [...new Set(sources.flatMap(transformsOf))].reverse())
      store.addTransformMetadata({ ...entry, target });
    for (const source of sources) {
      const [type, expose] = [store.findTypeMetadata(source, key), store.findExposeMetadata(source, key)];
      if (type) store.addTypeMetadata({ ...type, target });
      if (expose) store.addExposeMetadata({ ...expose, target });
    }
  }
  // A field that is excluded need not be a member, and must stay out all the same.
  for (const source of sources) {
    for (const entry of store.getExcludedMetadatas(source)) store.addExcludeMetadata({ ...entry, target });
    if (store.getStrategy(source) === 'excludeAll')
      store.addExcludeMetadata({ target, propertyName: undefined, options: {} });
  }
}

const adopted = /* @__PURE__ */ new WeakSet<Class>();

/** Gives a derived class the entries of the members that it has taken over. It does nothing for any other class. */
export function adoptEntries(model: Class, own: readonly Declarations[]): void {
  const sources = sourcesOf(model);
  if (!sources.length || adopted.has(model)) return;
  adopted.add(model);
  const keys = own
    .flatMap(({ members }) => members)
    .flatMap(({ key, static: isStatic }) => (typeof key === 'string' && !isStatic ? key : []));
  for (const key of keys) copyValidatorEntries(sources, model, key);
  withOnlyTheirs(() => copyTransformerEntries(sources, model, keys));
}
