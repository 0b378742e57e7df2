import { isBlank, isEmpty, isNil } from '../core/values.js';
import { FORBIDDEN, MANDATORY } from '../issues/messages.js';
import { check, fail, PASS, type Step, when } from '../runtime/steps.js';
import { NOT_EMPTY_FAST_PATHS } from '../tree/fast-path.js';
import { mandatoryParts } from '../tree/filter.js';
import type { AbsentNode, Node, Predicate, PresenceNode } from '../tree/nodes.js';
import { planCondition } from './condition.js';
import { eitherSpec } from './either.js';
import { flatten } from './flatten.js';
import { issueSpecIn } from './names.js';
import type { Planner, Scope } from './scope.js';

/** What `Optional`, `Nullable` and `Mandatory` say about the absent values of one field. */
export interface Presence {
  /** A `Mandatory` without a condition fails every empty value. */
  readonly required: boolean;
  // These say which values skip the field's other constraints.
  readonly skipsUndefined: boolean;
  readonly skipsNull: boolean;
  readonly skipsBlank: boolean;
}

/** Reads the presence of a field from its flat list of constraints. */
export function presenceOf(nodes: readonly Node[]): Presence {
  const mandatories = nodes.filter((node): node is PresenceNode => node.kind === 'mandatory');
  const optionals = nodes.filter((node) => node.kind === 'optional');
  // A `Mandatory` with a condition may let a blank value pass, and one of a later stage has yet to see it.
  const leavesBlank = mandatories.some(({ condition, options }) => condition || options.stage);
  return {
    required: mandatories.some(({ condition }) => !condition),
    skipsUndefined: leavesBlank || optionals.some((node) => node.undefined),
    skipsNull: leavesBlank || optionals.some((node) => node.null),
    skipsBlank: leavesBlank || optionals.some((node) => node.blank),
  };
}

/** Whether a value skips the other constraints of its field. */
export function skips(presence: Presence, value: unknown): boolean {
  if (value === undefined) return presence.skipsUndefined;
  return value === null ? presence.skipsNull : presence.skipsBlank && isBlank(value);
}

/** Whether presence alone decides the result: the value is skipped, or its only issue is from `Mandatory`. */
export const isDecidedByPresence = (presence: Presence, value: unknown): boolean =>
  skips(presence, value) || (presence.required && isBlank(value));

/** Runs a step only for the values that do not skip it. */
export function unlessSkipped(presence: Presence, step: Step, ifSkipped: () => Step): Step {
  const fastPaths = [
    ...(presence.skipsUndefined ? [{ is: undefined }] : []),
    ...(presence.skipsNull ? [{ is: null }] : []),
  ];
  if (!fastPaths.length || step === PASS) return step;
  const isSkipped = check((value) => skips(presence, value), undefined, fastPaths);
  return when(isSkipped, ifSkipped(), step);
}

const isFilled = (value: unknown): boolean => !isEmpty(value);

/** Plans a `Mandatory` or a `Forbidden`. */
export function planPresence(node: PresenceNode, scope: Scope): Step {
  const [test, definition] = node.kind === 'mandatory' ? [isFilled, MANDATORY] : [isEmpty, FORBIDDEN];
  const spec = eitherSpec(node, scope) ?? issueSpecIn(scope, definition, node.options);
  const fastPaths = node.kind === 'mandatory' ? NOT_EMPTY_FAST_PATHS : undefined;
  if (!node.condition) return check(test, spec, fastPaths);
  const condition = planCondition(node.condition, scope);
  if (condition.mayBeMisspelt) return when(condition, check(test, spec, fastPaths), PASS);
  return when(check(test, undefined, fastPaths), PASS, when(condition, fail(spec), PASS));
}

/**
 * A node as an alternative, under a negation or as the test of a `When`. An `Optional` or `Nullable` that stands alone
 * there has nothing to skip, and would hold for every value. It means that the value is absent.
 */
export function asTest(node: Node, planner: Planner): Node {
  const nodes = flatten([node], planner).filter(({ kind }) => kind !== 'label');
  const isAlone = nodes.length > 0 && nodes.every((each) => each.kind === 'optional');
  return isAlone ? { kind: 'absent', optionals: nodes, options: nodes[0]?.options ?? {} } : node;
}

export function planAbsent({ optionals, options }: AbsentNode, scope: Scope): Step {
  const presence = presenceOf(optionals);
  return check((value) => skips(presence, value), issueSpecIn(scope, FORBIDDEN, options));
}

/** A function that was written for values that are there need not expect an absent one. */
function tolerating(predicate: Predicate): Predicate {
  return (value, context) => {
    try {
      return predicate(value, context);
    } catch (error) {
      if (isNil(value) && error instanceof TypeError) return false;
      throw error;
    }
  };
}

/** What a skipped value must still satisfy: each `Mandatory` that a `When` or a shared message encloses. */
export function enclosedMandatories(nodes: readonly Node[], planner: Planner): Node[] {
  const enclosing = nodes.filter(({ kind }) => kind !== 'mandatory');
  return mandatoryParts(enclosing, (node) => planner.isActive(node)).map((node) =>
    node.kind === 'when' && typeof node.test === 'function' ? { ...node, test: tolerating(node.test) } : node,
  );
}
