const COMMON_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-zA-Z\d]+(?:-[a-zA-Z\d]+)*\.)+[a-zA-Z]{2,}$/;

/**
 * The fast path for common addresses, many times faster than the full check. `true` means valid, and `false` means that
 * the full check must decide. Up to 64 characters, an address cannot exceed the limit on a local part or a label.
 */
export const isCommonEmail = (text: string): boolean => text.length <= 64 && COMMON_EMAIL.test(text);

/** Rejects text without a dot after an `@`. `false` means invalid, and `true` means that the full check must decide. */
export function mayBeEmail(text: string): boolean {
  const at = text.indexOf('@');
  return at > 0 && text.includes('.', at);
}
