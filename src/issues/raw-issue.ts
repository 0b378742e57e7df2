import type { Message, MessageDefinition } from '../core/message.js';
import type { ConstraintOptions } from '../core/options.js';
import { type Path, splitPath } from '../core/path.js';

/** What is known about a place in the data before there is any data. */
export interface FieldMeta {
  /** The text of its `Label`. */
  readonly label?: string | undefined;
  /** It is an item of a collection. */
  readonly item?: boolean;
  /** Its container is an instance of the model with this name. */
  readonly model?: string | undefined;
}

/** A place in the data. One without a key is the root, or a model as its class-level constraints see it. */
export interface FieldLocation {
  readonly parent: FieldLocation | undefined;
  readonly key: string | number | undefined;
  readonly meta: FieldMeta;
}

/** A referenced member among a rule's arguments. Messages show its label and never its value. */
export interface ReferenceArgument {
  readonly index: number;
  readonly name: string;
  readonly label: string | undefined;
}

/** Messages by code, or by path and then code. Paths may hold `*`. */
export type MessageTable = Readonly<Record<string, Message | Readonly<Record<string, Message>>>>;

/** The texts that a call, a schema or the configuration puts in place of the defaults. */
export interface Texts {
  /** Messages by code (`{ required: '…' }`), or by path and code (`{ 'rooms.*.beds': { between: '…' } }`). */
  readonly messages?: MessageTable | undefined;
  /** Labels by path. */
  readonly labels?: Readonly<Record<string, string>> | undefined;
}

/** One way to fail, worked out with the plan. */
export interface IssueSpec {
  readonly definition: MessageDefinition;
  readonly variant?: string | undefined;
  /** The names that its message is looked up by. The first is the issue's code. */
  readonly names: readonly [string, ...string[]];
  readonly args: readonly unknown[];
  readonly references?: readonly ReferenceArgument[];
  readonly options: ConstraintOptions;
  /** Leads from the validated value to where the issue is reported. */
  readonly subpath: Path | undefined;
  /** The label at the end of `tail`. */
  readonly label?: string | undefined;
  /** The message that was last rendered, if the data had no part in it. */
  lastMessage?: { locale: unknown; variant: unknown; meta: FieldMeta; key: unknown; message: string } | undefined;
  /** The arguments as an issue holds them. */
  plainArgs?: readonly unknown[] | undefined;
}

/** A failure that has happened. It becomes an issue only if it lasts to the end of the call. */
export interface RawIssue {
  readonly spec: IssueSpec;
  readonly field: FieldLocation;
  readonly value: unknown;
  readonly causes?: readonly RawIssue[] | undefined;
  /** The cause whose message says it all. */
  readonly mainCause?: RawIssue | undefined;
  /** The texts of a schema that it happened in, and where that schema was applied. */
  readonly scope?: { readonly texts: Texts; readonly field: FieldLocation } | undefined;
}

export function subpathOf({ path }: ConstraintOptions): Path | undefined {
  return typeof path === 'string' ? splitPath(path).map((segment) => segment ?? '*') : path;
}

export function issueSpec(
  definition: MessageDefinition,
  options: ConstraintOptions = {},
  args: readonly unknown[] = [],
): IssueSpec {
  const names = options.code === undefined ? ([definition.code] as const) : ([options.code, definition.code] as const);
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

/** A failure with some parts changed, and without what was remembered of the old one. */
export function reviseSpec(spec: IssueSpec, changes: Partial<IssueSpec>): IssueSpec {
  return { ...spec, lastMessage: undefined, plainArgs: undefined, ...changes };
}
