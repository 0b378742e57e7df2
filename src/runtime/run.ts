import type { IdentityMap } from '../core/identity-map.js';
import { memoize } from '../core/memoize.js';
import type { RawIssue } from '../issues/raw-issue.js';
import type { RenderContext } from '../issues/render.js';
import type { Deferred } from './deferred.js';
import type { CallOptions, Settings } from './settings.js';

/** The kind of call: whether it collects issues, and whether it is async. */
export interface Mode {
  /** Issues are collected. Otherwise the first one ends the call. */
  readonly reports: boolean;
  readonly async: boolean;
}

export const TEST: Mode = { reports: false, async: false };
export const REPORT: Mode = { reports: true, async: false };
export const TEST_ASYNC: Mode = { reports: false, async: true };
export const REPORT_ASYNC: Mode = { reports: true, async: true };

/** The state of one call. No such state is stored anywhere else, so calls can nest and overlap. */
export class Run implements RenderContext {
  declare readonly options: CallOptions | undefined;
  declare readonly settings: Settings;
  declare readonly async: boolean;
  /** Plans are compiled, and not interpreted. */
  declare readonly compiles: boolean;
  declare root: unknown;
  /** Absent while the call only needs to know whether the value is valid. */
  declare issues: RawIssue[] | undefined;
  /** The issues of the whole call. `issues` is another list while a part is validated in isolation. */
  declare readonly reported: RawIssue[] | undefined;
  /** No more issues are wanted, so any step that fails may stop at once. */
  declare done: boolean;
  /** The next issue is the last. */
  declare bails: boolean;
  declare truncated: boolean;
  /** The issue for data that exceeded a limit. It fails the call, even from inside a `Not` or an alternative. */
  declare limitIssue: RawIssue | undefined;
  /** The call is so deep in nested models that they may be the cause of a stack overflow. */
  declare deep: boolean;
  /** The values that coercion has deferred, by container and key. Most calls have none. */
  declare deferred: Map<unknown, Map<unknown, Deferred>> | undefined;
  /** How many recursive models enclose the input that is being coerced. */
  declare inputDepth: number;
  /** Set if the input is a form. It has the indexes that the items of each list were sent under. */
  declare formIndexes: Map<unknown, readonly string[]> | undefined;
  /** The `Transform`s whose results the pipeline has yet to wait for, in the order of the input. */
  declare pending: (() => Promise<void>)[] | undefined;
  /** The recursive models that are being validated further up. */
  declare active: IdentityMap<true> | undefined;
  declare private states: Map<unknown, unknown> | undefined;

  constructor(
    root: unknown,
    options: CallOptions | undefined,
    settings: Settings,
    mode: Mode,
    bail?: CallOptions['bail'],
  ) {
    this.options = options;
    this.settings = settings;
    this.async = mode.async;
    this.compiles = settings.jit !== false;
    this.root = root;
    this.issues = mode.reports ? [] : undefined;
    this.reported = this.issues;
    this.done = !mode.reports;
    this.bails = bail === 'all';
    this.truncated = false;
    this.limitIssue = undefined;
    this.deep = false;
    this.deferred = undefined;
    this.inputDepth = 0;
    this.formIndexes = undefined;
    this.pending = undefined;
    this.active = undefined;
    this.states = undefined;
  }

  // Most calls never ask for these options, and so do not pay for reading them.

  get locale(): string | undefined {
    return this.options?.locale ?? this.settings.locale;
  }

  get signal(): AbortSignal | undefined {
    return this.options?.signal ?? this.settings.signal;
  }

  get reportInput(): boolean | undefined {
    return this.options?.reportInput ?? this.settings.reportInput;
  }

  /** Records how many models enclose the one that has been reached. */
  enter(depth: number): void {
    if (depth > 8) this.deep = true;
  }

  report(issue: RawIssue): false {
    const { issues } = this;
    if (issues && !this.done) {
      if (issues.length < this.settings.limits.issues) issues.push(issue);
      else this.truncated = true;
      this.done = this.truncated || this.bails || issue.spec.options.bail === 'all';
    }
    return false;
  }

  /** Reports that data exceeded a limit. A call does so once, however often it happens. */
  reportLimit(issue: RawIssue): false {
    if (this.limitIssue) return false;
    this.limitIssue = issue;
    return this.report(issue);
  }

  /** Records a deferred value for validation to resume. `store` puts the final value into the container. */
  defer(container: unknown, key: unknown, deferred: Deferred, store?: (value: unknown) => void): void {
    deferred.store = store;
    deferred.at = [container, key];
    this.deferred ??= new Map();
    memoize(this.deferred, container, () => new Map()).set(key, deferred);
  }

  deferredAt(container: unknown, key: unknown): Deferred | undefined {
    return this.deferred?.get(container)?.get(key);
  }

  /** A run for a part of the data that is validated beside others. It collects its own issues, and shares the rest. */
  fork(): this {
    this.states ??= new Map();
    const own = { issues: this.issues && [], done: !this.issues, truncated: false, active: undefined };
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, own);
  }

  /** Returns the state that `owner` has for the duration of this call, creating it on first use. */
  state<T>(owner: unknown, make: () => T): T {
    this.states ??= new Map();
    return memoize(this.states, owner, make) as T;
  }

  /** Like `state`, but creates nothing. */
  knownState<T>(make: () => T): T | undefined {
    return this.states?.get(make) as T | undefined;
  }
}
