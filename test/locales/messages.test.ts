import { Callback, configure, createValidator, Each, is, Mandatory, Not, Rule, ref, schema, Type } from 'rulebound';
import * as locales from 'rulebound/locales';
import { beforeEach, expect, test } from 'vitest';
import { allCases, validatorFor } from '../rules/all-cases.js';

const installed = Object.values(locales);
const say = (constraint, value, locale?) =>
  schema({ x: constraint }).safeParse({ x: value }, { locale }).issues[0]?.message;

beforeEach(() => configure({ locales: installed, clock: () => new Date('2026-03-09T12:00Z') }));

test.each(installed.map((each) => [each.locale, each]))(
  'every rule and its negation make a finished sentence in %s',
  async (locale, { messages }) => {
    const templates = new Set(Object.values(messages));
    const flawed = [];
    for (const entry of allCases) {
      const { rule, args = [], valid, invalid } = entry;
      const used = [];
      const calls = validatorFor(entry, {
        locales: installed,
        locale,
        translate: ({ template }) => void used.push(template),
      });
      const constraint = Rule(rule.definition.name, args);
      for (const [judged, values] of [
        [constraint, invalid],
        [Not(constraint), valid],
      ]) {
        const judge = calls.schema(judged);
        for (const value of values) {
          const [{ message }] = (await judge.validateAsync(value)).issues;
          // The arguments are the user's own text, and may hold anything.
          const own = args
            .flat()
            .reduce(
              (text, arg) => (typeof arg === 'string' && /[{}]|undefined/.test(arg) ? text.replace(arg, '') : text),
              message,
            );
          if (/\{\w|\w\}|undefined|\[object/.test(own) || !templates.has(used.at(-1))) flawed.push(message);
        }
      }
    }
    expect(flawed).toEqual([]);
  },
);

test.each([
  ['en', 'min:1', '', 'X must be at least 1 character long'],
  ['en', 'max:1234.5', 2000, 'X must be at most 1,234.5'],
  ['de', 'max:1234.5', 2000, 'Das Feld „X“ darf höchstens 1.234,5 sein'],
  ['de', 'min:1', [], 'Das Feld „X“ muss mindestens 1 Eintrag enthalten'],
  ['de', 'min:2', [], 'Das Feld „X“ muss mindestens 2 Einträge enthalten'],
  ['de', 'in:S,M,L', 'XL', 'Das Feld „X“ muss S, M oder L sein'],
  ['en', 'in:2024,2025,2026', 1, 'X must be 2024, 2025, or 2026'],
  ['en', is.choice(ref('sizes')), 'XL', 'X must be one of the values in Sizes'],
  ['de', is.choice(ref('sizes')), 'XL', 'Das Feld „X“ muss in Sizes enthalten sein'],
  ['de', '~email', 'bo@example.org', 'Das Feld „X“ darf keine gültige E-Mail-Adresse sein'],
  ['de', '~bit.isOn', 1, 'Das Feld „X“ darf nicht eingeschaltet sein'],
  ['de', Mandatory(), '', 'Das Feld „X“ ist ein Pflichtfeld'],
  ['de', Type('int'), 'viele', 'Das Feld „X“ muss eine ganze Zahl sein'],
  ['de', 'type:int', 'viele', 'Das Feld „X“ muss vom Typ int sein'],
  ['de', Each('int'), [1, 'a'], 'Das Feld „X (Eintrag 2)“ muss eine ganze Zahl sein'],
  ['es', 'in:7,8', 1, 'El campo «X» debe ser 7 u 8'],
  ['es', 'min:1000000', '', 'El campo «X» debe tener al menos 1.000.000 de caracteres'],
  ['fr', 'max:0', [1], 'Le champ «\u00a0X\u00a0» ne doit pas contenir plus de 0 élément'],
  ['fr', 'min:1000000', [], 'Le champ «\u00a0X\u00a0» doit contenir au moins 1\u202f000\u202f000 d’éléments'],
  ['pt', 'between:2,5', [], 'O campo “X” deve ter entre 2 e 5 itens'],
  ['zh', 'in:S,M,L', 'XL', 'X必须是S、M或L'],
  ['de-AT', 'email', '', 'Das Feld „X“ muss eine gültige E-Mail-Adresse sein'],
  ['pt_BR', 'min:0.5', 0, 'O campo “X” deve ser no mínimo 0,5'],
  ['es-MX', 'min:0.5', 0, 'El campo «X» debe ser como mínimo 0.5'],
  ['sv', 'min:0.5', 0, 'X must be at least 0.5'],
])('%s words case %#', (locale, constraint, value, message) => {
  expect(say(constraint, value, locale)).toBe(message);
});

test.each([
  ['en', is.datetimeLte('-18 years'), 'X must be no later than 18 years ago'],
  ['en', is.datetimeLte('1 year ago'), 'X must be no later than 1 year ago'],
  ['en', is.datetimeLt('today +3 days'), 'X must be earlier than 3 days from now'],
  ['en', is.datetimeGte('Today'), 'X must be on or after today'],
  ['en', is.datetimeGt('now'), 'X must be after now'],
  ['en', is.datetimeGt('tomorrow +1 month -2 days'), 'X must be later than tomorrow +1 month -2 days'],
  ['en', is.datetimeGt('2026-01-01'), 'X must be after 2026-01-01'],
  ['en-', is.datetimeGt('yesterday'), 'X must be after yesterday'],
  ['de', is.datetimeLte('-18 years'), 'Das Feld „X“ darf nicht später als vor 18 Jahren liegen'],
  ['de', is.datetimeGte('today'), 'Das Feld „X“ darf nicht früher als heute sein'],
  ['es', is.datetimeGt('tomorrow'), 'El campo «X» debe ser una fecha posterior a mañana'],
  ['pt', is.datetimeLt('+2 weeks'), 'O campo “X” deve ser uma data anterior à data limite (em 2 semanas)'],
  ['zh', is.datetimeLte('-18 years'), 'X不能晚于18年前的时间'],
  ['sv', is.datetimeLte('-18 years'), 'X must be no later than 18 years ago'],
])('%s puts the date argument of case %# into words', (locale, constraint, message) => {
  expect(say(constraint, 'soon', locale)).toBe(message);
});

test('an issue keeps a date argument as it was written, and a label is never read as a date', () => {
  expect(schema(is.datetimeLte('-18 years')).validate('soon').issues[0].args).toEqual(['-18 years']);
  const stay = schema({ today: 'date', end: is.datetimeGt(ref('today')) });
  expect(stay.validate({ today: '2026-01-02', end: '2026-01-01' }, { locale: 'es' }).issues[0].message).toBe(
    'El campo «End» debe ser una fecha posterior a Today',
  );
});

test('concurrent calls keep their own locales', async () => {
  const slow = schema({ x: [Callback(async () => true), 'min:1234'] });
  const tags = Array.from({ length: 120 }, (_, index) => installed[index % installed.length].locale);
  const results = await Promise.all(tags.map((locale) => slow.validateAsync({ x: 1 }, { locale })));
  const messages = results.map(({ issues }) => issues[0].message);
  expect(messages).toEqual(tags.map((locale) => say('min:1234', 1, locale)));
  expect(new Set(messages).size).toBe(6);
});

test('a regional locale needs only what differs', () => {
  configure({ locales: [{ locale: 'de-CH', messages: { 'gt:number': '{label} muss grösser als {0} sein' } }] });
  expect(say('gt:2', 1, 'de-CH')).toBe('X muss grösser als 2 sein');
  expect(say('int', 'a', 'de-CH')).toBe('Das Feld „X“ muss eine ganze Zahl sein');
});

test('translate gets the code, variant and locale, and may leave a message alone', () => {
  const translate = ({ code, variant, locale, args }) => (code === 'min' ? `${locale} ${variant} ${args}` : undefined);
  const { issues } = createValidator({ locales: [locales.de], translate })
    .schema('min:3&digit')
    .validate('a', { locale: 'de' });
  expect(issues.map(({ message }) => message)).toEqual(['de string 3', 'Das Feld „Wert“ darf nur Ziffern enthalten']);
});
