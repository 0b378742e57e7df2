import type { Message, Wording } from '../core/message.js';
import type { ConstraintOptions } from '../core/options.js';
import { type Path, splitPath } from '../core/path.js';

/** What is known about a place in the data before there is any data. */
export interface Site {
  /** The text of its `Label`. */
  readonly label?: string | undefined;
  /** It is an item of a collection. */
  readonly item?: boolean;
  /** Its container is an instance of the model with this name. */
  readonly model?: string | undefined;
}

/** A place in the data. One without a key is the root, or a model as its class-level constraints see it. */
export interface Spot {
  readonly parent: Spot | undefined;
  readonly key: string | number | undefined;
  readonly site: Site;
}

/** A referenced member among a rule's arguments. Messages show its label and never its value. */
export interface Mention {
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
export interface Failure {
  readonly wording: Wording;
  readonly variant?: string | undefined;
  /** The names that its message is looked up by. The first is the code. */
  readonly names: readonly [string, ...string[]];
  readonly args: readonly unknown[];
  readonly mentions?: readonly Mention[];
  readonly options: ConstraintOptions;
  /** Leads from the judged value to where the issue is reported. */
  readonly tail: Path | undefined;
  /** The label at the end of `tail`. */
  readonly label?: string | undefined;
  /** The message that was last rendered, if the data had no part in it. */
  memory?: { locale: unknown; variant: unknown; site: Site; key: unknown; message: string } | undefined;
  /** The arguments as an issue holds them. */
  plainArgs?: readonly unknown[] | undefined;
}

/** A failure that has happened. It becomes an issue only if it lasts to the end of the call. */
export interface Fault {
  readonly failure: Failure;
  readonly spot: Spot;
  readonly value: unknown;
  readonly causes?: readonly Fault[] | undefined;
  /** The cause whose message says it all. */
  readonly gist?: Fault | undefined;
  /** The texts of a schema that it happened in, and where that schema was applied. */
  readonly scope?: { readonly texts: Texts; readonly spot: Spot } | undefined;
}

export function tailOf({ path }: ConstraintOptions): Path | undefined {
  return typeof path === 'string' ? splitPath(path).map((segment) => segment ?? '*') : path;
}

export function failureOf(wording: Wording, options: ConstraintOptions = {}, args: readonly unknown[] = []): Failure {
  const names = options.code === undefined ? ([wording.code] as const) : ([options.code, wording.code] as const);
  return { wording, names, args, options, tail: tailOf(options), memory: undefined, plainArgs: undefined };
}

/** A failure with some parts changed, and without what was remembered of the old one. */
export function revise(failure: Failure, changes: Partial<Failure>): Failure {
  return { ...failure, memory: undefined, plainArgs: undefined, ...changes };
}

export function pathOf(spot: Spot): (string | number)[] {
  let length = 0;
  for (let at: Spot | undefined = spot; at; at = at.parent) if (at.key !== undefined) length++;
  const path = new Array<string | number>(length);
  for (let at: Spot | undefined = spot; at; at = at.parent) if (at.key !== undefined) path[--length] = at.key;
  return path;
}
