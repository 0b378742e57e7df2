// From the IANA registries of special-purpose addresses, with multicast and the space that is not yet assigned.
const PRIVATE = '10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 fc00::/7';
const RESERVED =
  '0.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24 198.18.0.0/15 ' +
  '198.51.100.0/24 203.0.113.0/24 224.0.0.0/3 ::/3 2001::/23 2001:db8::/32 3fff::/20 4000::/2 8000::/2 c000::/3 ' +
  'e000::/4 f000::/5 f800::/6 fe00::/7';

const binary = (number: number, width: number): string => number.toString(2).padStart(width, '0');

/** The 32 or 128 binary digits of a valid address. */
function bitsOf(address: string): string {
  if (!address.includes(':')) return address.replace(/(\d+)\.?/g, (_, octet) => binary(Number(octet), 8));
  const groupBits = (group: string) => (group.includes('.') ? bitsOf(group) : binary(Number(`0x${group}`), 16));
  const [head = '', tail = ''] = address
    .split('::')
    .map((half) => half.replace(/([^:]+):?/g, (_, group) => groupBits(group)));
  return head.padEnd(128 - tail.length, '0') + tail;
}

interface Range {
  readonly width: number;
  readonly prefix: string;
}

function parseRanges(list: string): Range[] {
  return list.split(' ').map((range) => {
    const [address = '', length] = range.split('/');
    const bits = bitsOf(address);
    return { width: bits.length, prefix: bits.slice(0, Number(length)) };
  });
}

const findRange = (ranges: Range[], bits: string): Range | undefined =>
  ranges.find(({ width, prefix }) => width === bits.length && bits.startsWith(prefix));

function rangeTest(list: string): (address: string) => boolean {
  const ranges = parseRanges(list);
  // IPv4-mapped, NAT64 and 6to4 addresses embed an IPv4 address after their prefix, so that address is checked.
  const embeddingRanges = parseRanges('::ffff:0:0/96 64:ff9b::/96 2002::/16');
  return (address) => {
    const bits = bitsOf(address);
    const start = findRange(embeddingRanges, bits)?.prefix.length;
    return findRange(ranges, start ? bits.slice(start, start + 32) : bits) !== undefined;
  };
}

/** Creates a test for whether a valid address is in a private range. */
export const privateTest = (): ((address: string) => boolean) => rangeTest(PRIVATE);

/** Creates a test for whether a valid address is reserved, which means neither public nor private. */
export const reservedTest = (): ((address: string) => boolean) => rangeTest(RESERVED);
