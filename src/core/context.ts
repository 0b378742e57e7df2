import type { Path } from './path.js';

/** The external resources that rules can use. `configure` and `createValidator` set them. */
export interface Environment {
  /** Returns the current time, for `now`, `today` and ages. */
  readonly clock?: (() => Date | number) | undefined;
  /** Checks whether a domain exists, for `domain.isActive`. It rejects if the lookup fails. */
  readonly resolveDomain?: ((domain: string, signal: AbortSignal) => boolean | PromiseLike<boolean>) | undefined;
  /** The folder that file rules may read from. A path outside it is invalid. */
  readonly fileRoot?: string | undefined;
}

/** The context that a callback, condition or rule receives along with the value. */
export interface Context<Owner = unknown, Data = unknown> {
  /** The nearest enclosing object. For a class-level constraint, the instance. */
  readonly owner: Owner;
  /** The root value that is being validated. */
  readonly root: unknown;
  /** The path from the root to the value. */
  readonly path: Path;
  /** The call's locale. */
  readonly locale: string | undefined;
  /** The call's signal. Pass it to any work that can be aborted. */
  readonly signal: AbortSignal | undefined;
  /** The call's `context` option. */
  readonly data: Data;
  /** The configured clock, domain resolver and file root. */
  readonly environment: Environment;
}
