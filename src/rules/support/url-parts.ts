import isFQDN from 'validator/lib/isFQDN.js';
import isIP from 'validator/lib/isIP.js';
import { hasStrayCharacter, parseUrl, withinBmp } from './host-name.js';

/** The parts of a URL that options can restrict. */
export interface UrlParts {
  /** In lower case, without the colon. */
  readonly scheme: string;
  readonly hasCredentials: boolean;
  /** As it was written. */
  readonly host: string;
}

const MAX_URL_LENGTH = 65_536;

// Browsers also take "http:host", several "@" and a backslash before the host, but other parsers then see another host.
const START = /^([a-z][a-z\d+.-]*):\/\/([^/?#\\]+)(?:[/?#]|$)/i;
const AUTHORITY = /^(?:([^@]+)@)?(\[[\da-f:.]+\]|[^@:[\]]+)(?::(\d*))?$/i;

/** Emoji, which some registries allow, and the joiners that Persian and Indic words need. */
const ALSO_IN_HOSTS = /(?![©®™‼⁉])\p{Extended_Pictographic}|(?<=[\p{Script=Arabic}\p{M}])\p{Join_Control}(?=\p{L})/gu;

/** Whether a text is an IPv4 address, an IPv6 address in brackets, or a name. */
export function isUrlHost(host: string): boolean {
  if (host.startsWith('[')) return isIP(host.slice(1, -1), 6);
  const name = host.replace(ALSO_IN_HOSTS, 'é');
  const options = { require_tld: false, allow_underscores: true, allow_trailing_dot: true };
  return !hasStrayCharacter(name) && (isFQDN(withinBmp(name), options) || isIP(host, 4));
}

/** Returns a host in the form that is compared: lower-case Punycode, without a final dot. */
export const canonicalHost = (host: string): string | undefined =>
  parseUrl(`http://${host}`)?.hostname.replace(/\.$/, '');

/** Splits a URL that has a host and that `new URL()` can parse. Returns `undefined` for any other text. */
export function urlParts(text: string): UrlParts | undefined {
  if (text.length > MAX_URL_LENGTH || /[\s<>\p{Cc}\p{Cs}]/u.test(text)) return undefined;
  const [, scheme, authority = ''] = START.exec(text) ?? [];
  const [, credentials, host, port] = AUTHORITY.exec(authority) ?? [];
  if (!scheme || !host || credentials === ':' || (port && Number(port) === 0)) return undefined;
  if (!isUrlHost(host) || !parseUrl(text)) return undefined;
  return { scheme: scheme.toLowerCase(), hasCredentials: credentials !== undefined, host };
}
