import { DefinitionError } from '../core/errors.js';
import type { LinkedPath } from '../core/path.js';
import { defineKey, isMap, isObject, isPlainObject, isSet, kindOf } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { readDiscriminator } from '../metadata/discriminator.js';
import { escapeKey, impliedKind, isEmptyCell, MAX_VALUES, readMark, writeMark } from './cells.js';
import { below, ROOT, refuse } from './error.js';
import type { Expectation } from './expectation.js';
import type { FilterOptions } from './state.js';
import { type Part, Unpacker } from './unpack.js';

/** Cells by column name. */
export type Row = Record<string, string | number | boolean | null>;

/** A value's position in the row, and how `fromRow` will read it. */
interface RowField {
  readonly path: LinkedPath;
  readonly column: string;
  readonly expected: Expectation;
  /** Whether a model or shape declares its key. The column of an undeclared key may exist only for another row. */
  readonly isNamed: boolean;
  /** Whether `fromRow` ignores it, in which case it needs no round-trip check. */
  readonly isUnread: boolean;
  /** Whether a `Type` or `Transform`, on this field or a parent, determines the type that is read back. */
  readonly isCoerced: boolean;
}

const hasCoercion = ({ hasTransform, types }: Expectation): boolean =>
  hasTransform || types.some((name) => !name.endsWith('[]'));

class RowWriter {
  readonly row: Row = {};
  private values = 0;

  constructor(private readonly unpacker: Unpacker) {}

  /** Writes the cells of a value, and returns whether any of them is not empty. */
  write(value: unknown, field: RowField): boolean {
    const { path, column, expected } = field;
    if (++this.values > MAX_VALUES) refuse(path, 'A row holds at most 100,000 values. Use serialize().');
    const unpacked = this.unpacker.unpack(value, expected, path);
    const error = !field.isUnread && this.roundTripError(value, field);
    if (error) refuse(path, error);
    if (unpacked.kind === 'scalar') {
      defineKey(this.row, column, unpacked.value);
      return !isEmptyCell(unpacked.value);
    }
    const { kind, parts } = unpacked;
    const filled = this.writeParts(value, parts, field);
    const keys = filled.map(({ key }) => String(key));
    const isComplete =
      kind === 'list' ? filled.at(-1) === parts.at(-1) : keys.length > 0 || (field.isNamed && expected.needsRecord);
    if (path === ROOT || (parts.length && isComplete && kind === impliedKind(keys, expected))) return keys.length > 0;
    if (expected.isText) refuse(path, `The member is read as text, so this ${kind} would not be read back.`);
    defineKey(this.row, column, writeMark({ kind, length: parts.length }));
    return true;
  }

  /** Writes the parts of a container, and returns those that are not empty. */
  private writeParts(container: unknown, parts: readonly Part[], outer: RowField): Part[] {
    const isModel = this.unpacker.isModel(container);
    const prefix = outer.path === ROOT ? '' : `${outer.column}.`;
    const filled: Part[] = [];
    this.unpacker.enter(container, outer.path);
    for (const part of parts) {
      const { key, expected, isUnread = false } = part;
      const field = {
        path: below(outer.path, key),
        column: prefix + escapeKey(String(key)),
        expected,
        isNamed: isModel || outer.expected.names(outer.expected.nameOf(String(key))),
        isUnread: outer.isUnread || isUnread,
        isCoerced: outer.isCoerced || hasCoercion(expected),
      };
      if (this.write(part.value, field)) filled.push(part);
    }
    this.unpacker.leave(container);
    return filled;
  }

  /** Explains why `fromRow` would not restore this value, or returns `undefined` if it would. */
  private roundTripError(value: unknown, { path, expected, isCoerced }: RowField): string | undefined {
    if (readMark(value, expected))
      return `The text ${value} would be read as a container. Give the member a string rule.`;
    if (isCoerced || path === ROOT || isPlainObject(value) || Array.isArray(value)) return undefined;
    if (typeof value === 'bigint') return "A bigint would be read back as text. Give the member @Type('bigint').";
    if (value instanceof Date) return "A Date would be read back as text. Give the member @Type('datetime').";
    if (!isObject(value)) return undefined;
    if ((expected.builds === 'set' && isSet(value)) || (expected.builds === 'map' && isMap(value))) return undefined;
    const model = classOf(value);
    if (!this.unpacker.isModel(value))
      return `A ${model.name} would be read back as plain data. Give the member ${isSet(value) ? '@SetOf or ' : isMap(value) ? '@MapOf or ' : ''}a @Transform.`;
    if (expected.models((discriminator) => readDiscriminator(discriminator, value)).includes(model)) return undefined;
    return `A ${model.name} would not be read back as one. Name its class with Valid(() => ${model.name}) or Variant.`;
  }
}

/**
 * Returns the data of a model as one flat row for CSV or SQL, with columns such as `lines.0.price`. If `fromRow` could
 * not restore a value, it throws a `SerializationError` that says how to fix the model. It does not validate.
 */
export function toRow(instance: object, options: FilterOptions = {}): Row {
  const unpacker = new Unpacker(options);
  if (!unpacker.isModel(instance)) {
    throw new DefinitionError(`Expected an instance of a model, not ${kindOf(instance)} without constraints.`);
  }
  const writer = new RowWriter(unpacker);
  const expected = unpacker.anything;
  writer.write(instance, { path: ROOT, column: '', expected, isNamed: true, isUnread: false, isCoerced: false });
  return writer.row;
}
