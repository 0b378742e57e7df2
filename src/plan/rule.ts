import type { MessageDefinition } from '../core/message.js';
import { type Kind, kindTest } from '../core/value-kinds.js';
import { isEmpty, kindOf } from '../core/values.js';
import { NOT } from '../issues/messages.js';
import type { IssueSpec } from '../issues/raw-issue.js';
import { sizeVariant } from '../rules/support/measure.js';
import { execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import type { ValidateFn } from '../runtime/steps.js';
import {
  acceptsTest,
  after,
  custom,
  fallback,
  type MaybePromise,
  PASS,
  type Step,
  type TestStep,
  type UserFunction,
  when,
} from '../runtime/steps.js';
import { awaitResult } from '../runtime/user-functions.js';
import { isPureRule } from '../tree/kinds.js';
import type { RuleNode } from '../tree/nodes.js';
import { isReference, type Reference } from '../tree/reference.js';
import { bindRule, ignoresContext, paramsOf, type RuleTest } from '../tree/rule.js';
import { issueSpecIn, resolveName } from './names.js';
import type { Scope } from './scope.js';
import { sizeVariantIn } from './size-variant.js';

/** A reference among a rule's arguments, ready to be read. */
export interface Source {
  readonly name: string;
  readonly label: string | undefined;
  /** Set if it is this key of the field's container, which can be read without running any code. */
  readonly sibling?: string | undefined;
  /** The value is wrapped in an array, because the data itself may be a promise. */
  readonly read: (value: unknown, field: FieldContext) => MaybePromise<[unknown]>;
}

export function namedSource({ text }: Reference, scope: Scope): Source {
  const { name, label, sibling, read } = resolveName(text, scope);
  return { name, label, sibling, read: (_, field) => [read(field.owner, field.model, field.run)] };
}

/** Maps a numeric string to its number, if this rule measures and a numeric rule is ANDed with it. */
function measureOf({ rule }: RuleNode, { toNumber }: Scope): ((value: unknown) => unknown) | undefined {
  return rule.measures && toNumber
    ? (value) => (typeof value === 'string' ? (toNumber(value) ?? value) : value)
    : undefined;
}

function ruleIssueSpec(node: RuleNode, scope: Scope, negated: boolean): IssueSpec {
  const { rule, options, args } = node;
  const measure = measureOf(node, scope);
  const prefix = negated ? 'not.' : '';
  const message = negated ? rule.negated : rule.message;
  const byValue: MessageDefinition['variant'] = measure
    ? (value) => rule.variant?.(measure(value), args) ?? ''
    : rule.variant;
  const variant = rule.variant === sizeVariant ? sizeVariantIn(scope, negated) : byValue;
  const spec = issueSpecIn(
    scope,
    { code: prefix + rule.name, message: message ?? NOT.message, variant, phrase: rule.phrase },
    options,
    args,
  );
  const aliases = [node.name, ...(rule.aliases ?? [])].map((name) => prefix + name);
  return { ...spec, names: [...spec.names, ...aliases, ...(message ? [] : [NOT.code])] };
}

function acceptsOf(node: RuleNode, scope: Scope): TestStep['accepts'] {
  const { accepts: given, name } = node.rule;
  if (!given) return undefined;
  const kinds: Kind[] = [given].flat();
  const isKind = kindTest(kinds);
  const measure = measureOf(node, scope);
  const accepts = measure ? (value: unknown) => isKind(measure(value)) : isKind;
  if (scope.planner.mismatch !== 'throw')
    return !measure && (given === 'string' || given === 'number') ? given : accepts;
  return (value) => {
    if (accepts(value)) return true;
    throw new TypeError(`${scope.where || 'Value'}: "${name}" takes ${kinds.join(' or ')}, not ${kindOf(value)}.`);
  };
}

const userFunctionOf = ({ rule }: RuleNode, { where }: Scope): UserFunction => ({
  what: `The rule "${rule.name}"`,
  where,
});

function fixedStep(node: RuleNode, test: RuleTest, scope: Scope, negated: boolean): Step {
  const measure = measureOf(node, scope);
  const step = {
    kind: 'test',
    userFunction: userFunctionOf(node, scope),
    fastPaths: measure ? undefined : node.rule.fastPaths?.(...node.args),
    accepts: acceptsOf(node, scope),
    pure: isPureRule(node),
    negated,
    spec: ruleIssueSpec(node, scope, negated),
  } as const;
  if (ignoresContext(node.rule, test))
    return { ...step, test: measure ? (value, none) => test(measure(value), none) : test };
  return {
    ...step,
    extra: 'context',
    test: measure ? (value, context) => test(measure(value), context) : test,
  };
}

/** A rule with references needs a new test for each value. */
function referringStep(node: RuleNode, scope: Scope, negated: boolean, sourceOf: typeof namedSource): Step {
  const { rule } = node;
  const sources = node.args.flatMap((arg, index) => (isReference(arg) ? [{ ...sourceOf(arg, scope), index }] : []));
  const spec = { ...ruleIssueSpec(node, scope, negated), references: sources };
  const measure = measureOf(node, scope) ?? ((value: unknown) => value);
  const userFunction = userFunctionOf(node, scope);
  const accepts = acceptsTest(acceptsOf(node, scope));

  const conclude = (args: unknown[], value: unknown, field: FieldContext) => {
    const absent = rule.bounds ? sources.filter(({ index }) => isEmpty(args[index])) : [];
    if (absent.length === args.length) return true;
    for (const { index } of absent) args[index] = rule.openBounds?.[index];
    let test: RuleTest;
    try {
      test = bindRule(rule, args).test as RuleTest;
    } catch {
      // The referenced value is data, so if the rule cannot take it, that is an issue and not a `DefinitionError`.
      return field.fail(spec, value);
    }
    const result =
      (!accepts || accepts(value)) &&
      test(measure(value), (ignoresContext(rule, test) ? undefined : field.context()) as never);
    return after(awaitResult(result, field, userFunction), (passed) => passed !== negated || field.fail(spec, value));
  };
  const gather = (args: unknown[], at: number, value: unknown, field: FieldContext): MaybePromise<boolean> => {
    const source = sources[at];
    if (!source) return conclude(args, value, field);
    return after(source.read(value, field), ([arg]) => {
      args[source.index] = measure(arg);
      return gather(args, at + 1, value, field);
    });
  };
  const general: ValidateFn = (value, field) => gather([...node.args], 0, value, field);
  const sibling = sources.length === 1 && !negated && !scope.toNumber ? sources[0]?.sibling : undefined;
  const quick = sibling === undefined ? undefined : siblingTest(node, sibling, scope);
  return quick ? when(quick, PASS, fallback(general)) : custom(general);
}

/** A test that passes the usual values of a built-in rule whose one argument is a sibling, as in `gt(ref('from'))`. */
function siblingTest(node: RuleNode, sibling: string, scope: Scope): TestStep | undefined {
  const { rule, args } = node;
  const [param] = paramsOf(rule);
  const isSimple =
    rule.builtin && !rule.async && !rule.restricted && !rule.normalize && !rule.accepts?.includes('blob');
  if (!isSimple || args.length > 1 || !param || scope.planner.mismatch === 'throw') return undefined;
  const test = (value: unknown, arg: unknown) => {
    if (isEmpty(arg)) return rule.bounds === true;
    if (!param.fits(arg) || Number.isNaN(arg) || isReference(arg)) return false;
    try {
      const bound = rule.test(arg);
      return ignoresContext(rule, bound) && bound(value, undefined as never) === true;
    } catch {
      return false;
    }
  };
  return { kind: 'test', test, extra: { sibling }, accepts: acceptsOf(node, scope), repeatable: true };
}

/** The step for one rule, or for its negation. */
export function planRule(node: RuleNode, scope: Scope, negated = false, sourceOf = namedSource): Step {
  const plain = node.test ? fixedStep(node, node.test, scope, negated) : referringStep(node, scope, negated, sourceOf);
  const step = scope.tracer?.record(plain, node, negated) ?? plain;
  if (!node.rule.async) return step;
  const { what } = userFunctionOf(node, scope);
  return custom(
    (value, field, failed) => {
      field.requireAsync(what);
      return failed || execute(step, value, field);
    },
    { skipAfterFailure: true },
  );
}
