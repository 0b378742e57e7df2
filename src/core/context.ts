import type { Path } from './path.js';

/** What rules may ask of the world outside the data. `configure` and `createValidator` set it. */
export interface Environment {
  /** The present moment, for `now`, `today` and ages. */
  readonly clock?: (() => Date | number) | undefined;
  /** Tells whether a domain exists, for `domain.isActive`. It rejects when it cannot tell. */
  readonly resolveDomain?: ((domain: string, signal: AbortSignal) => boolean | PromiseLike<boolean>) | undefined;
  /** The folder that file rules may look into. A path that leads outside it fails. */
  readonly fileRoot?: string | undefined;
}

/** What a callback, condition or rule is told beside the value. */
export interface Context<Owner = unknown, Data = unknown> {
  /** The nearest enclosing object. For a class-level constraint, the instance. */
  readonly owner: Owner;
  /** The value that the call was given. */
  readonly root: unknown;
  /** Where the value is, from the root. */
  readonly path: Path;
  /** The call's locale. */
  readonly locale: string | undefined;
  /** The call's signal, to hand on to work that can be aborted. */
  readonly signal: AbortSignal | undefined;
  /** The call's `context` option. */
  readonly data: Data;
  /** The configured clock, domain resolver and file root. */
  readonly environment: Environment;
}
