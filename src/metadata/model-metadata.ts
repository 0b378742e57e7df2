import type { Class, Keyed } from '../core/values.js';
import { childrenOf } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { type Declaration, type Declarations, ownDeclarations } from './declarations.js';
import { STAND_IN } from './guard-state.js';

type Read = (owner: object) => unknown;

/** A decorated member, with the constraints of its class and of all parents. */
export interface Member extends Declaration {
  /** Its key in paths. */
  readonly name: string;
  /** Reads its value from an instance. For a method, that is what a call returns. */
  readonly read: (owner: object) => unknown;
  /** It can be read as `owner[name]`, without running any user code. */
  readonly plain: boolean;
  /** A setter without a getter has no value to validate, except while one is written. */
  readonly readable: boolean;
  /** Assigning it calls a setter of the class, which may throw. */
  readonly hasSetter: boolean;
  /** Input may be copied into it. */
  readonly writable: boolean;
  /** It comes from a class made by `partial`, and is skipped while it is `undefined`. */
  readonly partial: boolean;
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

/** Whether a node is of one of these kinds, or always applies one that is. */
function hasKind(node: Node, kinds: readonly Node['kind'][]): boolean {
  return kinds.includes(node.kind) || childrenOf(node, 'all').some((child) => hasKind(child, kinds));
}

function without(node: Node, kinds: readonly Node['kind'][]): Node[] {
  if (kinds.includes(node.kind)) return [];
  if (node.kind === 'texts') return without(node.operand, kinds).map((operand) => ({ ...node, operand }));
  if (node.kind !== 'logic' || node.op !== 'and') return [node];
  return [{ ...node, operands: node.operands.flatMap((operand) => without(operand, kinds)) }];
}

function inherit(inherited: readonly Node[], own: readonly Node[]): Node[] {
  const presence = ['mandatory', 'optional'] as const;
  if (own.some((node) => hasKind(node, ['override']))) return [...own];
  const replacesPresence = own.some((node) => hasKind(node, presence));
  return [...(replacesPresence ? inherited.flatMap((node) => without(node, presence)) : inherited), ...own];
}

/** A Proxy has no `#private` members, so they are read from the instance behind it. */
const throughProxy =
  (read: Read): Read =>
  (owner) => {
    const standIn = (owner as { [STAND_IN]?: (read: Read) => unknown })[STAND_IN];
    return standIn ? standIn(read) : read(owner);
  };

function toMember(declaration: Declaration & Pick<Member, 'partial'>, declarer: Class, model: Class): Member {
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

/** Collects what a class and its parents declare. Returns `undefined` for a class without constraints. */
export function metadataOf(model: unknown): ModelMetadata | undefined {
  if (typeof model !== 'function' || !model.prototype) return undefined;
  let members: Member[] = [];
  let nodes: Node[] = [];
  let options: ModelMetadata['options'] = {};
  for (const declarer of ancestry(model as Class).reverse()) {
    for (const own of ownDeclarations(declarer)) {
      for (const declared of own.members) {
        const same = ({ key, static: isStatic }: Member) => key === declared.key && isStatic === declared.static;
        const index = declared.access ? -1 : members.findIndex(same);
        const isRequired = declared.nodes.some((node) => hasKind(node, ['mandatory', 'override']));
        const partial = !isRequired && members[index]?.partial === true;
        const merged = { ...declared, partial, nodes: inherit(members[index]?.nodes ?? [], declared.nodes) };
        members[index < 0 ? members.length : index] = toMember(merged, declarer, model as Class);
      }
      if (own.options.partial) members = members.map((member) => ({ ...member, partial: true }));
      nodes = inherit(nodes, own.nodes);
      options = { ...options, ...own.options };
    }
  }
  // The two decorator standards apply static and instance members in different orders.
  const rank = (member: Member) => 2 * Number(isComputed(member)) + Number(member.static);
  members.sort((a, b) => rank(a) - rank(b));
  return members.length || nodes.length ? { model: model as Class, members, nodes, options } : undefined;
}

/** The class of an instance, whatever its own `constructor` key may hold. */
export const classOf = (value: object): Class => Object.getPrototypeOf(value)?.constructor;

/** Whether a function is a model or is written as a class, and so is neither a predicate nor a thunk. */
export const isClass = (fn: unknown): boolean => metadataOf(fn) !== undefined || /^class\b/.test(String(fn));
