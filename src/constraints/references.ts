import { DefinitionError, withErrorLocation } from '../core/errors.js';
import { EVERY, type Segment, splitPath } from '../core/path.js';
import { suggest } from '../core/suggest.js';
import { readKey } from '../core/values.js';
import { memberReader } from '../plan/names.js';
import { namedSource, type Source } from '../plan/rule.js';
import type { FieldPlan, Holder, Scope, SharedResults } from '../plan/scope.js';
import { findRule } from '../rules/catalogue.js';
import type { FieldContext } from '../runtime/field-context.js';
import { after } from '../runtime/steps.js';
import type { Reference } from '../tree/reference.js';
import { splitFallback } from './fallback.js';
import { printKeys, shareResults } from './shared-results.js';

/** A path, and what it refers to: the member's value, the member's result, or the result of one rule. */
interface Target {
  readonly segments: Segment[];
  readonly wantsResult: boolean;
  readonly rule?: string;
}

function readTarget(text: string): Target {
  const segments = splitPath(text);
  const split = segments.indexOf('validations', 1);
  if (split > 0 && split < segments.length - 1) {
    return { segments: segments.slice(0, split), wantsResult: true, rule: segments.slice(split + 1).join('.') };
  }
  const last = segments.length > 1 && segments.at(-1);
  return {
    segments: last === 'value' || last === 'result' ? segments.slice(0, -1) : segments,
    wantsResult: last === 'result',
  };
}

function ancestor(field: FieldContext, levels: number): FieldContext {
  return levels > 0 ? ancestor(field.parent as FieldContext, levels - 1) : field;
}

/** Follows a path from the holder of a field. Each `*` takes the key of the matching `*` in the field's own path. */
function pathReader(
  segments: readonly Segment[],
  scope: Scope,
  text: string,
): (field: FieldContext) => [FieldContext, unknown] {
  const { keys, holder, where } = scope;
  const stars = keys.flatMap((key, index) => (key === EVERY ? keys.length - 1 - index : []));
  const levels = segments.map((segment) => (segment === EVERY ? stars.shift() : 0));
  if (levels.includes(undefined))
    throw new DefinitionError(`The "*" in \${${text}} stands for no item that is being validated.`);
  const readFirst = segments[0] === EVERY ? undefined : memberReader(segments[0] as string, holder?.owner, { where });
  return (field) => {
    const start = ancestor(field, keys.length - 1);
    let at = (keys.length ? (start.parent as FieldContext) : start).inRun(field.run);
    let value = start.container;
    segments.forEach((segment, index) => {
      const key = segment ?? (ancestor(field, levels[index] as number).key as string | number);
      const model = index ? undefined : holder?.owner.metadata?.model.name;
      at = at.at(key, value, { item: segment === EVERY, model });
      value = !index && readFirst ? readFirst(value, field.run) : readKey(value, key);
    });
    return [at, value];
  };
}

function fieldAt(segments: readonly Segment[], holder: Holder | undefined): FieldPlan {
  const fields =
    holder?.fields.filter(({ nodes, scope }) => nodes.length && scope.keys.length === segments.length) ?? [];
  const found =
    fields.find(({ scope }) => scope.keys.every((key, index) => key === segments[index])) ??
    fields.find(({ scope }) => scope.keys.every((key, index) => key === EVERY || key === segments[index]));
  if (found) return found;
  const name = printKeys(segments);
  const hint = suggest(
    name,
    fields.map(({ scope }) => printKeys(scope.keys)),
  );
  throw new DefinitionError(`"${name}" has no constraints here, and so no verdict to refer to.${hint}`);
}

function resultSource({ segments, rule }: Target, scope: Scope, text: string): Source['read'] {
  const { holder, where } = scope;
  const follow = pathReader(segments, scope, text);
  const wanted = rule === undefined ? undefined : findRule(rule, scope.planner.settings).name;
  let results: SharedResults | undefined;
  const link = () => {
    results ??= shareResults(fieldAt(segments, holder), scope, wanted);
    return results;
  };
  // The member may be declared later, so it is looked up after all members are planned.
  if (holder) holder.later.push(() => withErrorLocation({ where }, link));
  else link();
  return (_, field) => after(link().resultOf(...follow(field), wanted), (result): [unknown] => [result]);
}

/** Resolves a reference of either form: a `ref()`, or the `${…}` of an expression. */
export function referenceSource(reference: Reference, scope: Scope): Source {
  const isKey = scope.holder?.owner.labels.has(splitPath(reference.text)[0]);
  const split = isKey && reference.text.split('.')[0]?.includes(':') ? undefined : splitFallback(reference);
  if (!split) return plainSource(reference, scope);
  const source = plainSource(split.reference, scope);
  const orFallback = ([value]: [unknown]): [unknown] => [value ?? split.fallback];
  return { ...source, read: (value, field) => after(source.read(value, field), orFallback) };
}

function plainSource(reference: Reference, scope: Scope): Source {
  if (reference.form === 'name') return namedSource(reference, scope);
  const { text } = reference;
  const target = readTarget(text);
  const { segments } = target;
  const isOwn = segments[0] === 'this';
  const name = printKeys(isOwn ? [...scope.keys, ...segments.slice(1)] : segments) || 'value';
  const label = scope.holder?.owner.labels.get(name);
  if (target.wantsResult) {
    if (isOwn) throw new DefinitionError(`\${${text}} refers to its own result, which makes a circle.`);
    return { name, label, read: resultSource(target, scope, text) };
  }
  if (isOwn)
    return { name, label, read: (value) => [segments.slice(1).reduce((at, key) => readKey(at, key ?? '*'), value)] };
  const follow = pathReader(segments, scope, text);
  return { name, label, read: (_, field) => [follow(field)[1]] };
}
