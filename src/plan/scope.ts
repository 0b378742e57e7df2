import type { Segment } from '../core/path.js';
import type { Class } from '../core/values.js';
import type { FieldMeta } from '../issues/raw-issue.js';
import type { Member, ModelMetadata } from '../metadata/model-metadata.js';
import type { FieldContext } from '../runtime/field-context.js';
import type { CallOptions, Settings } from '../runtime/settings.js';
import type { FieldStep, MaybePromise, MemberStep, Step } from '../runtime/steps.js';
import type { CallbackNode, Node, NodePlanner, RuleNode } from '../tree/nodes.js';

/** The steps for a list of constraints, by stage. */
export type Stages = Map<number, Step>;

/** The results of a field that other constraints refer to. */
export interface SharedResults {
  /** The names of the field's rules. */
  readonly rules: ReadonlySet<string>;
  /** Whether the field, or its rule of this name, holds. A rule that did not run gives `null`. */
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

/** How much a plan holds, together with the models that it has inline. */
export interface PlanSize {
  /** The number of constraints. It is infinite if the plan can reach a model that is not inline. */
  size: number;
  /** How many collections and shapes enclose one another on the way to an inline model. */
  height: number;
}

/** The plan of a model class. */
export interface ModelPlan extends Readonly<PlanSize> {
  readonly metadata: ModelMetadata;
  readonly step: Step;
  readonly fields: ReadonlyMap<Member, FieldPlan>;
}

/** The plan of a constraint that validates a root value. */
export interface RootPlan extends FieldStep, Readonly<PlanSize> {}

/** Makes and keeps the plans for one configuration and one set of the options that change what is validated. */
export interface Planner {
  readonly settings: Settings;
  /** The options that the planner was made for. */
  readonly options: CallOptions;
  readonly partial: boolean | undefined;
  readonly bail: CallOptions['bail'];
  readonly mismatch: CallOptions['mismatch'];
  /** Whether the call's groups let a constraint run. */
  isActive(node: Node): boolean;
  /** What happens to the unknown keys of a model or, without one, of a shape. */
  unknownKeys(metadata?: ModelMetadata): NonNullable<CallOptions['unknown']>;
  /** The plan of a class, or nothing if it is not a model. */
  find(model: Class): ModelPlan | undefined;
  /** The plan of a class. Nothing passes for lack of rules, so a class that is not a model is an error. */
  model(model: Class): ModelPlan;
  /** Like `find`, but also gives nothing for a class that is being planned further up. */
  findNested(model: Class): ModelPlan | undefined;
  root(node: Node): RootPlan;
  /** What `make` gives for a key under this planner. It is made once, and dropped with the plans. */
  memoize<Key extends object, T>(make: (key: Key, planner: Planner) => T, key: Key): T;
  /** Whether `memoize` is running `make` for this key further up. */
  isUnderway<Key extends object>(make: (key: Key, planner: Planner) => unknown, key: Key): boolean;
}

/** A model or `Shape`, as the references in its members' constraints see it. */
export interface Holder {
  readonly owner: Owner;
  /** Its members and dotted keys, as far as they are planned. */
  readonly fields: FieldPlan[];
  /** Work that must wait until all of them are. */
  readonly later: (() => void)[];
}

/** The object that a bare name is looked up in. */
export interface Owner {
  /** Absent for plain data. */
  readonly metadata: ModelMetadata | undefined;
  /** The getters and methods that some condition or reference reads. */
  readonly mentioned?: Set<Member>;
  readonly labels: ReadonlyMap<unknown, string | undefined>;
}

/** Records the result of each rule. While there is one, an alternative that passes does not end the others. */
export interface Tracer {
  /** Wraps the step of a rule or callback, so that it records its result. */
  readonly record: (step: Step, node: RuleNode | CallbackNode, negated: boolean) => Step;
  /** It serves `explain`, which also shows callbacks, and every rule under a negation. */
  readonly explains: boolean;
}

/** What surrounds a constraint while it is planned. */
export interface Scope {
  readonly planner: Planner;
  /** The running totals of the plan that is being made. */
  readonly totals: PlanSize;
  /** The class and member, for errors. */
  readonly where: string;
  readonly holder?: Holder | undefined;
  /** The way from the holder to the value. */
  readonly keys: readonly Segment[];
  /** Those of the enclosing member or key. */
  readonly dependencies?: Dependencies | undefined;
  /** The nearest enclosing object, and the nearest model or else the outermost shape. */
  readonly owner?: Owner | undefined;
  readonly model?: Owner | undefined;
  /** How many collections and shapes enclose the value, within its model. */
  readonly nesting: number;
  /** It only asks a question of the value, as the test of a `When` does, so it does not report unknown keys. */
  readonly probing?: boolean | undefined;

  // The rest is about one value, and does not reach its members or items.

  /** The other constraints in the list. */
  readonly siblings?: readonly Node[];
  /** Those, and the constraints of the lists further out on the same value, but not the ones that this is part of. */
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

/** The scope of a constraint that only asks a question of the value in `scope`. */
export const scopeOfTest = (scope: Scope): Scope => ({ ...scope, choosing: false, probing: true });

/** The scope of a value that is worked out from the one in `scope`. */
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
