import type { Locale, Message } from '../core/message.js';

/** A locale whose table is built when it is first read. */
export function lazyLocale(locale: string, entries: () => [key: string, message: Message][]): Locale {
  let messages: Locale['messages'] | undefined;
  return {
    locale,
    get messages() {
      messages ??= Object.fromEntries(entries());
      return messages;
    },
  };
}
