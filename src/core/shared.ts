/** State that the ESM and the CommonJS copy of the package must agree on. */
export interface Shared {
  /** Changes whenever cached plans become stale. */
  revision: number;
  /** Classes whose constraints some plan has read. */
  readonly described: WeakSet<object>;
  /** What `configure` last made. */
  setup: unknown;
  /** The object whose guards are off, because the code that writes to it validates the values itself. */
  unguarded: unknown;
  /** The assignment that a guard has just accepted, while the setter behind the guard runs. */
  accepted: { readonly owner: object; readonly key: unknown; readonly value: unknown } | undefined;
}

function find(): Shared {
  const home = globalThis as Record<symbol, Shared | undefined>;
  const key = Symbol.for('rulebound.shared.2');
  home[key] ??= { revision: 0, described: new WeakSet(), setup: undefined, unguarded: undefined, accepted: undefined };
  return home[key];
}

export const shared: Shared = /* @__PURE__ */ find();
