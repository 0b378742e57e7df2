const COMMON = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-zA-Z\d]+(?:-[a-zA-Z\d]+)*\.)+[a-zA-Z]{2,}$/;

/**
 * Recognizes everyday addresses, many times faster than the full check. `true` means certainly valid, and `false`
 * means nothing. An address of 64 characters is too short to break the limit on a local part or a label.
 */
export const isCommonEmail = (text: string): boolean => text.length <= 64 && COMMON.test(text);

/** `false` means certainly no address, as every one has a dot somewhere after an `@`. `true` means nothing. */
export function mayBeEmail(text: string): boolean {
  const at = text.indexOf('@');
  return at > 0 && text.includes('.', at);
}
