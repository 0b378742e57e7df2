import { DEFAULT_LIMITS } from '../core/limits.js';
import { memoize } from '../core/memoize.js';
import { checkOptions, withoutUndefined } from '../core/options.js';
import { shared } from '../core/shared.js';
import { onFirstUse } from '../lint/first-use.js';
import { type Mode, Run } from '../runtime/run.js';
import { CALL_OPTIONS, type CallOptions, type Settings } from '../runtime/settings.js';
import { MemoizingPlanner, type OnFirstUse } from './planner.js';
import type { Planner } from './scope.js';

const SETUP: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.setup');

const NO_OPTIONS: CallOptions = {};

/** The options that change what is planned, beside `groups`, each have two bits of a number. */
function bitsOf(name: string, value: unknown): number {
  switch (name) {
    case 'partial':
      return value ? 1 : 2;
    case 'bail':
      return (value === 'all' ? 1 : value ? 2 : 3) << 2;
    case 'unknown':
      return (value === 'reject' ? 1 : value === 'keep' ? 2 : 3) << 4;
    case 'mismatch':
      return (value === 'throw' ? 1 : 2) << 6;
    case 'strict':
      return (value ? 1 : 2) << 8;
    case 'concurrency':
      // A plan depends only on whether there is any.
      return (value === 1 ? 1 : 2) << 10;
    default:
      return 0;
  }
}

/** The planners for one list of groups, and the way to those for longer lists. */
class GroupPlanners {
  readonly planners: (readonly [bits: number, planner: Planner])[] = [];
  readonly longer = new Map<string, GroupPlanners>();
}

/** Groups may come from requests, so only this many lists of them keep their plans. */
const MAX_GROUP_LISTS = 1000;

/** The planners of one configuration. */
class Planners {
  private revision = -1;
  private plain: Planner | undefined;
  private ungrouped = new GroupPlanners();
  private grouped = new GroupPlanners();
  private lists = 0;

  constructor(
    private readonly settings: Settings,
    private readonly onFirstUse?: OnFirstUse,
  ) {}

  /** Calls share a planner unless their options change what is validated. `bits` and `groups` stand for those. */
  get(options: CallOptions | undefined, bits: number, groups: CallOptions['groups']): Planner {
    if (this.revision !== shared.revision || this.lists > MAX_GROUP_LISTS) this.reset();
    if (bits === 0 && groups === undefined) {
      this.plain ??= new MemoizingPlanner(this.settings, NO_OPTIONS, this.onFirstUse);
      return this.plain;
    }
    const { planners } = groups === undefined ? this.ungrouped : this.ofGroups(groups);
    for (const entry of planners) if (entry[0] === bits) return entry[1];
    const { partial, bail, unknown, mismatch, strict, concurrency } = options as CallOptions;
    const own = {
      groups: typeof groups === 'object' ? [...groups] : groups,
      partial,
      bail,
      unknown,
      mismatch,
      strict,
      concurrency,
    };
    const planner = new MemoizingPlanner(this.settings, own, this.onFirstUse);
    planners.push([bits, planner]);
    return planner;
  }

  private reset(): void {
    if (this.revision !== shared.revision) {
      this.revision = shared.revision;
      this.plain = undefined;
      this.ungrouped = new GroupPlanners();
    }
    this.grouped = new GroupPlanners();
    this.lists = 0;
  }

  private ofGroups(groups: string | readonly string[]): GroupPlanners {
    if (typeof groups === 'string') return this.below(this.grouped, groups);
    let found = this.grouped;
    for (const group of groups) found = this.below(found, group);
    return found;
  }

  private below({ longer }: GroupPlanners, group: string): GroupPlanners {
    const known = longer.get(group);
    if (known) return known;
    this.lists++;
    return memoize(longer, group, () => new GroupPlanners());
  }
}

const CHECKS = /* @__PURE__ */ new Map(/* @__PURE__ */ Object.entries(CALL_OPTIONS));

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
    const given = Object.entries(withoutUndefined(options));
    return this.silent.get(
      options,
      given.reduce((bits, [name, value]) => bits | bitsOf(name, value), 0),
      options?.groups,
    );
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

/** Checks the options of a call, and returns the planner for them. Every call does this, so it reads each option once. */
export function plannerOf(options: CallOptions | undefined): Planner {
  if (options !== undefined && options?.constructor !== Object) checkOptions(options, CALL_OPTIONS);
  const { settings, ofCalls } = setupOf(options);
  let { signal } = settings;
  let groups: CallOptions['groups'];
  let bits = 0;
  for (const name in options) {
    const value = options[name as keyof CallOptions];
    if (name === 'context' || (name === 'locale' && typeof value === 'string')) continue;
    const accepts = CHECKS.get(name);
    if (accepts && value === undefined) continue;
    if (!accepts?.(value)) checkOptions(options, CALL_OPTIONS);
    else if (name === 'groups') groups = value as typeof groups;
    else if (name === 'signal') signal = value as AbortSignal;
    else bits |= bitsOf(name, value);
  }
  signal?.throwIfAborted();
  return ofCalls.get(options, bits, groups);
}

/** A `Run` with the planner for its options. */
export class Call extends Run {
  declare readonly planner: Planner;

  constructor(root: unknown, options: CallOptions | undefined, mode: Mode, planner: Planner = plannerOf(options)) {
    super(root, options, planner.settings, mode, planner.bail);
    this.planner = planner;
  }
}
