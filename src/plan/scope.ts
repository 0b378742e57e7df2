import type { Segment } from '../core/path.js';
import type { Class } from '../core/values.js';
import type { FieldMeta } from '../issues/raw-issue.js';
import type { Member, ModelMetadata } from '../metadata/model-metadata.js';
import type { FieldContext } from '../runtime/field-context.js';
import type { CallOptions, Settings } from '../runtime/settings.js';
import type { FieldStep, MaybePromise, MemberStep, Step } from '../runtime/steps.js';
import type { CallbackNode, Node, NodePlanner, RuleNode } from '../tree/nodes.js';
import type { ShapeKeys } from '../tree/shape-keys.js';

/** The steps for a list of constraints, by stage. */
export type Stages = Map<number, Step>;

/** The results of a field that other constraints refer to. */
export interface SharedResults {
  /** The names of the field's rules. */
  readonly rules: ReadonlySet<string>;
  /** Whether the field, or its rule with this name, passes. The result of a rule that did not run is `null`. */
  resultOf(field: FieldContext, value: unknown, rule: string | undefined): MaybePromise<boolean | null>;
}

/** The fields whose results the constraints of one field refer to. They must not lead back to it. */
export interface Dependencies {
  readonly keys: readonly Segment[];
  readonly needs: Set<Dependencies>;
}

/** A member, or a key of a shape, as it was planned. */
export interface FieldPlan {
  readonly nodes: readonly Node[];
  readonly scope: Scope;
  readonly meta: FieldMeta;
  /** It is skipped while it is `undefined`. */
  readonly partial: boolean;
  /** A step for each stage that has something to validate. */
  readonly steps: ReadonlyMap<number, MemberStep>;
  /** Set once another constraint refers to its result. */
  shared?: SharedResults;
}

/** The size of a plan, including the models that it inlines. */
interface PlanSize {
  /** The number of constraints. It is infinite if the plan can reach a model that is not inline. */
  size: number;
  /** How many collections and shapes enclose one another on the way to an inline model. */
  height: number;
}

/** A plan that a whole call can run. */
export interface CallPlan extends Readonly<PlanSize> {
  readonly step: Step;
  readonly meta?: FieldMeta;
  /** The memoized functions for `isValid` and `validate`. */
  readonly entries: (((value: unknown, options?: CallOptions) => unknown) | undefined)[];
}

/** The plan of a model class. */
export interface ModelPlan extends CallPlan {
  readonly metadata: ModelMetadata;
  readonly fields: ReadonlyMap<Member, FieldPlan>;
  /** The steps of the class-level constraints, which `step` includes. */
  readonly classLevel: Stages;
}

/** The plan of a constraint that validates a root value. */
export interface RootPlan extends FieldStep, CallPlan {
  readonly meta: FieldMeta;
}

/** How a definition is used: a call validates or parses by it, or has come across it inside something else. */
export type Use = 'validate' | 'parse' | 'nested';

/** Creates and memoizes the plans for one configuration and one set of the options that affect validation. */
export interface Planner {
  readonly settings: Settings;
  /** The options that the planner was created for. */
  readonly options: CallOptions;
  readonly partial: boolean | undefined;
  readonly bail: CallOptions['bail'];
  readonly mismatch: CallOptions['mismatch'];
  readonly strict: boolean | undefined;
  /** Async constraints of different members or items may wait at once. */
  readonly concurrent: boolean;
  /** Lints a definition, and warns or throws as `strict` says. The caller sees to it that this happens only once. */
  lint(subject: Class | Node, use: Use): void;
  /** Like `find`, for the class of the instance that a call was given. */
  findRoot(model: Class): ModelPlan | undefined;
  /** The plan that `findRoot` has found before for the class of this prototype. */
  knownRoot(prototype: object): ModelPlan | undefined;
  /** Whether the call's groups let a constraint run. */
  isActive(node: Node): boolean;
  /** What happens to the unknown keys of a model or, without one, of a shape. */
  unknownKeys(metadata?: ModelMetadata): NonNullable<CallOptions['unknown']>;
  /** Returns the plan of a class, or `undefined` if it is not a model. */
  find(model: Class): ModelPlan | undefined;
  /** Returns the plan of a class. Throws if it is not a model, since it would otherwise accept any data. */
  model(model: Class): ModelPlan;
  /** Like `find`, but also returns `undefined` for a class that is still being planned. */
  findNested(model: Class): ModelPlan | undefined;
  root(node: Node): RootPlan;
  /** Memoizes `make(key, planner)`. The value is dropped together with the plans. */
  memoize<Key extends object, T>(make: (key: Key, planner: Planner) => T, key: Key): T;
  /** Whether `memoize` is still running `make` for this key. */
  isInProgress<Key extends object>(make: (key: Key, planner: Planner) => unknown, key: Key): boolean;
}

/** A model or `Shape`, as the references in its members' constraints see it. */
export interface Holder {
  readonly owner: Owner;
  /** Its members and dotted keys, as far as they are planned. */
  readonly fields: FieldPlan[];
  /** Work that must wait until all its fields are planned. */
  readonly later: (() => void)[];
}

/** The object that a bare name is looked up in. */
export interface Owner {
  /** Absent for plain data. */
  readonly metadata: ModelMetadata | undefined;
  /** The getters and methods that some condition or reference reads. */
  readonly mentioned?: Set<Member>;
  readonly labels: ReadonlyMap<unknown, string | undefined>;
  /** The constraints on its members or keys. */
  readonly keys: ShapeKeys;
}

/** Records the result of each rule. With a tracer, all alternatives run even after one has passed. */
export interface Tracer {
  /** Wraps the step of a rule or callback, so that it records its result. */
  readonly record: (step: Step, node: RuleNode | CallbackNode, negated: boolean) => Step;
  /** It serves `explain`, which also shows callbacks, and every rule under a negation. */
  readonly explains: boolean;
}

/** The context of a constraint while it is planned. */
export interface Scope {
  readonly planner: Planner;
  /** The running totals of the plan that is being created. */
  readonly totals: PlanSize;
  /** The class and member, for errors. */
  readonly where: string;
  readonly holder?: Holder | undefined;
  /** The path from the holder to the value. */
  readonly keys: readonly Segment[];
  /** The dependencies of the enclosing member or key. */
  readonly dependencies?: Dependencies | undefined;
  /** The nearest enclosing object, and the nearest model or else the outermost shape. */
  readonly owner?: Owner | undefined;
  readonly model?: Owner | undefined;
  /** How many collections and shapes enclose the value, within its model. */
  readonly nesting: number;
  /** The constraint only tests the value, as the test of a `When` does, so it does not report unknown keys. */
  readonly probing?: boolean | undefined;

  // The remaining properties apply to one value, and its members and items do not inherit them.

  /** All constraints in the current list. */
  readonly siblings?: readonly Node[];
  /** The other constraints on the same value, in this list and outer ones, except those that enclose this one. */
  readonly beside?: (() => readonly Node[]) | undefined;
  /** The class that the member is declared as. */
  readonly declared?: (() => unknown) | undefined;
  /** Reads a numeric string, because a rule such as `numeric` is ANDed. */
  readonly toNumber?: ((text: string) => unknown) | undefined;
  /** The first failure ends the list. */
  readonly bails?: boolean | undefined;
  readonly tracer?: Tracer | undefined;
  /** The value is still input, so each branch of a choice coerces it before it validates it. */
  readonly choosing?: boolean | undefined;
}

/** The scope of a value that nothing encloses. */
export function rootScope(planner: Planner, where = ''): Scope {
  return { planner, totals: { size: 0, height: 0 }, where, keys: [], nesting: 0 };
}

/** The scope of a member or item of the value in `scope`. */
export function scopeInside(scope: Scope, key: Segment): Scope {
  const { planner, totals, holder, dependencies, owner, model, probing } = scope;
  const where = [scope.where, key ?? '*'].filter(Boolean).join('.');
  const keys = [...scope.keys, key];
  return { planner, totals, where, holder, dependencies, owner, model, probing, keys, nesting: scope.nesting + 1 };
}

/** The scope of a constraint that only tests the value in `scope`. */
export const scopeOfTest = (scope: Scope): Scope => ({ ...scope, choosing: false, probing: true });

/** The scope of a value that is derived from the one in `scope`. */
export function scopeOfDerived(scope: Scope): Scope {
  return { ...scope, toNumber: undefined, declared: undefined, beside: undefined, choosing: false };
}

/** Turns one kind of node into a step. */
export type Plan<N extends Node> = (node: N, scope: Scope) => Step;

/** Completes a node with the function that plans it. */
export function planned<N extends Node & { readonly plan?: NodePlanner }>(node: Omit<N, 'plan'>, plan: Plan<N>): N {
  return { ...node, plan } as unknown as N;
}

/** The function that `planned` has attached to a node. */
export const planOf = (node: { readonly plan?: NodePlanner }): Plan<Node> | undefined =>
  node.plan as Plan<Node> | undefined;
