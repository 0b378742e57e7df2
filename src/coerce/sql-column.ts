import { DefinitionError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import { kindOf } from '../core/values.js';

/** The values that a column can store. Where databases differ, the sizes are those of MySQL. */
export type ColumnType =
  /** At most `length` characters. */
  | { readonly type: 'char' | 'varchar'; readonly length: number }
  /** At most `bytes` bytes. */
  | { readonly type: 'text'; readonly bytes: number }
  | { readonly type: 'integer'; readonly min: bigint; readonly max: bigint }
  /** `precision` digits, `scale` of them after the point. The bounds are text, since a double would round them. */
  | {
      readonly type: 'decimal';
      readonly precision: number;
      readonly scale: number;
      readonly min: string;
      readonly max: string;
    }
  | { readonly type: 'float'; readonly min: number; readonly max: number }
  | { readonly type: 'enum'; readonly values: readonly string[] }
  | { readonly type: 'boolean' | 'date' | 'datetime' | 'timestamp' | 'time' | 'json' };

/** A parsed SQL column type. */
type Column = ColumnType & { readonly nullable: boolean };

/** Each type with its synonyms. The number after a colon is the size in bits of the value, or of a text's length. */
const TYPE_NAMES = `char,character,nchar;varchar,character varying,char varying,nvarchar,varchar2;text:16;text:8,tinytext;\
text:24,mediumtext;text:32,longtext;integer:32,int,int4;integer:8,tinyint;integer:16,smallint,int2;integer:24,mediumint;\
integer:64,bigint,int8;decimal,numeric,dec,fixed;float:24,float4;float:53,double,double precision,real,float8;\
boolean,bool;date;datetime,datetime2,timestamptz;timestamp;time;enum;json,jsonb`;

const MAX_FLOAT32 = 3.4028234663852886e38;
const MAX_PRECISION = 1000;
const ESCAPES: Readonly<Record<string, string>> = { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

function typesByName(): Map<string, [type: ColumnType['type'], bits: number]> {
  const types = new Map<string, [ColumnType['type'], number]>();
  for (const row of TYPE_NAMES.split(';')) {
    const [first = '', ...synonyms] = row.split(',');
    const [type = '', bits] = first.split(':');
    for (const name of [type, ...synonyms]) {
      if (!types.has(name)) types.set(name, [type as ColumnType['type'], Number(bits)]);
    }
  }
  return types;
}

/** Parses a column type such as `decimal(10,2) unsigned not null`, or throws a `DefinitionError`. */
export function parseColumn(source: string): Column {
  if (typeof source !== 'string') throw new DefinitionError(`A column type is a string, not ${kindOf(source)}.`);
  let position = 0;
  const fail = (reason: string, index = position): never => {
    throw new DefinitionError(reason, { source, column: index + 1 });
  };
  /** Consumes a match of a sticky pattern, and the white space after it. */
  const take = (pattern: RegExp) => {
    pattern.lastIndex = position;
    const match = pattern.exec(source)?.[0];
    position += match?.length ?? 0;
    while (/\s/.test(source.charAt(position))) position++;
    return match;
  };
  const list = <T>(item: () => T, maxItems: number): T[] => {
    const items: T[] = [];
    if (!maxItems || !take(/\(/y)) return items;
    do items.push(item());
    while (items.length < maxItems && take(/,/y));
    return take(/\)/y) ? items : fail('Expected ")".');
  };
  const quoted = () => {
    const start = position;
    const quote = source[position++];
    if (quote !== "'" && quote !== '"') fail('Expected a value in quotes.', start);
    let value = '';
    for (;;) {
      const character = source[position++] ?? fail('This quote is not closed.', start);
      if (character === quote && source[position] !== quote) break;
      const next = character === quote || character === '\\' ? source.charAt(position++) : undefined;
      value += next === undefined ? character : (ESCAPES[next] ?? next);
    }
    take(/\s/y);
    return value;
  };

  take(/\s/y);
  const nameStart = position;
  const written = take(/(?:char(?:acter)?\s+varying|double\s+precision)\b|\w+/iy) ?? fail('Expected a column type.');
  const name = written.toLowerCase().replace(/\s+/, ' ');
  const types = typesByName();
  const [type, bits] = types.get(name) ?? fail(`"${name}" is no column type.${suggest(name, types.keys())}`, nameStart);

  const sizeStart = position;
  const values = type === 'enum' ? list(quoted, Infinity) : [];
  const maxItems = /decimal|float/.test(type) ? 2 : Number(/char|integer|time/.test(type));
  const [size, scale] = list(() => Number(take(/\d{1,10}/y) ?? fail('Expected a number.')), maxItems);
  // Only PostgreSQL has this syntax, and its timestamps do not end in 2038.
  const zoned = type === 'timestamp' && take(/with(?:out)?\s+time\s+zone\b/iy);
  if (type === 'time') take(/without\s+time\s+zone\b/iy);

  let unsigned: boolean | undefined;
  let nullable: boolean | undefined;
  while (position < source.length) {
    const wordStart = position;
    const sign = /integer|decimal|float/.test(type) && take(/(?:unsigned|signed|zerofill)\b/iy);
    const word = sign || (take(/(?:not\s+)?null\b/iy) ?? fail(`This cannot follow "${name}".`));
    const enabled = sign ? !/^s/i.test(word) : !/^not/i.test(word);
    if ((sign ? unsigned : nullable) === !enabled) fail('This contradicts an earlier modifier.', wordStart);
    if (sign) unsigned = enabled;
    else nullable = enabled;
  }

  const decimal = (precision: number, places: number) => {
    if (precision < 1 || precision > MAX_PRECISION || places > precision) {
      fail(`The precision must be 1 to ${MAX_PRECISION}, and no less than the scale.`, sizeStart);
    }
    const max = ('9'.repeat(precision - places) || '0') + (places ? `.${'9'.repeat(places)}` : '');
    return { type: 'decimal', precision, scale: places, min: unsigned ? '0' : `-${max}`, max } as const;
  };
  const columnType = (): ColumnType => {
    switch (type) {
      case 'char':
        return { type, length: size ?? 1 };
      case 'varchar':
        return { type, length: size ?? fail(`Give a length, as in ${name}(255).`, sizeStart) };
      case 'text':
        return { type, bytes: 2 ** bits - 1 };
      case 'integer': {
        // The number in int(11) is a display width, and limits nothing.
        const count = 2n ** BigInt(bits);
        const min = unsigned ? 0n : -count / 2n;
        return { type, min, max: min + count - 1n };
      }
      case 'decimal':
        return decimal(size ?? 10, scale ?? 0);
      case 'float': {
        // float(7,2) counts digits, but float(53) counts bits.
        if (scale === undefined && Number(size) > 53) fail('A float has at most 53 bits of precision.', sizeStart);
        const largest = Math.max(bits, scale === undefined ? (size ?? 0) : 0) > 24 ? Number.MAX_VALUE : MAX_FLOAT32;
        const max = scale === undefined ? largest : Math.min(largest, Number(decimal(size as number, scale).max));
        return { type, min: unsigned ? 0 : -max, max };
      }
      case 'enum':
        return values.length ? { type, values } : fail("Give the values, as in enum('a','b').", sizeStart);
      default:
        return { type: zoned ? 'datetime' : type };
    }
  };
  return { ...columnType(), nullable: nullable ?? true };
}
