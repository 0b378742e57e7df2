import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { isString } from '../core/options.js';
import type { Class } from '../core/values.js';
import { guardedKeys, guardedOptionsOf } from '../guards/guard-plan.js';
import { guardedWith } from '../guards/guarded.js';
import { type Declaration, type Declarations, declarationsAt, designType } from '../metadata/declarations.js';
import { GUARDED } from '../metadata/guard-state.js';
import type { Layer } from '../metadata/inheritance.js';
import { styledKey } from '../metadata/key-style.js';
import { joinConstraints } from '../metadata/merged-layer.js';
import type { Member, ModelMetadata } from '../metadata/model-metadata.js';
import { keepApiProperties } from './api-properties.js';
import { MergedInstances } from './merged-instances.js';
import { named, recordSources, requireModel } from './source-class.js';

/** The members of the instances of all these classes. */
export type MergedModel<Sources extends readonly Class[]> = Sources extends readonly [
  Class<infer First>,
  ...infer Rest extends readonly Class[],
]
  ? First & MergedModel<Rest>
  : unknown;

/** The strictest first. */
const UNKNOWN_POLICIES = ['reject', 'strip', 'keep'] as const;

/** `pick` and `omit` leave one of these for each member that they drop. */
const isPlaceholder = ({ key }: Member, { options }: ModelMetadata): boolean =>
  options.dropped !== undefined && typeof key === 'symbol' && options.dropped.has(key.description as string);

/** What a source says of a member. Its key is spelled out if the merged class does not have the source's style. */
function layersOf({ layers, name, inputKey }: Member, spellsKey: boolean): readonly Layer[] {
  return spellsKey && inputKey !== name ? [...layers, [{ kind: 'key', text: inputKey, options: {} }]] : layers;
}

function mergeMembers(all: readonly ModelMetadata[], instances: MergedInstances, spellsKeys: boolean): Declaration[] {
  const isTaken = (name: string) => all.some(({ members }) => members.some(({ key }) => key === name));
  const byKey = new Map<unknown, Declaration[]>();
  const statics = all.flatMap(({ members }) => members.filter((member) => member.static));
  // Each subclass of a common parent has its static members.
  const isRepeated = (member: Member) =>
    member !== statics.find(({ key, layers }) => key === member.key && layers.at(-1) === member.layers.at(-1));
  for (const [index, metadata] of all.entries()) {
    for (const member of metadata.members) {
      if (isPlaceholder(member, metadata) && isTaken(member.name)) continue;
      const { key, guarded, static: isStatic } = member;
      if (isStatic && isRepeated(member)) continue;
      // A static member stays with its class, and is read there.
      const access = isStatic
        ? () => member.read(metadata.model)
        : member.access && instances.privateReader(index, member.access);
      const callsItself = member.kind === 'method' && (isStatic || access !== member.access);
      const declaration: Declaration = {
        key,
        kind: callsItself ? 'getter' : member.kind,
        static: isStatic,
        access: callsItself && !isStatic ? instances.privateReader(index, member.read) : access,
        guarded,
        layers: layersOf(member, spellsKeys),
        nodes: [],
      };
      memoize(byKey, access ? member : key, () => []).push(declaration);
    }
  }
  return [...byKey.values()].map((sides) => {
    const last = sides.findLast(({ kind }) => kind !== 'field') ?? (sides.at(-1) as Declaration);
    if (sides.length === 1) return last;
    const layers = [{ merged: sides.map((side) => side.layers ?? []) }];
    return { ...last, layers, guarded: sides.some(({ guarded }) => guarded) };
  });
}

/** The keys that a source has dropped. A source learns of its undecorated fields only once it has made an instance. */
function addDropped(dropped: Set<PropertyKey>, all: readonly ModelMetadata[]): void {
  for (const { options } of all) {
    for (const key of options.dropped ?? []) {
      dropped.add(key);
      if (isString(key) && options.keys) dropped.add(styledKey(key, options.keys));
    }
  }
}

/** Guards the members that a source with `@Guarded()` guards, and no others. */
function withGuards(merged: Class, sources: readonly Class[]): Class {
  const guarded = sources.filter((source) => GUARDED in source);
  if (!guarded.length) return merged;
  const keys = guarded.flatMap(guardedKeys);
  const except = guardedKeys(merged).filter((key) => !keys.includes(key));
  const start = guarded.every((source) => guardedOptionsOf(source).start === 'manual') ? 'manual' : undefined;
  return guardedWith(merged, { except, start });
}

/**
 * Derives a class with the members, defaults, constraints, guards and methods of all these classes. A member that
 * several of them declare must satisfy each, and has the last default.
 *
 * @example
 * class Search extends merge(Paging, partial(Filter)) {}
 */
export function merge<const Sources extends readonly [Class, ...Class[]]>(
  ...sources: Sources
): new () => MergedModel<Sources> {
  if (!sources.length) throw new DefinitionError('merge() takes one or more model classes.');
  const all = [...new Set(sources)].map((source) => requireModel(source, 'merge'));
  const instances = new MergedInstances(all);
  const dropped = all.some(({ options }) => options.dropped) ? new Set<PropertyKey>() : undefined;
  let isFirst = true;
  const merged = class {
    constructor() {
      const instance = instances.create(new.target.prototype);
      if (dropped && isFirst) addDropped(dropped, all);
      isFirst = false;
      // biome-ignore lint/correctness/noConstructorReturn: only the constructors of the sources can make an instance
      return instance;
    }
  };
  instances.fillPrototype(merged.prototype);
  if (dropped) addDropped(dropped, all);

  const [style, ...otherStyles] = new Set(all.map(({ options }) => options.keys));
  const options: Declarations['options'] = {
    unknown: UNKNOWN_POLICIES.find((policy) => all.some((each) => each.options.unknown === policy)),
    keys: otherStyles.length ? undefined : style,
    ...(dropped && { dropped }),
  };
  const declarations = declarationsAt(merged);
  declarations.options = options;
  declarations.members.push(...mergeMembers(all, instances, otherStyles.length > 0));
  declarations.nodes.push(...joinConstraints(all.map(({ nodes }) => nodes.filter(({ kind }) => kind !== 'override'))));
  for (const { model, members } of all) {
    for (const { key } of members) {
      const type = designType(model, key);
      if (type) Reflect.defineMetadata('design:type', type, merged.prototype, key);
    }
  }
  keepApiProperties(merged, sources, (_, property) => property);
  recordSources(merged, sources);
  return withGuards(named(merged, all.map(({ model }) => model.name).join('And')), sources) as never;
}
