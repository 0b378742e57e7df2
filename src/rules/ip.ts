import isIP from 'validator/lib/isIP.js';
import isIPRange from 'validator/lib/isIPRange.js';
import isMACAddress from 'validator/lib/isMACAddress.js';
import { defineBuiltin } from './define-rule.js';
import { privateTest, reservedTest } from './support/ip-ranges.js';

// validator.js allows a zone such as "%eth0", which is not part of the address and means nothing on another machine.
const isShortWithoutZone = (text: string): boolean => text.length < 50 && !text.includes('%');

const isAddress = (text: string, version?: 4 | 6): boolean => isShortWithoutZone(text) && isIP(text, version);

/** An IPv4 or IPv6 address. */
export const ip = /* @__PURE__ */ defineBuiltin({
  name: 'ip',
  accepts: 'string',
  test: () => (value) => isAddress(value),
  message: '{label} must be a valid IP address',
  negated: '{label} must not be an IP address',
  jsonSchema: () => ({ anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] }),
});

const versionRule = (version: 4 | 6) =>
  defineBuiltin({
    name: `ip.v${version}`,
    accepts: 'string',
    test: () => (value) => isAddress(value, version),
    message: `{label} must be a valid IPv${version} address`,
    negated: `{label} must not be an IPv${version} address`,
    jsonSchema: () => ({ format: `ipv${version}` }),
  });

/** An IPv4 address in dotted decimal, without leading zeros. */
export const ipV4 = /* @__PURE__ */ versionRule(4);

/** An [IPv6 address](https://www.rfc-editor.org/rfc/rfc4291#section-2.2), without a zone. */
export const ipV6 = /* @__PURE__ */ versionRule(6);

const outsideRangesRule = (name: string, ranges: string, makeTest: () => (address: string) => boolean) =>
  defineBuiltin({
    name,
    accepts: 'string',
    test: () => {
      const isInside = makeTest();
      return (value) => isAddress(value) && !isInside(value);
    },
    message: `{label} must be an IP address outside the ${ranges} ranges`,
    negated: `{label} must not be an IP address outside the ${ranges} ranges`,
  });

/**
 * An IP address that is not loopback, link-local, multicast or otherwise
 * [reserved](https://www.rfc-editor.org/rfc/rfc6890). Private addresses are valid.
 */
export const ipNotReserved = /* @__PURE__ */ outsideRangesRule('ip.notReserved', 'reserved', reservedTest);

/** An IP address outside 10/8, 172.16/12, 192.168/16 and fc00::/7. Add `ip.notReserved` to reject loopback too. */
export const ipNotPrivate = /* @__PURE__ */ outsideRangesRule('ip.notPrivate', 'private', privateTest);

/**
 * An IPv4 or IPv6 address with a prefix length, in [CIDR notation](https://www.rfc-editor.org/rfc/rfc4632#section-3.1).
 */
export const ipCidr = /* @__PURE__ */ defineBuiltin({
  name: 'ip.cidr',
  accepts: 'string',
  test: () => (value) => isShortWithoutZone(value) && isIPRange(value),
  message: '{label} must be an IP range in CIDR notation',
  negated: '{label} must not be an IP range in CIDR notation',
});

/** A 48-bit MAC address: six pairs separated by colons or hyphens, or three groups separated by dots. */
export const mac = /* @__PURE__ */ defineBuiltin({
  name: 'mac',
  accepts: 'string',
  test: () => (value) => isMACAddress(value, { eui: '48' }) && !/\s/.test(value),
  message: '{label} must be a valid MAC address',
  negated: '{label} must not be a MAC address',
});

/** A TCP or UDP port: an integer from 0 to 65535. For a string, write `integerLike&port`. */
export const port = /* @__PURE__ */ defineBuiltin({
  name: 'port',
  accepts: 'number',
  measures: true,
  test: () => (value) => Number.isInteger(value) && value >= 0 && value <= 65_535,
  message: '{label} must be a port number',
  negated: '{label} must not be a port number',
  jsonSchema: () => ({ type: 'integer', minimum: 0, maximum: 65_535 }),
  exact: true,
});
