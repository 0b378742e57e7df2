import type { StandardResult } from '../core/standard-schema.js';
import type { Node } from '../core/tree.js';
import { REPORT_ASYNC } from '../engine/conclude.js';
import type { CallOptions } from '../engine/settings.js';
import { after } from '../engine/steps.js';
import { jsonSchemaOf } from '../json-schema/convert.js';
import { convertAndJudge } from '../model/converting.js';

/** Data in the form of `T`: its keys without its methods. */
export type InputOf<T> = T extends
  | Date
  | Blob
  | RegExp
  | ArrayBufferView
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  ? T
  : T extends readonly unknown[]
    ? { [K in keyof T]: InputOf<T[K]> }
    : T extends object
      ? { [K in keyof T as T[K] extends (...args: never[]) => unknown ? never : K]: InputOf<T[K]> }
      : T;

interface StandardOptions {
  /** The options of the call, such as `locale` or `groups`. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

type Describe = (options: StandardOptions & { readonly target: string }) => Record<string, unknown>;

/** What https://standardschema.dev asks of a schema, in version 1.1 and with its JSON Schema part. */
export interface StandardProps<Output> {
  readonly version: 1;
  readonly vendor: 'rulebound';
  /** `safeParse`. It returns a promise only if it meets an async constraint. */
  readonly validate: (
    value: unknown,
    options?: StandardOptions,
  ) => StandardResult<Output> | Promise<StandardResult<Output>>;
  readonly jsonSchema: { readonly input: Describe; readonly output: Describe };
  readonly types?: { readonly input: InputOf<Output>; readonly output: Output } | undefined;
}

/** The `~standard` property of a schema. */
export function standardProps<Output>(node: Node, defaults: CallOptions | undefined): StandardProps<Output> {
  const optionsOf = (given?: StandardOptions) =>
    given?.libraryOptions ? { ...defaults, ...given.libraryOptions } : defaults;
  const describe: Describe = (options) => jsonSchemaOf(node, options.target, optionsOf(options));
  return {
    version: 1,
    vendor: 'rulebound',
    validate: (value, options) =>
      after(convertAndJudge<Output>(node, value, optionsOf(options), REPORT_ASYNC), (result) =>
        result.valid ? { value: result.value } : { issues: result.issues },
      ),
    jsonSchema: { input: describe, output: describe },
  };
}
