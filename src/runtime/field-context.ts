import type { Context } from '../core/context.js';
import { DefinitionError } from '../core/errors.js';
import { type Path, pathOf } from '../core/path.js';
import { isCollection } from '../core/values.js';
import type { FieldMeta, FieldPath, IssueSpec } from '../issues/raw-issue.js';
import { printPath } from '../issues/result.js';
import type { Run } from './run.js';
import type { CallOptions, Settings } from './settings.js';

/** Creates the error for a sync call that reaches async code. `abandoned` is the promise, if one already exists. */
export function asyncError(what: string, where: string | undefined, abandoned?: unknown): DefinitionError {
  // An unhandled rejection would crash the process later.
  Promise.resolve(abandoned).catch(() => {});
  return new DefinitionError(`${what} is async. Use the Async twin of this call, such as validateAsync().`, { where });
}

/** The context for a user's function. It is plain data, so it can be stored, spread or logged. */
export function contextOf(
  settings: Settings,
  options: CallOptions | undefined,
  root: unknown,
  owner: unknown,
  path: Path,
): Context {
  const locale = options?.locale ?? settings.locale;
  const signal = options?.signal ?? settings.signal;
  const data = options?.context === undefined ? settings.context : options.context;
  return { owner, root, path, locale, signal, data, environment: settings };
}

/** The context of a value in one call: its path, its container and the run. */
export class FieldContext implements FieldPath {
  declare readonly run: Run;
  declare readonly parent: FieldContext | undefined;
  declare readonly key: string | number | undefined;
  /** The object or collection that contains the value. For the root and class-level constraints, the value itself. */
  declare container: unknown;
  declare readonly meta: FieldMeta;
  /** Under a `behavior`: a rule has given the deciding result, so the remaining rules are not run. */
  declare decided?: boolean;
  /** While `parse` makes a choice, the coerced value of the first alternative that has passed. */
  declare chosen?: { readonly value: unknown } | undefined;

  constructor(run: Run, parent: FieldContext | undefined, key: FieldPath['key'], container: unknown, meta: FieldMeta) {
    this.run = run;
    this.parent = parent;
    this.key = key;
    this.container = container;
    this.meta = meta;
  }

  /** The field of a member or item of this field's value. */
  at(key: FieldPath['key'], container: unknown, meta: FieldMeta): FieldContext {
    return new FieldContext(this.run, this, key, container, meta);
  }

  /** The same field in a fork of its run. */
  inRun(run: Run): FieldContext {
    return run === this.run ? this : new FieldContext(run, this.parent, this.key, this.container, this.meta);
  }

  /** The same field, for a value that is parsed from input. */
  asInput(): FieldContext {
    return new FieldContext(this.run, this.parent, this.key, this.container, { ...this.meta, isInput: true });
  }

  /** Reports an issue for the value of this field. */
  fail(spec: IssueSpec, value: unknown): false {
    return this.run.report({ spec, field: this, value });
  }

  /** The nearest enclosing object. For an item of a collection, that is the owner of the collection. */
  get owner(): unknown {
    return this.parent && this.meta.item && isCollection(this.container) ? this.parent.owner : this.container;
  }

  /** The nearest enclosing model, or else the root. */
  get model(): unknown {
    return this.meta.model === undefined && this.parent ? this.parent.model : this.container;
  }

  /** The field's location for errors: the class and member if there is one, and otherwise the path. */
  get where(): string | undefined {
    const { model } = this.meta;
    return printPath(model ? [model, ...(this.key === undefined ? [] : [this.key])] : pathOf(this)) || undefined;
  }

  /** Creates the context for a user's function. */
  context(): Context {
    const { settings, options, root } = this.run;
    return contextOf(settings, options, root, this.owner, pathOf(this));
  }

  /** Throws unless the call is async. */
  requireAsync(what: string): void {
    if (!this.run.async) throw asyncError(what, this.where);
  }

  /** Waits for a user's promise, unless the call is aborted first. */
  wait<T>(pending: PromiseLike<T>, what: string): Promise<T> {
    const { async, signal } = this.run;
    if (!async) throw asyncError(what, this.where, pending);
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

const ROOT: FieldMeta = {};

/** Creates the field of the root value. */
export const rootField = (run: Run, meta: FieldMeta = ROOT): FieldContext =>
  new FieldContext(run, undefined, undefined, run.root, meta);
