import { DefinitionError } from '../core/errors.js';
import { isObject } from '../core/values.js';
import type { Node } from '../tree/nodes.js';
import { classOfPrototype, classRecorder } from './class-of.js';
import { type Declaration, declarationsAt, hasDeclarations } from './declarations.js';

/** What a decorator is applied to, in the same form for both decorator standards. */
interface DecoratorTarget {
  /** The location for errors. A standard member decorator does not know its class, so it gives only the member. */
  readonly where: string;
  /** The object that the class's metadata is stored on. */
  readonly home: object;
  /** Absent for a class decorator. */
  readonly member: Omit<Declaration, 'nodes'> | undefined;
  /** The decorated method. */
  readonly method: ((...args: unknown[]) => unknown) | undefined;
  readonly standard: boolean;
}

/** esbuild passes a numeric key as a number, and the other compilers as a string. */
const toKey = (key: string | symbol): string | symbol => (typeof key === 'symbol' ? key : String(key));

function standardTarget(target: unknown, context: DecoratorContext): DecoratorTarget {
  const where = String(context.name ?? 'class');
  const home = context.metadata;
  if (!home) {
    throw new DefinitionError('Standard decorators need decorator metadata: TypeScript 5.2 or later.', { where });
  }
  if (!hasDeclarations(home)) context.addInitializer(classRecorder(home) as () => void);
  if (context.kind === 'class') return { where, home, member: undefined, method: undefined, standard: true };
  const { kind, access } = context;
  const key = toKey(context.name);
  const read = (access as { get?: Declaration['access'] } | undefined)?.get ?? (() => undefined);
  const member = { key, kind, static: context.static, access: context.private ? read : undefined };
  return { where, home, member, method: kind === 'method' ? (target as never) : undefined, standard: true };
}

function legacyKind(descriptor: PropertyDescriptor | undefined): Declaration['kind'] {
  if (descriptor?.get) return descriptor.set ? 'accessor' : 'getter';
  if (descriptor?.set) return 'setter';
  return typeof descriptor?.value === 'function' ? 'method' : 'field';
}

function legacyTarget(target: object, key: string | symbol | undefined, descriptor: unknown): DecoratorTarget {
  const isStatic = typeof target === 'function';
  const home = isStatic ? target : classOfPrototype(target);
  const where = key === undefined ? home.name : `${home.name}.${String(key)}`;
  if (typeof descriptor === 'number') {
    throw new DefinitionError('A parameter cannot be decorated. Put @Args(…) on the method.', { where });
  }
  const kind = legacyKind(descriptor as PropertyDescriptor | undefined);
  const member = key === undefined ? undefined : { key: toKey(key), kind, static: isStatic, access: undefined };
  const method = kind === 'method' ? (descriptor as PropertyDescriptor).value : undefined;
  return { where, home, member, method, standard: false };
}

/** Reads the arguments that a decorator was called with. */
export function decoratorTarget([target, second, third]: readonly unknown[]): DecoratorTarget {
  if (isObject(second)) return standardTarget(target, second as unknown as DecoratorContext);
  if (typeof target !== 'function' && !(isObject(target) && second !== undefined)) {
    throw new DefinitionError('A constraint is no test to call. Use it as a decorator, or give it to schema().');
  }
  return legacyTarget(target, second as string | symbol | undefined, third);
}

/** Returns the declaration of a member, creating it on first use. */
export function declarationAt(home: object, member: Omit<Declaration, 'nodes'>): Declaration {
  const { members } = declarationsAt(home);
  const known = members.find(({ key, static: isStatic }) => key === member.key && isStatic === member.static);
  if (known) return known;
  const declaration = { ...member, nodes: [] };
  members.push(declaration);
  return declaration;
}

/** Returns the list of constraints of a class or member. */
export function nodesAt({ home, member }: Pick<DecoratorTarget, 'home' | 'member'>): Node[] {
  return (member ? declarationAt(home, member) : declarationsAt(home)).nodes;
}
