import type { Locale } from '../core/message.js';
import { lazyLocale } from './lazy-locale.js';

/** The rest of a sentence after its subject, for a rule and for the negated rule. */
export type Pair = readonly [message: string, negated: string];

/** Phrases by code, or by code and variant. A key may list several codes, separated by spaces. */
type Phrases<Phrase> = Readonly<Record<string, Phrase | Readonly<Record<string, Phrase>>>>;

/** One language, with the parts that its messages share written once. */
export interface Phrasebook {
  /** The start of every message. It wraps `{label}`, so that no word has to agree with the label's gender or number. */
  readonly subject: string;
  /** The labels of the root value and of a collection item. */
  readonly labels: readonly [root: string, item: string];
  readonly rules: Phrases<Pair>;
  /** The phrases for constraints and coercion failures, which have no negated form. */
  readonly others: Phrases<string>;
}

function flattenPhrases<Phrase extends string | Pair>(phrases: Phrases<Phrase>): [string, Phrase][] {
  return Object.entries(phrases).flatMap(([codes, phrase]) =>
    codes.split(' ').flatMap((code): [string, Phrase][] => {
      if (typeof phrase === 'string' || Array.isArray(phrase)) return [[code, phrase as Phrase]];
      return Object.entries(phrase).map(([variant, each]) => [`${code}:${variant}`, each as Phrase]);
    }),
  );
}

/** The rules that say the same as one variant of another rule, by the key of that variant. */
const SAME_PHRASE: Readonly<Record<string, string>> = {
  'min:string': 'minLength',
  'max:string': 'maxLength',
  'min:items': 'minItems',
  'max:items': 'maxItems',
};

function withSamePhrase([key, pair]: [string, Pair]): [string, Pair][] {
  return [key, SAME_PHRASE[key] ?? []].flat().map((code) => [code, pair]);
}

/** Creates a locale from a phrasebook. The messages are built on first use. */
export function translation(tag: string, phrasebook: () => Phrasebook): Locale {
  return lazyLocale(tag, () => {
    const { subject, labels, rules, others } = phrasebook();
    return [
      ['label.root', labels[0]],
      ['label.item', labels[1]],
      ...flattenPhrases(rules)
        .flatMap(withSamePhrase)
        .flatMap(([key, [message, negated]]): [string, string][] => [
          [key, subject + message],
          [`not.${key}`, subject + negated],
        ]),
      ...flattenPhrases(others).map(([key, phrase]): [string, string] => [key, subject + phrase]),
    ];
  });
}

/** Swaps a pair of phrases, for a rule that is the negation of another. */
export const opposite = ([message, negated]: Pair): Pair => [negated, message];

/** Maps each entry of a table to a phrase, for messages that differ in only a few words. */
export function each<Words, Phrase>(
  table: Readonly<Record<string, Words>>,
  phrase: (words: Words) => Phrase,
): Record<string, Phrase> {
  return Object.fromEntries(Object.entries(table).map(([key, words]) => [key, phrase(words)]));
}
