import { logicNode } from '../constraints/logic.js';
import type { Message } from '../core/message.js';
import type { Node } from '../core/tree.js';
import { isObject } from '../core/values.js';
import { inheriting } from '../engine/flatten.js';
import { isolate, replay } from '../engine/isolate.js';
import { judge } from '../engine/judge.js';
import { planList } from '../engine/plan-list.js';
import { planned } from '../engine/scope.js';
import { after, custom } from '../engine/steps.js';
import { type Fault, type MessageTable, pathOf, type Texts } from '../report/fault.js';

type TextScope = NonNullable<Fault['scope']>;

/** The messages of a table by path, with those that go by code alone under `*`. */
function byPath(messages: MessageTable = {}): [string, object][] {
  const entries = Object.entries(messages);
  const byCode = Object.fromEntries(entries.filter(([, entry]) => !isObject(entry)));
  return [['*', byCode], ...entries.filter((pair): pair is [string, Record<string, Message>] => isObject(pair[1]))];
}

/** The texts of a schema together with those of one that is nested in it. Under the same key, the outer wins. */
function merged(outer: TextScope, inner: TextScope): TextScope {
  const way = pathOf(inner.spot).slice(pathOf(outer.spot).length);
  const moved = (key: string) =>
    [...way.map((part) => String(part).replace(/[.*\\]/g, '\\$&')), ...(key ? [key] : [])].join('.');
  const labels = Object.entries(inner.texts.labels ?? {}).map(([key, label]) => [moved(key), label]);
  const messages = new Map<string, object>();
  const add = (key: string, table: object) => messages.set(key, { ...messages.get(key), ...table });
  for (const [key, table] of byPath(inner.texts.messages)) add(key === '*' ? key : moved(key), table);
  for (const [key, table] of byPath(outer.texts.messages)) add(key, table);
  const texts = {
    labels: { ...Object.fromEntries(labels), ...outer.texts.labels },
    messages: Object.fromEntries(messages),
  };
  return { texts: texts as Texts, spot: outer.spot };
}

function within(fault: Fault, scope: TextScope): Fault {
  const { causes, gist } = fault;
  return {
    ...fault,
    scope: fault.scope ? merged(scope, fault.scope) : scope,
    causes: causes?.map((cause) => within(cause, scope)),
    gist: gist && within(gist, scope),
  };
}

/** The labels and messages that `withTexts` has put on a node. */
export const textsOf = (node: Node): Texts | undefined => (node as { texts?: Texts }).texts;

/** Makes a schema's labels and messages part of its tree, so that they go wherever the schema is used. */
export function withTexts(node: Node, { labels, messages }: Texts): Node {
  if (!labels && !messages) return node;
  const texts = { labels, messages };
  return planned({ ...logicNode({ op: 'and', operands: [node] }), sealed: true, texts }, (self, scope) => {
    const step = planList(
      self.operands.map((operand) => inheriting(operand, self.options)),
      scope,
    );
    return custom(
      (value, spot, failed) =>
        after(
          isolate(spot.run, () => judge(step, value, spot, failed)),
          (outcome) => replay(spot.run, outcome, (fault) => within(fault, { texts, spot })),
        ),
      { quiet: step, cautious: step.cautious },
    );
  });
}
