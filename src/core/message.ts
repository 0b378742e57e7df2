import type { Path } from './path.js';

/** The details of an issue that a message function, or `translate`, receives. */
export interface MessageDetails {
  /** The code. */
  readonly code: string;
  /** The field's label, such as "First name". */
  readonly label: string;
  /** The path from the root to the value. */
  readonly path: Path;
  /** The invalid value. It may be sensitive, such as a password. */
  readonly value: unknown;
  /** The rule's arguments. A reference appears as the label of its member. */
  readonly args: readonly unknown[];
  /** The call's locale. */
  readonly locale: string | undefined;
}

/**
 * Plain text with placeholders, or a function that returns the finished text.
 *
 * The placeholders are `{label}`, `{path}`, `{value}`, `{0}`, `{1}`…, `{args}` (all arguments as a list) and
 * `{0|one:item|other:items}` (the word that fits the plural category of that argument).
 */
export type Message = string | ((details: MessageDetails) => string);

/** One message, or one for each variant that `variant` can name. */
export type Messages = Message | Readonly<Record<string, Message>>;

/** The English message of an issue. A locale translates it under `code`, or `code:variant`. */
export interface MessageDefinition {
  readonly code: string;
  readonly message: Messages;
  /** Selects one of several messages. Without it, the variant comes from the `IssueSpec`. */
  readonly variant?: ((value: unknown, args: readonly unknown[]) => string) | undefined;
  /** Formats an argument for the message. */
  readonly phrase?: ((arg: unknown, locale: string, variant?: string) => string | undefined) | undefined;
}

/** The messages of one language, by issue code. A rule with variants has a key for each, such as `min:string`. */
export interface Locale {
  /** A BCP 47 tag, such as `de` or `pt-BR`. */
  readonly locale: string;
  /** Templates or functions, by code or by `code:variant`. */
  readonly messages: Readonly<Record<string, Message>>;
}

/** Messages by code, or by path and then code. Paths may hold `*`. */
export type MessageTable = Readonly<Record<string, Message | Readonly<Record<string, Message>>>>;

/** Custom messages and labels. They can be set on a call, on a schema or in the configuration. */
export interface Texts {
  /** Messages by code (`{ required: '…' }`), or by path and code (`{ 'rooms.*.beds': { between: '…' } }`). */
  readonly messages?: MessageTable | undefined;
  /** Labels by path. */
  readonly labels?: Readonly<Record<string, string>> | undefined;
}
