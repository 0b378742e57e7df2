import isIP from 'validator/lib/isIP.js';
import { isBase64 } from './base64.js';

/** A character that a path, query or fragment cannot hold, or a `%` that starts no escape. */
const NOT_IN_PATH = /[^\w.~!$&'()*+,;=:@/?%-]|%(?![\da-f]{2})/i;
const AUTHORITY = /^(?:([^@]*)@)?(?:\[([^\]@]+)\]|([^@:[\]]*))(?::\d*)?$/;

function isAuthority(text: string): boolean {
  const match = AUTHORITY.exec(text);
  if (!match) return false;
  const [, user = '', address, name = ''] = match;
  if (NOT_IN_PATH.test(user) || NOT_IN_PATH.test(name)) return false;
  if (address === undefined) return true;
  return /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i.test(address) || (/^[\da-f:.]{2,45}$/i.test(address) && isIP(address, 6));
}

/** Whether a text is a URI of RFC 3986. A relative reference is none. */
export function isUri(text: string): boolean {
  const [start, authority = ''] = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?/i.exec(text) ?? [];
  // One "#" starts the fragment.
  return start !== undefined && isAuthority(authority) && !NOT_IN_PATH.test(text.slice(start.length).replace('#', '/'));
}

const DATA_HEADER = /^data:(?:[\w.+-]+\/[\w.+-]+)?(?:;[\w.+-]+=[^;]+)*(;base64)?$/i;

/** Whether a text is a `data:` URI of RFC 2397. */
export function isDataUri(text: string): boolean {
  const comma = text.indexOf(',');
  const header = comma > 0 && comma <= 1024 ? DATA_HEADER.exec(text.slice(0, comma)) : null;
  if (!header || !isUri(text)) return false;
  // `encodeURIComponent` escapes three of the characters of Base64.
  return (
    !header[1] ||
    isBase64(
      text
        .slice(comma + 1)
        .replace(/%2[bf]/gi, '+')
        .replace(/%3d/gi, '='),
    )
  );
}
