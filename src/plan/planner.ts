import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import type { Class } from '../core/values.js';
import type { ModelMetadata } from '../metadata/model-metadata.js';
import type { CallOptions, Settings } from '../runtime/settings.js';
import type { Node } from '../tree/nodes.js';
import { planValue } from './fields.js';
import { flattenAt } from './list.js';
import { planModel } from './model.js';
import { type ModelPlan, type Planner, type RootPlan, rootScope, type Use } from './scope.js';

type Make<Key, T> = (key: Key, planner: Planner) => T;

/** Is told of each definition that a planner has planned for a call. */
export type OnFirstUse = (subject: Class | Node, use: Use, planner: Planner) => void;

/** Marks a memoized value that is still being created. */
const IN_PROGRESS: unique symbol = /* @__PURE__ */ Symbol('underway');

function planRoot(node: Node, planner: Planner): RootPlan {
  const scope = rootScope(planner);
  return { ...planValue(flattenAt([node], scope), scope), ...scope.totals, entries: [] };
}

/** The standard planner. Everything derived from its plans is memoized here too, and is dropped with them. */
export class MemoizingPlanner implements Planner {
  readonly partial: boolean | undefined;
  readonly bail: CallOptions['bail'];
  readonly mismatch: CallOptions['mismatch'];
  readonly strict: boolean | undefined;
  readonly concurrent: boolean;
  private readonly groups: readonly string[];
  private readonly memoized = new Map<unknown, WeakMap<object, unknown>>();
  // Every call reads one of these maps, so they bypass the extra lookup in `memoized`.
  private readonly models = new WeakMap<Class, ModelPlan>();
  private readonly roots = new WeakMap<Node, RootPlan>();
  private readonly rootModels = new WeakMap<object, ModelPlan>();
  /** How many memoized values are being created. A model that is found meanwhile is linted with what nests it. */
  private depth = 0;

  constructor(
    readonly settings: Settings,
    readonly options: CallOptions,
    private readonly onFirstUse?: OnFirstUse,
  ) {
    this.strict = options.strict ?? settings.strict;
    this.concurrent = (options.concurrency ?? settings.concurrency ?? 1) > 1;
    this.partial = options.partial ?? settings.partial;
    this.bail = options.bail ?? settings.bail;
    this.mismatch = options.mismatch ?? settings.mismatch;
    this.groups = [options.groups ?? settings.groups ?? []].flat();
  }

  isActive({ options }: Node): boolean {
    const groups = [options.groups ?? []].flat();
    return !groups.length || groups.some((group) => this.groups.includes(group));
  }

  unknownKeys(metadata?: ModelMetadata): NonNullable<CallOptions['unknown']> {
    return this.options.unknown ?? metadata?.options.unknown ?? this.settings.unknown ?? 'strip';
  }

  find(model: Class): ModelPlan | undefined {
    const known = this.models.get(model);
    if (known || typeof model !== 'function') return known;
    const plan = this.memoize(planModel, model);
    if (!plan || this.depth) return plan;
    this.lint(model, 'nested');
    this.models.set(model, plan);
    return plan;
  }

  findRoot(model: Class): ModelPlan | undefined {
    if (typeof model !== 'function') return undefined;
    const known = this.knownRoot(model.prototype);
    if (known) return known;
    const plan = this.memoize(planModel, model);
    if (!plan) return undefined;
    this.lint(model, 'validate');
    this.rootModels.set(model.prototype, plan);
    return plan;
  }

  knownRoot(prototype: object): ModelPlan | undefined {
    return this.rootModels.get(prototype);
  }

  lint(subject: Class | Node, use: Use): void {
    this.onFirstUse?.(subject, use, this);
  }

  findNested(model: Class): ModelPlan | undefined {
    return this.isInProgress(planModel, model) ? undefined : this.find(model);
  }

  model(model: Class): ModelPlan {
    const plan = this.find(model);
    if (plan) return plan;
    const name = typeof model === 'function' ? model.name : String(model);
    throw new DefinitionError(
      `${name || 'This class'} is no model: it has no constraints. Decorate it, or use schema().`,
    );
  }

  root(node: Node): RootPlan {
    const known = this.roots.get(node);
    if (known) return known;
    const plan = this.nested(() => planRoot(node, this));
    this.lint(node, 'validate');
    this.roots.set(node, plan);
    return plan;
  }

  memoize<Key extends object, T>(make: Make<Key, T>, key: Key): T {
    const known = this.memoized.get(make)?.get(key);
    return known === undefined || known === IN_PROGRESS ? this.make(make, key) : (known as T);
  }

  isInProgress<Key extends object>(make: Make<Key, unknown>, key: Key): boolean {
    return this.memoized.get(make)?.get(key) === IN_PROGRESS;
  }

  private nested<T>(work: () => T): T {
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  private make<Key extends object, T>(make: Make<Key, T>, key: Key): T {
    const memoized = memoize(this.memoized, make, () => new WeakMap());
    memoized.set(key, IN_PROGRESS);
    let result: T | undefined;
    try {
      result = this.nested(() => make(key, this));
      return result;
    } finally {
      memoized.set(key, result);
    }
  }
}
