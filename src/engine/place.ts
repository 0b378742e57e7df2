import type { Context, Environment } from '../core/context.js';
import type { Path } from '../core/path.js';
import { isCollection } from '../core/values.js';
import { type Failure, pathOf, type Site, type Spot } from '../report/fault.js';
import { printPath } from '../report/result.js';
import type { Run } from './run.js';

/** Where a value stands in one call. */
export class Place implements Spot {
  declare readonly run: Run;
  declare readonly parent: Place | undefined;
  declare readonly key: string | number | undefined;
  /** What holds the value. The root, and a model under its class-level constraints, hold themselves. */
  declare readonly container: unknown;
  declare readonly site: Site;

  constructor(run: Run, parent: Place | undefined, key: Place['key'], container: unknown, site: Site) {
    this.run = run;
    this.parent = parent;
    this.key = key;
    this.container = container;
    this.site = site;
  }

  /** The place of a member or item of the value that stands here. */
  at(key: Place['key'], container: unknown, site: Site): Place {
    return new Place(this.run, this, key, container, site);
  }

  /** Reports that the value here has failed. */
  fail(failure: Failure, value: unknown): false {
    return this.run.report({ failure, spot: this, value });
  }

  /** The nearest enclosing object. A collection is passed over for the object that holds it. */
  get owner(): unknown {
    return this.parent && this.site.item && isCollection(this.container) ? this.parent.owner : this.container;
  }

  /** The nearest enclosing model, or else the root. */
  get model(): unknown {
    return this.site.model === undefined && this.parent ? this.parent.model : this.container;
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
export function whereIs(place: Place): string | undefined {
  const { model } = place.site;
  return printPath(model ? [model, ...(place.key === undefined ? [] : [place.key])] : pathOf(place)) || undefined;
}
