import { ValidationTypes } from 'class-validator';
import { eachNode } from '../../../constraints/each.js';
import { logicNode } from '../../../constraints/logic.js';
import { OPTIONAL } from '../../../constraints/presence.js';
import { validNode } from '../../../constraints/valid.js';
import { memoize } from '../../../core/memoize.js';
import type { ConstraintOptions } from '../../../core/options.js';
import type { Class } from '../../../core/values.js';
import { issueSpec } from '../../../issues/raw-issue.js';
import { metadataOf } from '../../../metadata/model-metadata.js';
import { type Plan, type Planner, planned, type Scope } from '../../../plan/scope.js';
import { every, execute } from '../../../runtime/execute.js';
import type { FieldContext } from '../../../runtime/field-context.js';
import { custom, PASS, type Step, type Validity } from '../../../runtime/steps.js';
import type { ForeignNode, Node } from '../../../tree/nodes.js';
import { argumentsFor, ask, checkStep, isCheck, keyOf, messageOf, validatorsOf } from '../checks.js';
import { type Entry, type NamedValidator, ownEntries } from '../validator-store.js';
import { anything, approximateCheck } from './approximate.js';
import { nestedClass, planNested } from './nested.js';

// Their decorators as nodes of our tree. A failure is an issue with their key as its code, and with their message.

/** The node of one entry. */
export interface EntryNode extends ForeignNode {
  readonly entry: Entry;
}

export const isEntryNode = (node: Node): node is EntryNode => node.kind === 'foreign' && 'entry' in node;

export function foreignNode(
  plan: Plan<ForeignNode>,
  approximate: ForeignNode['approximate'],
  options: ConstraintOptions = {},
): ForeignNode {
  return planned<ForeignNode>({ kind: 'foreign', approximate, options }, plan);
}

/** Whether an entry runs in every call. */
export const alwaysRuns = ({ always, groups }: Entry): boolean => always === true || !groups?.length;

/** An entry runs if it would in either library: also in a call without groups, and also if it has none itself. */
export function runsUnder(entry: Entry, { options, settings }: Planner): boolean {
  const groups = [options.groups ?? settings.groups ?? []].flat();
  return alwaysRuns(entry) || !groups.length || groups.some((group) => entry.groups?.includes(group));
}

function report(entry: Entry, validator: NamedValidator | undefined, value: unknown, field: FieldContext): false {
  const code = keyOf(entry, validator);
  const text = messageOf(entry, validator, argumentsFor(entry, field.model as object, value));
  // The message may contain user data, so it is not treated as a template. A validator need not have one.
  return field.fail(issueSpec({ code, message: text ? () => text : '{label} is not valid' }), value);
}

function planCheck(entry: Entry): Step {
  const validators = validatorsOf(entry);
  const what = `The validator "${entry.name ?? entry.constraintCls?.name}"`;
  const validateBy = (validator: NamedValidator, value: unknown, field: FieldContext): Validity => {
    // A `ValidatorConstraint` may be declared as async and answer at once, so only a promise needs an async call.
    const answer = ask(entry, validator, argumentsFor(entry, field.model as object, value));
    const conclude = (ok: boolean) => ok || report(entry, validator, value, field);
    if (typeof answer === 'boolean') return conclude(answer);
    return field.wait(answer.promise, what).then((resolved) => conclude(answer.isValid(resolved)));
  };
  return checkStep(entry, (value, field) => {
    if (entry.validateIf && !entry.validateIf(field.model, value)) return true;
    const all = validators();
    return every(field.run, all.length, (index) => validateBy(all[index] as NamedValidator, value, field));
  });
}

function planEntry(entry: Entry, scope: Scope): Step {
  if (!runsUnder(entry, scope.planner)) return PASS;
  if (isCheck(entry)) return planCheck(entry);
  if (entry.type !== ValidationTypes.NESTED_VALIDATION) return PASS;
  return planNested(entry.propertyName, scope, (value, field) => report(entry, undefined, value, field));
}

function approximateNested({ target, propertyName, each }: Entry): Node | undefined {
  const model = nestedClass(target, propertyName, {}, {});
  if (!metadataOf(model)) return undefined;
  const one = validNode(() => model as Class);
  const isList = each || ownEntries(target).some((other) => other.propertyName === propertyName && isListEntry(other));
  return logicNode({ op: 'and', operands: [{ ...OPTIONAL, null: false, blank: false }, isList ? eachNode(one) : one] });
}

/** Whether an entry expects an array. */
export const isListEntry = ({ name = '', each }: Entry): boolean =>
  each === true || name === 'isArray' || name.startsWith('array');

function approximate(entry: Entry): Node | undefined {
  if (!alwaysRuns(entry)) return undefined;
  if (isCheck(entry)) return approximateCheck(entry);
  return entry.type === ValidationTypes.NESTED_VALIDATION ? approximateNested(entry) : anything();
}

const nodes = /* @__PURE__ */ new WeakMap<Entry, EntryNode>();

/** The node of an entry. That of a condition does nothing by itself: `resolveMember` applies it to the others. */
export function entryNode(entry: Entry): EntryNode {
  const plan: Plan<ForeignNode> = (_, scope) => planEntry(entry, scope);
  return memoize(nodes, entry, () => ({ ...foreignNode(plan, () => approximate(entry)), entry }));
}

/** Under `@ValidatePromise()`, the step of a node gets what a promise resolves to. */
export function awaitingNode(node: EntryNode): EntryNode {
  const plan: Plan<ForeignNode> = (_, scope) => {
    const step = planEntry(node.entry, scope);
    return custom((value, field) => {
      if (!(value instanceof Promise)) return execute(step, value, field);
      return field.wait(value, 'This member').then((resolved) => execute(step, resolved, field));
    });
  };
  return { ...foreignNode(plan, node.approximate), entry: node.entry };
}
