import { checkOptions } from './core/options.js';
import { isPlainObject } from './core/values.js';
import {
  CURRENT,
  checkProperty,
  checkPropertyAsync,
  validateProperty,
  validatePropertyAsync,
} from './guards/property.js';
import { guard } from './guards/proxy.js';
import { update, updateAsync } from './guards/update.js';
import { check, checkAsync, isValid, isValidAsync, validate, validateAsync } from './model/calls.js';
import { amend, type Configuration } from './model/configure.js';
import { convert } from './model/convert.js';
import { parse, parseAsync, safeParse, safeParseAsync } from './model/parse.js';
import { withSetup } from './plan/setup.js';
import { CALL_OPTIONS } from './runtime/settings.js';
import { assertThat } from './schema/assert.js';
import { schema } from './schema/schema.js';
import { fromTree } from './stored/from-tree.js';
import { toTree } from './stored/to-tree.js';

/** The calls that a validator has, by the position of their options. */
function callsByPosition(): Record<number, Partial<Validator>> {
  return {
    1: { isValid, validate, check, isValidAsync, validateAsync, checkAsync, schema, guard, toTree, fromTree },
    2: { parse, safeParse, parseAsync, safeParseAsync, convert, update, updateAsync, assertThat },
    3: { checkProperty, checkPropertyAsync, validateProperty, validatePropertyAsync },
  };
}

/** The calls, bound to a configuration of their own. Each works as the export of the same name does. */
export interface Validator {
  readonly isValid: typeof isValid;
  readonly validate: typeof validate;
  readonly check: typeof check;
  readonly isValidAsync: typeof isValidAsync;
  readonly validateAsync: typeof validateAsync;
  readonly checkAsync: typeof checkAsync;
  readonly schema: typeof schema;
  readonly guard: typeof guard;
  readonly toTree: typeof toTree;
  readonly fromTree: typeof fromTree;
  readonly parse: typeof parse;
  readonly safeParse: typeof safeParse;
  readonly parseAsync: typeof parseAsync;
  readonly safeParseAsync: typeof safeParseAsync;
  readonly convert: typeof convert;
  readonly update: typeof update;
  readonly updateAsync: typeof updateAsync;
  readonly assertThat: typeof assertThat;
  readonly checkProperty: typeof checkProperty;
  readonly checkPropertyAsync: typeof checkPropertyAsync;
  readonly validateProperty: typeof validateProperty;
  readonly validatePropertyAsync: typeof validatePropertyAsync;
}

/**
 * Makes a set of the calls with its own configuration. It neither sees nor changes what `configure` has set.
 *
 * @example
 * const german = createValidator({ locales: [de], locale: 'de' });
 * german.validate(booking);
 */
export function createValidator(configuration: Configuration = {}): Validator {
  const setup = amend(configuration);
  const bound = Object.entries(callsByPosition()).flatMap(([position, calls]) =>
    Object.entries(calls).map(([name, call]) => [
      name,
      (...args: unknown[]) => {
        // A value that is left out is not the same as `undefined`, and must stay left out when options are added.
        if (name.startsWith('validateProperty') && args.length < 3) args[2] = CURRENT;
        const options = args[Number(position)];
        if (!isPlainObject(options)) checkOptions(options, CALL_OPTIONS);
        args[Number(position)] = withSetup(setup, options as object | undefined);
        return (call as (...args: unknown[]) => unknown)(...args);
      },
    ]),
  );
  return Object.fromEntries(bound);
}
