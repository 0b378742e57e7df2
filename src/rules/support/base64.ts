import isBase64 from 'validator/lib/isBase64.js';

/** Base64 in the URL alphabet, without padding. One character over a multiple of four encodes no whole byte. */
export const isBase64Url = (text: string): boolean => text.length % 4 !== 1 && isBase64(text, { urlSafe: true });
