import { memoize } from '../core/memoize.js';
import type { Class } from '../core/values.js';
import { ancestry } from '../metadata/model-metadata.js';
import { classCode, isNative, isWord, matches, type Token, tokensOf } from './tokens.js';

// A Proxy lacks the `#private` members of its target. No guard depends on these answers: a wrong "yes" keeps a Proxy
// away from code that could have used it, and a wrong "no" ends in the engine's `TypeError`.

/** The variables that are used together with `this`, as the WeakMap that a `#private` member is compiled to is. */
function variablesBesideThis(tokens: readonly Token[]): string[] {
  return tokens.flatMap(({ text }, index) => {
    if (text !== 'this' || !/^[,)]$/.test(tokens[index + 1]?.text ?? '')) return [];
    const textAt = (offset: number) => tokens[index + offset]?.text ?? '';
    if (textAt(-1) === ',') return textAt(-3) === '(' ? textAt(-2) : [];
    if (textAt(-1) !== '(' || textAt(-2) === 'assign') return [];
    if (textAt(-3) === '.' && /^(?:get|set|has|add)$/.test(textAt(-2))) return textAt(-4);
    return textAt(1) === ',' ? textAt(2) : [];
  });
}

/** The variables that a class's `#private` members were compiled to. The constructor fills them, and members use them. */
export function privateNames(model: Class): ReadonlySet<string> {
  const { setup, members } = classCode(model);
  const used = variablesBesideThis(members);
  return new Set(variablesBesideThis(setup).filter((name) => isWord(name) && used.includes(name)));
}

/** Whether a getter finds its value only on the very instance, as that of an `accessor` does. */
function readsPrivateState({ get, set }: PropertyDescriptor): boolean {
  if (!get || !set) return false;
  const tokens = tokensOf(get);
  return tokens.some(({ text }) => text[0] === '#') || variablesBesideThis(tokens).length > 0;
}

function declaresPrivateState(model: Class): boolean {
  const { members } = classCode(model);
  const isDeclaration = ({ text, depth }: Token, index: number) =>
    text[0] === '#' && depth === 1 && ![1, 2].some((back) => members[index - back]?.text === 'static');
  return (
    isNative(tokensOf(model)) ||
    members.some(isDeclaration) ||
    privateNames(model).size > 0 ||
    Object.values(Object.getOwnPropertyDescriptors(model.prototype)).some(readsPrivateState)
  );
}

const answers = /* @__PURE__ */ new WeakMap<object, boolean>();

/** Whether instances may have state that a Proxy lacks: `#private` members, even if compiled, or internal slots. */
export const hasPrivateState = (model: Class): boolean =>
  memoize(answers, model, () => ancestry(model, Object).some(declaresPrivateState));

/** Whether a method does nothing with `this` but return it, and read and write its public keys. */
export const usesOnlyPublicKeys = (method: object): boolean =>
  memoize(answers, method, () => {
    const tokens = tokensOf(method);
    const isPublicUse = (index: number) =>
      /^[.[;}]$/.test(tokens[index + 1]?.text ?? '') && !matches(tokens, index - 1, '=', 'this', ';');
    const needsInstance = ({ text }: Token, index: number) =>
      text[0] === '#' || text === 'super' || (text === 'this' && !isPublicUse(index));
    return !isNative(tokens) && !tokens.some(needsInstance);
  });
