import type { AsyncLocalStorage } from 'node:async_hooks';
import { InterceptorsConsumer } from '@nestjs/core/interceptors/interceptors-consumer.js';
import type { Class, Keyed } from '../../core/values.js';
import { type Handler, type HandlerParameter, handlerOf } from './handlers.js';

// Nest shows a pipe one value and its declared type. That leaves out whether a body was a form, the keys that make up
// `filter[city]`, and the transport, each of which needs an exception of its own. An interceptor sees all that, but a
// pipe cannot register one, and Nest 11 runs no global interceptor for a gateway. So this module wraps the one method
// through which Nest calls the pipes and the handler on every transport. It only observes the call.

interface HttpRequest {
  readonly headers?: Readonly<Record<string, unknown>>;
  readonly query?: Keyed;
  readonly body?: Keyed;
}

/** One call of a handler. */
export interface HandlerCall {
  /** `http`, `graphql`, `rpc` or `ws`. */
  readonly transport: string;
  readonly handler: Handler;
  readonly request: HttpRequest | undefined;
}

type Next = () => unknown;

type Intercept = (
  interceptors: unknown,
  args: readonly unknown[],
  instance: object,
  callback: () => unknown,
  next: Next,
  transport?: string,
  ...rest: unknown[]
) => unknown;

let calls: AsyncLocalStorage<HandlerCall | undefined> | undefined;

/** The call whose pipes are running. It is `undefined` where it would make no difference to them. */
export const currentCall = (): HandlerCall | undefined => calls?.getStore();

export const hasFormBody = (request: HttpRequest | undefined): boolean =>
  /^\s*(?:application\/x-www-form-urlencoded|multipart\/form-data)/i.test(String(request?.headers?.['content-type']));

const UNCHECKED_TYPES: readonly unknown[] = [undefined, String, Number, Boolean, Object];

const mayBeParsed = (type: unknown): boolean => !UNCHECKED_TYPES.includes(type);

/** Before Node 24, the first use of `AsyncLocalStorage` slows every promise down, so most JSON routes do without it. */
function matters({ transport, handler, request }: HandlerCall): boolean {
  if (transport !== 'http') return handler.types.some(mayBeParsed) || handler.parameters.some(({ parseAs }) => parseAs);
  return handler.parameters.some(({ source, key, type, pipes }: HandlerParameter) => {
    if (source === 'file') return true;
    if (!mayBeParsed(type)) return false;
    if (source === 'body') return type === Array || hasFormBody(request);
    return source === 'query' ? key !== undefined : source === 'custom' && pipes.length > 0;
  });
}

/** Starts to record the calls of handlers. Calling it again does nothing. */
export function observeCalls(): void {
  if (calls) return;
  const storage = new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<HandlerCall | undefined>();
  calls = storage;
  const consumer = InterceptorsConsumer.prototype as unknown as { intercept: Intercept };
  const { intercept } = consumer;
  consumer.intercept = function (interceptors, args, instance, callback, next, transport = 'http', ...rest) {
    const request = transport === 'http' ? (args[0] as HttpRequest) : undefined;
    const isMethod = typeof instance?.constructor === 'function' && typeof callback === 'function';
    const call = isMethod && { transport, request, handler: handlerOf(instance.constructor as Class, callback) };
    const recorded = call && matters(call) ? call : undefined;
    // A handler may call another one in the same process, which must not see the outer call.
    const run: Next = recorded || storage.getStore() ? () => storage.run(recorded, next) : next;
    return intercept.call(this, interceptors, args, instance, callback, run, transport, ...rest);
  };
}
