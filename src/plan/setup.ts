import { DEFAULT_LIMITS } from '../core/limits.js';
import { memoizeBounded } from '../core/memoize.js';
import { checkOptions } from '../core/options.js';
import { shared } from '../core/shared.js';
import { onFirstUse } from '../lint/first-use.js';
import { type Mode, Run } from '../runtime/run.js';
import { CALL_OPTIONS, type CallOptions, type Settings } from '../runtime/settings.js';
import { MemoizingPlanner, type OnFirstUse } from './planner.js';
import type { Planner } from './scope.js';

const SETUP: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.setup');

const NO_OPTIONS: CallOptions = {};

/** Returns a map key for a call's groups. A single name is its own key, unless it looks like a JSON list. */
function groupsKey(groups: CallOptions['groups']): string | undefined {
  return groups === undefined || (typeof groups === 'string' && groups[0] !== '[')
    ? groups
    : JSON.stringify([groups].flat());
}

/** The planners of one configuration. */
class Planners {
  private revision = -1;
  private defaultPlanner: Planner | undefined;
  private readonly byGroups = new Map<string | undefined, Planner[]>();

  constructor(
    private readonly settings: Settings,
    private readonly onFirstUse?: OnFirstUse,
  ) {}

  /** Calls share a planner unless their options change what is validated. */
  get(options: CallOptions | undefined): Planner {
    if (this.revision !== shared.revision) {
      this.revision = shared.revision;
      this.defaultPlanner = undefined;
      this.byGroups.clear();
    }
    const { groups, partial, bail, unknown, mismatch, strict, concurrency: given } = options ?? NO_OPTIONS;
    // A plan depends only on whether there is any concurrency.
    const concurrency = given && Math.min(given, 2);
    if ((groups ?? partial ?? bail ?? unknown ?? mismatch ?? strict ?? concurrency) === undefined) {
      this.defaultPlanner ??= new MemoizingPlanner(this.settings, NO_OPTIONS, this.onFirstUse);
      return this.defaultPlanner;
    }
    const planners = memoizeBounded(this.byGroups, groupsKey(groups), () => []);
    for (const planner of planners) {
      const { options: its } = planner;
      if (its.strict !== strict || its.concurrency !== concurrency) continue;
      if (its.partial === partial && its.bail === bail && its.unknown === unknown && its.mismatch === mismatch) {
        return planner;
      }
    }
    const planner = new MemoizingPlanner(
      this.settings,
      { groups, partial, bail, unknown, mismatch, strict, concurrency },
      this.onFirstUse,
    );
    planners.push(planner);
    return planner;
  }
}

/** A configuration, with the plans that were created under it. */
export class Setup {
  /** The planners of calls, which lint a definition at its first use. */
  readonly ofCalls: Planners;
  private readonly silent: Planners;

  constructor(readonly settings: Settings) {
    this.ofCalls = new Planners(settings, onFirstUse);
    this.silent = new Planners(settings);
  }

  /** A planner that lints nothing, for work that describes a definition and validates no data by it. */
  planner(options: CallOptions | undefined): Planner {
    return this.silent.get(options);
  }
}

/** Returns the setup of a call: the one from its `createValidator`, or else the one from `configure`. */
export function setupOf(options?: CallOptions): Setup {
  shared.setup ??= new Setup({ limits: DEFAULT_LIMITS });
  return (options as { [SETUP]?: Setup } | undefined)?.[SETUP] ?? (shared.setup as Setup);
}

/** Returns options that run a call under `setup`. It is stored under a symbol key, which survives spreading. */
export function withSetup<T extends object>(setup: Setup, options: T | undefined): T {
  return { ...options, [SETUP]: setup } as T;
}

/** A `Run` that checks its options, and has the planner for them. */
export class Call extends Run {
  declare readonly planner: Planner;

  constructor(root: unknown, options: CallOptions | undefined, mode: Mode) {
    if (options !== undefined) checkOptions(options, CALL_OPTIONS);
    const setup = setupOf(options);
    super(root, options, setup.settings, mode);
    this.planner = setup.ofCalls.get(options);
  }
}
