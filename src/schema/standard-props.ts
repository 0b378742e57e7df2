import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import type { StandardResult } from '../core/standard-schema.js';
import { type JsonSchemaOptions, jsonSchemaOf, openSession } from '../json-schema/document.js';
import { parseNode } from '../model/converting.js';
import type { Planner } from '../plan/planner.js';
import { setupOf } from '../plan/setup.js';
import { REPORT, REPORT_ASYNC } from '../runtime/finish.js';
import { type CallOptions, overDefaults } from '../runtime/settings.js';
import { after } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { neverWaits } from './never-waits.js';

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

/** The data that a `T` is built from. It has no methods, and may lack what is read-only, since that may be a getter. */
export type InputOf<T> = T extends Date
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

/** What https://standardschema.dev asks of a schema, in version 1.1 and with its JSON Schema part. */
export interface StandardProps<Output> {
  readonly version: 1;
  readonly vendor: 'rulebound';
  /** `safeParse`. It returns a promise only if it meets an async constraint. */
  readonly validate: (
    value: unknown,
    options?: StandardOptions,
  ) => StandardResult<Output> | Promise<StandardResult<Output>>;
  /** The JSON Schemas of what `validate` takes and gives. */
  readonly jsonSchema: { readonly input: Describe; readonly output: Describe };
  readonly types?: { readonly input: InputOf<Output>; readonly output: Output } | undefined;
}

/** The `~standard` property of a schema. */
export function standardProps<Output>(node: Node, defaults: CallOptions | undefined): StandardProps<Output> {
  const syncUnder = new WeakMap<Planner, boolean>();

  const optionsOf = (given: StandardOptions | undefined) => overDefaults(given?.libraryOptions, defaults);

  const parsed = (value: unknown, options: CallOptions | undefined) => {
    const planner = setupOf(options).planner(options);
    // Only a sync call is compiled.
    if (memoize(syncUnder, planner, () => neverWaits(node, planner))) {
      try {
        return parseNode<Output>(node, value, options, REPORT);
      } catch (error) {
        // Input may hold a ready instance of a subclass, with constraints that the tree does not show.
        if (!(error instanceof DefinitionError && error.reason.includes('is async'))) throw error;
      }
    }
    return parseNode<Output>(node, value, options, REPORT_ASYNC);
  };

  const describe =
    (side: 'input' | 'output'): Describe =>
    (given) =>
      jsonSchemaOf(node, openSession({ ...optionsOf(given), target: given?.target } as JsonSchemaOptions, side));

  return {
    version: 1,
    vendor: 'rulebound',
    validate: (value, options) =>
      after(parsed(value, optionsOf(options)), (result) =>
        result.valid ? { value: result.value } : { issues: result.issues },
      ),
    jsonSchema: { input: describe('input'), output: describe('output') },
  };
}
