import * as conversions from '../convert/wordings.js';
import type { Locale, Message, Messages, Wording } from '../core/message.js';
import { isObject } from '../core/values.js';
import * as constraints from '../report/wordings.js';
import { builtinRules } from '../rules/catalogue.js';
import { lazyLocale } from './lazy-locale.js';

function entriesOf(code: string, messages: Messages = {}): [string, Message][] {
  if (typeof messages !== 'object') return [[code, messages]];
  return Object.entries(messages).map(([variant, message]) => [`${code}:${variant}`, message]);
}

const isWording = (exported: unknown): exported is Wording => isObject(exported) && 'code' in exported;

function english(): [string, Message][] {
  const wordings = Object.values<unknown>({ ...constraints, ...conversions }).filter(isWording);
  // These composites have a code of their own, and borrow their sentence.
  wordings.push(
    { ...constraints.AND, code: 'when' },
    { ...constraints.AND, code: 'derived' },
    { ...constraints.COLLECTION, code: 'each' },
  );
  return [
    ...builtinRules().flatMap(({ name, message, negated }) => [
      ...entriesOf(name, message),
      ...entriesOf(`not.${name}`, negated),
    ]),
    ...wordings.flatMap(({ code, message }) => entriesOf(code, message)),
  ];
}

/** Every built-in message under its key: the starting point for a locale of your own. English needs no installing. */
export const en: Locale = /* @__PURE__ */ lazyLocale('en', english);
