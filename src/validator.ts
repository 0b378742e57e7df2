import { checkOptions } from './core/options.js';
import { isPlainObject } from './core/values.js';
import {
  checkProperty,
  checkPropertyAsync,
  type HiddenKey,
  memberResult,
  type validateProperty,
  type validatePropertyAsync,
} from './guards/property.js';
import { guard } from './guards/proxy.js';
import { update, updateAsync } from './guards/update.js';
import type { Result } from './issues/result.js';
import { check, checkAsync, isValid, isValidAsync, validate, validateAsync } from './model/calls.js';
import { type Configuration, createSetup } from './model/configure.js';
import { convert } from './model/convert.js';
import { lint } from './model/lint.js';
import { parse, parseAsync, safeParse, safeParseAsync } from './model/parse.js';
import { withSetup } from './plan/setup.js';
import { REPORT, REPORT_ASYNC } from './runtime/run.js';
import { CALL_OPTIONS, type CallOptions } from './runtime/settings.js';
import { assertThat } from './schema/assert.js';
import { schema } from './schema/schema.js';
import { fromTree } from './stored/from-tree.js';
import { toTree } from './stored/to-tree.js';

/** The library's functions, bound to their own configuration. Each works like the export of the same name. */
export interface Validator {
  readonly isValid: typeof isValid;
  readonly validate: typeof validate;
  readonly check: typeof check;
  readonly isValidAsync: typeof isValidAsync;
  readonly validateAsync: typeof validateAsync;
  readonly checkAsync: typeof checkAsync;
  readonly schema: typeof schema;
  readonly lint: typeof lint;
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
 * Creates a validator with its own configuration. It neither reads nor changes what `configure` has set.
 *
 * @example
 * const german = createValidator({ locales: [de], locale: 'de' });
 * german.validate(booking);
 */
export function createValidator(configuration: Configuration = {}): Validator {
  const setup = createSetup(configuration);
  const bare = withSetup(setup, undefined);
  const own = <Options extends CallOptions>(options: Options | undefined): Options => {
    if (options === undefined) return bare as Options;
    // Each call checks its own options, but after the copy it could not tell that they were not a plain object.
    if (!isPlainObject(options)) checkOptions(options, CALL_OPTIONS);
    return withSetup(setup, options);
  };
  return {
    isValid: (instance, options) => isValid(instance, own(options)),
    validate: (instance, options) => validate(instance, own(options)),
    check: (instance, options) => check(instance, own(options)),
    isValidAsync: (instance, options) => isValidAsync(instance, own(options)),
    validateAsync: (instance, options) => validateAsync(instance, own(options)),
    checkAsync: (instance, options) => checkAsync(instance, own(options)),
    schema: ((given: never, options?: CallOptions) => schema(given, own(options))) as typeof schema,
    lint: (definition, options) => lint(definition, own(options)),
    guard: (instance, options) => guard(instance, own(options)),
    toTree: (constraint, options) => toTree(constraint, own(options)),
    fromTree: (tree, options) => fromTree(tree, own(options)),
    parse: (model, input, options) => parse(model, input, own(options)),
    safeParse: (model, input, options) => safeParse(model, input, own(options)),
    parseAsync: (model, input, options) => parseAsync(model, input, own(options)),
    safeParseAsync: (model, input, options) => safeParseAsync(model, input, own(options)),
    convert: (value, type, options) => convert(value, type, own(options)),
    update: (instance, patch, options) => update(instance, patch, own(options)),
    updateAsync: (instance, patch, options) => updateAsync(instance, patch, own(options)),
    assertThat: (value, complaint, options) => assertThat(value, complaint, own(options)),
    checkProperty: (owner: object, key: HiddenKey, value: unknown, options?: CallOptions) =>
      checkProperty(owner, key, value, own(options)),
    checkPropertyAsync: (owner: object, key: HiddenKey, value: unknown, options?: CallOptions) =>
      checkPropertyAsync(owner, key, value, own(options)),
    // A value that is left out is not the same as `undefined`, so the options cannot simply follow it.
    validateProperty: (owner, key, ...candidate) =>
      memberResult(owner, key, candidate, own(candidate[1]), REPORT) as Result,
    validatePropertyAsync: async (owner, key, ...candidate) =>
      memberResult(owner, key, candidate, own(candidate[1]), REPORT_ASYNC),
  };
}
