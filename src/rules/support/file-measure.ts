import type { RuleTest } from '../../tree/rule.js';
import { defineBuiltin } from '../define-rule.js';
import type { FileValue } from './file-content.js';

/** Creates a file test from a predicate on one measurement, such as its size or width. */
type MeasureTest = (predicate: (actual: number) => boolean) => RuleTest<FileValue>;

/**
 * Defines a rule that compares a measurement with its argument: `<=` for a `.lte` name, `>=` for `.gte`, else `===`.
 */
export function fileMeasureRule(name: string, measure: MeasureTest, description: string) {
  return defineBuiltin({
    name,
    accepts: ['string', 'bytes', 'blob'],
    params: ['number'],
    bounds: true,
    restricted: true,
    test: (bound: number) => {
      if (bound < 0) throw new Error('a size cannot be negative.');
      if (name.endsWith('.lte')) return measure((actual) => actual <= bound);
      return measure(name.endsWith('.gte') ? (actual) => actual >= bound : (actual) => actual === bound);
    },
    message: `{label} must be ${description}`,
    negated: `{label} must not be ${description}`,
  });
}
