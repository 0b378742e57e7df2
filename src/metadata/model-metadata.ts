import type { Class, Keyed } from '../core/values.js';
import { exposureOf } from '../tree/exposure.js';
import type { Node } from '../tree/nodes.js';
import { mixinOf } from './class-of.js';
import { type Declaration, type Declarations, ownDeclarations } from './declarations.js';
import { foreignMetadata } from './foreign.js';
import { STAND_IN } from './guard-state.js';
import { type IsActive, inherit, type Layer } from './inheritance.js';
import { styledKey } from './key-style.js';

type Read = (owner: object) => unknown;

/** A decorated member, with the constraints of its class and of all parents. */
export interface Member extends Declaration {
  /** Its key in paths. */
  readonly name: string;
  /** Its key in input and output. */
  readonly inputKey: string;
  /** It has `@ReadOnly()`, so its key in input is unknown. */
  readonly readOnly: boolean;
  /** It has `@WriteOnly()`, so output leaves it out. */
  readonly writeOnly: boolean;
  /** Reads its value from an instance. For a method, that is what a call returns. */
  readonly read: (owner: object) => unknown;
  /** It can be read as `owner[name]`, without running any user code. */
  readonly plain: boolean;
  /** A setter without a getter has no value to validate, except while one is written. */
  readonly readable: boolean;
  /** Assigning it calls a setter of the class, which may throw. */
  readonly hasSetter: boolean;
  /** It can be assigned by its name. */
  readonly writable: boolean;
  /** It comes from a class made by `partial`, and is skipped while it is `undefined`. */
  readonly partial: boolean;
  /** What each class says of it, from which `nodes` and `partial` follow. */
  readonly layers: readonly Layer[];
}

/** A model class with its inheritance resolved. */
export interface ModelMetadata {
  readonly model: Class;
  /** In the order in which they are validated. */
  readonly members: readonly Member[];
  /** The class-level constraints. */
  readonly nodes: readonly Node[];
  readonly options: Declarations['options'];
}

/** A class and its parents, the nearest first, up to but without `end`. */
export function ancestry(model: Class, end?: object): Class[] {
  return model?.prototype && model !== end ? [model, ...ancestry(Object.getPrototypeOf(model), end)] : [];
}

export function findDescriptor(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? findDescriptor(Object.getPrototypeOf(object), key);
}

/** A Proxy has no `#private` members, so they are read from the instance behind it. */
const throughProxy =
  (read: Read): Read =>
  (owner) => {
    const standIn = (owner as { [STAND_IN]?: (read: Read) => unknown })[STAND_IN];
    return standIn ? standIn(read) : read(owner);
  };

function toMember(
  declaration: Declaration & Pick<Member, 'partial' | 'layers'>,
  declarer: Class,
  model: Class,
): Omit<Member, 'inputKey' | 'readOnly' | 'writeOnly'> {
  const { key, kind, access, static: isStatic } = declaration;
  const descriptor = access ? undefined : findDescriptor(isStatic ? model : model.prototype, key);
  // A static `#private` member can be read only through the class that declares it.
  const home = (owner: object) => (isStatic ? (access ? declarer : model) : owner) as Keyed;
  const get = (owner: object) => (access ? access(home(owner)) : home(owner)[key]);
  // Under the option `as`, an object may have the result in place of the method, or neither.
  const call = (owner: object) => {
    const method = get(owner) ?? descriptor?.value;
    return typeof method === 'function' ? method.call(home(owner)) : method;
  };
  const read: Read = kind === 'method' ? call : get;
  const isOpen = !isStatic && !access && typeof key === 'string';
  return {
    ...declaration,
    name: typeof key === 'string' ? key : (key.description ?? ''),
    read: access && !isStatic ? throughProxy(read) : read,
    plain: isOpen && (kind === 'field' || kind === 'accessor'),
    readable: kind !== 'setter' || descriptor?.get !== undefined,
    hasSetter: descriptor?.set !== undefined,
    writable: isOpen && kind !== 'method' && key !== '__proto__' && !(descriptor?.get && !descriptor.set),
  };
}

export const isComputed = ({ kind }: Declaration): boolean => kind !== 'field' && kind !== 'accessor';

/** What a class and its parents declare, the furthest parent first. A copied mixin counts as a parent. */
function declarationsOf(model: Class): Map<Declarations, Class> {
  const all = new Map<Declarations, Class>();
  for (const declarer of ancestry(model).reverse()) {
    const mixin = mixinOf(declarer.prototype);
    for (const source of [...(mixin ? ancestry(mixin).reverse() : []), declarer]) {
      const ours = ownDeclarations(source);
      const theirs = foreignMetadata()?.declarations(source, ours) ?? [];
      for (const own of [...ours, ...theirs]) if (!all.has(own)) all.set(own, source);
    }
  }
  return all;
}

/** The last declaration of a member, with what each class says of it. */
interface Collected {
  readonly declaration: Declaration;
  readonly declarer: Class;
  readonly layers: Layer[];
}

const isSameMember = (a: Declaration, b: Declaration): boolean =>
  a.access === b.access && a.key === b.key && a.static === b.static;

/**
 * Collects what a class and its parents declare. Returns `undefined` for a class without constraints. What a subclass
 * replaces depends on the groups of a call, which `isActive` stands for.
 */
export function metadataOf(model: unknown, isActive: IsActive = () => true): ModelMetadata | undefined {
  if (typeof model !== 'function' || !model.prototype) return undefined;
  const collected: Collected[] = [];
  const classLayers: Layer[] = [];
  let options: ModelMetadata['options'] = {};
  for (const [own, declarer] of declarationsOf(model as Class)) {
    for (const declaration of own.members) {
      const index = collected.findIndex((each) => isSameMember(each.declaration, declaration));
      const earlier = collected[index];
      const layers = [...(earlier?.layers ?? []), ...(declaration.layers ?? []), declaration.nodes];
      const guarded = declaration.guarded || earlier?.declaration.guarded;
      collected[earlier ? index : collected.length] = { declaration: { ...declaration, guarded }, declarer, layers };
    }
    if (own.options.partial) for (const { layers } of collected) layers.push('partial');
    classLayers.push(own.nodes);
    options = { ...options, ...own.options };
  }
  const members = collected.map(({ declaration, declarer, layers }): Member => {
    const { nodes: inherited, partial } = inherit(layers, isActive);
    const nodes = foreignMetadata()?.resolve(model as Class, inherited, layers) ?? inherited;
    const member = toMember({ ...declaration, layers, nodes, partial }, declarer, model as Class);
    const { key, readOnly, writeOnly } = exposureOf(member.nodes, isActive);
    return { ...member, inputKey: key ?? styledKey(member.name, options.keys), readOnly, writeOnly };
  });
  // The two decorator standards apply static and instance members in different orders.
  const rank = (member: Member) => 2 * Number(isComputed(member)) + Number(member.static);
  members.sort((a, b) => rank(a) - rank(b));
  const { nodes } = inherit(classLayers, isActive);
  return members.length || nodes.length ? { model: model as Class, members, nodes, options } : undefined;
}

/** Whether a function is a model or is written as a class, and so is neither a predicate nor a thunk. */
export const isClass = (fn: unknown): boolean => metadataOf(fn) !== undefined || /^class\b/.test(String(fn));
