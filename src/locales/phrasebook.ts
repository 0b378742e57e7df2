import type { Locale } from '../core/message.js';
import { lazyLocale } from './lazy-locale.js';

/** How a sentence goes on after its subject: for a rule, and for the rule's negation. */
export type Pair = readonly [message: string, negated: string];

/** Phrases by code, or by code and variant. A key may list several codes, split by spaces. */
type Phrases<Phrase> = Readonly<Record<string, Phrase | Readonly<Record<string, Phrase>>>>;

/** One language, with the parts that its messages share written once. */
export interface Phrasebook {
  /** The start of every message. It wraps `{label}`, so that no word has to agree with the label's gender or number. */
  readonly subject: string;
  /** The label of a value without a name, and of an item. */
  readonly labels: readonly [root: string, item: string];
  readonly rules: Phrases<Pair>;
  /** Constraints and conversions, which have no negation. */
  readonly others: Phrases<string>;
}

function byKey<Phrase extends string | Pair>(phrases: Phrases<Phrase>): [string, Phrase][] {
  return Object.entries(phrases).flatMap(([codes, phrase]) =>
    codes.split(' ').flatMap((code): [string, Phrase][] => {
      if (typeof phrase === 'string' || Array.isArray(phrase)) return [[code, phrase as Phrase]];
      return Object.entries(phrase).map(([variant, each]) => [`${code}:${variant}`, each as Phrase]);
    }),
  );
}

/** The locale that a phrasebook spells out. */
export function translation(tag: string, phrasebook: () => Phrasebook): Locale {
  return lazyLocale(tag, () => {
    const { subject, labels, rules, others } = phrasebook();
    return [
      ['label.root', labels[0]],
      ['label.item', labels[1]],
      ...byKey(rules).flatMap(([key, [message, negated]]): [string, string][] => [
        [key, subject + message],
        [`not.${key}`, subject + negated],
      ]),
      ...byKey(others).map(([key, phrase]): [string, string] => [key, subject + phrase]),
    ];
  });
}

/** The phrases of a rule that is the opposite of another. */
export const opposite = ([message, negated]: Pair): Pair => [negated, message];

/** Phrases that differ only in a few words, which are given by key. */
export function each<Words, Phrase>(
  table: Readonly<Record<string, Words>>,
  phrase: (words: Words) => Phrase,
): Record<string, Phrase> {
  return Object.fromEntries(Object.entries(table).map(([key, words]) => [key, phrase(words)]));
}
