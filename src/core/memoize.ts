interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** Returns the value stored under `key`, creating and storing it first if there is none. */
export function memoize<K, V>(store: Store<K, V>, key: K, create: () => V): V {
  let value = store.get(key);
  if (value === undefined) {
    value = create();
    store.set(key, value);
  }
  return value;
}

/** Like `memoize`, for keys that may come from a request. The store is cleared before it grows large. */
export function memoizeBounded<K, V>(store: Map<K, V>, key: K, create: () => V): V {
  if (store.size > 256) store.clear();
  return memoize(store, key, create);
}
