import { DefinitionError } from '../core/errors.js';
import { isNil, isObject } from '../core/values.js';
import { decoratorTarget } from './decorator-target.js';

/** Whether these are the arguments that a compiler gives to a decorator. */
function isDecoratorCall(args: readonly unknown[]): boolean {
  const [target, key, descriptor] = args;
  if (isObject(key))
    return args.length === 2 && typeof key.kind === 'string' && typeof key.addInitializer === 'function';
  const isHome = typeof target === 'function' || (isObject(target) && Object.hasOwn(target, 'constructor'));
  const isKey = typeof key === 'string' || typeof key === 'symbol';
  return args.length === 3 && isHome && isKey && (isNil(descriptor) || isObject(descriptor));
}

/**
 * Throws if a decorator factory was itself used as a decorator, as in `@Valid address`. Under `experimentalDecorators`
 * nothing else would notice, and the member would go unchecked. A factory that takes no class gives `onClass`.
 */
export function requireParentheses(name: string, args: readonly unknown[], onClass = false): void {
  const isOnClass = onClass && args.length === 1 && typeof args[0] === 'function';
  if (!isOnClass && !isDecoratorCall(args)) return;
  throw new DefinitionError(`@${name} needs its parentheses. Write @${name}().`, decoratorTarget(args));
}
