import { validNode } from '../constraints/valid.js';
import { DefinitionError } from '../core/errors.js';
import { type Class, isObject, kindOf } from '../core/values.js';
import type { ParseResult } from '../issues/result.js';
import { parseCall, parseObject, planRootPipeline, type RootPipeline } from '../parse/input.js';
import { plainInput } from '../parse/instance-input.js';
import type { Planner } from '../plan/scope.js';
import { Call } from '../plan/setup.js';
import { valueOrThrow } from '../runtime/finish.js';
import { type Mode, REPORT, REPORT_ASYNC } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { MaybePromise } from '../runtime/steps.js';

const planClassPipeline = (model: Class, planner: Planner): RootPipeline =>
  planRootPipeline(
    validNode(() => model),
    planner,
  );

function parseModel<T>(
  model: Class<T>,
  input: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<ParseResult<T>> {
  if (typeof model !== 'function') throw new DefinitionError(`Expected a model class, not ${kindOf(model)}.`);
  const call = new Call(input, options, mode);
  const pipeline = call.planner.memoize(planClassPipeline, model as Class);
  const isLiteral = isObject(input) && Object.getPrototypeOf(input) === Object.prototype;
  if (isLiteral && !mode.async && !(options?.form ?? call.settings.form)) return parseObject(pipeline, call);
  if (!isLiteral) call.root = plainInput(input, model as Class, call.planner);
  return parseCall(pipeline, call);
}

/**
 * Parses a plain object, `FormData` or `URLSearchParams` into an instance, and validates it. The input is not changed.
 * A valid result has the instance as its `value`.
 */
export function safeParse<T extends object>(model: Class<T>, input: unknown, options?: CallOptions): ParseResult<T> {
  return parseModel(model, input, options, REPORT) as ParseResult<T>;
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
  return parseModel(model, input, options, REPORT_ASYNC);
}

/** `parse` for a model with async constraints. */
export async function parseAsync<T extends object>(model: Class<T>, input: unknown, options?: CallOptions): Promise<T> {
  const result = await safeParseAsync(model, input, options);
  return valueOrThrow(result, result.value as T, model.name);
}
