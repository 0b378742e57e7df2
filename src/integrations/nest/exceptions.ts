import { BadRequestException } from '@nestjs/common';
import { loadPackage } from '@nestjs/common/utils/load-package.util.js';
import type { Result } from '../../issues/result.js';
import type { HandlerCall } from './current-call.js';

type TransportException = new (error: object) => Error;

interface Packages {
  readonly RpcException: TransportException;
  readonly WsException: TransportException;
}

/** An app that uses one of these transports has its package. The casts keep the compiler from asking for both. */
async function exceptionOf(transport: 'rpc' | 'ws'): Promise<TransportException> {
  let loaded: Packages;
  try {
    loaded = await (transport === 'rpc'
      ? import('@nestjs/microservices' as string)
      : import('@nestjs/websockets' as string));
  } catch {
    // Jest refuses `import()` in CommonJS.
    loaded = await loadPackage(transport === 'rpc' ? '@nestjs/microservices' : '@nestjs/websockets', 'ModelPipe');
  }
  return transport === 'rpc' ? loaded.RpcException : loaded.WsException;
}

/** Creates the exception that carries the issues to the client of this call. */
export async function defaultException(result: Result, call: HandlerCall | undefined): Promise<Error> {
  // A message names its member, but not the object or item that holds it.
  const messages = result.issues.map(({ path, message }) =>
    path.length > 1 ? `${path.join('.')}: ${message}` : message,
  );
  const badRequest = new BadRequestException(messages);
  const issues = result.issues.map(({ path, code, message }) => ({ path, code, message }));
  switch (call?.transport) {
    case 'graphql':
      return Object.assign(badRequest, { message: messages.join('; '), extensions: { code: 'BAD_REQUEST', issues } });
    case 'rpc':
    case 'ws': {
      // The app may have a filter of its own that turns an HTTP exception into an answer.
      if (call.handler.caught.some((type) => badRequest instanceof type)) return badRequest;
      const Exception = await exceptionOf(call.transport);
      return new Exception({ status: 'error', ...(badRequest.getResponse() as object), issues });
    }
    default:
      return badRequest;
  }
}
