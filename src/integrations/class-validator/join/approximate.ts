import * as theirs from 'class-validator';
import { eachNode } from '../../../constraints/each.js';
import { Not } from '../../../constraints/not.js';
import { type ConstraintLike, toNode } from '../../../constraints/operand.js';
import { choice, gt, gte, lt, lte } from '../../../rules/comparison.js';
import { matches } from '../../../rules/pattern.js';
import { allowed } from '../../../rules/presence.js';
import { maxItems, maxLength, minItems, minLength } from '../../../rules/size.js';
import { array, boolean, integer, nil, number, object, string } from '../../../rules/types.js';
import type { Node } from '../../../tree/nodes.js';
import { isWrapperClass } from '../built-ins.js';
import type { Entry } from '../validator-store.js';

// What JSON Schema and Swagger say about their most common decorators. Nothing is validated by these.

type Describe = (...args: never[]) => ConstraintLike;

const DESCRIPTIONS = new Map<unknown, Describe>([
  [theirs.IS_DEFINED, () => Not(nil())],
  [theirs.IS_NOT_EMPTY, () => Not(nil())],
  [theirs.IS_STRING, () => string()],
  [theirs.IS_BOOLEAN, () => boolean()],
  [theirs.IS_INT, () => integer()],
  [theirs.IS_NUMBER, () => number()],
  [theirs.IS_ARRAY, () => array()],
  [theirs.IS_OBJECT, () => object()],
  [theirs.IS_IN, (values: unknown[]) => choice(values as string[])],
  [theirs.IS_ENUM, (_: unknown, values: unknown[]) => choice(values as string[])],
  [theirs.MIN, (least: number) => [number(), gte(least)]],
  [theirs.MAX, (most: number) => [number(), lte(most)]],
  [theirs.IS_POSITIVE, () => [number(), gt(0)]],
  [theirs.IS_NEGATIVE, () => [number(), lt(0)]],
  [theirs.MIN_LENGTH, (least: number) => minLength(least)],
  [theirs.MAX_LENGTH, (most: number) => maxLength(most)],
  [
    theirs.IS_LENGTH,
    (least: number, most?: number) => [minLength(least), most === undefined ? string() : maxLength(most)],
  ],
  [theirs.MATCHES, (pattern: RegExp | string, flags?: string) => matches(new RegExp(pattern, flags))],
  [theirs.ARRAY_NOT_EMPTY, () => minItems(1)],
  [theirs.ARRAY_MIN_SIZE, (least: number) => minItems(least)],
  [theirs.ARRAY_MAX_SIZE, (most: number) => maxItems(most)],
  ...[theirs.IS_EMAIL, theirs.IS_URL, theirs.IS_UUID, theirs.IS_DATE_STRING, theirs.IS_ISO8601].map(
    (name): [string, Describe] => [name, () => string()],
  ),
]);

/** The constraint that accepts every value. */
export const anything = (): Node => toNode(allowed());

/** A constraint of ours that describes a check, if there is one. */
export function approximateCheck(entry: Entry): Node | undefined {
  const describe = isWrapperClass(entry.constraintCls) && !entry.validateIf && DESCRIPTIONS.get(entry.name);
  if (!describe) return undefined;
  try {
    const node = toNode(describe(...((entry.constraints ?? []) as never[])));
    return entry.each ? eachNode(node) : node;
  } catch {
    // Our rules refuse some arguments that theirs take, such as an empty list of choices.
    return undefined;
  }
}
