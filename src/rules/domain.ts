import { defineBuiltin } from './define-rule.js';
import { lookUpDomain } from './support/domain-lookup.js';
import { isUnicodeEmail } from './support/email-address.js';
import { isDomain, parseUrl } from './support/host-name.js';

/** Returns the host of a domain or email address in the lowercase ASCII form that DNS uses. */
function hostOf(text: string): string | undefined {
  const name = isUnicodeEmail(text) ? text.slice(text.lastIndexOf('@') + 1) : text;
  const host = isDomain(name) ? parseUrl(`http://${name}`)?.hostname : undefined;
  // The URL parser reads a name such as "0x7f" as an IP address, so the result is checked again.
  return host !== undefined && isDomain(host) ? host : undefined;
}

/**
 * A [host name](https://www.rfc-editor.org/rfc/rfc1123#section-2) of one or more labels, in any script, without a final
 * dot.
 */
export const domain = /* @__PURE__ */ defineBuiltin({
  name: 'domain',
  accepts: 'string',
  test: () => isDomain,
  message: '{label} must be a valid domain name',
  negated: '{label} must not be a domain name',
  jsonSchema: () => ({ minLength: 1, maxLength: 253 }),
});

/**
 * A domain, or an email address at a domain, that `resolveDomain` finds: by default, one with an MX, A or AAAA record.
 * Without a `resolveDomain`, an address also fails if its domain has a null MX, which says that it takes no mail.
 * It throws if the lookup fails or takes more than 5 seconds.
 */
export const domainIsActive = /* @__PURE__ */ defineBuiltin({
  name: 'domain.isActive',
  accepts: 'string',
  async: true,
  restricted: true,
  test: () => async (value, context) => {
    const host = hostOf(value);
    return host !== undefined && lookUpDomain(host, value.includes('@') ? 'mail' : 'any', context);
  },
  message: '{label} must use a domain that exists',
  negated: '{label} must not use a domain that exists',
});
