export { type DeserializeOptions, deserialize, deserializeAsync } from './deserialize.js';
export { SerializationError } from './error.js';
export { fromRow, fromRowAsync } from './from-row.js';
export type { StoredClass, StoredType } from './registry.js';
export { type SerializeOptions, serialize } from './serialize.js';
export type { Filter, FilterOptions } from './state.js';
export { toPlain } from './to-plain.js';
export { type Row, toRow } from './to-row.js';
