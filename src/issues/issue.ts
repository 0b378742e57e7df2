import type { Path } from '../core/path.js';

/** One thing that is wrong with the data. It is plain data, safe to log and to send. */
export interface Issue {
  /** The keys and indexes that lead to the value. */
  readonly path: Path;
  /** The rule's canonical name (`not.email` when negated), or the constraint's code. */
  readonly code: string;
  /** The rule's arguments. A reference appears as the name that it refers to. */
  readonly args: readonly unknown[];
  /** Plain text. Escape it before it goes into HTML. */
  readonly message: string;
  /** Why each alternative of a failed `or`, `xor` or `one` did not hold. */
  readonly causes?: readonly Issue[];
  /** The value that failed. It is there only with `reportInput`. */
  readonly value?: unknown;
}
