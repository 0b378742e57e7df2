/** The character codes from the first to the second, both included. */
export type CodeRange = readonly [from: number, to: number];

/**
 * A simple kind of value that always passes a test. Compiled code checks for it inline, and calls the test for all
 * other values, so a fast path never rejects a value.
 */
export type FastPath =
  | { readonly is: unknown }
  | {
      readonly type: 'string' | 'number' | 'boolean' | 'array';
      /** Bounds on a number, or on the `length` of a string or array. */
      readonly least?: number;
      readonly most?: number;
      /** The number is finite, or an integer of 32 bits. */
      readonly only?: 'finite' | 'whole';
      /** The allowed ranges for each of the first characters of the string. */
      readonly starts?: readonly (readonly CodeRange[])[];
    };

/** Fast paths for a non-empty value: any number, or a string that starts with a printable ASCII character. */
export const NOT_EMPTY_FAST_PATHS: readonly FastPath[] = [
  { type: 'number' },
  { type: 'string', least: 1, starts: [[[33, 126]]] },
];
