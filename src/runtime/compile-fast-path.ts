import type { CodeRange, FastPath } from '../tree/fast-path.js';
import { type Code, js, numeral, quote, type Unit } from './code.js';

const joined = (parts: readonly Code[], operator: Code): Code =>
  parts.reduce((all, part) => js`${all}${operator}${part}`);

function characterIn(ranges: readonly CodeRange[], text: Code, index: number): Code {
  // One unsigned comparison covers both ends of a range.
  const tests = ranges.map(([from, to]) => js`answer-${numeral(from)}>>>0<=${numeral(to - from)}`);
  return js`(answer=${text}.charCodeAt(${numeral(index)}),${joined(tests, js`||`)})`;
}

function isOne(fastPaths: FastPath, value: Code, unit: Unit): Code {
  if ('is' in fastPaths) return js`${value}===${unit.constant(fastPaths.is)}`;
  const { type, least = -Infinity, most = Infinity, only, starts = [] } = fastPaths;
  const size = type === 'number' ? value : js`${value}.length`;
  const tests = [type === 'array' ? js`Array.isArray(${value})` : js`typeof ${value}===${quote(type)}`];
  if (only) tests.push(only === 'whole' ? js`(${value}|0)===${value}` : js`${value}-${value}===0`);
  if (least > -Infinity) tests.push(js`${size}>=${numeral(least)}`);
  if (most < Infinity) tests.push(js`${size}<=${numeral(most)}`);
  return joined([...tests, ...starts.map((ranges, index) => characterIn(ranges, value, index))], js`&&`);
}

/** The expression for a value of any of these kinds. It may overwrite the variable `answer`. */
export function emitFastPaths(kinds: readonly FastPath[], value: Code, unit: Unit): Code {
  return joined(
    kinds.map((fastPaths) => isOne(fastPaths, value, unit)),
    js`||`,
  );
}
