import { EVERY } from '../core/path.js';
import { isThenable } from '../core/values.js';
import { flatten } from '../plan/flatten.js';
import { type ValueType, valueTypes } from '../plan/value-type.js';
import type { Predicate } from '../tree/nodes.js';
import { containersIn } from './names.js';
import type { Container, Site } from './site.js';

/** The first key that a function reads from its first argument. It is stopped there, or when it uses its context. */
function firstKeyRead(predicate: Predicate): string | undefined {
  let found: string | undefined;
  const stop = (): never => {
    throw new Error('This call only lints the function.');
  };
  const get = (_: object, key: string | symbol) => {
    if (typeof key === 'string') found ??= key;
    return stop();
  };
  try {
    const result = predicate(new Proxy({}, { get }), new Proxy({}, { get: stop }) as never);
    if (isThenable(result)) result.then(undefined, () => {});
  } catch {
    // Either the probe has stopped the function, or the function could not use it.
  }
  return found;
}

const has = ({ keys, metadata }: Container, key: string): boolean =>
  keys.has(key) || (metadata !== undefined && key in metadata.model.prototype);

/** Values that have all the keys of their kind. The keys of an object or a function cannot be known. */
const samples = (): Partial<Record<ValueType, unknown[]>> => ({
  null: [],
  string: [''],
  number: [0],
  boolean: [true],
  date: [new Date(0)],
  list: [[], new Map(), new Set()],
});

function valueMayHave(key: string, site: Site): boolean {
  const { written, declared, task } = site;
  const containers = containersIn({ nodes: [...written], below: new Map(), declared }, site);
  if (containers.length) return containers.some((each) => each.open || each.keys.has(EVERY) || has(each, key));
  // Where nothing tells the type, a key that the owner has is far more likely to be meant for the owner.
  const types = valueTypes(flatten(written, task.noGroup), task.noGroup) ?? ['string', 'list'];
  return types.some((type) => samples()[type]?.some((sample) => key in Object(sample)) ?? true);
}

/** The function of a `When` gets the value, while that of a `Mandatory` gets the owner, so the two are confused. */
export function checkWhenFunction(predicate: Predicate, site: Site): void {
  const { owner, task, isInstance, report } = site;
  const key = owner && task.probes && !isInstance ? firstKeyRead(predicate) : undefined;
  if (!owner || key === undefined || key in Object.prototype || valueMayHave(key, site)) return;
  const isPrimitive = valueTypes(flatten(site.written, task.noGroup), task.noGroup)?.includes('object') === false;
  if (!has(owner, key) && !isPrimitive) return;
  report(
    'when-owner',
    `The function of When gets the value, which has no "${key}". ` +
      `To read the owner, write When('IF ${key}', …) or (_, { owner }) => owner.${key}.`,
  );
}
