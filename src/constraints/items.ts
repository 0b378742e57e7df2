import { SHALLOW } from '../build/plan-build.js';
import { type Items, itemsOf, pathKey } from '../core/items.js';
import type { ConstraintOptions } from '../core/options.js';
import type { EntriesNode, ItemsNode, Node } from '../core/tree.js';
import { isCollection, isObject, isPlainObject, type Keyed } from '../core/values.js';
import { judgeShared } from '../engine/descend.js';
import { labelIn } from '../engine/flatten.js';
import { quietly } from '../engine/isolate.js';
import { every, judge, judgeOf } from '../engine/judge.js';
import type { Place } from '../engine/place.js';
import { flattenAt, inOrder, planList, planSlot } from '../engine/plan-list.js';
import { type Scope, scopeInside } from '../engine/scope.js';
import { after, custom, type Judge, type Step, type Verdict } from '../engine/steps.js';
import { failureOf, type Site } from '../report/fault.js';
import { COLLECTION, ENTRIES, ITEMS, SOME } from '../report/wordings.js';
import { composite } from './composite.js';

type Visit = (items: Items, container: unknown, place: Place) => Verdict;

/** Makes a judge that refuses a container of the wrong kind, or one past the limit, and visits the items of others. */
function visiting(accepts: (value: unknown) => boolean, visit: Visit, wording = COLLECTION): Judge {
  const failure = failureOf(wording);
  return (value, place) => {
    if (!accepts(value)) return place.fail(failure, value);
    const items = itemsOf(value as Keyed);
    const limit = place.run.settings.limits.items;
    if (items.values.length <= limit) return visit(items, value, place);
    return place.run.refuse({ failure: failureOf(ITEMS, {}, [limit]), spot: place, value });
  };
}

/** Judges every item of a container by one step. */
export function itemsJudge(step: Step, site: Site, accepts: (value: unknown) => boolean): Judge {
  return visiting(accepts, (items, container, place) => {
    const judgeItem = judgeOf(step, place.run);
    const { values } = items;
    return every(place.run, values.length, (index) =>
      judgeItem(values[index], place.at(pathKey(items, index), container, site), false),
    );
  });
}

/** Deep in nested containers, one that is shared must not be judged once for every path to it. */
export function sharing(step: Step, { nesting }: Scope): Step {
  if (nesting <= SHALLOW) return step;
  return custom((value, place, failed) => {
    if (!isObject(value)) return judge(step, value, place, failed);
    // The siblings of a collection's items are those of the collection.
    return judgeShared(step, value, place, [place.model, isCollection(value) && place.owner]);
  });
}

/** The step for all items of a container. Compiled code loops over arrays by itself. */
export function eachStep(step: Step, site: Site, scope: Scope, accepts: (value: unknown) => boolean): Step {
  const limit = scope.planner.settings.limits.items;
  return sharing({ kind: 'each', step, site, limit, judge: itemsJudge(step, site, accepts) }, scope);
}

function planItem(item: Node, outer: Scope): [step: Step, site: Site] {
  const scope = scopeInside(outer, null);
  const nodes = flattenAt([item], scope);
  return [inOrder(planSlot(nodes, scope)), { item: true, label: labelIn(nodes) }];
}

export function eachNode(item: Node, options: ConstraintOptions = {}): ItemsNode {
  return composite<ItemsNode>({ kind: 'each', item, options }, { ...COLLECTION, code: 'each' }, (node, scope) =>
    eachStep(...planItem(node.item, scope), scope, isCollection),
  );
}

function planSome(node: ItemsNode, scope: Scope): Step {
  const step = planList([node.item], scopeInside(scope, null));
  const failure = failureOf(SOME);
  const site = { item: true };
  const visit: Visit = (items, container, place) => {
    const { run } = place;
    const misses = (index: number) =>
      after(judge(step, items.values[index], place.at(pathKey(items, index), container, site)), (holds) => !holds);
    return after(
      quietly(run, () => every(run, items.values.length, misses)),
      (none) => !none || place.fail(failure, container),
    );
  };
  return sharing(custom(visiting(isCollection, visit)), scope);
}

export function someNode(item: Node, options: ConstraintOptions = {}): ItemsNode {
  return composite<ItemsNode>({ kind: 'some', item, options }, SOME, planSome);
}

function planEntries(node: EntriesNode, scope: Scope): Step {
  const keyStep = planList([node.keys], scopeInside(scope, null));
  const [valueStep, site] = planItem(node.values, scope);
  const visit: Visit = (items, container, place) =>
    every(place.run, items.values.length * 2, (turn) => {
      const index = Math.floor(turn / 2);
      const at = place.at(pathKey(items, index), container, site);
      return turn % 2 ? judge(valueStep, items.values[index], at) : judge(keyStep, items.keys?.[index], at);
    });
  return sharing(custom(visiting((value) => isPlainObject(value) || value instanceof Map, visit, ENTRIES)), scope);
}

export function entriesNode(keys: Node, values: Node, options: ConstraintOptions = {}): EntriesNode {
  return composite<EntriesNode>({ kind: 'entries', keys, values, options }, ENTRIES, planEntries);
}
