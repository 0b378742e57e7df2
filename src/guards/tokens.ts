import { memoize } from '../core/memoize.js';

// JavaScript has no reflection on the fields that a class declares, public or private, so `subclass-fields.ts` and
// `private-state.ts` look at its code. They see it only through these tokens: without comments, with the text of strings
// kept apart from code, and never by the name of a compiler's helper, which a minifier would change.

/** A word, string or punctuation mark. A string has `"` before its content, so it never equals a word. */
export interface Token {
  readonly text: string;
  /** How many brackets of any kind enclose it. A bracket does not enclose itself. */
  readonly depth: number;
  readonly startsLine: boolean;
}

const SPACE = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const STRING = /"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'/y;
const TEMPLATE = /[`}](?:[^`\\$]|\\[\s\S]|\$(?!\{))*(?:`|\$\{)/y;
const PATTERN = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const OTHER = /#?[\p{ID_Continue}$\\]+|[=!]==?|=>|&&|\|\||\?\?|\.\.\.|\+\+|--|[\s\S]/uy;

export const isWord = (text = ''): boolean => /^[\p{ID_Start}$_\\]/u.test(text);

/** Whether an expression can end with this token. After any other, a slash starts a regular expression. */
export const endsValue = (text = ''): boolean =>
  /^(?:[\p{ID_Continue}$#")\]}]|\+\+|--)/u.test(text) && !/^(?:return|typeof|case|else|void|yield|await)$/.test(text);

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  let at = 0;
  const read = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0] ?? '';
    at += text.length;
    return text;
  };
  const readSpace = (): string => {
    const start = at;
    while (read(SPACE));
    return source.slice(start, at);
  };
  for (let space = readSpace(); at < source.length; space = readSpace()) {
    const add = (text: string) => tokens.push({ text, depth: open.length, startsLine: space.includes('\n') });
    const resumesTemplate = source[at] === '}' && open.at(-1) === '${';
    if (resumesTemplate) open.pop();
    const quoted = read(resumesTemplate || source[at] === '`' ? TEMPLATE : STRING);
    if (quoted) {
      add(resumesTemplate || quoted.endsWith('${') ? '"' : `"${quoted.slice(1, -1)}`);
      if (quoted.endsWith('${')) open.push('${');
    } else if (!endsValue(tokens.at(-1)?.text) && read(PATTERN)) {
      add('"');
    } else {
      const text = read(OTHER);
      if (/^[)\]}]$/.test(text)) open.pop();
      add(text);
      if (/^[([{]$/.test(text)) open.push(text);
    }
  }
  return tokens;
}

const known = /* @__PURE__ */ new WeakMap<object, readonly Token[]>();

/** The tokens of a class or function. */
export const tokensOf = (fn: object): readonly Token[] =>
  memoize(known, fn, () => tokenize(Function.prototype.toString.call(fn)));

/** Whether the tokens from `start` on have these texts. */
export const matches = (tokens: readonly Token[], start: number, ...texts: string[]): boolean =>
  texts.every((text, index) => tokens[start + index]?.text === text);

/** Whether the engine hides the code, as it does for a built-in, a bound function or a Proxy. */
export const isNative = (tokens: readonly Token[]): boolean => matches(tokens, tokens.length - 4, 'native', 'code');

/** The index of the bracket that closes the one at `start`. */
export const closerOf = (tokens: readonly Token[], start: number): number =>
  tokens.findIndex(({ depth }, index) => index > start && depth === tokens[start]?.depth);

/** A class's tokens. In both parts, what stands directly in the class body has the depth 1. */
export interface ClassCode {
  /** The body of the constructor, with its braces. */
  readonly setup: readonly Token[];
  /** The rest of the class body, with its braces. */
  readonly members: readonly Token[];
}

/** Splits a class into its constructor and the rest. A function that is not written as a class is all constructor. */
export function classCode(model: object): ClassCode {
  const tokens = tokensOf(model);
  if (tokens[0]?.text !== 'class') return { setup: tokens, members: [] };
  const body = tokens.slice(tokens.findLastIndex(({ text, depth }) => text === '{' && !depth));
  const name = body.findIndex(
    ({ depth }, index) => depth === 1 && matches(body, index, 'constructor', '(') && body[index - 1]?.text !== '.',
  );
  if (name < 0) return { setup: [], members: body };
  const start = closerOf(body, name + 1) + 1;
  const end = closerOf(body, start);
  return { setup: body.slice(start, end + 1), members: body.toSpliced(start + 1, end - start - 1) };
}
