import { isNil } from '../core/values.js';
import { ABSENT } from '../issues/raw-issue.js';
import { sizeVariant } from '../rules/support/measure.js';
import { flatten } from './flatten.js';
import type { Scope } from './scope.js';
import type { ValueType } from './value-type.js';
import { valueTypes } from './value-type.js';

const VARIANTS: Partial<Record<ValueType, string>> = {
  string: 'string',
  number: 'number',
  list: 'items',
  object: 'items',
};

/** The variant of a size message that fits the type which the other constraints on the value ask for. */
function wantedVariant(scope: Scope): string | undefined {
  // Beside a rule such as `numeric`, a string is measured as the number that it spells.
  if (scope.toNumber) return 'number';
  const types = valueTypes(flatten(scope.beside?.() ?? [], scope.planner), scope.planner) ?? [];
  const [first, ...others] = new Set(types.filter((type) => type !== 'null').map((type) => VARIANTS[type]));
  return others.length ? undefined : first;
}

/**
 * Picks the message of a rule such as `min`, which measures any type. The type that the member wants comes first, so
 * that a number which was sent as text is not told how many characters it needs.
 */
export function sizeVariantIn(scope: Scope, negated: boolean): (value: unknown) => string {
  let wanted: string | undefined | null = null;
  return (value) => {
    if (wanted === null) wanted = wantedVariant(scope);
    return wanted ?? (isNil(value) && !negated ? ABSENT : sizeVariant(value));
  };
}
