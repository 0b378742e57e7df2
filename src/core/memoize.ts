interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value kept under `key`, made and kept first if there is none. */
export function memoize<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  let value = store.get(key);
  if (value === undefined) {
    value = make();
    store.set(key, value);
  }
  return value;
}

/** Like `cached`, for keys that may come from a request: the store is emptied before it grows large. */
export function memoizeBounded<K, V>(store: Map<K, V>, key: K, make: () => V): V {
  if (store.size > 256) store.clear();
  return memoize(store, key, make);
}
