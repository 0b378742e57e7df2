import isBase64 from 'validator/lib/isBase64.js';

/** Checks for unpadded URL-safe Base64. A length of 4n + 1 is invalid, as one character cannot encode a byte. */
export const isBase64Url = (text: string): boolean => text.length % 4 !== 1 && isBase64(text, { urlSafe: true });
