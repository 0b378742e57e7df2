import { checkOptions } from './core/options.js';
import { isPlainObject } from './core/values.js';
import { CALL_OPTIONS } from './engine/settings.js';
import { withSetup } from './engine/setup.js';
import { check, checkAsync, isValid, isValidAsync, validate, validateAsync } from './model/calls.js';
import { amend, type Configuration } from './model/configure.js';
import { convert } from './model/convert.js';
import { parse, parseAsync, safeParse, safeParseAsync } from './model/parse.js';
import { schema } from './schema/schema.js';

/** The calls that a validator has, by the position of their options. */
function callsByPosition() {
  return {
    1: { isValid, validate, check, isValidAsync, validateAsync, checkAsync, schema },
    2: { parse, safeParse, parseAsync, safeParseAsync, convert },
  };
}

type Calls = ReturnType<typeof callsByPosition>;

/** The calls, bound to a configuration of their own. */
export type Validator = Readonly<Calls[1] & Calls[2]>;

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
        const options = args[Number(position)];
        if (!isPlainObject(options)) checkOptions(options, CALL_OPTIONS);
        args[Number(position)] = withSetup(setup, options as object | undefined);
        return (call as (...args: unknown[]) => unknown)(...args);
      },
    ]),
  );
  return Object.fromEntries(bound);
}
