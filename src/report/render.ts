import type { Locale, Message, MessageDetails, Wording } from '../core/message.js';
import type { Path } from '../core/path.js';
import { isObject } from '../core/values.js';
import { type Failure, type Fault, pathOf, type Spot, type Texts } from './fault.js';
import type { Issue } from './issue.js';
import { atPath, byName, languagesFor } from './tables.js';
import { fill, shorten } from './template.js';
import { ITEM_LABEL, ROOT_LABEL } from './wordings.js';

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
export interface Audience {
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

function plainArguments({ args, mentions }: Failure): readonly unknown[] {
  const plain = args.map(plainArgument);
  for (const { index, name } of mentions ?? []) plain[index] = name;
  return Object.freeze(plain);
}

const hasTexts = (texts: Texts | undefined): boolean => texts?.messages !== undefined || texts?.labels !== undefined;

/** Words one fault: finds its label and its most specific message. */
class Phrasing {
  private readonly tag: string;
  private readonly languages: Locale[];
  /** The call's texts, a schema's, then the configured ones, each with the length of the path that it starts at. */
  private readonly layers: (readonly [Texts, number])[];

  constructor(
    private readonly audience: Audience,
    private readonly fault: Fault,
  ) {
    const { options = {}, settings, locale = 'en' } = audience;
    const { scope } = fault;
    this.tag = locale.replaceAll('_', '-');
    this.languages = languagesFor(this.tag, settings.locales);
    this.layers = [
      [options, 0],
      [scope?.texts ?? {}, scope ? pathOf(scope.spot).length : 0],
      [settings, 0],
    ];
  }

  /** The message that the language has for a wording, and the locale that its numbers and lists are written in. */
  private stock({ code, message }: Wording, variant?: string, names: readonly string[] = [code]): [Message, string] {
    const tables = this.languages.map((language) => language.messages);
    const translated = byName(tables, [...names.flatMap((name) => [`${name}:${variant}`, name])]);
    if (translated !== undefined) return [translated, this.tag];
    const english = isObject(message) ? (message[variant as string] ?? Object.values(message)[0]) : message;
    return [english as Message, /^en\b/i.test(this.tag) ? this.tag : 'en'];
  }

  private stockLabel(wording: Wording, label = '', args: unknown[] = []): string {
    const [message, tag] = this.stock(wording);
    return write(message, { code: wording.code, label, path: [], value: undefined, args, locale: tag }, tag);
  }

  private givenLabel(path: Path): string | undefined {
    return this.layers.flatMap(([{ labels }, start]) => atPath(labels, path.slice(start)))[0];
  }

  private label({ parent, key, site }: Spot, path: Path): string {
    const given = this.givenLabel(path) ?? site.label;
    if (given !== undefined) return given;
    if (typeof key === 'string') return humanize(key);
    if (!parent || (key === undefined && !path.length && site.model)) {
      return site.model ? humanize(site.model) : this.stockLabel(ROOT_LABEL);
    }
    if (key === undefined) return this.label(parent, path);
    return this.stockLabel(ITEM_LABEL, this.label(parent, path.slice(0, -1)), [key + 1]);
  }

  private details(path: Path): MessageDetails {
    const { failure, value, spot } = this.fault;
    const { tail = [], mentions = [], names } = failure;
    const site = (index: number) => ({ label: index === tail.length - 1 ? failure.label : undefined });
    const end = tail.reduce<Spot>((parent, key, index) => ({ parent, key, site: site(index) }), spot);
    const args = [...failure.args];
    for (const { index, name, label } of mentions) {
      const keys = name.split('.');
      const given = this.givenLabel([...path.slice(0, -1), ...keys]) ?? this.givenLabel(keys);
      args[index] = given ?? label ?? humanize(keys.at(-1) as string);
    }
    return { code: names[0], label: this.label(end, path), path, value, args, locale: this.audience.locale };
  }

  /** The message that someone has put in place of the language's, the most specific first. */
  private replacement(path: Path): Message | undefined {
    const { names, options } = this.fault.failure;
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
    const { failure, gist } = this.fault;
    const details = this.details(path);
    const replacement = this.replacement(path);
    if (replacement === undefined && gist) return [messageOf(gist, path, this.audience), false];
    const [message, tag] =
      replacement === undefined ? this.stock(failure.wording, variant, failure.names) : [replacement, this.tag];
    const template = typeof message === 'string' ? message : undefined;
    const { phrase } = failure.wording;
    const inWords = (arg: unknown, index: number) => (arg === failure.args[index] && phrase?.(arg, tag)) || arg;
    const text = write(message, template ? { ...details, args: details.args.map(inWords) } : details, tag);
    const translated = this.audience.settings.translate?.({ ...details, variant, template, message: text });
    return [translated ?? text, template !== undefined && !/\{(path|value)/.test(template)];
  }
}

function write(message: Message, details: MessageDetails, tag: string): string {
  return typeof message === 'string' ? fill(message, details, tag) : String(message(details));
}

function messageOf(fault: Fault, path: Path, audience: Audience): string {
  const { failure, spot, value } = fault;
  const { site, key } = spot;
  const { locale, settings, options } = audience;
  const variant = failure.variant ?? failure.wording.variant?.(value, failure.args);
  const isStock = !(hasTexts(options) || hasTexts(settings) || settings.translate || fault.scope || fault.gist);
  const last = failure.memory;
  if (isStock && last && last.site === site && last.key === key && last.locale === locale && last.variant === variant) {
    return last.message;
  }
  const [message, constant] = new Phrasing(audience, fault).message(path, variant);
  // The label of an item, or of a whole model, comes from the places above it, which may differ the next time.
  if (isStock && constant && typeof key === 'string') failure.memory = { site, key, locale, variant, message };
  return message;
}

/** Turns faults into issues. `budget` bounds the causes, which would otherwise multiply with each level. */
export function render(faults: readonly Fault[], audience: Audience, budget: { causes: number }): Issue[] {
  return faults.map((fault) => {
    const { failure } = fault;
    const path = pathOf(fault.spot);
    if (failure.tail) path.push(...failure.tail);
    failure.plainArgs ??= plainArguments(failure);
    const message = messageOf(fault, path, audience);
    const issue: { -readonly [K in keyof Issue]: Issue[K] } = {
      path,
      code: failure.names[0],
      args: failure.plainArgs,
      message,
    };
    if (fault.causes) {
      const causes = fault.causes.slice(0, Math.max(0, budget.causes));
      budget.causes -= fault.causes.length;
      issue.causes = render(causes, audience, budget);
    }
    if (audience.reportInput) issue.value = fault.value;
    return issue;
  });
}
