import { EVERY, type Segment, splitPath } from '../core/path.js';
import { suggest } from '../core/suggest.js';
import { designType } from '../metadata/declarations.js';
import { findDescriptor, type ModelMetadata } from '../metadata/model-metadata.js';
import { flatten } from '../plan/flatten.js';
import { valueTypes } from '../plan/value-type.js';
import { traitsOf } from '../tree/kinds.js';
import type { RuleNode } from '../tree/nodes.js';
import { isReference, type Reference } from '../tree/reference.js';
import { mergeKeys, type ShapeKey, type ShapeKeys, shapeKeys } from '../tree/shape-keys.js';
import { modelsOf, possible } from './nodes.js';
import type { Container, Site } from './site.js';

// Where the names in conditions and references lead.

/** The members of a model, as the keys of a container. */
export function containerOf(metadata: ModelMetadata): Container {
  const { model, members, options } = metadata;
  const keys: ShapeKeys = new Map();
  for (const { name, key, nodes } of members) {
    keys.set(name, { nodes: [...nodes], below: new Map(), declared: () => designType(model, key) });
  }
  return { metadata, keys, open: options.dropped !== undefined };
}

/** The containers that a value may be, as far as its constraints tell. */
export function containersIn({ nodes: written, below, declared }: ShapeKey, { task }: Site): Container[] {
  const nodes = possible(written, task.everyGroup);
  const models = nodes.flatMap((node) => modelsOf(node, declared, task.everyGroup)).map(containerOf);
  const keys = mergeKeys(shapeKeys(nodes), below);
  const open = nodes.some(
    (node) => node.kind === 'standard' || node.kind === 'foreign' || (node.kind === 'valid' && !models.length),
  );
  return keys.size ? [...models, { metadata: undefined, keys, open }] : models;
}

/** Whether two names differ by their case, by swapped letters, or by one letter. */
function isSlip(a: string, b: string): boolean {
  const rest = [...b.toLowerCase()];
  let extra = 0;
  for (const letter of a.toLowerCase()) {
    if (rest.includes(letter)) rest.splice(rest.indexOf(letter), 1);
    else extra++;
  }
  return a.length > 2 && extra <= 1 && rest.length <= 1;
}

function reportMissing(
  key: string,
  name: string,
  containers: readonly Container[],
  isFirst: boolean,
  site: Site,
): void {
  const { task, report } = site;
  const inherited = containers.map(({ metadata }) => metadata && findDescriptor(metadata.model.prototype, key));
  if (inherited.some((descriptor) => descriptor?.get)) return;
  if (inherited.some((descriptor) => typeof descriptor?.value === 'function')) {
    report('method-name', `"${name}" names a method, which is not called. Make it a getter, or use a function.`);
    return;
  }
  if (containers.some(({ open }) => open) || inherited.some(Boolean)) return;
  const known = containers.flatMap(({ keys }) => [...keys.keys()].filter((each) => each !== EVERY));
  const hint = suggest(
    key,
    known.filter((each) => isSlip(key, each)),
  );
  if (key.includes(':')) {
    report('unknown-name', `"${name}" is read as a key with a colon. For a fallback, write \${name.value:fallback}.`);
  } else if (hint && !(isFirst && containers[0]?.metadata && !task.parses)) {
    // Outside `parse`, the first key may be a field without decorators. If it is not, validating an instance throws.
    report(
      'unknown-name',
      `"${name}" leads to no declared member.${hint} If the name is right, add a constraint to it.`,
    );
  } else if (task.parses && containers.every(({ metadata }) => task.planner.unknownKeys(metadata) !== 'keep')) {
    report('never-set', `Input never sets "${name}", since "${key}" has no constraints. Add one, or correct the name.`);
  }
}

/** Follows a path, and reports the key at which it leads nowhere. Returns the constraints at its end, if it knows them. */
function follow(
  segments: readonly Segment[],
  name: string,
  start: Container | undefined,
  site: Site,
): ShapeKey | undefined {
  let containers = start ? [start] : [];
  let found: ShapeKey | undefined;
  for (const key of segments) {
    if (found) {
      const { noGroup } = site.task;
      const types = valueTypes(flatten(found.nodes, noGroup), noGroup);
      if (types?.length && !types.some((type) => type === 'object' || type === 'list' || type === 'date')) {
        site.report('unknown-name', `"${name}" reads a key of a ${types[0]}, which has none. Use a function instead.`);
        return undefined;
      }
      const isList = possible(found.nodes, site.task.everyGroup).some((node) => traitsOf(node).expects === 'list');
      if (isList && (key === 'length' || key === 'size')) return undefined;
      containers = containersIn(found, site);
    }
    if (!containers.length) return undefined;
    const matches = containers.flatMap(({ keys }) => keys.get(key) ?? keys.get(EVERY) ?? []);
    if (!matches.length && key !== EVERY) reportMissing(key, name, containers, !found, site);
    if (matches.length !== 1) return undefined;
    [found] = matches;
  }
  return found;
}

/** Checks a name as a condition or `ref()` writes it, and returns the constraints on what it names. */
export function checkName(written: string, site: Site): ShapeKey | undefined {
  const start = /^\$(?!\$)/.test(written) ? site.model : site.owner;
  return follow(splitPath(written.replace(/^\$\$?/, '')), written, start, site);
}

/** The text of a reference without its fallback. A colon that is followed by anything but JSON is part of a key. */
function withoutFallback(text: string): string {
  const colon = text.indexOf(':');
  const path = colon < 1 ? text : text.slice(0, colon).trim();
  if (/\.(?:value|result)$|\.validations\./.test(path)) return path;
  try {
    JSON.parse(text.slice(colon + 1));
    return path;
  } catch {
    return text;
  }
}

function checkReference({ form, text }: Reference, site: Site): void {
  if (form === 'name') {
    checkName(text.startsWith('$') ? withoutFallback(text) : text, site);
    return;
  }
  const path = withoutFallback(text);
  // The planner rejects a reference to a result that does not exist.
  if (/^this(?:\.|$)|\.result$|\.validations\./.test(path)) return;
  follow(splitPath(path.replace(/\.value$/, '')), `\${${text}}`, site.holder, site);
}

/** The name in a string such as `$from` or `${from}`, and whether a member has it. */
export function nameInText(text: unknown, { owner, model }: Site): { name: string; exists: boolean } | undefined {
  const match = typeof text === 'string' ? /^\$(?:\$?([a-z_][\w.]*)|\{([a-z_][\w.]*)\})$/i.exec(text) : null;
  const name = match?.[1] ?? match?.[2];
  if (name === undefined) return undefined;
  const [first = EVERY] = splitPath(name);
  return { name, exists: [owner, model].some((container) => container?.keys.has(first)) };
}

/** Checks the references among the arguments of a rule, and the strings that look like one. */
export function checkArguments({ rule, name: ruleName, args }: RuleNode, site: Site): void {
  for (const arg of args) {
    if (isReference(arg)) checkReference(arg, site);
    if (typeof arg !== 'string') continue;
    const inText = nameInText(arg, site);
    const comparesMembers = rule.bounds || ruleName === 'same';
    const isMeant = inText ? inText.exists || rule.bounds : comparesMembers && site.owner?.keys.has(arg);
    if (!isMeant) continue;
    const name = inText?.name ?? arg;
    site.report(
      'reference-as-text',
      `"${ruleName}" takes "${arg}" as text. To refer to the member, write \${${name}} in an expression, or ref('${name}').`,
    );
  }
}
