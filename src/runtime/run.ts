import { memoize } from '../core/memoize.js';
import { checkOptions } from '../core/options.js';
import type { FieldMeta, RawIssue } from '../issues/raw-issue.js';
import type { RenderContext } from '../issues/render.js';
import type { Planner } from '../plan/planner.js';
import { setupOf } from '../plan/setup.js';
import { FieldContext, whereIs } from './field-context.js';
import { CALL_OPTIONS, type CallOptions, type Settings } from './settings.js';
import { asyncError } from './user-functions.js';

/** What kind of call a run serves. */
export interface Mode {
  /** Issues are collected. Otherwise the first one ends the call. */
  readonly reports: boolean;
  readonly async: boolean;
}

const ROOT: FieldMeta = {};

/** The state of one call. Nothing of a call lives anywhere else, so calls can nest and overlap. */
export class Run implements RenderContext {
  declare readonly options: CallOptions | undefined;
  declare readonly settings: Settings;
  declare readonly planner: Planner;
  declare readonly locale: string | undefined;
  declare readonly signal: AbortSignal | undefined;
  declare readonly data: unknown;
  declare readonly reportInput: boolean | undefined;
  declare readonly async: boolean;
  /** Steps are compiled, and not interpreted. */
  declare readonly compiles: boolean;
  declare root: unknown;
  /** Absent while only a verdict is wanted. */
  declare issues: RawIssue[] | undefined;
  /** No further issue is wanted, so whatever fails may stop at once. */
  declare done: boolean;
  /** The next issue is the last. */
  declare bails: boolean;
  declare truncated: boolean;
  /** Data went past a limit. That fails the call, even from inside a `Not` or an alternative. */
  declare limitIssue: RawIssue | undefined;
  /** The call has gone so far into nested models that they may be what exhausts the stack. */
  declare deep: boolean;
  /** The state of converting input, if the call does any. It is asked for too often to be a `memo`. */
  declare job: unknown;
  declare private memos: Map<unknown, unknown> | undefined;

  constructor(root: unknown, options: CallOptions | undefined, mode: Mode) {
    if (options !== undefined) checkOptions(options, CALL_OPTIONS);
    const setup = setupOf(options);
    const { settings } = setup;
    this.options = options;
    this.settings = settings;
    this.planner = setup.planner(options);
    this.locale = options?.locale ?? settings.locale;
    this.signal = options?.signal ?? settings.signal;
    this.data = options?.context === undefined ? settings.context : options.context;
    this.reportInput = options?.reportInput ?? settings.reportInput;
    this.async = mode.async;
    this.compiles = !mode.async && settings.jit !== false;
    this.root = root;
    this.issues = mode.reports ? [] : undefined;
    this.done = !mode.reports;
    this.bails = this.planner.bail === 'all';
    this.truncated = false;
    this.limitIssue = undefined;
    this.deep = false;
    this.job = undefined;
    this.memos = undefined;
    this.signal?.throwIfAborted();
  }

  /** The place of the root. */
  start(meta: FieldMeta = ROOT): FieldContext {
    return new FieldContext(this, undefined, undefined, this.root, meta);
  }

  /** Notes how many models enclose the one that is reached. */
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

  /** Reports that data went past a limit. A call does so once, however often it happens. */
  refuse(issue: RawIssue): false {
    if (this.limitIssue) return false;
    this.limitIssue = issue;
    return this.report(issue);
  }

  /** State that some part of the plan keeps for the length of this call. */
  state<T>(owner: unknown, make: () => T): T {
    this.memos ??= new Map();
    return memoize(this.memos, owner, make) as T;
  }

  /** Throws unless this call can wait. */
  requireAsync(field: FieldContext, what: string): void {
    if (!this.async) throw asyncError(what, whereIs(field));
  }

  /** Waits for a user's promise, unless the call is aborted first. */
  wait<T>(pending: PromiseLike<T>, field: FieldContext, what: string): Promise<T> {
    if (!this.async) throw asyncError(what, whereIs(field), pending);
    const { signal } = this;
    const promise = Promise.resolve(pending);
    if (!signal) return promise;
    return new Promise((resolve, reject) => {
      const abort = () => reject(signal.reason);
      if (signal.aborted) abort();
      signal.addEventListener('abort', abort);
      promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    });
  }
}
