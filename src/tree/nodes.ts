import type { Context } from '../core/context.js';
import type { Limits } from '../core/limits.js';
import type { Texts } from '../core/message.js';
import type { ConstraintOptions } from '../core/options.js';
import type { StandardSchema } from '../core/standard-schema.js';
import type { Class } from '../core/values.js';
import type { Binding, RuleDefinition } from './rule.js';

/** The names that `configure` adds. They are looked up when a constraint is first used. */
export interface Names {
  readonly rules?: readonly { readonly definition: RuleDefinition }[] | undefined;
  readonly aliases?: Readonly<Record<string, string>> | undefined;
  readonly macros?: Readonly<Record<string, string>> | undefined;
  readonly types?: readonly { readonly name: string }[] | undefined;
  readonly limits: Limits;
}

/** The names that need no configuration. An expression from `rulebound/mini` has no catalogue. */
export interface Catalogue {
  readonly macros: Readonly<Record<string, string>>;
  /** The only rule that may have this name or alias. */
  readonly candidate: (name: string) => RuleDefinition | undefined;
  readonly rules: () => RuleDefinition[];
}

export type Comparator = '==' | '!=' | '<' | '<=' | '>' | '>=';

/** One side of a comparison in a condition. */
export type Term = { readonly name: string; readonly column: number } | { readonly literal: unknown };

/** A parsed `IF …` or `UNLESS …`. */
export type Clause =
  | { readonly op: 'and' | 'or'; readonly clauses: readonly Clause[] }
  | { readonly op: 'not'; readonly clause: Clause }
  | { readonly op: 'set'; readonly left: Term }
  | { readonly op: Comparator | 'in'; readonly left: Term; readonly right: Term };

/** A user's function of a value or its owner. */
export type Predicate = (subject: unknown, context: Context) => unknown;

export interface WrittenCondition {
  readonly text: string;
  readonly clause: Clause;
}

export type Condition = WrittenCondition | Predicate;

/** How a `Compound` combines the results of its constraints. */
export type Operator = 'and' | 'or' | 'xor' | 'one' | 'not';

/** Stop at the first rule that passes (optimistic) or fails (pessimistic), and give the rest the same result. */
export type Behavior = 'optimistic' | 'pessimistic';

interface Base<Kind extends string> {
  readonly kind: Kind;
  readonly options: ConstraintOptions;
}

/**
 * Turns a node into a step. Each node carries this function so that a bundle includes only the constraints that it
 * uses. The tree cannot import the plan's types, so `planned` attaches the function and `planOf` reads it back.
 */
export type NodePlanner = (node: never, scope: never) => unknown;

interface Planned<Kind extends string> extends Base<Kind> {
  readonly plan: NodePlanner;
}

/** A node that replaces its value in `parse`. It carries the function that plans that, as it would carry `plan`. */
interface Coercing {
  readonly planCoercion: NodePlanner;
}

/** A node that `explain` reports a result for. */
interface Explainable {
  /** Its index in the tree that is being explained. Planning copies nodes, so their identity cannot be used. */
  readonly explainIndex?: number;
}

export interface RuleNode extends Base<'rule'>, Binding, Explainable {
  /** Has the rules that its references may name, as `${email.validations.email}` does. */
  readonly catalogue?: Catalogue | undefined;
  /** The name or alias as it was written. */
  readonly name: string;
  readonly rule: RuleDefinition;
  /** Set only for a rule from an expression, a chain or a stored tree, since only these can contain `${…}`. */
  readonly plan?: NodePlanner;
}

/** Text whose names are not looked up yet: an expression, or a rule given by name. */
export interface ExpressionNode extends Base<'expression'> {
  readonly text: string;
  /** Resolves the text to a tree, with macros expanded. The result does not carry this node's options. */
  readonly resolve: (names: Names) => Node;
}

export interface LogicNode extends Planned<'logic'> {
  readonly op: Operator;
  readonly operands: readonly Node[];
  readonly behavior?: Behavior | undefined;
  /** An enclosing `behavior` counts the rules inside this node one by one, and not the node as a whole. */
  readonly inline?: boolean;
  /** It was written in parentheses, or as a macro. */
  readonly grouped?: boolean;
}

export interface NotNode extends Planned<'not'> {
  readonly operand: Node;
}

export interface WhenNode extends Planned<'when'> {
  readonly test: Node | Condition;
  /** Only a copy that `filterLeaves` has made can lack it. */
  readonly consequent: Node | undefined;
  readonly otherwise: Node | undefined;
}

export interface ShapeNode extends Planned<'shape'> {
  /** Keys as written, dots and wildcards included. */
  readonly entries: readonly (readonly [key: string, node: Node])[];
}

export interface ItemsNode extends Planned<'each' | 'some' | 'set'> {
  readonly item: Node;
}

export interface EntriesNode extends Planned<'entries' | 'map'> {
  readonly keys: Node;
  readonly values: Node;
}

export interface TupleNode extends Planned<'tuple'> {
  readonly items: readonly Node[];
}

export interface ValidNode extends Planned<'valid'> {
  readonly model: (() => Class) | undefined;
}

export interface VariantNode extends Planned<'variant'> {
  readonly key: string;
  readonly models: ReadonlyMap<string, () => Class>;
}

export interface CallbackNode extends Planned<'callback'>, Explainable {
  readonly callback: Predicate;
}

export interface DerivedNode extends Planned<'derived'> {
  readonly derive: Predicate;
  readonly operand: Node;
}

/** Validates a measure of the value, such as its length, for `assertThat`. */
export interface MeasureNode extends Planned<'measure'> {
  readonly measure: 'lengthOf' | 'largest' | 'smallest';
  readonly operand: Node;
  /** The options of the issue for a value that cannot be measured. */
  readonly ruleOptions: ConstraintOptions;
}

/** Applies the labels and messages of a schema to the issues of its constraints. */
export interface TextsNode extends Planned<'texts'> {
  readonly texts: Texts;
  readonly operand: Node;
}

export interface StandardNode extends Planned<'standard'> {
  readonly schema: StandardSchema;
}

/** A decorator of another library. */
export interface ForeignNode extends Planned<'foreign'> {
  /** Returns a constraint of ours that accepts the same values or more, for JSON Schema, if there is one. */
  readonly approximate: () => Node | undefined;
}

export interface PresenceNode extends Base<'mandatory' | 'forbidden'> {
  readonly condition: Condition | undefined;
}

/** `Optional()` and `Nullable()`: which absent values skip the other constraints. */
export interface OptionalNode extends Base<'optional'> {
  readonly undefined: boolean;
  readonly null: boolean;
  readonly blank: boolean;
}

/** An `Optional()` or `Nullable()` that stands alone where a test is wanted. It holds for the values that it would skip. */
export interface AbsentNode extends Base<'absent'> {
  readonly optionals: readonly OptionalNode[];
}

interface LabelNode extends Base<'label'> {
  readonly text: string;
}

type OverrideNode = Base<'override'>;

/** The key that a member has in input and output. */
interface KeyNode extends Base<'key'> {
  readonly text: string;
}

/** Input cannot set a member, or output leaves it out. */
type AccessNode = Base<'readOnly' | 'writeOnly'>;

export interface Coercer {
  /** Coerces a value under a call's locale. It returns the new value, or a `CoercionFailure`. */
  readonly coerce: (value: unknown, locale: string | undefined) => unknown;
  /** Returns the same result as `coerce` for common spellings, and `undefined` for any other text. */
  readonly fastPath: ((text: string) => unknown) | undefined;
  /** The type is built in and has no side effects, so it is safe to coerce a value twice. */
  readonly pure: boolean;
}

export interface TypeNode extends Planned<'type'>, Coercing {
  /** The name as written, such as `int` or `email[]`. */
  readonly name: string;
  /** The definition, if `Type` was given one in place of a name. */
  readonly given: { readonly name: string } | undefined;
  readonly localized: boolean;
  /** The type is a list, so a single value from a form is treated as a list of one item. */
  readonly list: boolean;
  /** Looks up the type by name, and returns its coercer. */
  readonly coercer: (names: Names) => Coercer;
}

export interface TransformNode extends Base<'transform'>, Coercing {
  readonly transform: Predicate;
}

/** A node of the immutable constraint tree that decorators, expressions, chains and stored rules all produce. */
export type Node =
  | RuleNode
  | ExpressionNode
  | LogicNode
  | NotNode
  | WhenNode
  | ShapeNode
  | ItemsNode
  | EntriesNode
  | TupleNode
  | ValidNode
  | VariantNode
  | CallbackNode
  | DerivedNode
  | MeasureNode
  | TextsNode
  | StandardNode
  | ForeignNode
  | PresenceNode
  | OptionalNode
  | AbsentNode
  | LabelNode
  | OverrideNode
  | KeyNode
  | AccessNode
  | TypeNode
  | TransformNode;
