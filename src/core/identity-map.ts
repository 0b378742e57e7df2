/** Up to this many keys, a search through a list is faster than hashing objects that have never been hashed. */
const MAX_LISTED = 48;

/** A map from objects, for the few that one call meets. Entries are removed in the reverse order of their arrival. */
export class IdentityMap<Value> {
  private readonly keys: unknown[] = [];
  private readonly values: Value[] = [];
  private hashed: Map<unknown, Value> | undefined = undefined;

  get size(): number {
    return this.keys.length;
  }

  get(key: unknown): Value | undefined {
    const { keys } = this;
    for (let index = Math.min(keys.length, MAX_LISTED) - 1; index >= 0; index--) {
      if (keys[index] === key) return this.values[index];
    }
    return this.hashed?.get(key);
  }

  /** Adds a key that the map does not have. */
  add(key: unknown, value: Value): void {
    if (this.keys.push(key) <= MAX_LISTED) {
      this.values.push(value);
    } else {
      this.hashed ??= new Map();
      this.hashed.set(key, value);
    }
  }

  /** Removes the latest entries, until this many are left. */
  truncate(size: number): void {
    while (this.keys.length > size) {
      const key = this.keys.pop();
      if (this.keys.length < MAX_LISTED) this.values.pop();
      else this.hashed?.delete(key);
    }
  }
}
