import { DefinitionError } from '../core/errors.js';
import { checkOptions, isFunction } from '../core/options.js';
import type { Class } from '../core/values.js';
import { declarationsAt, type ModelOptions } from '../metadata/declarations.js';
import { decoratorTarget } from '../metadata/decorator-target.js';
import { isKeyStyle } from '../metadata/key-style.js';
import { requireParentheses } from '../metadata/missing-call.js';
import { isUnknownPolicy } from '../runtime/settings.js';

/**
 * Sets how `parse` treats a class. Subclasses inherit the options.
 *
 * @example
 * Model({ unknown: 'reject', create: () => new Account(newId()) })
 */
export function Model<T extends object>(
  options?: ModelOptions<T>,
): (target: Class<T>, context?: ClassDecoratorContext) => void;
export function Model(...given: [ModelOptions?]): (...args: unknown[]) => void {
  requireParentheses('Model', given, true);
  const [options = {}] = given;
  checkOptions(options, { create: isFunction, unknown: isUnknownPolicy, keys: isKeyStyle });
  return (...args) => {
    const decorated = decoratorTarget(args);
    if (decorated.member) throw new DefinitionError('@Model goes on a class.', decorated);
    const declarations = declarationsAt(decorated.home);
    declarations.options = { ...declarations.options, ...(options as object) };
  };
}
