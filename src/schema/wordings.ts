import type { Wording } from '../core/message.js';

// What an assertion says of a value that a modifier cannot take.

export const LENGTH_OF: Wording = { code: 'lengthOf', message: '{label} must have a length' };
export const LARGEST: Wording = { code: 'largest', message: '{label} must be a collection that has a largest item' };
export const SMALLEST: Wording = { code: 'smallest', message: '{label} must be a collection that has a smallest item' };
