/** State that the ESM and the CommonJS copy of the package must agree on. */
interface Shared {
  /** Changes whenever memoized plans become stale. */
  revision: number;
  /** The classes whose metadata has been read. Decorating one of them again makes the plans stale. */
  readonly described: WeakSet<object>;
  /** What the library has recorded about classes and prototypes, by the name of the table. */
  tables?: Record<string, WeakMap<object, unknown>> | undefined;
  /** The `Setup` from the latest call of `configure`. */
  setup: unknown;
  /** The `ForeignMetadata`, once a program has registered it. */
  foreign?: unknown;
  /** The object whose guards are off, because the code that writes to it validates the values itself. */
  unguarded: unknown;
  /** All guards are off, while `unguarded` runs a function. */
  allUnguarded?: boolean | undefined;
  /** The assignment that a guard has just accepted, while the setter behind the guard runs. */
  accepted: { readonly owner: object; readonly key: unknown; readonly value: unknown } | undefined;
}

function findShared(): Shared {
  const home = globalThis as Record<symbol, Shared | undefined>;
  const key = Symbol.for('rulebound.shared.2');
  home[key] ??= {
    revision: 0,
    described: new WeakSet(),
    setup: undefined,
    unguarded: undefined,
    allUnguarded: false,
    accepted: undefined,
  };
  return home[key];
}

export const shared: Shared = /* @__PURE__ */ findShared();

/** A table that both copies of the package see. It is not kept in `Reflect`, which another polyfill may replace. */
export function sharedTable<T>(name: string): WeakMap<object, T> {
  shared.tables ??= {};
  shared.tables[name] ??= new WeakMap();
  return shared.tables[name] as WeakMap<object, T>;
}
