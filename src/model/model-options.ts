import { decoratorSite } from '../core/decorator-site.js';
import { DefinitionError } from '../core/errors.js';
import { declarationsAt, type ModelOptions } from '../core/metadata.js';
import { checkOptions, isFunction } from '../core/options.js';
import type { Class } from '../core/values.js';
import { isUnknownPolicy } from '../engine/settings.js';

/**
 * Sets how `parse` treats a class. Subclasses inherit the options.
 *
 * @example
 * Model({ unknown: 'reject', create: () => new Account(newId()) })
 */
export function Model<T extends object>(
  options: ModelOptions<T> = {},
): (target: Class<T>, context?: ClassDecoratorContext) => void {
  checkOptions(options, { create: isFunction, unknown: isUnknownPolicy });
  return (...args) => {
    const site = decoratorSite(args);
    if (site.member) throw new DefinitionError('@Model goes on a class.', site);
    const declarations = declarationsAt(site.home);
    declarations.options = { ...declarations.options, ...(options as object) };
  };
}
