import { DefinitionError } from '../core/errors.js';
import { isFunction, isString } from '../core/options.js';
import { kindOf } from '../core/values.js';

/** How the keys of input and output follow from the names of members. */
export type KeyStyle = 'snake_case' | 'kebab-case' | 'PascalCase' | ((name: string) => string);

/** Splits `userID`, `HTMLParser` and `line1_text` into their words. */
const wordsOf = (name: string): string[] =>
  name.split(/[_-]|(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u);

const STYLES: Readonly<Record<string, (words: string[]) => string>> = {
  snake_case: (words) => words.join('_').toLowerCase(),
  'kebab-case': (words) => words.join('-').toLowerCase(),
  PascalCase: (words) => words.map((word) => word.replace(/^./u, (initial) => initial.toUpperCase())).join(''),
};

export const isKeyStyle = (value: unknown): boolean =>
  isFunction(value) || (isString(value) && Object.hasOwn(STYLES, value));

/** The key for a name. Marks at its start stay as they are, as in `_id`. */
export function styledKey(name: string, style: KeyStyle | undefined): string {
  if (style === undefined) return name;
  if (typeof style === 'string') {
    const bare = name.replace(/^[_$]+/, '');
    return name.slice(0, name.length - bare.length) + STYLES[style]?.(wordsOf(bare));
  }
  const key = style(name);
  if (isString(key) && key !== '') return key;
  throw new DefinitionError(
    `The function in "keys" must return a key for "${name}", not ${key === '' ? 'an empty string' : kindOf(key)}.`,
  );
}
