import type { Locale, Message, MessageDefinition, MessageDetails } from '../core/message.js';
import { type Path, pathOf } from '../core/path.js';
import { isObject } from '../core/values.js';
import type { Issue } from './issue.js';
import { ITEM_LABEL, ROOT_LABEL } from './messages.js';
import type { FieldLocation, IssueSpec, RawIssue, Texts } from './raw-issue.js';
import { atPath, byName, languagesFor } from './tables.js';
import { fill, shorten } from './template.js';

/** What `translate` is told about a message. */
export interface Translatable extends MessageDetails {
  /** Which of the code's messages is wanted, such as `string` for `min` on a string. */
  readonly variant: string | undefined;
  /** The template that would be used. */
  readonly template: string | undefined;
  /** The text that would be used. */
  readonly message: string;
}

/** The configuration that messages depend on. */
export interface Language extends Texts {
  /** Languages to add, from `rulebound/locales` or your own. */
  readonly locales?: readonly Locale[] | undefined;
  /** Hands each message to your own i18n library. Return nothing to keep the message as it is. */
  readonly translate?: ((message: Translatable) => string | undefined) | undefined;
}

/** The call that messages are rendered for. */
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
  for (const { index, name } of references ?? []) plain[index] = name;
  return Object.freeze(plain);
}

const hasTexts = (texts: Texts | undefined): boolean => texts?.messages !== undefined || texts?.labels !== undefined;

/** Words one issue: finds its label and its most specific message. */
class MessageRenderer {
  private readonly tag: string;
  private readonly languages: Locale[];
  /** The call's texts, a schema's, then the configured ones, each with the length of the path that it starts at. */
  private readonly layers: (readonly [Texts, number])[];

  constructor(
    private readonly call: RenderContext,
    private readonly issue: RawIssue,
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

  /** The message that the language has for a wording, and the locale that its numbers and lists are written in. */
  private stock(
    { code, message }: MessageDefinition,
    variant?: string,
    names: readonly string[] = [code],
  ): [Message, string] {
    const tables = this.languages.map((language) => language.messages);
    const translated = byName(tables, [...names.flatMap((name) => [`${name}:${variant}`, name])]);
    if (translated !== undefined) return [translated, this.tag];
    const english = isObject(message) ? (message[variant as string] ?? Object.values(message)[0]) : message;
    return [english as Message, /^en\b/i.test(this.tag) ? this.tag : 'en'];
  }

  private stockLabel(definition: MessageDefinition, label = '', args: unknown[] = []): string {
    const [message, tag] = this.stock(definition);
    return write(message, { code: definition.code, label, path: [], value: undefined, args, locale: tag }, tag);
  }

  private givenLabel(path: Path): string | undefined {
    return this.layers.flatMap(([{ labels }, start]) => atPath(labels, path.slice(start)))[0];
  }

  private label({ parent, key, meta }: FieldLocation, path: Path): string {
    const given = this.givenLabel(path) ?? meta.label;
    if (given !== undefined) return given;
    if (typeof key === 'string') return humanize(key);
    if (!parent || (key === undefined && !path.length && meta.model)) {
      return meta.model ? humanize(meta.model) : this.stockLabel(ROOT_LABEL);
    }
    if (key === undefined) return this.label(parent, path);
    return this.stockLabel(ITEM_LABEL, this.label(parent, path.slice(0, -1)), [key + 1]);
  }

  private details(path: Path): MessageDetails {
    const { spec, value, field } = this.issue;
    const { subpath = [], references = [], names } = spec;
    const meta = (index: number) => ({ label: index === subpath.length - 1 ? spec.label : undefined });
    const end = subpath.reduce<FieldLocation>((parent, key, index) => ({ parent, key, meta: meta(index) }), field);
    const args = [...spec.args];
    for (const { index, name, label } of references) {
      const keys = name.split('.');
      const given = this.givenLabel([...path.slice(0, -1), ...keys]) ?? this.givenLabel(keys);
      args[index] = given ?? label ?? humanize(keys.at(-1) as string);
    }
    return { code: names[0], label: this.label(end, path), path, value, args, locale: this.call.locale };
  }

  /** The message that someone has put in place of the language's, the most specific first. */
  private replacement(path: Path): Message | undefined {
    const { names, options } = this.issue.spec;
    const byPath = this.layers.map(([{ messages }, start]) =>
      atPath(messages, path.slice(start)).filter((entry) => entry !== messages?.['*']),
    );
    const byCode = this.layers.map(([{ messages }]) => [messages?.['*'], messages]);
    return (
      byName(byPath.slice(0, 2).flat(), names) ??
      options.message ??
      byName([options.messages, byCode[0], byCode[1], byPath[2], byCode[2]].flat(), names)
    );
  }

  /** The finished text, and whether it would be the same for any other value at this site. */
  message(path: Path, variant: string | undefined): [text: string, constant: boolean] {
    const { spec, mainCause } = this.issue;
    const details = this.details(path);
    const replacement = this.replacement(path);
    if (replacement === undefined && mainCause) return [messageOf(mainCause, path, this.call), false];
    const [message, tag] =
      replacement === undefined ? this.stock(spec.definition, variant, spec.names) : [replacement, this.tag];
    const template = typeof message === 'string' ? message : undefined;
    const { phrase } = spec.definition;
    const inWords = (arg: unknown, index: number) => (arg === spec.args[index] && phrase?.(arg, tag)) || arg;
    const text = write(message, template ? { ...details, args: details.args.map(inWords) } : details, tag);
    const translated = this.call.settings.translate?.({ ...details, variant, template, message: text });
    return [translated ?? text, template !== undefined && !/\{(path|value)/.test(template)];
  }
}

function write(message: Message, details: MessageDetails, tag: string): string {
  return typeof message === 'string' ? fill(message, details, tag) : String(message(details));
}

function messageOf(issue: RawIssue, path: Path, call: RenderContext): string {
  const { spec, field, value } = issue;
  const { meta, key } = field;
  const { locale, settings, options } = call;
  const variant = spec.variant ?? spec.definition.variant?.(value, spec.args);
  const isStock = !(hasTexts(options) || hasTexts(settings) || settings.translate || issue.scope || issue.mainCause);
  const last = spec.lastMessage;
  if (isStock && last && last.meta === meta && last.key === key && last.locale === locale && last.variant === variant) {
    return last.message;
  }
  const [message, constant] = new MessageRenderer(call, issue).message(path, variant);
  // The label of an item, or of a whole model, comes from the places above it, which may differ the next time.
  if (isStock && constant && typeof key === 'string') spec.lastMessage = { meta, key, locale, variant, message };
  return message;
}

/** Turns issues into issues. `budget` bounds the causes, which would otherwise multiply with each level. */
export function render(issues: readonly RawIssue[], call: RenderContext, budget: { causes: number }): Issue[] {
  return issues.map((raw) => {
    const { spec } = raw;
    const path = pathOf(raw.field);
    if (spec.subpath) path.push(...spec.subpath);
    spec.plainArgs ??= plainArguments(spec);
    const message = messageOf(raw, path, call);
    const issue: { -readonly [K in keyof Issue]: Issue[K] } = {
      path,
      code: spec.names[0],
      args: spec.plainArgs,
      message,
    };
    if (raw.causes) {
      const causes = raw.causes.slice(0, Math.max(0, budget.causes));
      budget.causes -= raw.causes.length;
      issue.causes = render(causes, call, budget);
    }
    if (call.reportInput) issue.value = raw.value;
    return issue;
  });
}
