import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import type { Class } from '../core/values.js';
import type { FieldMeta } from '../issues/raw-issue.js';
import { metadataOf } from '../metadata/model-metadata.js';
import type { CallOptions, Settings } from '../runtime/settings.js';
import type { MemberStep, Step } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { labelIn } from './flatten.js';
import { flattenAt, inOrder, planField } from './list.js';
import { type ModelPlan, planModel } from './model.js';
import type { Scope, Stages } from './scope.js';

/** Lets a plan attend to what converting input has left to say. */
export interface Hooks {
  slot(nodes: readonly Node[], scope: Scope, plan: (nodes: readonly Node[], scope: Scope) => Stages): Stages;
  model(step: Step): Step;
  /** The step for a setter without a getter, which has a value only if one was just written. */
  written(step: MemberStep): Step;
}

/** The plan of a constraint that validates a root value. */
export interface RootPlan {
  readonly step: Step;
  readonly meta: FieldMeta;
  readonly size: number;
}

/** Makes and keeps the plans for one configuration and one set of the options that change what is validated. */
export class Planner {
  readonly partial: boolean | undefined;
  readonly bail: CallOptions['bail'];
  readonly mismatch: CallOptions['mismatch'];
  /** A running count of the constraints in the plan that is being made. */
  size = 0;
  private readonly groups: readonly string[];
  private readonly models = new WeakMap<Class, ModelPlan>();
  private readonly roots = new WeakMap<Node, RootPlan>();
  private readonly underway = new Set<Class>();

  constructor(
    readonly settings: Settings,
    readonly choices: CallOptions,
    readonly hooks?: Hooks,
  ) {
    this.partial = choices.partial ?? settings.partial;
    this.bail = choices.bail ?? settings.bail;
    this.mismatch = choices.mismatch ?? settings.mismatch;
    this.groups = [choices.groups ?? settings.groups ?? []].flat();
  }

  isActive({ options }: Node): boolean {
    const groups = [options.groups ?? []].flat();
    return !groups.length || groups.some((group) => this.groups.includes(group));
  }

  /** Whether a class is being planned further up, so that a plan for it cannot be had yet. */
  isUnderway(model: Class): boolean {
    return this.underway.has(model);
  }

  /** The plan of a class, or nothing if it is no model. */
  find(model: Class): ModelPlan | undefined {
    const known = this.models.get(model);
    const metadata = known ? undefined : metadataOf(model);
    if (!metadata) return known;
    this.underway.add(model);
    try {
      return memoize(this.models, model, () => this.measured(() => planModel(metadata, this)));
    } finally {
      this.underway.delete(model);
    }
  }

  /** The plan of a class. Nothing passes for lack of rules, so one that is no model is a mistake. */
  model(model: Class): ModelPlan {
    const plan = this.find(model);
    if (plan) return plan;
    const name = typeof model === 'function' ? model.name : String(model);
    throw new DefinitionError(
      `${name || 'This class'} is no model: it has no constraints. Decorate it, or use schema().`,
    );
  }

  root(node: Node): RootPlan {
    return this.roots.get(node) ?? memoize(this.roots, node, () => this.measured(() => this.planRoot(node)));
  }

  /** The scope of a value that nothing encloses. */
  rootScope(): Scope {
    return { planner: this, where: '', keys: [], nesting: 0 };
  }

  private planRoot(node: Node): Omit<RootPlan, 'size'> {
    const scope = this.rootScope();
    const nodes = flattenAt([node], scope);
    return { step: inOrder(planField(nodes, scope)), meta: { label: labelIn(nodes) } };
  }

  private measured<T>(plan: () => T): T & { size: number } {
    const outer = this.size;
    this.size = 0;
    try {
      return { ...plan(), size: this.size };
    } finally {
      this.size = outer;
    }
  }
}
