/** State that the ESM and the CommonJS copy of the package must agree on. */
export interface Shared {
  /** Changes whenever cached plans become stale. */
  revision: number;
  /** Classes whose constraints some plan has read. */
  readonly described: WeakSet<object>;
  /** What `configure` last made. */
  setup: unknown;
  /** The object whose guards are lifted, because `parse` or `update` validates what it writes there. */
  writing: unknown;
}

function find(): Shared {
  const home = globalThis as Record<symbol, Shared | undefined>;
  const key = Symbol.for('rulebound.shared.1');
  home[key] ??= { revision: 0, described: new WeakSet(), setup: undefined, writing: undefined };
  return home[key];
}

export const shared: Shared = /* @__PURE__ */ find();
