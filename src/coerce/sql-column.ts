import { DefinitionError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import { kindOf } from '../core/values.js';
import { type ColumnModifiers, readModifiers } from './sql-modifiers.js';
import { type SqlDialect, SqlScanner } from './sql-scanner.js';

/** The values that a column can store. */
export type ColumnType =
  /** At most `length` characters. */
  | { readonly type: 'char' | 'varchar'; readonly length: number }
  /** At most `bytes` bytes. */
  | { readonly type: 'text' | 'binary'; readonly bytes: number }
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
  /** The seconds have at most `decimals` decimals. The default is none. */
  | { readonly type: 'time'; readonly decimals?: number | undefined }
  | { readonly type: 'array'; readonly item: ColumnType }
  /** `string` and `numeric` have no limits. `timestamp` ends in 2038, and `datetime` does not. */
  | { readonly type: 'string' | 'numeric' | 'boolean' | 'date' | 'datetime' | 'timestamp' | 'json' | 'uuid' | 'inet' };

/** A parsed column. */
export type Column = ColumnType & Omit<ColumnModifiers, 'unsigned'> & { readonly nullable: boolean };

/**
 * Each family of types with its names. The number after a colon is the size in bits of the value, or of its length.
 * MySQL's list also has names from other databases that cannot be misunderstood.
 */
const TYPE_NAMES: Readonly<Record<SqlDialect, string>> = {
  mysql: `char=char,character,nchar;varchar=varchar,character varying,char varying,nvarchar,varchar2;text:16=text;\
text:8=tinytext;text:24=mediumtext;text:32=longtext;blob:16=blob;blob:8=tinyblob;blob:24=mediumblob;blob:32=longblob;\
binary=binary;varbinary=varbinary;integer:32=integer,int,int4;integer:8=tinyint;integer:16=smallint,int2;\
integer:24=mediumint;integer:64=bigint,int8;serial:64=serial;bit=bit;year=year;decimal=decimal,numeric,dec,fixed;\
float:24=float,float4;float:53=double,double precision,real,float8;boolean=boolean,bool;date=date;\
datetime=datetime,datetime2,timestamptz;timestamp=timestamp;time=time;enum=enum;json=json,jsonb;uuid=uuid`,
  postgres: `char=char,character,nchar;varchar=varchar,character varying,char varying,bpchar;string=text,citext;\
blob:30=bytea;integer:32=integer,int,int4;integer:16=smallint,int2;integer:64=bigint,int8;serial:32=serial,serial4;\
serial:16=smallserial,serial2;serial:64=bigserial,serial8;decimal=decimal,numeric,dec;float:24=real,float4;\
float:53=float,double precision,float8;boolean=boolean,bool;date=date;datetime=timestamptz;timestamp=timestamp;\
time=time;enum=enum;json=json,jsonb;uuid=uuid;inet=inet`,
};

export const MAX_FLOAT32 = 3.4028234663852886e38;
const MAX_PRECISION = 1000;

/** A type as it was written, before the modifiers that follow it are known. */
interface WrittenType {
  readonly name: string;
  readonly family: string;
  readonly bits: number;
  /** The numbers in parentheses. */
  readonly sizes: readonly number[];
  readonly values: readonly string[];
  /** Where the parentheses start, for errors. */
  readonly sizeStart: number;
}

function familiesByName(dialect: SqlDialect): Map<string, [family: string, bits: number]> {
  return new Map(
    TYPE_NAMES[dialect].split(';').flatMap((row) => {
      const [head = '', names = ''] = row.split('=');
      const [family = '', bits] = head.split(':');
      return names.split(',').map((name): [string, [string, number]] => [name, [family, Number(bits)]]);
    }),
  );
}

function readType(sql: SqlScanner): WrittenType {
  const nameStart = sql.position;
  const written =
    sql.take(/(?:char(?:acter)?\s+varying|double\s+precision)\b|\w+/iy) ?? sql.fail('Expected a column type.');
  const name = written.toLowerCase().replace(/\s+/, ' ');
  const families = familiesByName(sql.dialect);
  const other = sql.dialect === 'mysql' ? 'postgres' : 'mysql';
  const hint = () =>
    familiesByName(other).has(name) ? ` It needs the dialect "${other}".` : suggest(name, families.keys());
  const [family, bits] = families.get(name) ?? sql.fail(`"${name}" is no column type.${hint()}`, nameStart);

  const sizeStart = sql.position;
  const values = family === 'enum' ? sql.list(() => sql.quoted(), Infinity) : [];
  const maxItems = /decimal|float/.test(family) ? 2 : Number(/char|binary|integer|bit|year|time/.test(family));
  const sizes = sql.list(() => Number(sql.take(/\d{1,10}/y) ?? sql.fail('Expected a number.')), maxItems);
  const zoned = family === 'timestamp' && sql.take(/with(?:out)?\s+time\s+zone\b/iy);
  if (family === 'time') sql.take(/without\s+time\s+zone\b/iy);
  // Only the timestamps of MySQL end in 2038, and it does not have this syntax.
  const isUnlimited = family === 'timestamp' && (zoned || sql.dialect === 'postgres');
  return { name, family: isUnlimited ? 'datetime' : family, bits, sizes, values, sizeStart };
}

function integerType(bits: number, unsigned: boolean): ColumnType {
  const count = 2n ** BigInt(bits);
  const min = unsigned ? 0n : -count / 2n;
  return { type: 'integer', min, max: min + count - 1n };
}

function decimalType(
  sql: SqlScanner,
  { sizes: [precision = 10, scale = 0], sizeStart }: WrittenType,
  unsigned: boolean,
) {
  if (precision < 1 || precision > MAX_PRECISION || scale > precision) {
    sql.fail(`The precision must be 1 to ${MAX_PRECISION}, and no less than the scale.`, sizeStart);
  }
  const max = ('9'.repeat(precision - scale) || '0') + (scale ? `.${'9'.repeat(scale)}` : '');
  return { type: 'decimal', precision, scale, min: unsigned ? '0' : `-${max}`, max } as const;
}

function floatType(sql: SqlScanner, written: WrittenType, unsigned: boolean): ColumnType {
  // float(7,2) counts digits, but float(53) counts bits.
  const hasScale = written.sizes.length === 2;
  const [size] = hasScale ? [] : written.sizes;
  if (Number(size) > 53) sql.fail('A float has at most 53 bits of precision.', written.sizeStart);
  const bits = written.name === 'float' ? (size ?? written.bits) : Math.max(size ?? 0, written.bits);
  const largest = bits > 24 ? Number.MAX_VALUE : MAX_FLOAT32;
  const max = hasScale ? Math.min(largest, Number(decimalType(sql, written, unsigned).max)) : largest;
  return { type: 'float', min: unsigned ? 0 : -max, max };
}

function columnType(sql: SqlScanner, written: WrittenType, unsigned: boolean): ColumnType {
  const { name, family, bits, values, sizeStart } = written;
  const [size] = written.sizes;
  const isPostgres = sql.dialect === 'postgres';
  const requiredSize = () => size ?? sql.fail(`Give a length, as in ${name}(255).`, sizeStart);
  switch (family) {
    case 'char':
      return { type: family, length: size ?? 1 };
    case 'varchar':
      return isPostgres && size === undefined ? { type: 'string' } : { type: family, length: requiredSize() };
    case 'text':
      return { type: family, bytes: 2 ** bits - 1 };
    case 'blob':
      return { type: 'binary', bytes: 2 ** bits - 1 };
    case 'binary':
      return { type: family, bytes: size ?? 1 };
    case 'varbinary':
      return { type: 'binary', bytes: requiredSize() };
    case 'integer':
      // The number in int(11) is a display width, and limits nothing.
      return integerType(bits, unsigned);
    case 'serial':
      return integerType(bits, !isPostgres);
    case 'bit':
      return Number(size) > 64 ? sql.fail('There are at most 64 bits.', sizeStart) : integerType(size ?? 1, true);
    case 'year':
      return { type: 'integer', min: 1901n, max: 2155n };
    case 'decimal':
      return isPostgres && size === undefined ? { type: 'numeric' } : decimalType(sql, written, unsigned);
    case 'float':
      return floatType(sql, written, unsigned);
    case 'time':
      return { type: family, decimals: isPostgres ? (size ?? 6) : size };
    case 'enum':
      return values.length ? { type: family, values } : sql.fail("Give the values, as in enum('a','b').", sizeStart);
    default:
      return { type: family as 'string' | 'boolean' | 'date' | 'datetime' | 'timestamp' | 'json' | 'uuid' | 'inet' };
  }
}

/** Parses a column such as `decimal(10,2) unsigned not null default 0`, or throws a `DefinitionError`. */
export function parseColumn(source: string, dialect: SqlDialect = 'mysql'): Column {
  if (typeof source !== 'string') throw new DefinitionError(`A column type is a string, not ${kindOf(source)}.`);
  const sql = new SqlScanner(source, dialect);
  const written = readType(sql);
  let dimensions = 0;
  // PostgreSQL does not enforce the number in int[3].
  while (dialect === 'postgres' && sql.take(/\[\d*\]|array\b(?:\[\d*\])?/iy)) dimensions++;
  const takesSign = /integer|decimal|float/.test(written.family);
  const { unsigned = false, ...modifiers } = readModifiers(sql, written.name, takesSign);
  let type = columnType(sql, written, unsigned);
  for (; dimensions > 0; dimensions--) type = { type: 'array', item: type };
  const serial = dialect === 'mysql' ? { autoIncrement: true } : { hasDefault: true };
  return { ...type, nullable: true, ...(written.family === 'serial' && { nullable: false, ...serial }), ...modifiers };
}
