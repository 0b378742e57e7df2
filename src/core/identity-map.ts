/** Up to this many keys, a search through a list is faster than hashing objects that have never been hashed. */
const MAX_LISTED = 16;

/** A map from objects, for the few that one call meets. Entries are removed in the reverse order of their arrival. */
export class IdentityMap<Value> {
  private readonly keys: unknown[] = [];
  private readonly values: Value[] = [];
  /** All the entries, once there have been too many for a search. */
  private hashed: Map<unknown, Value> | undefined = undefined;

  get size(): number {
    return this.keys.length;
  }

  get(key: unknown): Value | undefined {
    const { keys, hashed } = this;
    if (hashed) return hashed.get(key);
    for (let index = keys.length - 1; index >= 0; index--) if (keys[index] === key) return this.values[index];
    return undefined;
  }

  /** Adds a key that the map does not have. */
  add(key: unknown, value: Value): void {
    const { keys, values } = this;
    if (keys.length === MAX_LISTED) this.hashed ??= new Map(keys.map((each, index) => [each, values[index] as Value]));
    this.hashed?.set(key, value);
    keys.push(key);
    values.push(value);
  }

  /** Removes the latest entries, until this many are left. */
  truncate(size: number): void {
    while (this.keys.length > size) {
      const key = this.keys.pop();
      this.values.pop();
      this.hashed?.delete(key);
    }
  }
}
