/** The character codes from the first to the second, both included. */
export type CodeRange = readonly [from: number, to: number];

/**
 * A simple kind of value that is sure to pass some test. Compiled code checks for it in line, and calls the test only
 * for other values, so it never decides that a value fails.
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
      /** What each of the first characters of the string is. */
      readonly starts?: readonly (readonly CodeRange[])[];
    };

/** Values that are not empty, among them every string that starts with a printable ASCII character. */
export const NOT_EMPTY_FAST_PATHS: readonly FastPath[] = [
  { type: 'number' },
  { type: 'string', least: 1, starts: [[[33, 126]]] },
];
