import type { TypeDefinition } from '../coerce/define-type.js';
import type { Environment } from '../core/context.js';
import { DEFAULT_LIMITS, type Limits } from '../core/limits.js';
import { checkOptions, isBoolean, isFunction, isLimit, isString, type OptionChecks } from '../core/options.js';
import { shared } from '../core/shared.js';
import { isObject, isPlainObject, type Keyed } from '../core/values.js';
import type { Language } from '../issues/render.js';
import { Setup, setupOf } from '../plan/setup.js';
import { CALL_OPTIONS, type CallOptions, type Settings } from '../runtime/settings.js';
import type { RuleDefinition } from '../tree/rule.js';

/** The options of `configure` and `createValidator`. Any call options given here become the defaults. */
export interface Configuration extends CallOptions, Language, Environment {
  /** Rules from `defineRule`, to be used by name. */
  readonly rules?: readonly { readonly definition: RuleDefinition }[] | undefined;
  /** Alternative names for rules, such as `{ eq: 'equals' }`. */
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  /** Expressions to be used as `[name]`. */
  readonly macros?: Readonly<Record<string, string>> | undefined;
  /** Types from `defineType`, to be used by name. */
  readonly types?: readonly TypeDefinition[] | undefined;
  /** Limits on the work of one call. Those that are left out stay as they are. */
  readonly limits?: Partial<Limits> | undefined;
  /** With `false`, no code is generated, and `new Function` is never called. */
  readonly jit?: boolean | undefined;
}

const listOf = (isItem: (item: Keyed) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every((item) => isItem(Object(item)));

const isStringTable = (value: unknown): boolean => isPlainObject(value) && Object.values(value).every(isString);

function checks(): OptionChecks {
  return {
    ...CALL_OPTIONS,
    rules: listOf((rule) => isObject(rule.definition)),
    aliases: isStringTable,
    macros: isStringTable,
    types: listOf((type) => isString(type.name) && isFunction(type.convert)),
    locales: listOf((locale) => isString(locale.locale) && isObject(locale.messages)),
    translate: isFunction,
    clock: isFunction,
    resolveDomain: isFunction,
    fileRoot: (value) => isString(value) && value !== '',
    limits: isPlainObject,
    jit: isBoolean,
  };
}

/** Creates a setup from `base` and `changes`. Lists and tables are extended, and `undefined` resets an option. */
export function createSetup(changes: Configuration, base: Settings = { limits: DEFAULT_LIMITS }): Setup {
  checkOptions(changes, checks());
  checkOptions(changes.limits, Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, isLimit])));
  const settings = { ...base, ...changes } as Keyed;
  for (const name of ['rules', 'types', 'locales'] as const) {
    const added: readonly unknown[] | undefined = changes[name];
    if (added) settings[name] = [...(base[name] ?? []).filter((item) => !added.includes(item)), ...added];
  }
  for (const name of ['aliases', 'macros', 'messages', 'labels'] as const) {
    if (changes[name]) settings[name] = { ...base[name], ...changes[name] };
  }
  const limits = (settings.limits ? { ...base.limits, ...changes.limits } : {}) as Partial<Limits>;
  const orDefault = ([name, usual]: [string, number]) => [name, limits[name as keyof Limits] ?? usual];
  settings.limits = Object.fromEntries(Object.entries(DEFAULT_LIMITS).map(orDefault));
  return new Setup(settings as unknown as Settings);
}

/**
 * Changes the defaults of every later call. Lists and tables, such as `rules` and `messages`, are added to what is
 * there; an option that is given as `undefined` goes back to its default.
 */
export function configure(configuration: Configuration): void {
  shared.setup = createSetup(configuration, setupOf().settings);
  shared.revision++;
}
