import type { AsyncLocalStorage } from 'node:async_hooks';
import type { ArgumentMetadata, CallHandler, ExecutionContext, NestInterceptor, PipeTransform } from '@nestjs/common';
import { DefinitionError } from '../../core/errors.js';
import { checkOptions, isFunction, withoutUndefined } from '../../core/options.js';
import type { Result } from '../../issues/result.js';
import { CALL_OPTIONS, type CallOptions } from '../../runtime/settings.js';
import { Argument } from './argument.js';
import { currentCall, observeCalls } from './current-call.js';
import { defaultException } from './exceptions.js';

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
  /** Creates the exception for invalid input. The default is a `BadRequestException`, or its like for a message. */
  readonly exceptionFactory?: ((result: Result) => unknown) | undefined;
}

/**
 * Parses each parameter that holds input and is declared as a model into a valid instance, or answers with the issues.
 * Other parameters are left unchanged, unless they have `@ParseAs`.
 *
 * @example
 * app.useGlobalPipes(new ModelPipe({ unknown: 'reject' }));
 */
export class ModelPipe<Request = unknown> implements PipeTransform, NestInterceptor {
  readonly #options: CallOptions;
  readonly #forRequest: ModelPipeOptions<Request>['forRequest'];
  readonly #exceptionFactory: ModelPipeOptions['exceptionFactory'];
  readonly #requests: AsyncLocalStorage<() => Promise<CallOptions | undefined>> | undefined;

  constructor(options?: ModelPipeOptions<Request>) {
    checkOptions(options, { ...CALL_OPTIONS, forRequest: isFunction, exceptionFactory: isFunction });
    const { forRequest, exceptionFactory, ...rest } = options ?? {};
    this.#options = rest;
    this.#forRequest = forRequest;
    this.#exceptionFactory = exceptionFactory;
    this.#requests = forRequest && new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
    observeCalls();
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
  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const call = currentCall();
    const argument = new Argument(value, metadata, call, this);
    const parser = argument.parser(this.#options);
    if (!parser) return value;

    const options = {
      ...this.#options,
      ...withoutUndefined(await this.#ofRequest()),
      ...withoutUndefined(argument.fixedOptions),
      ...withoutUndefined(parser.options),
    };
    const result = await parser.schema.safeParseAsync(await argument.input(parser, options), options);
    if (result.valid) return argument.output(result.value);
    if (this.#exceptionFactory) throw await this.#exceptionFactory(result);
    const exception = await defaultException(result, call);
    // The response is fixed by now, so only the app's filters and logs see this.
    throw parser.cure ? Object.assign(exception, { message: `${exception.message}. ${parser.cure}` }) : exception;
  }

  #ofRequest(): Promise<CallOptions | undefined> | undefined {
    if (!this.#requests) return undefined;
    const ask = this.#requests.getStore();
    if (ask) return ask();
    throw new DefinitionError('"forRequest" needs the pipe as an interceptor too: app.useGlobalInterceptors(pipe).');
  }
}
