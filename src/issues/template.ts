import { memoizeBounded } from '../core/memoize.js';
import type { MessageDetails } from '../core/message.js';
import { isCollection, isObject, type Keyed } from '../core/values.js';

const LONGEST_TEXT = 200;
const LONGEST_LIST = 50;
const DAY = 86_400_000;

const formats = /* @__PURE__ */ new Map<string, unknown>();

/** An `Intl` object for a locale. A tag that is malformed or unknown gets English, never the machine's language. */
function intl<T>(name: string, locale: string, make: (locales: string[]) => T): T {
  return memoizeBounded(formats, `${name} ${locale}`, () => {
    try {
      return make([locale, 'en']);
    } catch {
      return make(['en']);
    }
  }) as T;
}

export const shorten = (text: string): string =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;

function showDate(date: Date, locale: string): string {
  if (Number.isNaN(date.getTime())) return String(date);
  const timeStyle = date.getTime() % DAY ? 'long' : undefined;
  const options = { dateStyle: 'medium', timeStyle, timeZone: 'UTC' } as const;
  return intl(`date ${timeStyle}`, locale, (tags) => new Intl.DateTimeFormat(tags, options)).format(date);
}

function showList(list: readonly unknown[], locale: string): string {
  const items = Array.from(list.slice(0, LONGEST_LIST), (item) => (isCollection(item) ? '[…]' : show(item, locale)));
  if (list.length > LONGEST_LIST) items.push('…');
  const format = intl('list', locale, (tags) => new Intl.ListFormat(tags, { type: 'disjunction' }));
  return format.format(items.map((item) => item || '""'));
}

function showObject(object: object, locale: string): string {
  // Only as much is read as can be shown, since a million issues may each show a huge value.
  const parts: unknown[] = [];
  if (object instanceof Set || object instanceof Map || object instanceof Uint8Array) {
    for (const item of object.values()) if (parts.push(item) > LONGEST_LIST) break;
    return showList(parts, locale);
  }
  for (const key in object) {
    const value = (object as Keyed)[key];
    if (parts.push(`${shorten(key)}: ${isObject(value) ? '…' : show(value, locale)}`) > LONGEST_LIST) break;
  }
  return shorten(`{ ${parts.join(', ')} }`);
}

/** A value as a reader of this locale would write it. */
function show(value: unknown, locale: string): string {
  if (typeof value === 'number' || typeof value === 'bigint') {
    return intl('number', locale, (tags) => new Intl.NumberFormat(tags, { maximumSignificantDigits: 21 })).format(
      value,
    );
  }
  if (typeof value === 'function') return value.name;
  if (value instanceof Date) return showDate(value, locale);
  if (Array.isArray(value)) return showList(value, locale);
  return isObject(value) && !(value instanceof RegExp) ? showObject(value, locale) : shorten(String(value));
}

function pluralForm(forms: string, count: unknown, locale: string): string {
  const isCount = typeof count === 'number' || typeof count === 'bigint';
  const category = isCount && intl('plural', locale, (tags) => new Intl.PluralRules(tags)).select(Number(count));
  const byCategory = Object.fromEntries(forms.split('|').map((form) => form.split(':')));
  return byCategory[category || 'other'] ?? byCategory.other ?? '';
}

/** Fills a template in one pass, so that substituted text is never read as a template itself. */
export function fill(template: string, details: MessageDetails, locale: string): string {
  const { label, path, value, args } = details;
  return template.replace(/\{(\w+)(\|[^{}]*)?\}/g, (whole, name: string, forms: string | undefined) => {
    if (name === 'label') return label;
    if (name === 'path') return path.join('.');
    if (name === 'value') return show(value, locale);
    if (name === 'args') return showList(args, locale);
    if (!(Number(name) < args.length)) return whole;
    return forms ? pluralForm(forms, args[Number(name)], locale) : show(args[Number(name)], locale);
  });
}
