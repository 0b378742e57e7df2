import { type Kind, kindTest } from '../core/kinds.js';
import type { Wording } from '../core/message.js';
import { isReference, type Reference } from '../core/reference.js';
import { bindRule, type RuleTest } from '../core/rule.js';
import type { RuleNode } from '../core/tree.js';
import { isEmpty, kindOf } from '../core/values.js';
import type { Failure } from '../report/fault.js';
import { NOT } from '../report/wordings.js';
import { verdictIn } from './answer.js';
import { judge } from './judge.js';
import { failureIn, resolveName } from './names.js';
import type { Place } from './place.js';
import type { Scope } from './scope.js';
import { acceptsTest, after, custom, type Eventual, type Foreign, type Step, type TestStep } from './steps.js';

/** A reference among a rule's arguments, ready to be read. */
export interface Source {
  readonly name: string;
  readonly label: string | undefined;
  /** The value comes in an array, since data may hold a promise of its own. */
  readonly read: (value: unknown, place: Place) => Eventual<[unknown]>;
}

export function namedSource({ text }: Reference, scope: Scope): Source {
  const { name, label, read } = resolveName(text, scope);
  return { name, label, read: (_, place) => [read(place.owner, place.model, place.run)] };
}

/** Maps a numeric string to its number, if this rule measures and a numeric rule is ANDed with it. */
function measureOf({ rule }: RuleNode, { toNumber }: Scope): ((value: unknown) => unknown) | undefined {
  return rule.measures && toNumber
    ? (value) => (typeof value === 'string' ? (toNumber(value) ?? value) : value)
    : undefined;
}

function ruleFailure(node: RuleNode, scope: Scope, negated: boolean): Failure {
  const { rule, options, args } = node;
  const measure = measureOf(node, scope);
  const prefix = negated ? 'not.' : '';
  const message = negated ? rule.negated : rule.message;
  const variant: Wording['variant'] = measure ? (value) => rule.variant?.(measure(value), args) ?? '' : rule.variant;
  const failure = failureIn(
    scope,
    { code: prefix + rule.name, message: message ?? NOT.message, variant, phrase: rule.phrase },
    options,
    args,
  );
  const aliases = [node.name, ...(rule.aliases ?? [])].map((name) => prefix + name);
  return { ...failure, names: [...failure.names, ...aliases, ...(message ? [] : [NOT.code])] };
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

const foreignRule = ({ rule }: RuleNode, { where }: Scope): Foreign => ({ what: `The rule "${rule.name}"`, where });

function fixedStep(node: RuleNode, test: RuleTest, scope: Scope, negated: boolean): Step {
  const measure = measureOf(node, scope);
  const step = {
    kind: 'test',
    foreign: foreignRule(node, scope),
    sure: measure ? undefined : node.rule.sure?.(...node.args),
    accepts: acceptsOf(node, scope),
    negated,
    failure: ruleFailure(node, scope, negated),
  } as const;
  // A test that names the value alone cannot be asking for a context, which costs far more than most tests do.
  if (test.length === 1) return { ...step, test: measure ? (value, none) => test(measure(value), none) : test };
  return {
    ...step,
    extra: 'place',
    test: (value, place: Place) => test(measure ? measure(value) : value, place.context()),
  };
}

/** A rule with references gets its test anew for each value. */
function referringStep(node: RuleNode, scope: Scope, negated: boolean, sourceOf: typeof namedSource): Step {
  const { rule } = node;
  const sources = node.args.flatMap((arg, index) => (isReference(arg) ? [{ ...sourceOf(arg, scope), index }] : []));
  const failure = { ...ruleFailure(node, scope, negated), mentions: sources };
  const measure = measureOf(node, scope) ?? ((value: unknown) => value);
  const foreign = foreignRule(node, scope);
  const accepts = acceptsTest(acceptsOf(node, scope));

  const conclude = (args: unknown[], value: unknown, place: Place) => {
    if (rule.bounds && sources.some(({ index }) => isEmpty(args[index]))) return true;
    let test: RuleTest;
    try {
      test = bindRule(rule, args).test as RuleTest;
    } catch {
      // The referenced value is data, so one that the rule cannot take is an issue and no mistake in the program.
      return place.fail(failure, value);
    }
    const answer =
      (!accepts || accepts(value)) && test(measure(value), (test.length === 1 || place.context()) as never);
    return after(verdictIn(answer, place, foreign), (holds) => holds !== negated || place.fail(failure, value));
  };
  const gather = (args: unknown[], at: number, value: unknown, place: Place): Eventual<boolean> => {
    const source = sources[at];
    if (!source) return conclude(args, value, place);
    return after(source.read(value, place), ([arg]) => {
      args[source.index] = measure(arg);
      return gather(args, at + 1, value, place);
    });
  };
  return custom((value, place) => gather([...node.args], 0, value, place));
}

/** The step for one rule, or for its negation. */
export function planRule(node: RuleNode, scope: Scope, negated = false, sourceOf = namedSource): Step {
  const plain = node.test ? fixedStep(node, node.test, scope, negated) : referringStep(node, scope, negated, sourceOf);
  const step = scope.trace?.(plain, node, negated) ?? plain;
  if (!node.rule.async) return step;
  const { what } = foreignRule(node, scope);
  return custom(
    (value, place, failed) => {
      place.run.requireAsync(place, what);
      return failed || judge(step, value, place);
    },
    { cautious: true },
  );
}
