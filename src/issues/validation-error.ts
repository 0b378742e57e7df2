import { isBranded } from '../core/errors.js';
import { oneLine } from '../core/path.js';
import type { Issue } from './issue.js';
import { countIssues, printPath, type Result } from './result.js';

const BRAND: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.ValidationError');

/** Thrown when data is invalid. The message lists the issues, and `issues` has them as data. */
export class ValidationError extends Error {
  override readonly name: string = 'ValidationError';
  /** Every issue that was found. */
  readonly issues: readonly Issue[];
  /** The validation result, which has methods to group and format the issues. */
  declare readonly result: Result;

  /** @param subject What was validated, usually the name of a class. */
  constructor(result: Result, subject = '') {
    const lines = result.issues.map(({ path, code, message }, index) => {
      const where = [subject, printPath(path)].filter(Boolean).join('.');
      return oneLine(`${index + 1}. ${where && `${where} `}(${code}): ${message}`);
    });
    super([`${oneLine(subject) || 'The value'} has ${countIssues(result)}:`, ...lines].join('\n'));
    this.issues = result.issues;
    // Not enumerable, so that a logger does not print every issue a second time.
    Object.defineProperties(this, { result: { value: result }, [BRAND]: { value: true } });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: `this` is the subclass that `instanceof` asks about
    return isBranded(this, BRAND, value);
  }
}
