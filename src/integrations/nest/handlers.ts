import { memoize } from '../../core/memoize.js';
import type { Class } from '../../core/values.js';
import { findDescriptor } from '../../metadata/model-metadata.js';
import { type Expectation, PARAMETER_TYPES, type ParameterTypes, parseAsAt } from './parse-as.js';

// What Nest's decorators have recorded about a handler: a route, a resolver, or the method that takes a message.

/** Nest's numeric ids for its parameter decorators. `@Args`, `@Payload` and `@MessageBody` share that of `@Body`. */
const SOURCES: Readonly<Record<string, Source>> = { 3: 'body', 4: 'query', 5: 'param', 8: 'file', 9: 'file' };

type Source = 'body' | 'query' | 'param' | 'file' | 'custom';

/** A decorated parameter of a handler. */
export interface HandlerParameter {
  readonly source: Source;
  /** The key in `@Query('page')`. */
  readonly key: string | undefined;
  /** What Nest gives a pipe as `metatype`. */
  readonly type: Class | undefined;
  /** What its `@ParseAs` says. */
  readonly parseAs: Expectation | undefined;
  /** The pipes that were given to its decorator, as instances or classes. */
  readonly pipes: readonly unknown[];
}

export interface Handler {
  /** The class and method, such as `Orders.create`. */
  readonly where: string;
  readonly parameters: readonly HandlerParameter[];
  /** The declared types of all parameters. A message handler needs no decorator on them. */
  readonly types: readonly unknown[];
  /** The exception classes that the filters on the method and its class ask for by name. */
  readonly caught: readonly Class[];
}

export const keyIn = (data: unknown): string | undefined => (typeof data === 'string' && data ? data : undefined);

export function methodNames(prototype: object | null): string[] {
  return prototype ? [...Object.getOwnPropertyNames(prototype), ...methodNames(Object.getPrototypeOf(prototype))] : [];
}

export function parametersOf(owner: Class, method: string): HandlerParameter[] {
  const types: ParameterTypes = Reflect.getMetadata(PARAMETER_TYPES, owner.prototype, method) ?? [];
  const declared: Record<string, { index: number; data?: unknown; pipes?: unknown[] }> =
    Reflect.getMetadata('__routeArguments__', owner, method) ?? {};
  return Object.entries(declared).map(([id, { index, data, pipes = [] }]) => ({
    source: SOURCES[id.split(':')[0] as string] ?? 'custom',
    key: keyIn(data),
    type: types[index],
    parseAs: parseAsAt(types, index),
    pipes,
  }));
}

function caughtBy(target: object): Class[] {
  const filters: object[] = Reflect.getMetadata('__exceptionFilters__', target) ?? [];
  const classes = filters.map((filter) => (typeof filter === 'function' ? filter : filter.constructor));
  return classes.flatMap((filter) => Reflect.getMetadata('__filterCatchExceptions__', filter) ?? []);
}

function describe(owner: Class, callback: { readonly name: string }): Handler {
  const isCallback = (name: string) => findDescriptor(owner.prototype, name)?.value === callback;
  const method = methodNames(owner.prototype).find(isCallback) ?? callback.name;
  return {
    where: `${owner.name}.${method}`,
    parameters: parametersOf(owner, method),
    types: Reflect.getMetadata(PARAMETER_TYPES, owner.prototype, method) ?? [],
    caught: [owner, callback].flatMap(caughtBy),
  };
}

const handlers = /* @__PURE__ */ new WeakMap<Class, WeakMap<object, Handler>>();

export function handlerOf(owner: Class, callback: { readonly name: string }): Handler {
  const byCallback = memoize(handlers, owner, () => new WeakMap());
  return memoize(byCallback, callback, () => describe(owner, callback));
}
