import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import type { Class, Keyed } from '../core/values.js';
import { declarationAt, decoratorTarget } from '../metadata/decorator-target.js';
import { WATCH } from '../metadata/guard-state.js';
import { requireParentheses } from '../metadata/missing-call.js';
import { ancestry, findDescriptor } from '../metadata/model-metadata.js';
import { guardAccessor, isGuard, type Setter } from './setter.js';
import { definesField, mayDefineField } from './subclass-fields.js';

/** A decorator for an `accessor` or a setter, under both decorator standards. */
export interface GuardDecorator {
  <This, Value>(
    target: ClassAccessorDecoratorTarget<This, Value>,
    context: ClassAccessorDecoratorContext<This, Value>,
  ): ClassAccessorDecoratorResult<This, Value>;
  <Value>(target: (value: Value) => void, context: { readonly kind: 'setter' }): (value: Value) => void;
  <Value>(target: object, key: string | symbol, descriptor: TypedPropertyDescriptor<Value>): void;
}

/** Puts the guard back in front of a setter that a subclass or another decorator has put in its place. */
function restoreGuard(home: object, key: string | symbol): void {
  const { set, ...rest } = findDescriptor(home, key) ?? {};
  if (set && !isGuard(set)) Object.defineProperty(home, key, { ...rest, set: guardAccessor(key, set) });
}

/**
 * Keeps a member guarded for the instances of a prototype, and throws if a subclass hides it behind a field. Returns
 * whether a subclass may do that in a way that its code does not show.
 */
function keepGuard(prototype: object, key: string | symbol): boolean {
  const classes = ancestry(prototype.constructor as Class);
  const first = classes.findLastIndex((each) => Object.hasOwn(each.prototype, key));
  const subclasses = classes.slice(0, Math.max(first, 0));
  const hiding = subclasses.find((each) => definesField(each, key));
  if (hiding) {
    const hint = 'Declare it as an accessor, or with "declare".';
    throw new DefinitionError(`This field would hide the guarded accessor of a parent class. ${hint}`, {
      where: `${hiding.name}.${String(key)}`,
    });
  }
  restoreGuard(prototype, key);
  return subclasses.some((each) => mayDefineField(each, key));
}

type Watch = (prototype: object, key?: string | symbol, descriptor?: PropertyDescriptor) => void;

/** Legacy decorators run nothing in a constructor, so a subclass is seen only when it is decorated or planned. */
function watchSubclasses(home: Keyed, guarded: string | symbol): void {
  const earlier = home[WATCH] as Watch | undefined;
  const watch: Watch = (prototype, key, descriptor) => {
    earlier?.(prototype, key, descriptor);
    if (key !== undefined && (key !== guarded || prototype === home)) return;
    // A descriptor that is being decorated is about to replace the one on the prototype.
    if (!descriptor?.set) keepGuard(prototype, guarded);
    else if (!isGuard(descriptor.set)) descriptor.set = guardAccessor(guarded, descriptor.set);
  };
  Object.defineProperty(home, WATCH, { value: watch, configurable: true });
}

function decorate(...args: unknown[]): unknown {
  const decorated = decoratorTarget(args);
  const { member } = decorated;
  if (member?.kind !== 'accessor' && member?.kind !== 'setter') {
    const reason =
      member?.kind === 'field'
        ? 'A plain field cannot be guarded. Declare it with "accessor", or put @Guarded() on the class.'
        : '@Guard() goes on an accessor or a setter. A class takes @Guarded(), and a method @Args() and @Returns().';
    throw new DefinitionError(reason, decorated);
  }
  const { key } = member;
  const declaration = declarationAt(decorated.home, member);
  declaration.guarded = true;
  if (!decorated.standard) {
    const descriptor = args[2] as { set: Setter };
    descriptor.set = guardAccessor(key, descriptor.set);
    // A decorator above this one may read the property, and not the descriptor that it is given, as Lit's do.
    Object.defineProperty(args[0], key, descriptor);
    if (!member.static) watchSubclasses(args[0] as Keyed, key);
    return undefined;
  }
  const id = declaration.access ?? key;
  const mayBeHidden = new WeakMap<object, boolean>();
  const inspect = (owner: object) => {
    if (member.access) return;
    if (member.static) return restoreGuard(owner, key);
    const prototype = Object.getPrototypeOf(owner);
    if (!memoize(mayBeHidden, prototype, () => keepGuard(prototype, key))) return;
    // A field that does hide the accessor now fails with a `TypeError`.
    Object.defineProperty(owner, key, { ...findDescriptor(owner, key), enumerable: false, configurable: false });
  };
  (args[1] as ClassSetterDecoratorContext<object>).addInitializer(function () {
    inspect(this);
  });
  if (member.kind === 'setter') return guardAccessor(id, args[0] as Setter);
  return { set: guardAccessor(id, (args[0] as { set: Setter }).set) };
}

/**
 * Guards an `accessor` or a setter. An assigned value is coerced, validated by the member's own constraints and then
 * stored. An invalid value throws a `ValidationError` and changes nothing. The initial value is not guarded.
 *
 * @example
 * class Account {
 *   @Guard() @is.min(0) accessor balance = 0;
 * }
 */
export function Guard(): GuardDecorator;
export function Guard(...args: unknown[]): GuardDecorator {
  requireParentheses('Guard', args, true);
  return decorate as GuardDecorator;
}
