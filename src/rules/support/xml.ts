import { parseXml, XmlElement } from '@rgrove/parse-xml';

/** The parser recurses. A fixed limit well within its reach keeps the verdict from depending on the stack's size. */
const DEEPEST = 1000;

/** Whether a text is a well-formed XML document. No entity is expanded, and nothing is fetched. */
export function isXml(text: string): boolean {
  // The parser indexes all of a text before it looks at any.
  if (!text.trimStart().startsWith('<') || !text.trimEnd().endsWith('>')) return false;
  let declared: Set<string> | undefined;
  // The parser skips the document type, so it does not know the entities that are declared there.
  const resolveUndefinedEntity = (entity: string) => {
    declared ??= new Set(Array.from(text.matchAll(/<!ENTITY\s+([^\s<]+)/g), ([, name]) => `&${name};`));
    return declared.has(entity) ? entity : undefined;
  };
  try {
    let level = parseXml(text, { resolveUndefinedEntity }).children.filter((node) => node instanceof XmlElement);
    for (let depth = 0; depth < DEEPEST && level.length > 0; depth++) {
      level = level.flatMap(({ children }) => children.filter((node) => node instanceof XmlElement));
    }
    return level.length === 0;
  } catch {
    return false;
  }
}
