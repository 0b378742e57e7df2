import { validNode } from '../constraints/valid.js';
import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { type LinkedPath, pathOf } from '../core/path.js';
import { type Class, isCollection, isObject, type Keyed, kindOf } from '../core/values.js';
import { coercionFailure } from '../issues/coercion-failure.js';
import { FORM } from '../issues/coercion-messages.js';
import { issueSpecOf } from '../issues/raw-issue.js';
import type { Result } from '../issues/result.js';
import { parse, parseAsync } from '../model/parse.js';
import { Call } from '../plan/setup.js';
import { rootField } from '../runtime/field-context.js';
import { finishReport, valueOrThrow } from '../runtime/finish.js';
import { REPORT } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import { impliedKind, isEmptyCell, MAX_VALUES, readMark, splitColumn } from './cells.js';
import { below, ROOT } from './error.js';
import { Expectation, modelExpectationOf } from './expectation.js';
import { isIndex } from './state.js';
import { maxKeys } from './unpack.js';

/** The columns that share the start of their names. */
interface Field {
  cell: unknown;
  /** Its own cell, or one below it, is not empty. */
  isFilled: boolean;
  children: Map<string, Field> | undefined;
}

const NO_CHILDREN: ReadonlyMap<string, Field> = /* @__PURE__ */ new Map();

const newField = (): Field => ({ cell: undefined, isFilled: false, children: undefined });

/** Returns the value of an empty cell: the cell itself if that is allowed, or else an empty value that is. */
function emptyValueFor(cell: unknown, expected: Expectation, isNamed: boolean): unknown {
  if ((cell === '' || cell === null) && expected.allows(cell)) return cell;
  if (expected.allows(undefined)) return undefined;
  if (expected.allows(null)) return null;
  return isNamed && expected.kind === 'list' ? [] : undefined;
}

/** Turns a row into the input of `parse`. `readForm` cannot be used, as it has no escapes and ignores the model. */
class RowReader {
  isValid = true;
  private values = 1;
  private readonly anything: Expectation;

  constructor(private readonly run: Call) {
    this.anything = new Expectation([], run.planner);
  }

  read(model: Class, row: object): unknown {
    const root = newField();
    const limit = maxKeys(this.run.settings.limits);
    for (const column of Object.keys(row)) {
      const keys = splitColumn(column);
      if (keys.length > limit) this.fail(below(ROOT, keys[0] as string), 'depth', limit);
      else this.add(root, keys, (row as Keyed)[column]);
      if (this.values > MAX_VALUES) return this.fail(ROOT, 'items', MAX_VALUES);
    }
    return this.record(root, new Expectation([{ nodes: [validNode(() => model)] }], this.run.planner), ROOT);
  }

  private add(root: Field, keys: readonly string[], cell: unknown): void {
    let field = root;
    for (const key of keys) {
      field.children ??= new Map();
      if (!field.children.has(key)) this.values++;
      field = memoize(field.children, key, newField);
      field.isFilled ||= !isEmptyCell(cell);
    }
    if (isEmptyCell(field.cell)) field.cell = cell;
    else if (!isEmptyCell(cell)) this.fail(keys.reduce(below, ROOT), 'conflict');
  }

  private fail(path: LinkedPath, variant: string, ...args: number[]): undefined {
    this.isValid = false;
    if (this.run.done) return;
    rootField(this.run).fail(
      { ...issueSpecOf(coercionFailure(FORM, variant, args)), subpath: pathOf(path) },
      undefined,
    );
  }

  private value(field: Field, expected: Expectation, path: LinkedPath, isNamed: boolean): unknown {
    const { cell, children = NO_CHILDREN } = field;
    if (!field.isFilled) {
      // The columns of other keys and items may exist only because another row needs them.
      if (children.size && isNamed && expected.needsRecord) return this.record(field, expected, path);
      return emptyValueFor(children.size && cell === '' ? undefined : cell, expected, isNamed);
    }
    const mark = readMark(cell, expected);
    const filled = [...children].filter(([, child]) => child.isFilled).map(([key]) => key);
    if (!mark && !isEmptyCell(cell)) return filled.length ? this.fail(path, 'conflict') : this.scalar(cell, expected);
    if ((mark?.kind ?? impliedKind(filled, expected)) === 'record') return this.record(field, expected, path);
    // Indexes give the order and nothing else, so a huge one allocates nothing. They may be too large for a number.
    const indexes = [...children.keys()].filter(isIndex).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
    const length = Math.max(mark?.length ?? 0, indexes.findLastIndex((key) => children.get(key)?.isFilled) + 1);
    if (length > indexes.length || !filled.every(isIndex)) return this.fail(path, 'conflict');
    return indexes
      .slice(0, length)
      .map((key, index) => this.value(children.get(key) as Field, expected.at(key), below(path, index), false));
  }

  /** A configured locale is meant for typed input, and might read a row's `1.234` as 1234. */
  private scalar(cell: unknown, { types, hasTransform }: Expectation): unknown {
    const { options, locale } = this.run;
    const isAtRisk = locale !== undefined && options?.locale === undefined && !hasTransform && types.includes('float');
    return isAtRisk && typeof cell === 'string' && /^-?\d+\.\d+(?:e[+-]?\d+)?$/.test(cell) ? Number(cell) : cell;
  }

  private record(field: Field, expected: Expectation, path: LinkedPath): object {
    const { children } = field;
    const cellAt = (keys: readonly string[]) =>
      keys.reduce<Field | undefined>((at, key) => at?.children?.get(key), field)?.cell;
    const models = expected
      .models(({ text, keys }) => cellAt(keys) ?? cellAt([text]))
      .flatMap((model) => modelExpectationOf(model, this.run.planner) ?? []);
    const entries: [string, unknown][] = [];
    for (const [key, child] of children ?? []) {
      const member = models.findLast(({ members }) => members.has(key))?.members.get(key);
      const isForeign = !member && models.length > 0 && models.every(({ unknown }) => unknown !== 'keep');
      // A table of several variants has the columns of all, so an empty one is not an unknown key.
      if (isForeign && !child.isFilled) continue;
      const name = expected.nameOf(key);
      const inner = member ?? (models.length ? this.anything : expected.at(name));
      const value = this.value(child, inner, below(path, key), member !== undefined || expected.names(name));
      if (value !== undefined) entries.push([key, value]);
    }
    return Object.fromEntries(entries);
  }
}

function inputOf(model: Class, row: unknown, options: CallOptions | undefined): unknown {
  if (typeof model !== 'function') throw new DefinitionError(`Expected a model class, not ${kindOf(model)}.`);
  // `parse` reports the issue for input that is not an object.
  if (!isObject(row) || isCollection(row)) return row;
  const run = new Call(row, options, REPORT);
  const reader = new RowReader(run);
  const input = reader.read(model, row);
  return valueOrThrow(finishReport(run, () => reader.isValid) as Result, input, model.name);
}

/**
 * Parses a flat row into a valid instance, as `parse` does with nested data, or throws a `ValidationError`. An empty
 * cell is the empty value that the member's constraints allow.
 *
 * @example
 * fromRow(Order, { 'lines.0.sku': 'A-1', 'lines.0.count': '2', note: null });
 */
export function fromRow<T extends object>(model: Class<T>, row: unknown, options?: CallOptions): T {
  return parse(model, inputOf(model, row, options), { ...options, form: false });
}

/** `fromRow` for a model with async constraints. */
export async function fromRowAsync<T extends object>(model: Class<T>, row: unknown, options?: CallOptions): Promise<T> {
  return parseAsync(model, inputOf(model, row, options), options);
}
