import type { Class } from '../core/values.js';
import { privateNames } from './private-state.js';
import { classCode, closerOf, endsValue, isNative, isWord, matches, type Token, tokensOf } from './tokens.js';

// A subclass sets up its fields after its parent's constructor has returned. If it has no `@Guarded()` of its own, no
// code of ours runs after that, and so its parent has to know beforehand what those fields are.

/** Whether a token in a class body starts a member that is not static. */
function startsMember(members: readonly Token[], index: number): boolean {
  const { depth, startsLine } = members[index] as Token;
  const before = members[index - 1]?.text ?? '';
  if (depth !== 1) return false;
  return /^[{};]$/.test(before) || (startsLine && endsValue(before) && !/^(?:static|get|set|accessor)$/.test(before));
}

/** Whether a class declares a field under define semantics: natively, or compiled to `helper(this, "key", …)`. */
export function definesField(model: Class, key: PropertyKey): boolean {
  if (typeof key !== 'string') return false;
  const { setup, members } = classCode(model);
  const isField = ({ text }: Token, index: number) =>
    (text === key || text === `"${key}`) && startsMember(members, index) && members[index + 1]?.text !== '(';
  // A call whose result is assigned, as that of `checkProperty(this, 'key', value)` is, defines no field.
  const isCompiledField = (_: Token, index: number) =>
    matches(setup, index, '(', 'this', ',', `"${key}`) && setup[index - 2]?.text !== '=';
  return members.some(isField) || setup.some(isCompiledField);
}

/** Whether a constructor calls `helper(this, variable, value)`, which is what a computed field is compiled to. */
function hasCompiledComputedField(model: Class, setup: readonly Token[]): boolean {
  return setup.some((_, index) => {
    const variable = setup[index + 3]?.text as string;
    const isStatement = /^(?:[{};,)]|\.)$/.test(setup[index - 2]?.text ?? '') && setup[index]?.depth === 2;
    const hasValue = setup[index + 4]?.text === ',';
    if (!isStatement || !matches(setup, index, '(', 'this', ',') || !isWord(variable) || !hasValue) return false;
    return !privateNames(model).has(variable);
  });
}

/** Whether a class may define a key on its instances, though its code does not say so for certain. */
export function mayDefineField(model: Class, key: PropertyKey): boolean {
  const { setup, members } = classCode(model);
  const isComputedField = ({ text }: Token, index: number) =>
    text === '[' && startsMember(members, index) && members[closerOf(members, index) + 1]?.text !== '(';
  const isHandedOver = setup.some((_, index) => matches(setup, index, '(', 'this', ',', '{'));
  const namesKey = ({ text }: Token, index: number) =>
    text === `"${String(key)}` || (isHandedOver && text === key && setup[index - 1]?.text !== '.');
  return (
    isNative(tokensOf(model)) ||
    members.some(isComputedField) ||
    setup.some(namesKey) ||
    hasCompiledComputedField(model, setup)
  );
}

const CONTROL = /^(?:if|return|for|while|do|switch|try)$/;

/**
 * How often a class's constructor is certain to assign a key, as it does for a field under assign semantics. It may
 * count too few, and then an initial value is guarded too. It must never count too many.
 */
export function initialAssignments(model: Class, key: PropertyKey): number {
  const { setup, members } = classCode(model);
  // A function that is not written as a class has its statements at another depth.
  if (!members.length) return 0;
  let count = 0;
  let isAssignment = false;
  for (const [index, { text, depth }] of setup.entries()) {
    if (text === 'return' && !count && !setup.slice(0, index).some((token) => token.text === 'super')) return 0;
    if (depth !== 2) continue;
    if (/^[{};,]$/.test(setup[index - 1]?.text ?? '') && text !== '}') {
      isAssignment = matches(setup, index, 'this', '.') || /^(?:const|let|var)$/.test(text);
      if (matches(setup, index, 'this', '.', String(key), '=')) count++;
    }
    // A minifier writes an `if` statement with one of these operators.
    if (CONTROL.test(text) || (!isAssignment && /^(?:&&|\|\||\?)$/.test(text))) break;
  }
  return count;
}
