import type { Message, MessageTable, Texts } from '../core/message.js';
import { pathOf } from '../core/path.js';
import { isObject } from '../core/values.js';
import type { RawIssue } from '../issues/raw-issue.js';
import { withInheritedOptions } from '../plan/flatten.js';
import { planList } from '../plan/list.js';
import { planned, type Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { isolate, replay } from '../runtime/isolate.js';
import { after, custom, type Step } from '../runtime/steps.js';
import type { Node, TextsNode } from '../tree/nodes.js';

type TextScope = NonNullable<RawIssue['scope']>;

/** Groups a table's messages by path. Those that are keyed only by code go under `*`. */
function byPath(messages: MessageTable = {}): [string, object][] {
  const entries = Object.entries(messages);
  const byCode = Object.fromEntries(entries.filter(([, entry]) => !isObject(entry)));
  return [['*', byCode], ...entries.filter((pair): pair is [string, Record<string, Message>] => isObject(pair[1]))];
}

/** Merges the texts of a schema with those of a nested one. The outer schema's texts take precedence. */
function merged(outer: TextScope, inner: TextScope): TextScope {
  const prefix = pathOf(inner.field).slice(pathOf(outer.field).length);
  const moved = (key: string) =>
    [...prefix.map((part) => String(part).replace(/[.*\\]/g, '\\$&')), ...(key ? [key] : [])].join('.');
  const labels = Object.entries(inner.texts.labels ?? {}).map(([key, label]) => [moved(key), label]);
  const messages = new Map<string, object>();
  const add = (key: string, table: object) => messages.set(key, { ...messages.get(key), ...table });
  for (const [key, table] of byPath(inner.texts.messages)) add(key === '*' ? key : moved(key), table);
  for (const [key, table] of byPath(outer.texts.messages)) add(key, table);
  const texts = {
    labels: { ...Object.fromEntries(labels), ...outer.texts.labels },
    messages: Object.fromEntries(messages),
  };
  return { texts: texts as Texts, field: outer.field };
}

function within(issue: RawIssue, scope: TextScope): RawIssue {
  const { causes, mainCause } = issue;
  return {
    ...issue,
    scope: issue.scope ? merged(scope, issue.scope) : scope,
    causes: causes?.map((cause) => within(cause, scope)),
    mainCause: mainCause && within(mainCause, scope),
  };
}

function planTexts({ operand, options, texts }: TextsNode, scope: Scope): Step {
  const step = planList([withInheritedOptions(operand, options)], scope);
  return custom(
    (value, field, failed) =>
      after(
        isolate(field.run, () => execute(step, value, field, failed)),
        (outcome) => replay(field.run, outcome, (issue) => within(issue, { texts, field })),
      ),
    { quiet: step, skipAfterFailure: step.skipAfterFailure },
  );
}

/** Adds a schema's labels and messages to its tree, so that they apply wherever the schema is used. */
export function withTexts(operand: Node, { labels, messages }: Texts): Node {
  if (!labels && !messages) return operand;
  return planned<TextsNode>({ kind: 'texts', operand, texts: { labels, messages }, options: {} }, planTexts);
}
