// These do not use validator.js, whose defaults for padding differ between the releases of 13.15.

/** Checks for Base64 with its padding. */
export const isBase64 = (text: string): boolean => text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);

/** Checks for unpadded URL-safe Base64. A length of 4n + 1 is invalid, as one character cannot encode a byte. */
export const isBase64Url = (text: string): boolean => text.length % 4 !== 1 && !/[^\w-]/.test(text);

/** Checks for URL-safe Base64 with its padding. */
export const isPaddedBase64Url = (text: string): boolean => text.length % 4 === 0 && /^[\w-]*={0,2}$/.test(text);
