import type { AsyncLocalStorage } from 'node:async_hooks';
import {
  type ArgumentMetadata,
  BadRequestException,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type PipeTransform,
} from '@nestjs/common';
import { toNode } from '../../constraints/operand.js';
import { DefinitionError } from '../../core/errors.js';
import { memoize } from '../../core/memoize.js';
import { checkOptions, isFunction, isString, withoutUndefined } from '../../core/options.js';
import { isObject, isPlainObject } from '../../core/values.js';
import type { Result } from '../../issues/result.js';
import { CALL_OPTIONS, type CallOptions } from '../../runtime/settings.js';
import { Schema } from '../../schema/schema.js';
import { expectationOf, isNamed } from './parse-as.js';

/** The options of `parse` for every request, and those of the pipe itself. */
export interface ModelPipeOptions<Request = unknown> extends CallOptions {
  /**
   * Returns extra options for one request, such as its `context` or `locale`. It runs once, after the guards. Nest
   * passes the request only to interceptors, so the pipe must also be registered as an interceptor.
   */
  readonly forRequest?:
    | ((
        request: Request,
        execution: ExecutionContext,
      ) => CallOptions | undefined | PromiseLike<CallOptions | undefined>)
    | undefined;
  /** Creates the exception for invalid input. The default is a `BadRequestException`. */
  readonly exceptionFactory?: ((result: Result) => unknown) | undefined;
}

interface Parser {
  readonly schema: Schema;
  readonly options: CallOptions | undefined;
}

function badRequest({ issues }: Result): BadRequestException {
  // A message names its member, but not the object or item that holds it.
  return new BadRequestException(
    issues.map(({ path, message }) => (path.length > 1 ? `${path.join('.')}: ${message}` : message)),
  );
}

/** Turns a query into a form, so that a single value can be a list and `a[b]` is a nested key. */
function asForm(query: unknown): unknown {
  if (!isPlainObject(query)) return query;
  const pairs = Object.entries(query).flatMap(([key, value]) => [value ?? []].flat().map((item) => [key, item]));
  return pairs.every(([, value]) => isString(value)) ? new URLSearchParams(pairs as string[][]) : query;
}

/**
 * Parses each `@Body()`, `@Query()` and `@Param()` that is declared as a model into a valid instance, or responds with
 * status 400. Other parameters are left unchanged, unless they have `@ParseAs`.
 *
 * @example
 * app.useGlobalPipes(new ModelPipe({ unknown: 'reject' }));
 */
export class ModelPipe<Request = unknown> implements PipeTransform, NestInterceptor {
  readonly #options: CallOptions;
  readonly #forRequest: ModelPipeOptions<Request>['forRequest'];
  readonly #exception: (result: Result) => unknown;
  readonly #parsers = new WeakMap<object, Map<string | undefined, Parser | false>>();
  readonly #requests: AsyncLocalStorage<() => Promise<CallOptions | undefined>> | undefined;

  constructor(options?: ModelPipeOptions<Request>) {
    checkOptions(options, { ...CALL_OPTIONS, forRequest: isFunction, exceptionFactory: isFunction });
    const { forRequest, exceptionFactory = badRequest, ...rest } = options ?? {};
    this.#options = rest;
    this.#forRequest = forRequest;
    this.#exception = exceptionFactory;
    this.#requests = forRequest && new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
  }

  /** Stores the request for `forRequest` while Nest runs the pipes. */
  intercept(execution: ExecutionContext, next: CallHandler): ReturnType<CallHandler['handle']> {
    let known: Promise<CallOptions | undefined> | undefined;
    const ask = async () => this.#forRequest?.(execution.switchToHttp().getRequest(), execution);
    const once = () => {
      known ??= ask();
      return known;
    };
    return this.#requests ? this.#requests.run(once, () => next.handle()) : next.handle();
  }

  /** Parses a route parameter, and returns the value that the handler receives. */
  async transform(value: unknown, { type, metatype, data }: ArgumentMetadata): Promise<unknown> {
    // The value of a custom decorator, such as the current user, is not request input.
    if (!metatype || (type === 'custom' && !isNamed(metatype))) return value;
    if (metatype === Array && [value].flat(2).some(isObject)) {
      throw new DefinitionError(
        `The ${type} holds objects for an array whose item type is erased. ` +
          `Add @ParseAs(Each(Class)) to the parameter, or @ParseAs('array') to take any items.`,
      );
    }
    const key = type !== 'custom' && isString(data) && data ? data : undefined;
    const parser = this.#parserFor(metatype, key);
    if (!parser) return value;

    const whole = key === undefined ? (value ?? (isNamed(metatype) || value === null ? value : {})) : { [key]: value };
    const input = type === 'query' && !/[.[]/.test(key ?? '') ? asForm(whole) : whole;
    const options = {
      ...this.#options,
      ...withoutUndefined(await this.#ofRequest()),
      ...withoutUndefined(parser.options),
    };
    const result = await parser.schema.safeParseAsync(input, options);
    if (!result.valid) throw await this.#exception(result);
    return key === undefined ? result.value : (result.value as Record<string, unknown>)[key];
  }

  #parserFor(type: object, key: string | undefined): Parser | false {
    const byKey = memoize(this.#parsers, type, () => new Map());
    return memoize(byKey, key, () => {
      const expected = expectationOf(type, key);
      return expected ? { schema: new Schema(toNode(expected.constraint)), options: expected.options } : false;
    });
  }

  #ofRequest(): Promise<CallOptions | undefined> | undefined {
    if (!this.#requests) return undefined;
    const ask = this.#requests.getStore();
    if (ask) return ask();
    throw new DefinitionError('"forRequest" needs the pipe as an interceptor too: app.useGlobalInterceptors(pipe).');
  }
}
