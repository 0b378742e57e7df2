import type { Class } from '../core/values.js';
import { classesOf } from '../metadata/nested-models.js';
import { isAnnotation, traitsOf } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { flatten } from './flatten.js';
import { presenceOf, skips } from './presence.js';
import type { Scope } from './scope.js';

const extendsClass = (model: Class, parent: Class): boolean =>
  typeof parent === 'function' && (model === parent || model?.prototype instanceof parent);

const isMarker = (node: Node): boolean => isAnnotation(node) || node.kind === 'optional';

/** Whether every value that passes `narrow` passes `wide` too, because both only lead to models and these are narrower. */
function narrows(narrow: Node, wide: Node, scope: Pick<Scope, 'declared' | 'planner'>): boolean {
  const { planner } = scope;
  const [own, others] = [classesOf(narrow, scope), classesOf(wide, scope)];
  if (wide.kind === 'valid' && !others?.length) {
    const items = narrow.kind === 'each' ? flatten([narrow.item], planner) : [];
    return own !== undefined || (items.length === 1 && classesOf(items[0] as Node, {}) !== undefined);
  }
  if (wide.kind === 'valid') return !!own?.length && own.every((model) => extendsClass(model, others?.[0] as Class));
  if (wide.kind === 'variant' && narrow.kind === 'variant' && wide.key === narrow.key) {
    return [...narrow.models].every(([kind, thunk]) => extendsClass(thunk(), wide.models.get(kind)?.() as Class));
  }
  if (wide.kind !== 'each' || narrow.kind !== 'each') return false;
  const [items, wider] = [flatten([narrow.item], planner), flatten([wide.item], planner)];
  const [presence, widerPresence] = [presenceOf(items), presenceOf(wider)];
  const isCovered = (item: Node) => isMarker(item) || items.some((other) => narrows(other, item, { planner }));
  const skipsNoMore = [undefined, null, ''].every((value) => !skips(presence, value) || skips(widerPresence, value));
  return skipsNoMore && !wider.every(isMarker) && wider.every(isCovered);
}

/**
 * A flat list without the constraints that another one narrows, as when a subclass gives a member a narrower `Valid`. An
 * instance is validated by its own class, so both would report each of its issues.
 */
export function withoutNarrowed(nodes: readonly Node[], scope: Pick<Scope, 'declared' | 'planner'>): readonly Node[] {
  const nested = nodes.filter((node) => traitsOf(node).parsing === 'instantiate' || node.kind === 'each');
  if (nested.length < 2) return nodes;
  const isNarrowed = (wide: Node, index: number) =>
    nested.includes(wide) &&
    nodes.some((other, at) => {
      if (at === index || other.options.stage !== wide.options.stage || !narrows(other, wide, scope)) return false;
      // Of two that narrow each other, the later one stays.
      return at > index || !narrows(wide, other, scope);
    });
  return nodes.filter((node, index) => !isNarrowed(node, index));
}
