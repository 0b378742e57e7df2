/** Node's ESM loader hands over the whole of a validator module that has more exports than its function. */
export const unwrap = <Check>(loaded: Check): Check => (loaded as { default?: Check }).default ?? loaded;
