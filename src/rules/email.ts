import { defineBuiltin } from './define-rule.js';
import { isCommonEmail, mayBeEmail } from './support/common-email.js';
import { isAsciiEmail, isUnicodeEmail } from './support/email-address.js';

/**
 * An ASCII email address ([RFC 5321](https://www.rfc-editor.org/rfc/rfc5321#section-4.1.2)) at a domain with a dot,
 * without quotes.
 */
export const email = /* @__PURE__ */ defineBuiltin({
  name: 'email',
  accepts: 'string',
  test: () => (value) => isCommonEmail(value) || (mayBeEmail(value) && isAsciiEmail(value)),
  message: '{label} must be a valid email address',
  negated: '{label} must not be an email address',
  jsonSchema: () => ({ format: 'email' }),
});

/** An email address that may have letters of any script ([RFC 6531](https://www.rfc-editor.org/rfc/rfc6531)). */
export const emailWithUnicode = /* @__PURE__ */ defineBuiltin({
  name: 'email.withUnicode',
  accepts: 'string',
  test: () => (value) => isCommonEmail(value) || (mayBeEmail(value) && isUnicodeEmail(value)),
  message: '{label} must be a valid email address',
  negated: '{label} must not be an email address',
  jsonSchema: () => ({ pattern: '^[^@]+@[^@]+$' }),
});
