/**
 * Returns the function of a validator.js module. If the module also has named exports, Node's ESM loader gives the
 * whole module object as the default import.
 */
export const defaultExport = <Fn>(loaded: Fn): Fn => (loaded as { default?: Fn }).default ?? loaded;
