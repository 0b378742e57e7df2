import type { MessageDefinition, Texts } from '../core/message.js';
import type { ConstraintOptions } from '../core/options.js';
import { type LinkedPath, type Path, splitPath } from '../core/path.js';
import type { CoercionFailure } from './coercion-failure.js';

/** The message variant for a missing value of which nothing more can be said. It reads as `Mandatory` does. */
export const ABSENT = 'absent';

/** What a plan knows about a field before there is any data. */
export interface FieldMeta {
  /** The text of its `Label`. */
  readonly label?: string | undefined;
  /** It is an item of a collection. */
  readonly item?: boolean;
  /** Its container is an instance of the model with this name. */
  readonly model?: string | undefined;
  /** Its key in input, if that is not its name. */
  readonly inputKey?: string | undefined;
  /** Its value was parsed from input, so the issues below it are reported by the keys of input. */
  readonly isInput?: boolean | undefined;
}

/** The path of a field, with the `FieldMeta` of each key. The field of a class-level constraint has no key. */
export interface FieldPath extends LinkedPath {
  readonly parent: FieldPath | undefined;
  readonly meta: FieldMeta;
}

/** A reference among a rule's arguments. Messages show the label of its member, and never the value. */
interface ReferenceArgument {
  readonly index: number;
  readonly name: string;
  readonly label: string | undefined;
}

/** The part of an issue that is known at planning time. A constraint has one for each way that it can fail. */
export interface IssueSpec {
  readonly definition: MessageDefinition;
  readonly variant?: string | undefined;
  /** The names that its message is looked up by. The first is the issue's code. */
  readonly names: readonly [string, ...string[]];
  readonly args: readonly unknown[];
  readonly references?: readonly ReferenceArgument[];
  readonly options: ConstraintOptions;
  /** The path to report the issue at, relative to the validated value. */
  readonly subpath: Path | undefined;
  /** `subpath` by the keys of input, if that is known already. */
  readonly inputSubpath?: Path | undefined;
  /** The label at the end of `subpath`. */
  readonly label?: string | undefined;
  /** The message that was last rendered, if it does not depend on the data. */
  lastMessage?: { locale: unknown; variant: unknown; meta: FieldMeta; key: unknown; message: string } | undefined;
  /** The memoized `args` of the final issue. */
  plainArgs?: readonly unknown[] | undefined;
}

/** An issue before its message is rendered. A passing alternative or a `Not` may still discard it. */
export interface RawIssue {
  readonly spec: IssueSpec;
  readonly field: FieldPath;
  readonly value: unknown;
  readonly causes?: readonly RawIssue[] | undefined;
  /** The cause whose message can be used for the whole issue. */
  readonly mainCause?: RawIssue | undefined;
  /** The messages and labels of the enclosing schema, and the field that the schema was applied to. */
  readonly scope?: { readonly texts: Texts; readonly field: FieldPath } | undefined;
}

/** The keys of a constraint's `path` option. */
export function subpathOf({ path }: ConstraintOptions): Path | undefined {
  return typeof path === 'string' ? splitPath(path).map((segment) => segment ?? '*') : path;
}

export function issueSpec(
  definition: MessageDefinition,
  options: ConstraintOptions = {},
  args: readonly unknown[] = [],
): IssueSpec {
  const { code } = definition;
  const names = options.code === undefined ? ([code] as const) : ([options.code, code] as const);
  return {
    definition,
    names,
    args,
    options,
    subpath: subpathOf(options),
    lastMessage: undefined,
    plainArgs: undefined,
  };
}

/** The spec of the issue for input that could not be coerced. */
export function issueSpecOf({ definition, variant, args }: CoercionFailure, options?: ConstraintOptions): IssueSpec {
  return { ...issueSpec(definition, options, args), variant };
}

/** A copy of a spec with some parts changed, and without what was memoized for the old one. */
export function reviseSpec(spec: IssueSpec, changes: Partial<IssueSpec>): IssueSpec {
  return { ...spec, lastMessage: undefined, plainArgs: undefined, ...changes };
}
