import type { Environment } from '../../src/core/context.js';
import type { RuleDefinition } from '../../src/tree/rule.js';

/** A rule with arguments, and values that it passes and fails. The first case of a rule is its example in the docs. */
export interface RuleCase {
  rule: { definition: RuleDefinition };
  args?: unknown[];
  valid: unknown[];
  invalid: unknown[];
  /** The clock, resolver or file root that the case needs. */
  settings?: Environment;
  /** For the docs: how to write the first valid and the first invalid value, where printing them would not do. */
  shown?: [valid: string, invalid: string];
  /** For the docs: how the rule departs from Mighty's rule of the same name. */
  differs?: string;
}
