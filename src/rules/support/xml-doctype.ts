// Each function consumes the production of https://www.w3.org/TR/xml/ that it is named after, or throws.

import { assertWellFormed, isCharacterReference, isName, NAME, QUOTED, SPACE, type XmlScanner } from './xml-scanner.js';

const MAX_GROUP_DEPTH = 100;

function spaceAndName(xml: XmlScanner): string {
  const name = xml.take(SPACE) && xml.take(NAME);
  assertWellFormed(name);
  return name;
}

/** Skips white space, and then the word if it is there. */
function skipSpaced(xml: XmlScanner, word: string): boolean {
  xml.take(SPACE);
  return xml.skip(word);
}

function publicId(xml: XmlScanner): boolean {
  if (!xml.skip('PUBLIC')) return false;
  assertWellFormed(xml.take(SPACE) && /^["'][-\w \r\n'()+,./:=?;!*#@$%]*["']$/.test(xml.take(QUOTED)));
  return true;
}

function externalId(xml: XmlScanner): boolean {
  if (!publicId(xml) && !xml.skip('SYSTEM')) return false;
  assertWellFormed(xml.take(SPACE) && xml.take(QUOTED));
  return true;
}

/** Consumes a choice or a sequence, from after its opening parenthesis. */
function contentGroup(xml: XmlScanner, depth: number): void {
  assertWellFormed(depth < MAX_GROUP_DEPTH);
  let separator: string | undefined;
  for (;;) {
    if (skipSpaced(xml, '(')) contentGroup(xml, depth + 1);
    else assertWellFormed(xml.take(NAME));
    xml.take(/[?*+]/y);
    if (skipSpaced(xml, ')')) return;
    const next = xml.take(/[|,]/y);
    separator ??= next;
    assertWellFormed(next && next === separator);
  }
}

function elementDeclaration(xml: XmlScanner): void {
  spaceAndName(xml);
  assertWellFormed(xml.take(SPACE));
  if (xml.take(/EMPTY|ANY/y)) return;
  assertWellFormed(xml.skip('('));
  if (skipSpaced(xml, '#PCDATA')) {
    let isMixed = false;
    while (skipSpaced(xml, '|')) {
      xml.take(SPACE);
      assertWellFormed(xml.take(NAME));
      isMixed = true;
    }
    assertWellFormed(xml.skip(')*') || (!isMixed && xml.skip(')')));
  } else {
    contentGroup(xml, 0);
    xml.take(/[?*+]/y);
  }
}

function attributeType(xml: XmlScanner): void {
  if (xml.take(/CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y)) return;
  const isNotation = xml.skip('NOTATION');
  assertWellFormed((!isNotation || xml.take(SPACE)) && xml.skip('('));
  do {
    xml.take(SPACE);
    const token = xml.take(/[^ \t\r\n|)]+/y);
    // Unlike a name, a token of an enumeration may start with a digit.
    assertWellFormed(token && isName(isNotation ? token : `a${token}`));
  } while (skipSpaced(xml, '|'));
  assertWellFormed(xml.skip(')'));
}

function attributeListDeclaration(xml: XmlScanner): void {
  spaceAndName(xml);
  while (xml.take(SPACE) && xml.take(NAME)) {
    assertWellFormed(xml.take(SPACE));
    attributeType(xml);
    assertWellFormed(xml.take(SPACE));
    if (xml.take(/#REQUIRED|#IMPLIED/y)) continue;
    if (xml.skip('#FIXED')) assertWellFormed(xml.take(SPACE));
    xml.attributeValue();
  }
}

/** An entity's value may refer to entities that are declared later, so only the form of its references is checked. */
function entityValue(xml: XmlScanner): void {
  const value = xml.take(QUOTED);
  assertWellFormed(value && !value.includes('%'));
  for (let start = value.indexOf('&'); start >= 0; start = value.indexOf('&', start + 1)) {
    const end = value.indexOf(';', start);
    const name = value.slice(start + 1, end);
    assertWellFormed(end > 0 && (isName(name) || isCharacterReference(name)));
  }
}

function entityDeclaration(xml: XmlScanner): void {
  const isParameter = xml.take(/[ \t\r\n]+%/y) !== '';
  const name = spaceAndName(xml);
  assertWellFormed(xml.take(SPACE));
  if (!externalId(xml)) entityValue(xml);
  else if (!isParameter && xml.take(SPACE) && xml.skip('NDATA')) spaceAndName(xml);
  if (!isParameter) xml.entities.add(name);
}

function notationDeclaration(xml: XmlScanner): void {
  spaceAndName(xml);
  assertWellFormed(xml.take(SPACE));
  if (!publicId(xml)) assertWellFormed(externalId(xml));
  else if (xml.take(SPACE)) xml.take(QUOTED);
}

function markupDeclaration(xml: XmlScanner): void {
  if (xml.skip('<!ELEMENT')) elementDeclaration(xml);
  else if (xml.skip('<!ATTLIST')) attributeListDeclaration(xml);
  else if (xml.skip('<!ENTITY')) entityDeclaration(xml);
  else {
    assertWellFormed(xml.skip('<!NOTATION'));
    notationDeclaration(xml);
  }
  assertWellFormed(skipSpaced(xml, '>'));
}

function internalSubset(xml: XmlScanner): void {
  while (!skipSpaced(xml, ']')) {
    if (xml.skip('%')) {
      assertWellFormed(xml.take(NAME) && xml.skip(';'));
      xml.hasUnreadEntities = !xml.standalone;
    } else if (!xml.commentOrInstruction()) markupDeclaration(xml);
  }
}

/** Consumes the document type, if there is one, and records the entities that it declares. */
export function documentType(xml: XmlScanner): void {
  if (!xml.skip('<!DOCTYPE')) return;
  spaceAndName(xml);
  xml.take(SPACE);
  xml.hasUnreadEntities = externalId(xml) && !xml.standalone;
  if (skipSpaced(xml, '[')) internalSubset(xml);
  assertWellFormed(skipSpaced(xml, '>'));
}
