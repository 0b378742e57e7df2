import type { Locale, Message, MessageDefinition, MessageDetails, Texts } from '../core/message.js';
import { type Path, pathOf } from '../core/path.js';
import { isObject } from '../core/values.js';
import { issuePath } from './input-path.js';
import type { Issue } from './issue.js';
import { ITEM_LABEL, MANDATORY, ROOT_LABEL } from './messages.js';
import type { FieldPath, IssueSpec, RawIssue } from './raw-issue.js';
import { ABSENT } from './raw-issue.js';
import { entriesAtPath, findMessage, languagesFor } from './tables.js';
import { interpolate, shorten } from './template.js';

/** The message details that `translate` receives. */
export interface Translatable extends MessageDetails {
  /** The message variant, such as `string` for `min` on a string. */
  readonly variant: string | undefined;
  /** The template that is used unless `translate` returns a message. */
  readonly template: string | undefined;
  /** The rendered message that is used unless `translate` returns one. */
  readonly message: string;
}

/** The configuration that messages depend on. */
export interface Language extends Texts {
  /** Languages to add, from `rulebound/locales` or your own. */
  readonly locales?: readonly Locale[] | undefined;
  /** Passes each message to your own i18n library. Return `undefined` to keep the message as it is. */
  readonly translate?: ((message: Translatable) => string | undefined) | undefined;
}

/** The settings and options of the validation call that messages are rendered for. */
export interface RenderContext {
  readonly settings: Language;
  readonly options: Texts | undefined;
  readonly locale: string | undefined;
  readonly reportInput: boolean | undefined;
}

/** `firstName` and `first_name` become "First name". An acronym stays as it is. */
function humanize(name: string): string {
  const words = shorten(name)
    .replace(/^[#_$]+(?=.)/, '')
    .replace(/([\p{Ll}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})/gu, '$1$2 ')
    .replace(/[_-]+/g, ' ')
    .replace(/ \p{Lu}(?=\p{Ll})/gu, (initial) => initial.toLowerCase())
    .trim();
  return words ? words.replace(/^./u, (initial) => initial.toUpperCase()) : `"${name.slice(0, 20)}"`;
}

function plainArgument(arg: unknown): unknown {
  if (typeof arg === 'function') return arg.name;
  if (arg instanceof Date) return arg.toJSON();
  return arg instanceof RegExp || typeof arg === 'bigint' || typeof arg === 'symbol' ? String(arg) : arg;
}

function plainArguments({ args, references }: IssueSpec): readonly unknown[] {
  const plain = args.map(plainArgument);
  // A reference past the arguments is only there for the message.
  for (const { index, name } of references ?? []) if (index < args.length) plain[index] = name;
  return Object.freeze(plain);
}

const hasTexts = (texts: Texts | undefined): boolean => texts?.messages !== undefined || texts?.labels !== undefined;

/** Renders the message of one issue, using its label and the most specific message available. */
class MessageRenderer {
  private readonly tag: string;
  private readonly languages: Locale[];
  /** Custom texts from the call, the schema and the configuration, each with the path depth that its keys start at. */
  private readonly layers: (readonly [Texts, number])[];

  constructor(
    private readonly call: RenderContext,
    private readonly issue: RawIssue,
    private readonly path: Path,
  ) {
    const { options = {}, settings, locale = 'en' } = call;
    const { scope } = issue;
    this.tag = locale.replaceAll('_', '-');
    this.languages = languagesFor(this.tag, settings.locales);
    this.layers = [
      [options, 0],
      [scope?.texts ?? {}, scope ? pathOf(scope.field).length : 0],
      [settings, 0],
    ];
  }

  /** Returns the locale's message for a definition, or the English one, and the locale to format its arguments in. */
  private defaultMessage(
    { code, message }: MessageDefinition,
    variant?: string,
    names: readonly string[] = [code],
  ): [Message, string] {
    const tables = this.languages.map((language) => language.messages);
    const translated = findMessage(tables, [...names.flatMap((name) => [`${name}:${variant}`, name])]);
    if (translated !== undefined) return [translated, this.tag];
    const english = isObject(message) ? (message[variant as string] ?? Object.values(message)[0]) : message;
    return [english as Message, /^en\b/i.test(this.tag) ? this.tag : 'en'];
  }

  private builtinMessage(variant: string | undefined): [Message, string] {
    const { definition, names } = this.issue.spec;
    return variant === ABSENT ? this.defaultMessage(MANDATORY) : this.defaultMessage(definition, variant, names);
  }

  private defaultLabel(definition: MessageDefinition, label = '', args: unknown[] = []): string {
    const [message, tag] = this.defaultMessage(definition);
    return formatMessage(message, { code: definition.code, label, path: [], value: undefined, args, locale: tag }, tag);
  }

  /** A table may name a field by its members or, where the issue is reported so, by its keys in input. */
  private entriesAt<T>(table: Readonly<Record<string, T>> | undefined, path: Path, start: number): T[] {
    const paths = path === this.path ? new Set([path, issuePath(this.issue, path)]) : [path];
    return [...paths].flatMap((each) => entriesAtPath(table, each.slice(start)));
  }

  private customLabel(path: Path): string | undefined {
    return this.layers.flatMap(([{ labels }, start]) => this.entriesAt(labels, path, start))[0];
  }

  private label({ parent, key, meta }: FieldPath, path: Path): string {
    const custom = this.customLabel(path) ?? meta.label;
    if (custom !== undefined) return custom;
    if (typeof key === 'string') return humanize(key);
    if (!parent || (key === undefined && !path.length && meta.model)) {
      return meta.model ? humanize(meta.model) : this.defaultLabel(ROOT_LABEL);
    }
    if (key === undefined) return this.label(parent, path);
    return this.defaultLabel(ITEM_LABEL, this.label(parent, path.slice(0, -1)), [key + 1]);
  }

  private details(path: Path): MessageDetails {
    const { spec, value, field } = this.issue;
    const { subpath = [], references = [], names } = spec;
    const meta = (index: number) => ({ label: index === subpath.length - 1 ? spec.label : undefined });
    const end = subpath.reduce<FieldPath>((parent, key, index) => ({ parent, key, meta: meta(index) }), field);
    const args = [...spec.args];
    for (const { index, name, label } of references) {
      const keys = name.split('.');
      const custom = this.customLabel([...path.slice(0, -1), ...keys]) ?? this.customLabel(keys);
      args[index] = custom ?? label ?? humanize(keys.at(-1) as string);
    }
    return {
      code: names[0],
      label: this.label(end, path),
      path: issuePath(this.issue, path),
      value,
      args,
      locale: this.call.locale,
    };
  }

  /** Finds the most specific custom message that overrides the locale's message. */
  private customMessage(path: Path): Message | undefined {
    const { names, options } = this.issue.spec;
    const byPath = this.layers.map(([{ messages }, start]) =>
      this.entriesAt(messages, path, start).filter((entry) => entry !== messages?.['*']),
    );
    const byCode = this.layers.map(([{ messages }]) => [messages?.['*'], messages]);
    return (
      findMessage(byPath.slice(0, 2).flat(), names) ??
      options.message ??
      findMessage([options.messages, byCode[0], byCode[1], byPath[2], byCode[2]].flat(), names)
    );
  }

  /** Returns the rendered message, and whether it would be the same for any other value of this field. */
  message(variant: string | undefined): [text: string, isConstant: boolean] {
    const { path } = this;
    const { spec, mainCause } = this.issue;
    const details = this.details(path);
    const customMessage = this.customMessage(path);
    if (customMessage === undefined && mainCause) return [messageOf(mainCause, path, this.call), false];
    const [message, tag] = customMessage === undefined ? this.builtinMessage(variant) : [customMessage, this.tag];
    const template = typeof message === 'string' ? message : undefined;
    const { phrase } = spec.definition;
    const formatArgument = (arg: unknown, index: number) =>
      (arg === spec.args[index] && phrase?.(arg, tag, variant)) || arg;
    const text = formatMessage(
      message,
      template ? { ...details, args: details.args.map(formatArgument) } : details,
      tag,
    );
    const translated = this.call.settings.translate?.({ ...details, variant, template, message: text });
    return [translated ?? text, template !== undefined && !/\{(path|value)/.test(template)];
  }
}

function formatMessage(message: Message, details: MessageDetails, tag: string): string {
  return typeof message === 'string' ? interpolate(message, details, tag) : String(message(details));
}

/** The options of a call that a memoized message depends on, read once for all its issues. */
interface Defaults {
  readonly locale: string | undefined;
  /** The call and the configuration bring no texts of their own. */
  readonly apply: boolean;
}

const defaultsOf = ({ locale, options, settings }: RenderContext): Defaults => ({
  locale,
  apply: !hasTexts(options) && !hasTexts(settings) && !settings.translate,
});

function messageOf(issue: RawIssue, path: Path, call: RenderContext, { locale, apply } = defaultsOf(call)): string {
  const { spec, field, value } = issue;
  const { meta, key } = field;
  const variant = spec.variant ?? spec.definition.variant?.(value, spec.args);
  const usesDefaults = apply && !issue.scope && !issue.mainCause;
  const last = spec.lastMessage;
  if (
    usesDefaults &&
    last &&
    last.meta === meta &&
    last.key === key &&
    last.locale === locale &&
    last.variant === variant
  ) {
    return last.message;
  }
  const [message, isConstant] = new MessageRenderer(call, issue, path).message(variant);
  // The label of an item or of a whole model depends on its parents, which may differ next time, so it is not memoized.
  if (usesDefaults && isConstant && typeof key === 'string') spec.lastMessage = { meta, key, locale, variant, message };
  return message;
}

/** Turns raw issues into public issues. `budget` limits the causes, which would otherwise multiply at each level. */
export function render(issues: readonly RawIssue[], call: RenderContext, budget: { causes: number }): Issue[] {
  const defaults = defaultsOf(call);
  const { reportInput } = call;
  return issues.map((raw) => {
    const { spec } = raw;
    const path = pathOf(raw.field);
    if (spec.subpath) path.push(...spec.subpath);
    spec.plainArgs ??= plainArguments(spec);
    const message = messageOf(raw, path, call, defaults);
    const issue: { -readonly [K in keyof Issue]: Issue[K] } = {
      path: issuePath(raw, path),
      code: spec.names[0],
      args: spec.plainArgs,
      message,
    };
    if (raw.causes) {
      const causes = raw.causes.slice(0, Math.max(0, budget.causes));
      budget.causes -= raw.causes.length;
      issue.causes = render(causes, call, budget);
    }
    if (reportInput) issue.value = raw.value;
    return issue;
  });
}
