import { type ColumnType, parseColumn } from '../coerce/sql-column.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { timestamp } from '../rules/calendar.js';
import { choice, gt, gte, lt } from '../rules/comparison.js';
import { datetime, datetimeGte, datetimeLt } from '../rules/datetime.js';
import { ruleNode } from '../rules/define-rule.js';
import { json } from '../rules/encoding.js';
import { isoDate } from '../rules/iso.js';
import { decimalPlaces } from '../rules/number.js';
import { numeric } from '../rules/numeric.js';
import { between, max } from '../rules/size.js';
import { stringBytes } from '../rules/string.js';
import { readDecimal, splitDecimal } from '../rules/support/numerals.js';
import { array, bigint, boolean, integer, nil, number, object, string } from '../rules/types.js';
import type { Node } from '../tree/nodes.js';
import type { RuleDefinition } from '../tree/rule.js';
import { logicNode, notNode } from './logic.js';
import { whenNode } from './when.js';

const rule = ({ definition }: { readonly definition: RuleDefinition }, ...args: unknown[]): Node =>
  ruleNode(definition, args);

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

function checksOf(column: ColumnType): Node[] {
  switch (column.type) {
    case 'char':
    case 'varchar':
      return [rule(string), rule(max, column.length)];
    case 'text':
      return [rule(string), rule(stringBytes, 0, column.bytes)];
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
    case 'float':
      return [rule(number), rule(between, column.min, column.max)];
    case 'enum':
      return [rule(choice, column.values)];
    case 'boolean':
      return [rule(boolean)];
    case 'date':
      return [whenNode(rule(string), rule(isoDate), rule(datetime))];
    case 'datetime':
      return [rule(datetime)];
    case 'timestamp':
      return [rule(datetime), rule(datetimeGte, '1970-01-01T00:00:01Z'), rule(datetimeLt, '2038-01-19T03:14:08Z')];
    case 'time':
      return [rule(timestamp)];
    case 'json': {
      const parsed = logicNode({ op: 'or', operands: [rule(object), rule(array), rule(number), rule(boolean)] });
      return [whenNode(rule(string), rule(json), parsed)];
    }
  }
}

/**
 * Validates that the value fits a SQL column of this type, with MySQL's sizes. It does not coerce. `null` and
 * `undefined` are valid unless the column is `not null`.
 *
 * @example
 * SqlType('decimal(10,2) unsigned not null')
 */
export function SqlType(column: string, options?: ConstraintOptions): Constraint {
  return parsedConstraint(() => {
    const { nullable, ...type } = parseColumn(column);
    const present = notNode(rule(nil));
    const operands = nullable ? checksOf(type) : [present, ...checksOf(type)];
    // Stop at the first issue, so that a value of the wrong type is not also reported as too long.
    const checks = { op: 'and', operands, behavior: 'pessimistic' } as const;
    return nullable
      ? whenNode(present, logicNode(checks), undefined, readOptions(options))
      : logicNode(checks, readOptions(options));
  });
}
