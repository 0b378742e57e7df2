import type { LinkedPath } from '../core/path.js';
import { below, ROOT, refuse } from './error.js';
import type { Expectation } from './expectation.js';
import type { FilterOptions } from './state.js';
import { Unpacker } from './unpack.js';

/**
 * Returns the data of models as JSON-compatible values that `parse` can read back. A Date or bigint becomes a string, a
 * Set an array and a Map an object. Throws a `SerializationError` for anything that JSON cannot represent, such as a
 * cycle. It does not validate.
 */
export function toPlain(list: readonly object[], options?: FilterOptions): Record<string, unknown>[];
/** Returns the data of one instance as JSON-compatible values. */
export function toPlain(instance: object, options?: FilterOptions): Record<string, unknown>;
export function toPlain(root: object, options: FilterOptions = {}): unknown {
  const unpacker = new Unpacker(options);
  const { items } = unpacker.limits;
  // A shared object is processed once, but JSON repeats it at every reference, so its size counts each time.
  const seen = new Map<unknown, { plain: unknown; size: number }>();
  let [written, repeated] = [0, 0];

  const toPlainValue = (value: unknown, expected: Expectation, path: LinkedPath): unknown => {
    const previous = seen.get(value);
    if (previous) {
      repeated += previous.size;
      if (repeated > items) refuse(path, `Shared references repeat more than ${items} values (limits.items).`);
      return previous.plain;
    }
    const before = written++ + repeated;
    const unpacked = unpacker.unpack(value, expected, path);
    if (unpacked.kind === 'scalar') return unpacked.value;
    const { kind, parts } = unpacked;
    const values: unknown[] = [];
    unpacker.enter(value, path);
    for (const part of parts) values.push(toPlainValue(part.value, part.expected, below(path, part.key)));
    unpacker.leave(value);
    const plain = kind === 'list' ? values : Object.fromEntries(parts.map(({ key }, index) => [key, values[index]]));
    seen.set(value, { plain, size: written + repeated - before });
    return plain;
  };
  return toPlainValue(root, unpacker.anything, ROOT);
}
