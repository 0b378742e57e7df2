// What the main entry exports and `rulebound/mini` does not.
export type { Finding } from '../lint/finding.js';
export { lint } from '../model/lint.js';
export { type Assertion, assertThat } from '../schema/assert.js';
export { v } from '../schema/chain.js';
export type { Chain } from '../schema/chain-types.js';
export type { StoredTree } from '../stored/format.js';
export { type FromTreeOptions, fromTree } from '../stored/from-tree.js';
export { toTree } from '../stored/to-tree.js';
