import type { Segment } from '../core/path.js';
import type { Member, ModelMetadata } from '../metadata/model-metadata.js';
import type { MemberStep, Step } from '../runtime/steps.js';
import type { Node, RuleNode } from '../tree/nodes.js';
import type { Planner } from './planner.js';

/** The steps for a list of constraints, by stage. */
export type Stages = Map<number, Step>;

/** A member, or a key of a shape, as it was planned. */
export interface FieldPlan {
  readonly nodes: readonly Node[];
  readonly scope: Scope;
  /** A step for each stage that has something to validate. */
  readonly steps: ReadonlyMap<number, MemberStep>;
  readonly plan: (nodes: readonly Node[], scope: Scope) => Stages;
}

/** A model or `Shape`, as the references in its members' constraints see it. */
export interface Holder {
  readonly owner: Owner;
  /** Its members and dotted keys, as far as they are planned. */
  readonly slots: FieldPlan[];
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

/** What surrounds a constraint while it is planned. */
export interface Scope {
  readonly planner: Planner;
  /** The class and member, for errors. */
  readonly where: string;
  readonly holder?: Holder | undefined;
  /** The way from the holder to the value. */
  readonly keys: readonly Segment[];
  /** The part of `keys` that leads to the enclosing slot. It is the very array that the slot's scope has. */
  readonly origin?: readonly Segment[] | undefined;
  /** The nearest enclosing object, and the nearest model or else the outermost shape. */
  readonly owner?: Owner | undefined;
  readonly model?: Owner | undefined;
  /** How many collections and shapes enclose the value, within its model. */
  readonly nesting: number;
  /** It only asks a question of the value, as the test of a `When` does, so unknown keys are not its business. */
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
  /** Wraps each rule to record its verdict. While it is set, an alternative that passes does not end the others. */
  readonly trace?: ((step: Step, node: RuleNode, negated: boolean) => Step) | undefined;
  /** Plans a branch of a choice so that it converts the value first. */
  readonly branch?: ((node: Node, scope: Scope) => Step) | undefined;
}

/** The scope of a member or item of the value in `scope`. */
export function scopeInside(scope: Scope, key: Segment): Scope {
  const { planner, holder, origin, owner, model, probing } = scope;
  const where = [scope.where, key ?? '*'].filter(Boolean).join('.');
  return {
    planner,
    where,
    holder,
    origin,
    owner,
    model,
    probing,
    keys: [...scope.keys, key],
    nesting: scope.nesting + 1,
  };
}

/** Turns one kind of node into a step. */
export type Plan<N extends Node> = (node: N, scope: Scope) => Step;

/**
 * Attaches to a node the function that plans it. The engine itself knows only rules, lists and presence, so a bundle
 * holds the code of just those constraints that it uses.
 */
export function planned<N extends Node>(node: N, plan: Plan<N>): N {
  return { ...node, plan };
}

export const planOf = (node: Node): Plan<Node> | undefined => (node as { plan?: Plan<Node> }).plan;
