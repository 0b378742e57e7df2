import { cached } from '../core/cached.js';
import { checkOptions } from '../core/options.js';
import type { Fault, Site } from '../report/fault.js';
import type { Audience } from '../report/render.js';
import { asyncMistake } from './answer.js';
import { Place, whereIs } from './place.js';
import type { Planner } from './planner.js';
import { CALL_OPTIONS, type CallOptions, type Settings } from './settings.js';
import { setupOf } from './setup.js';

/** What kind of call a run serves. */
export interface Mode {
  /** Faults are collected. Otherwise the first one ends the call. */
  readonly reports: boolean;
  readonly async: boolean;
}

const ROOT: Site = {};

/** The state of one call. Nothing of a call lives anywhere else, so calls can nest and overlap. */
export class Run implements Audience {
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
  declare faults: Fault[] | undefined;
  /** No further fault is wanted, so whatever fails may stop at once. */
  declare done: boolean;
  /** The next fault is the last. */
  declare bails: boolean;
  declare truncated: boolean;
  /** Data went past a limit. That fails the call, even from inside a `Not` or an alternative. */
  declare refused: Fault | undefined;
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
    this.faults = mode.reports ? [] : undefined;
    this.done = !mode.reports;
    this.bails = this.planner.bail === 'all';
    this.truncated = false;
    this.refused = undefined;
    this.deep = false;
    this.job = undefined;
    this.memos = undefined;
    this.signal?.throwIfAborted();
  }

  /** The place of the root. */
  start(site: Site = ROOT): Place {
    return new Place(this, undefined, undefined, this.root, site);
  }

  /** Notes how many models enclose the one that is reached. */
  enter(depth: number): void {
    if (depth > 8) this.deep = true;
  }

  report(fault: Fault): false {
    const { faults } = this;
    if (faults && !this.done) {
      if (faults.length < this.settings.limits.issues) faults.push(fault);
      else this.truncated = true;
      this.done = this.truncated || this.bails || fault.failure.options.bail === 'all';
    }
    return false;
  }

  /** Reports that data went past a limit. A call does so once, however often it happens. */
  refuse(fault: Fault): false {
    if (this.refused) return false;
    this.refused = fault;
    return this.report(fault);
  }

  /** State that some part of the plan keeps for the length of this call. */
  memo<T>(owner: unknown, make: () => T): T {
    this.memos ??= new Map();
    return cached(this.memos, owner, make) as T;
  }

  /** Throws unless this call can wait. */
  requireAsync(place: Place, what: string): void {
    if (!this.async) throw asyncMistake(what, whereIs(place));
  }

  /** Waits for a user's promise, unless the call is aborted first. */
  wait<T>(pending: PromiseLike<T>, place: Place, what: string): Promise<T> {
    if (!this.async) throw asyncMistake(what, whereIs(place), pending);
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
