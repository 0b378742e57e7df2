import type { Context, Environment } from '../core/context.js';
import { type Path, pathOf } from '../core/path.js';
import { isCollection } from '../core/values.js';
import type { FieldLocation, FieldMeta, IssueSpec } from '../issues/raw-issue.js';
import { printPath } from '../issues/result.js';
import type { Run } from './run.js';

/** Where a value stands in one call. */
export class FieldContext implements FieldLocation {
  declare readonly run: Run;
  declare readonly parent: FieldContext | undefined;
  declare readonly key: string | number | undefined;
  /** What holds the value. The root, and a model under its class-level constraints, hold themselves. */
  declare readonly container: unknown;
  declare readonly meta: FieldMeta;

  constructor(
    run: Run,
    parent: FieldContext | undefined,
    key: FieldContext['key'],
    container: unknown,
    meta: FieldMeta,
  ) {
    this.run = run;
    this.parent = parent;
    this.key = key;
    this.container = container;
    this.meta = meta;
  }

  /** The place of a member or item of the value that stands here. */
  at(key: FieldContext['key'], container: unknown, meta: FieldMeta): FieldContext {
    return new FieldContext(this.run, this, key, container, meta);
  }

  /** Reports that the value here has failed. */
  fail(spec: IssueSpec, value: unknown): false {
    return this.run.report({ spec, field: this, value });
  }

  /** The nearest enclosing object. A collection is passed over for the object that holds it. */
  get owner(): unknown {
    return this.parent && this.meta.item && isCollection(this.container) ? this.parent.owner : this.container;
  }

  /** The nearest enclosing model, or else the root. */
  get model(): unknown {
    return this.meta.model === undefined && this.parent ? this.parent.model : this.container;
  }

  /** What a user's function is told. It is plain data, so it can be kept, spread or logged. */
  context(): Context {
    const { root, locale, signal, data, settings } = this.run;
    const environment: Environment = settings;
    const path: Path = pathOf(this);
    return { owner: this.owner, root, path, locale, signal, data, environment };
  }
}

/** Names a place for an error: the class and member where there is one, or else the path. */
export function whereIs(field: FieldContext): string | undefined {
  const { model } = field.meta;
  return printPath(model ? [model, ...(field.key === undefined ? [] : [field.key])] : pathOf(field)) || undefined;
}
