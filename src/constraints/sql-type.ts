import { type Column, type ColumnType, MAX_FLOAT32, parseColumn } from '../coerce/sql-column.js';
import type { SqlDialect } from '../coerce/sql-scanner.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { timestamp, timestamp24 } from '../rules/calendar.js';
import { choice, gt, gte, lt } from '../rules/comparison.js';
import { datetime, datetimeGte, datetimeLt } from '../rules/datetime.js';
import { ruleNode } from '../rules/define-rule.js';
import { json } from '../rules/encoding.js';
import { uuid } from '../rules/identifiers.js';
import { ip, ipCidr } from '../rules/ip.js';
import { isoDate } from '../rules/iso.js';
import { decimalPlaces } from '../rules/number.js';
import { numeric } from '../rules/numeric.js';
import { objectIsInstanceOf } from '../rules/object.js';
import { defined } from '../rules/presence.js';
import { between, max } from '../rules/size.js';
import { stringBytes, stringCharset, stringContains } from '../rules/string.js';
import { readDecimal, splitDecimal } from '../rules/support/numerals.js';
import { array, bigint, boolean, integer, nil, number, object, string } from '../rules/types.js';
import type { Node } from '../tree/nodes.js';
import type { RuleDefinition } from '../tree/rule.js';
import { eachNode } from './each.js';
import { logicNode, notNode } from './logic.js';
import { whenNode } from './when.js';

/** The options of `SqlType`. */
export interface SqlTypeOptions extends ConstraintOptions {
  /** The database whose types and sizes apply. The default is `'mysql'`, which covers MariaDB too. */
  readonly dialect?: SqlDialect | undefined;
}

/** What the checks of a type depend on, besides the type. */
interface Storage {
  readonly dialect: SqlDialect;
  readonly charset: string | undefined;
}

/** A number of a smaller magnitude is stored as 0 in four bytes. */
const SMALLEST_FLOAT32 = 2 ** -150;

const rule = ({ definition }: { readonly definition: RuleDefinition }, ...args: unknown[]): Node =>
  ruleNode(definition, args);

const anyOf = (...operands: Node[]): Node => logicNode({ op: 'or', operands });

/** Stops at the first issue, so that a value of the wrong type is not also reported as too long. */
const inTurn = (operands: Node[], options?: ConstraintOptions): Node =>
  logicNode({ op: 'and', operands, behavior: 'pessimistic' }, options);

/** A bound as a number, unless that would round it. */
const bound = (value: bigint): number | bigint => (Number.isSafeInteger(Number(value)) ? Number(value) : value);

/** Reads a numeral for comparing with whole numbers. `Number` would round 9999999999999999.99 up to such a bound. */
function towardZero(numeral: string): number | bigint | undefined {
  const value = readDecimal(numeral);
  if (typeof value !== 'number' || Math.abs(value) < 1) return value;
  const [digits, places] = splitDecimal(numeral.replace(/^[+-]/, ''));
  const whole = BigInt(places > 0 ? digits.slice(0, -places) : digits + '0'.repeat(-places));
  return whole ? whole * BigInt(Math.sign(value)) : value / 2;
}

/** Checks that a string has only characters that the column can store. */
function characterChecks({ dialect, charset }: Storage): Node[] {
  if (dialect === 'postgres') return [notNode(rule(stringContains, '\0', true))];
  if (charset === 'ascii') return [rule(stringCharset, 'ASCII')];
  // What MySQL calls latin1 is the Windows code page.
  if (charset === 'latin1') return [rule(stringCharset, 'windows-1252')];
  return charset === 'utf8' || charset === 'utf8mb3' ? [rule(stringCharset, 'utf8mb3')] : [];
}

/** MySQL has the years 0 to 9999. PostgreSQL has no year 0, and cannot read the ISO form of a year after 9999. */
const yearChecks = ({ dialect }: Storage): Node[] => [
  rule(datetimeGte, dialect === 'postgres' ? '0001-01-01T00:00:00Z' : '0000-01-01T00:00:00Z'),
  rule(datetimeLt, '+010000-01-01T00:00:00Z'),
];

function checksOf(column: ColumnType, storage: Storage): Node[] {
  const isPostgres = storage.dialect === 'postgres';
  switch (column.type) {
    case 'char':
    case 'varchar':
      return [rule(string), rule(max, column.length), ...characterChecks(storage)];
    case 'text': {
      const size = storage.charset === 'latin1' ? rule(max, column.bytes) : rule(stringBytes, 0, column.bytes);
      return [rule(string), size, ...characterChecks(storage)];
    }
    case 'string':
      return [rule(string), ...characterChecks(storage)];
    case 'binary': {
      const bytes = inTurn([rule(objectIsInstanceOf, 'Uint8Array'), rule(max, column.bytes)]);
      // PostgreSQL reads a string as an escaped form of bytes, and refuses most backslashes in it.
      return isPostgres ? [bytes] : [whenNode(rule(string), rule(stringBytes, 0, column.bytes), bytes)];
    }
    case 'integer': {
      const most = bound(column.max);
      const whole =
        typeof most === 'number' ? rule(integer) : whenNode(notNode(rule(bigint)), rule(integer), undefined);
      return [whole, rule(between, bound(column.min), most)];
    }
    case 'decimal': {
      const limit = 10n ** BigInt(column.precision - column.scale);
      return [
        ruleNode({ ...numeric.definition, toNumber: towardZero }, []),
        rule(decimalPlaces, column.scale),
        column.min === '0' ? rule(gte, 0) : rule(gt, bound(-limit)),
        rule(lt, bound(limit)),
      ];
    }
    case 'numeric':
      return [rule(numeric)];
    case 'float': {
      const checks = [rule(number), rule(between, column.min, column.max)];
      // PostgreSQL refuses a number that would become 0, where MySQL rounds it.
      const underflow = notNode(rule(between, -SMALLEST_FLOAT32, SMALLEST_FLOAT32));
      const mayUnderflow = isPostgres && column.max === MAX_FLOAT32;
      return mayUnderflow ? [...checks, whenNode(notNode(rule(between, 0, 0)), underflow, undefined)] : checks;
    }
    case 'enum':
      return [rule(choice, column.values)];
    case 'boolean':
      return [rule(boolean)];
    case 'date':
      return [whenNode(rule(string), rule(isoDate), rule(datetime)), ...yearChecks(storage)];
    case 'datetime':
      return [rule(datetime), ...yearChecks(storage)];
    case 'timestamp':
      return [rule(datetime), rule(datetimeGte, '1970-01-01T00:00:01Z'), rule(datetimeLt, '2038-01-19T03:14:08Z')];
    case 'time': {
      const clock = ruleNode(timestamp24.definition, [column.decimals ?? 0], { code: 'timestamp' });
      // Only PostgreSQL reads AM and PM, and only after a plain space or none.
      const onTwelveHours = inTurn([rule(timestamp), rule(stringCharset, 'ASCII')]);
      return [isPostgres ? whenNode(notNode(onTwelveHours), clock, undefined) : clock];
    }
    case 'json':
      return [whenNode(rule(string), rule(json), anyOf(rule(object), rule(array), rule(number), rule(boolean)))];
    case 'uuid':
      return [rule(uuid)];
    case 'inet':
      return [whenNode(rule(stringContains, '/', true), rule(ipCidr), rule(ip))];
    case 'array': {
      const item = inTurn(checksOf(column.item, storage));
      // A value in an array may be null, but a row of a nested array may not.
      return [
        rule(array),
        eachNode(column.item.type === 'array' ? item : whenNode(notNode(rule(nil)), item, undefined)),
      ];
    }
    default:
      return column satisfies never;
  }
}

function columnNode(column: Column, dialect: SqlDialect, options: ConstraintOptions): Node {
  const checks = checksOf(column, { dialect, charset: column.charset });
  const present = notNode(rule(nil));
  if (column.nullable || column.autoIncrement) return whenNode(present, inTurn(checks), undefined, options);
  if (!column.hasDefault) return inTurn([present, ...checks], options);
  // The default fills in for a missing value, but not for null.
  return inTurn([whenNode(rule(defined), present, undefined), whenNode(present, inTurn(checks), undefined)], options);
}

/**
 * Validates that the value fits a SQL column with this definition. It does not coerce. `null` and `undefined` are valid
 * unless the column is `not null`, and `undefined` also if the column has a default.
 *
 * @example
 * SqlType('decimal(10,2) unsigned not null')
 * SqlType('text[] not null', { dialect: 'postgres' })
 */
export function SqlType(column: string, options?: SqlTypeOptions): Constraint {
  return parsedConstraint(() => {
    const isDialect = (value: unknown) => value === 'mysql' || value === 'postgres';
    const { dialect = 'mysql', ...rest } = readOptions(options, { dialect: isDialect });
    return columnNode(parseColumn(column, dialect), dialect, rest);
  });
}
