import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { schema } from 'rulebound';
import { expect, test } from 'vitest';

const numRuns = Number(process.env.FUZZ_RUNS ?? 300) * 10;
const xml = schema('xml');

const documents = [
  '<?xml version="1.0" encoding=\'UTF-8\' standalone="yes"?>\n<!-- menu --><a/>',
  '<!DOCTYPE a PUBLIC "-//Tea//EN" \'tea.dtd\' [ ]><?sort by name?><a/>\n',
  '<!DOCTYPE a SYSTEM "tea.dtd"><a></a >',
  '<t:menu día = "1&amp;2" b=\'"\'>x &#233;&#x1F375;<é·/><![CDATA[<&]]><!--c--><?p?></t:menu><!--d-->',
  '<a><b c="d">e</b><𐐀 f=""/></a>',
];
const pieces = [
  ...'<>/&;#"\'=?![]- \n\r\tax1:.·×\u0300\u0001\ufffe\ufeff\u00a0\u{f0000}',
  ...[
    '',
    '\ud800',
    '--',
    ']]>',
    '<a>',
    '</a>',
    '<b/>',
    ' b="1"',
    '&#0;',
    '&#xD800;',
    '&#1114112;',
    '&lt;',
    '<?xml ',
    '<?XML?>',
  ],
];
const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...pieces));
const edited = fc.tuple(fc.constantFrom(...documents), fc.array(edit, { maxLength: 3 })).map(([start, edits]) =>
  edits.reduce((text, [place, cut, piece]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + piece + text.slice(at + cut);
  }, start),
);

function parses(text) {
  try {
    return Boolean(parseXml(text, { ignoreUndefinedEntities: /<!DOCTYPE \S+\s+(?:SYSTEM|PUBLIC)/.test(text) }));
  } catch {
    return false;
  }
}

/** The parser lets these through, against the grammar. */
const isOverlooked = (text) =>
  // It skips the internal subset unread. fixtures/oracles compares that part with libxml2.
  /<!DOCTYPE[^[]*\[(?![ \t\r\n]*\][ \t\r\n]*>)/.test(text) ||
  /SYSTEM["']|PUBLIC\s+(?:"[^"]*"|'[^']*')["']|encoding\s*=\s*(?:""|''|[^"'\s])|(?:encoding|standalone)\s*[^=\s]|standalone\s*=\s*(?:""|''|[^"'\s])|["']standalone/.test(
    text,
  ) ||
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a character that XML forbids
  /[\u0001\ufffe\p{Cs}]/u.test(text);

test('xml agrees with a parser on documents with small edits', () => {
  fc.assert(
    fc.property(edited, (text) => {
      const valid = xml.isValid(text);
      if (valid || !isOverlooked(text)) expect(valid).toBe(parses(text));
    }),
    { seed: 3, numRuns },
  );
});

test.each([
  '<!DOCTYPE a SYSTEM"a.dtd"><a/>',
  '<!DOCTYPE a PUBLIC "a""a.dtd"><a/>',
  '<!DOCTYPE a [\u0001]><a/>',
  '<?xml version="1.0" encoding=""?><a/>',
  '<?xml version="1.0" encoding="a"standalone="no"?><a/>',
  '<a>\ud800</a>',
  '<a b="\ufffe"/>',
  '<a><!-- <!ENTITY tea "green"> -->&tea;</a>',
])('xml refuses %j', (text) => expect(xml.isValid(text)).toBe(false));
