import type { LinkedPath } from '../core/path.js';
import { below, ROOT, refuse } from './error.js';
import type { Expectation } from './expectation.js';
import type { FilterOptions } from './state.js';
import { Unpacker } from './unpack.js';

/**
 * The data of a model as JSON can hold it, which `parse` reads back. A Date or bigint becomes text, a Set an array and a
 * Map an object. What has no such form, a cycle for one, is a `SerializationError`. It does not validate.
 */
export function toPlain(list: readonly object[], options?: FilterOptions): Record<string, unknown>[];
/** The same for one instance. */
export function toPlain(instance: object, options?: FilterOptions): Record<string, unknown>;
export function toPlain(root: object, options: FilterOptions = {}): unknown {
  const unpacker = new Unpacker(options);
  const { items } = unpacker.limits;
  // A shared object is converted once, but JSON writes it out at every reference, so its size counts each time.
  const done = new Map<unknown, { plain: unknown; size: number }>();
  let [written, repeated] = [0, 0];

  const convert = (value: unknown, expected: Expectation, path: LinkedPath): unknown => {
    const known = done.get(value);
    if (known) {
      repeated += known.size;
      if (repeated > items) refuse(path, `Shared references repeat more than ${items} values (limits.items).`);
      return known.plain;
    }
    const before = written++ + repeated;
    const unpacked = unpacker.unpack(value, expected, path);
    if (unpacked.kind === 'scalar') return unpacked.value;
    const { kind, parts } = unpacked;
    const values: unknown[] = [];
    unpacker.enter(value, path);
    for (const part of parts) values.push(convert(part.value, part.expected, below(path, part.key)));
    unpacker.leave(value);
    const plain = kind === 'list' ? values : Object.fromEntries(parts.map(({ key }, index) => [key, values[index]]));
    done.set(value, { plain, size: written + repeated - before });
    return plain;
  };
  return convert(root, unpacker.anything, ROOT);
}
