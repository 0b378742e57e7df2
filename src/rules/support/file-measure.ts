import type { RuleTest } from '../../tree/rule.js';
import { defineBuiltin } from '../define-rule.js';
import type { FileValue } from './file-content.js';

/** Makes the test of a file from a test of one of its measures. */
type Measure = (holds: (actual: number) => boolean) => RuleTest<FileValue>;

/** A rule that compares a file's measure with its argument. The name's ending, `.lte`, `.gte` or neither, says how. */
export function fileMeasureRule(name: string, measure: Measure, definition: string) {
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
    message: `{label} must be ${definition}`,
    negated: `{label} must not be ${definition}`,
  });
}
