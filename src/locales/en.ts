import type { Locale, Message, MessageDefinition, Messages } from '../core/message.js';
import { isObject } from '../core/values.js';
import * as coercions from '../issues/coercion-messages.js';
import * as constraints from '../issues/messages.js';
import { builtinRules } from '../rules/catalogue.js';
import { PHONE_NUMBER_MESSAGES } from '../rules/support/phone-messages.js';
import { lazyLocale } from './lazy-locale.js';

function entriesOf(code: string, messages: Messages = {}): [string, Message][] {
  if (typeof messages !== 'object') return [[code, messages]];
  // The variant `default` is kept under the bare code, which is where the search for any variant ends.
  return Object.entries(messages).map(([variant, message]) => [
    variant === 'default' ? code : `${code}:${variant}`,
    message,
  ]);
}

const isDefinition = (exported: unknown): exported is MessageDefinition => isObject(exported) && 'code' in exported;

function english(): [string, Message][] {
  const definitions = Object.values<unknown>({ ...constraints, ...coercions }).filter(isDefinition);
  // These composite constraints have their own code, but reuse another constraint's message.
  definitions.push(
    { ...constraints.AND, code: 'when' },
    { ...constraints.AND, code: 'derived' },
    { ...constraints.COLLECTION, code: 'each' },
  );
  return [
    ...[...builtinRules(), PHONE_NUMBER_MESSAGES].flatMap(({ name, message, negated }) => [
      ...entriesOf(name, message),
      ...entriesOf(`not.${name}`, negated),
    ]),
    ...definitions.flatMap(({ code, message }) => entriesOf(code, message)),
  ];
}

/** Every built-in message under its key: the starting point for a locale of your own. English is always available. */
export const en: Locale = /* @__PURE__ */ lazyLocale('en', english);
