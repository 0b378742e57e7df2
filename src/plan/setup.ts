import { DEFAULT_LIMITS } from '../core/limits.js';
import { memoizeBounded } from '../core/memoize.js';
import { shared } from '../core/shared.js';
import type { CallOptions, Settings } from '../runtime/settings.js';
import { Planner } from './planner.js';

const SETUP: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.setup');

/** A configuration, with the plans that were made under it. */
export class Setup {
  private revision = -1;
  private usual: Planner | undefined;
  private readonly planners = new Map<string, Planner>();

  constructor(readonly settings: Settings) {}

  /** The planner for a call. Calls share one unless their options change what is validated. */
  planner(options: CallOptions | undefined): Planner {
    if (this.revision !== shared.revision) {
      this.revision = shared.revision;
      this.usual = undefined;
      this.planners.clear();
    }
    const { groups, partial, bail, unknown, mismatch } = options ?? NONE;
    if ((groups ?? partial ?? bail ?? unknown ?? mismatch) === undefined) {
      this.usual ??= new Planner(this.settings, NONE);
      return this.usual;
    }
    const choices = { groups, partial, bail, unknown, mismatch };
    return memoizeBounded(this.planners, JSON.stringify(choices), () => new Planner(this.settings, choices));
  }
}

const NONE: CallOptions = {};

/** The setup that a call runs under: that of its `createValidator`, or else what `configure` made. */
export function setupOf(options?: CallOptions): Setup {
  shared.setup ??= new Setup({ limits: DEFAULT_LIMITS });
  return (options as { [SETUP]?: Setup } | undefined)?.[SETUP] ?? (shared.setup as Setup);
}

/** Options that make a call run under `setup`. The mark is a symbol key, so spreading the options keeps it. */
export function withSetup<T extends object>(setup: Setup, options: T | undefined): T {
  return { ...options, [SETUP]: setup } as T;
}
