import { validNode } from '../constraints/valid.js';
import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { type Class, defineKey, isPlainObject, kindOf } from '../core/values.js';
import type { ParseResult } from '../issues/result.js';
import { metadataOf } from '../metadata/model-metadata.js';
import { REPORT, REPORT_ASYNC } from '../runtime/finish.js';
import type { Mode } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { MaybePromise } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { valueOrThrow } from './calls.js';
import { parseNode } from './converting.js';

const nodes = /* @__PURE__ */ new WeakMap<Class, Node>();

const nodeOf = (model: Class): Node => memoize(nodes, model, () => validNode(() => model));

/** An instance of some class counts as the plain data that it holds, so that `parse` always makes a new one. */
export function plainInput(input: unknown, model: Class): unknown {
  if (isPlainObject(input) || Object.prototype.toString.call(input) !== '[object Object]') return input;
  const data = { ...(input as object) };
  const members = input instanceof model ? metadataOf(model)?.members : undefined;
  for (const { name, read, writable, readable } of members ?? [])
    if (writable && readable) defineKey(data, name, read(input as object));
  return data;
}

function parsed<T>(
  model: Class<T>,
  input: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<ParseResult<T>> {
  if (typeof model !== 'function') throw new DefinitionError(`Expected a model class, not ${kindOf(model)}.`);
  const node = nodes.get(model as Class) ?? nodeOf(model as Class);
  return parseNode(node, plainInput(input, model as Class), options, mode);
}

/**
 * Builds an instance from a plain object, `FormData` or `URLSearchParams`, and validates it. The input is not changed.
 * The result has the instance as its `value` if it is valid.
 */
export function safeParse<T extends object>(model: Class<T>, input: unknown, options?: CallOptions): ParseResult<T> {
  return parsed(model, input, options, REPORT) as ParseResult<T>;
}

/** Like `safeParse`, but returns the valid instance or throws a `ValidationError`. */
export function parse<T extends object>(model: Class<T>, input: unknown, options?: CallOptions): T {
  const result = safeParse(model, input, options);
  return valueOrThrow(result, result.value as T, model.name);
}

/** `safeParse` for a model with async constraints. */
export async function safeParseAsync<T extends object>(
  model: Class<T>,
  input: unknown,
  options?: CallOptions,
): Promise<ParseResult<T>> {
  return parsed(model, input, options, REPORT_ASYNC);
}

/** `parse` for a model with async constraints. */
export async function parseAsync<T extends object>(model: Class<T>, input: unknown, options?: CallOptions): Promise<T> {
  const result = await safeParseAsync(model, input, options);
  return valueOrThrow(result, result.value as T, model.name);
}
