import type { CodeRange, FastPath } from '../tree/fast-path.js';
import { type Code, js, numeral, quote, type Unit } from './code.js';

const joined = (parts: readonly Code[], operator: Code): Code =>
  parts.reduce((all, part) => js`${all}${operator}${part}`);

function characterIn(ranges: readonly CodeRange[], text: Code, index: number): Code {
  // One unsigned comparison covers both ends of a range.
  const tests = ranges.map(([from, to]) => js`result-${numeral(from)}>>>0<=${numeral(to - from)}`);
  return js`(result=${text}.charCodeAt(${numeral(index)}),${joined(tests, js`||`)})`;
}

function emitFastPath(fastPath: FastPath, value: Code, unit: Unit): Code {
  if ('is' in fastPath) return js`${value}===${unit.constant(fastPath.is)}`;
  const { type, least = -Infinity, most = Infinity, only, starts = [] } = fastPath;
  const size = type === 'number' ? value : js`${value}.length`;
  const tests = [type === 'array' ? js`Array.isArray(${value})` : js`typeof ${value}===${quote(type)}`];
  if (only) tests.push(only === 'whole' ? js`(${value}|0)===${value}` : js`${value}-${value}===0`);
  if (least > -Infinity) tests.push(js`${size}>=${numeral(least)}`);
  if (most < Infinity) tests.push(js`${size}<=${numeral(most)}`);
  return joined([...tests, ...starts.map((ranges, index) => characterIn(ranges, value, index))], js`&&`);
}

/** Emits the test for a value that matches any of these fast paths. It may overwrite the variable `result`. */
export function emitFastPaths(fastPaths: readonly FastPath[], value: Code, unit: Unit): Code {
  return joined(
    fastPaths.map((fastPath) => emitFastPath(fastPath, value, unit)),
    js`||`,
  );
}
