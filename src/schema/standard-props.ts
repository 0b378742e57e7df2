import type { StandardResult } from '../core/standard-schema.js';
import { createDescribeState, type JsonSchemaOptions, jsonSchemaOf } from '../json-schema/document.js';
import { parseNode } from '../parse/input.js';
import { REPORT_ASYNC } from '../runtime/run.js';
import { type CallOptions, withDefaults } from '../runtime/settings.js';
import { after } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';

type Opaque = Blob | RegExp | ArrayBufferView | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type RoleOf<T, K extends keyof T> = 0 extends 1 & T[K]
  ? 'data'
  : [NonNullable<T[K]>] extends [never]
    ? 'data'
    : NonNullable<T[K]> extends (...args: never[]) => unknown
      ? 'method'
      : Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true
        ? 'readonly'
        : 'data';

/**
 * The input that a `T` is parsed from. It has no methods, and read-only members are optional as they may be getters.
 */
type InputOf<T> = T extends Date
  ? Date | string
  : T extends Opaque | string | number | bigint | boolean
    ? T
    : T extends readonly (infer Item)[]
      ? InputOf<Item>[]
      : T extends object
        ? { [K in keyof T as RoleOf<T, K> extends 'data' ? K : never]: InputOf<T[K]> } & {
            -readonly [K in keyof T as RoleOf<T, K> extends 'readonly' ? K : never]?: InputOf<T[K]>;
          }
        : T;

interface StandardOptions {
  /** The options of the call, such as `locale` or `groups`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

type Describe = (options: StandardOptions & { readonly target: string }) => Record<string, unknown>;

/** The properties that https://standardschema.dev requires in version 1.1, including its JSON Schema part. */
export interface StandardProps<Output> {
  readonly version: 1;
  readonly vendor: 'rulebound';
  /** `safeParse`. It returns a promise only if it meets an async constraint. */
  readonly validate: (
    value: unknown,
    options?: StandardOptions,
  ) => StandardResult<Output> | Promise<StandardResult<Output>>;
  /** The JSON Schemas of the input and the output of `validate`. */
  readonly jsonSchema: { readonly input: Describe; readonly output: Describe };
  readonly types?: { readonly input: InputOf<Output>; readonly output: Output } | undefined;
}

/** The `~standard` property of a schema. */
export function standardProps<Output>(node: Node, defaults: CallOptions | undefined): StandardProps<Output> {
  const optionsOf = (given: StandardOptions | undefined) => withDefaults(given?.libraryOptions, defaults);

  const describe =
    (side: 'input' | 'output'): Describe =>
    (given) =>
      jsonSchemaOf(
        node,
        createDescribeState({ ...optionsOf(given), target: given?.target } as JsonSchemaOptions, side),
      );

  return {
    version: 1,
    vendor: 'rulebound',
    // An async run returns a promise only once it has had to wait.
    validate: (value, options) =>
      after(parseNode<Output>(node, value, optionsOf(options), REPORT_ASYNC), (result) =>
        result.valid ? { value: result.value } : { issues: result.issues },
      ),
    jsonSchema: { input: describe('input'), output: describe('output') },
  };
}
