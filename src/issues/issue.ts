import type { Path } from '../core/path.js';

/** One validation failure. It is plain data, so it is safe to log and to send. */
export interface Issue {
  /** The keys and indexes that lead to the value. */
  readonly path: Path;
  /** The rule's canonical name (`not.email` when negated), or the constraint's code. */
  readonly code: string;
  /** The rule's arguments. A reference appears as the name that it refers to. */
  readonly args: readonly unknown[];
  /** Plain text. Escape it before it goes into HTML. */
  readonly message: string;
  /** Why each alternative of a failed `or`, `xor` or `one` failed. */
  readonly causes?: readonly Issue[];
  /** The invalid value. It is only present with `reportInput`. */
  readonly value?: unknown;
}
