import { memoizeBounded } from '../core/memoize.js';
import type { MessageDetails } from '../core/message.js';
import { isCollection, isObject, type Keyed } from '../core/values.js';

const MAX_TEXT_LENGTH = 200;
const MAX_LIST_ITEMS = 50;
const DAY = 86_400_000;

const formats = /* @__PURE__ */ new Map<string, unknown>();

/** Memoizes an `Intl` object by locale. A malformed or unknown tag falls back to English, not the machine's locale. */
function memoizeIntl<T>(name: string, locale: string, create: (locales: string[]) => T): T {
  return memoizeBounded(formats, `${name} ${locale}`, () => {
    try {
      return create([locale, 'en']);
    } catch {
      return create(['en']);
    }
  }) as T;
}

export const shorten = (text: string): string =>
  text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;

function formatNumber(number: number | bigint, locale: string): string {
  // Nobody writes a year as "1,900", and an amount of that size reads well enough without its separator.
  const mayBeYear = Number.isInteger(number) && number > 1000 && number < 3000;
  const options = { maximumSignificantDigits: 21, ...(mayBeYear && { useGrouping: false }) };
  return memoizeIntl(`number ${mayBeYear}`, locale, (tags) => new Intl.NumberFormat(tags, options)).format(number);
}

function formatDate(date: Date, locale: string): string {
  if (Number.isNaN(date.getTime())) return String(date);
  const timeStyle = date.getTime() % DAY ? 'long' : undefined;
  const options = { dateStyle: 'medium', timeStyle, timeZone: 'UTC' } as const;
  return memoizeIntl(`date ${timeStyle}`, locale, (tags) => new Intl.DateTimeFormat(tags, options)).format(date);
}

function formatList(list: readonly unknown[], locale: string): string {
  const items = Array.from(list.slice(0, MAX_LIST_ITEMS), (item) =>
    isCollection(item) ? '[…]' : formatValue(item, locale),
  );
  if (list.length > MAX_LIST_ITEMS) items.push('…');
  const format = memoizeIntl('list', locale, (tags) => new Intl.ListFormat(tags, { type: 'disjunction' }));
  return format.format(items.map((item) => item || '""'));
}

function formatObject(object: object, locale: string): string {
  // Read only as many entries as can be shown, because a million issues may each show a huge value.
  const parts: unknown[] = [];
  if (object instanceof Set || object instanceof Map || object instanceof Uint8Array) {
    for (const item of object.values()) if (parts.push(item) > MAX_LIST_ITEMS) break;
    return formatList(parts, locale);
  }
  for (const key in object) {
    const value = (object as Keyed)[key];
    if (parts.push(`${shorten(key)}: ${isObject(value) ? '…' : formatValue(value, locale)}`) > MAX_LIST_ITEMS) break;
  }
  return shorten(`{ ${parts.join(', ')} }`);
}

/** Formats a value for a message in this locale. */
function formatValue(value: unknown, locale: string): string {
  if (typeof value === 'number' || typeof value === 'bigint') return formatNumber(value, locale);
  if (typeof value === 'function') return value.name;
  if (value instanceof Date) return formatDate(value, locale);
  if (Array.isArray(value)) return formatList(value, locale);
  return isObject(value) && !(value instanceof RegExp) ? formatObject(value, locale) : shorten(String(value));
}

function pluralForm(forms: string, count: unknown, locale: string): string {
  const isCount = typeof count === 'number' || typeof count === 'bigint';
  const category = isCount && memoizeIntl('plural', locale, (tags) => new Intl.PluralRules(tags)).select(Number(count));
  const byCategory = Object.fromEntries(forms.split('|').map((form) => form.split(':')));
  return byCategory[category || 'other'] ?? byCategory.other ?? '';
}

/** Interpolates a template in one pass, so that substituted text is never read as a template itself. */
export function interpolate(template: string, details: MessageDetails, locale: string): string {
  const { label, path, value, args } = details;
  return template.replace(/\{(\w+)(\|[^{}]*)?\}/g, (whole, name: string, forms: string | undefined) => {
    if (name === 'label') return label;
    if (name === 'path') return path.join('.');
    if (name === 'value') return formatValue(value, locale);
    if (name === 'args') return formatList(args, locale);
    if (!(Number(name) < args.length)) return whole;
    return forms ? pluralForm(forms, args[Number(name)], locale) : formatValue(args[Number(name)], locale);
  });
}
