import * as locales from 'rulebound/locales';
import { describe, expect, test } from 'vitest';

const { en, ...translations } = locales;

const placeholders = (template) => [...new Set(template.match(/(?<=\{)\w+/g))].sort();
const byKey = (messages, read) => Object.fromEntries(Object.entries(messages).map(([key, text]) => [key, read(text)]));

test('the entry has six languages, each under its tag', () => {
  expect(byKey(locales, ({ locale }) => locale)).toEqual({
    de: 'de',
    en: 'en',
    es: 'es',
    fr: 'fr',
    pt: 'pt',
    zh: 'zh',
  });
});

test.each(['email', 'not.email', 'min:string', 'not.min:items', 'mandatory', 'when', 'type:int', 'label.item'])(
  'English has the key %s',
  (key) => expect(en.messages[key]).toContain('{label}'),
);

describe.each(Object.entries(translations))('%s', (_tag, { messages }) => {
  test('has every key of English, and no other', () => {
    expect(Object.keys(messages).sort()).toEqual(Object.keys(en.messages).sort());
  });

  test('has the placeholders of English, and no others', () => {
    expect(byKey(messages, placeholders)).toEqual(byKey(en.messages, placeholders));
  });

  test('leaves nothing in English', () => {
    const same = Object.keys(messages).filter((key) => key !== 'label.item' && messages[key] === en.messages[key]);
    expect(same).toEqual([]);
  });
});

describe.each(Object.entries(locales))('%s', (tag, { messages }) => {
  test('has a form for each plural category of the language', () => {
    const categories = [...new Intl.PluralRules(tag).resolvedOptions().pluralCategories].sort();
    const plurals = Object.values(messages).flatMap((template) => template.match(/\{\d\|[^}]*\}/g) ?? []);
    expect(plurals.filter((plural) => `${plural.match(/(?<=\|)\w+/g).sort()}` !== `${categories}`)).toEqual([]);
  });

  test('words each negation differently from its rule', () => {
    expect(Object.keys(messages).filter((key) => messages[key] === messages[`not.${key}`])).toEqual([]);
  });
});
