import { memoize } from '../core/memoize.js';
import type { Class } from '../core/values.js';
import { ancestry } from '../metadata/model-metadata.js';

// A subclass sets up its fields after its parent's constructor has returned, and nothing tells the parent what they
// will be. The source text of the subclass is the only way to learn that in time.

const sourceOf = (fn: object): string => Function.prototype.toString.call(fn);

const literal = (key: PropertyKey): string => String(key).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** The text inside the first pair of braces, with all that is nested further down cut out. */
function outline(text: string): string {
  let depth = 0;
  let result = '';
  for (const [piece] of text.matchAll(/[{}()]|[^{}()]+/g)) {
    if (piece === '}' || piece === ')') depth--;
    if (depth === 1 && result) result += piece;
    if (piece === '{' && !depth) result = ';';
    if (piece === '{' || piece === '(') depth++;
    if (!depth && result) break;
  }
  return result;
}

/** Where the comment or string that `opener` starts at `start` ends. */
function endOf(text: string, opener: string, start: number): number {
  const closer = { '//': '\n', '/*': '*/' }[opener] ?? opener;
  const isString = closer === opener;
  let at = start + opener.length;
  while (at < text.length && !text.startsWith(closer, at)) at += isString && text[at] === '\\' ? 2 : 1;
  // A quote that never closes is part of something else, such as a regular expression.
  if (at >= text.length && isString) return start + 1;
  return opener === '//' ? at : at + closer.length;
}

/** The source of a class, with a space in place of each comment and string, and no run of white space. */
function codeOf(model: Class): string {
  const text = sourceOf(model);
  let code = '';
  let read = 0;
  for (const { 0: opener, index } of text.matchAll(/\/[/*]|["'`]/g)) {
    if (index < read) continue;
    code += `${text.slice(read, index)} `;
    read = endOf(text, opener, index);
  }
  return (code + text.slice(read)).replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' '));
}

/** Whether a class declares a field under define semantics, natively or through a compiler's helper. */
export function definesField(model: Class, key: PropertyKey): boolean {
  const name = literal(key);
  const native = new RegExp(`[;}]\\s?${name}\\s?(?:;|$)|[;}\\n]\\s?${name}\\s?=(?![=>])`);
  const lowered = new RegExp(`(?:publicField|define_?Property)\\w{0,9}\\(this,\\s{0,99}["']${name}["']`, 'i');
  return native.test(outline(codeOf(model))) || lowered.test(sourceOf(model));
}

/** Whether a class may define a field: it names the key other than after a dot, or what it declares cannot be read. */
export function mayDefineField(model: Class, key: PropertyKey): boolean {
  const mention = new RegExp(`(?<![.#\\w$])${literal(key)}(?![\\w$])|^(?!class)`);
  return mention.test(sourceOf(model)) || /[;}]\s?\[[^[\]]*\]\s?(?:=|;|$)/.test(outline(codeOf(model)));
}

/** How often a class's constructor unconditionally assigns a key, as it does for a field under assign semantics. */
export function initialAssignments(model: Class, key: PropertyKey): number {
  const code = codeOf(model);
  const body = code.slice(code.search(/(?<![.\w$])constructor\s*\(|$/));
  const statements = /\breturn\b/.test(body.slice(0, body.search(/\bsuper\b/))) ? '' : outline(body);
  const assignment = new RegExp(`[;,}]\\s?this\\.${literal(key)}\\s?=(?!=)`, 'g');
  return statements.split(/\b(?:if|return)\b/)[0]?.match(assignment)?.length ?? 0;
}

const PRIVATE_STATE =
  /\.#|\baccessor\s|_private(?:Add|Get|Set)|[pP]rivate_?[fF]ield|\.(?:set|add)\(this[,)]|\[native code\]/;

const memoized = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Whether instances may have state that a Proxy lacks: `#private` members, even if compiled, or internal slots. */
export const hasPrivateState = (model: Class): boolean =>
  memoize(memoized, model, () => ancestry(model).some((each) => PRIVATE_STATE.test(sourceOf(each))));

/** Whether a method does nothing with `this` but read and write its public keys. */
export const usesOnlyPublicKeys = (method: object): boolean =>
  memoize(memoized, method, () => !/#|\bsuper\b|\[native code\]|\bthis\b(?!\s*[.[])/.test(sourceOf(method)));
