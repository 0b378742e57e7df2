import { DefinitionError } from '../core/errors.js';
import { type Kind, kindTest } from '../core/value-kinds.js';
import { kindOf } from '../core/values.js';
import { isReference } from './reference.js';

type Alternatives = Kind | `${Kind}|${string}`;

/** A kind, or several joined by `|`. A trailing `?` makes the parameter optional; a leading `...` takes one or more. */
export type ParamSpec = Alternatives | `${Alternatives}?` | `...${Alternatives}`;

export interface Param {
  readonly kinds: readonly Kind[];
  readonly fits: (arg: unknown) => boolean;
  readonly optional: boolean;
  readonly rest: boolean;
}

export function readParam(spec: ParamSpec): Param {
  const kinds = spec.match(/\w+/g) as Kind[];
  return { kinds, fits: kindTest(kinds), optional: spec.endsWith('?'), rest: spec.startsWith('.') };
}

/** The parameter that takes the argument at `index`. */
export function paramAt(params: readonly Param[], index: number): Param | undefined {
  const last = params.at(-1);
  return params[index] ?? (last?.rest ? last : undefined);
}

export const requiredCount = (params: readonly Param[]): number => params.filter((param) => !param.optional).length;

/** Throws unless the arguments match the parameters. A reference matches any, as its value is not known yet. */
export function checkArguments(rule: string, params: readonly Param[], args: readonly unknown[]): void {
  const least = requiredCount(params);
  if (args.length < least || (args.length > 0 && !paramAt(params, args.length - 1))) {
    const most = params.at(-1)?.rest ? ' or more' : params.length > least ? ` to ${params.length}` : '';
    throw new DefinitionError(`The rule "${rule}" takes ${least}${most} argument(s), not ${args.length}.`);
  }
  args.forEach((arg, index) => {
    const { kinds, fits, optional } = paramAt(params, index) as Param;
    if (isReference(arg) || (optional && arg === undefined)) return;
    const unusable = Number.isNaN(arg) && !kinds.includes('any');
    if (unusable || !fits(arg)) {
      const given = unusable ? 'NaN' : kindOf(arg);
      throw new DefinitionError(
        `Argument ${index + 1} of "${rule}" must be of type ${kinds.join(' or ')}, not ${given}.`,
      );
    }
  });
}
