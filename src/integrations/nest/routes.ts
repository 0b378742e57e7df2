import { DefinitionError } from '../../core/errors.js';
import type { Class } from '../../core/values.js';
import { type Expectation, expectationOf, PARAMETER_TYPES } from './parse-as.js';

/** Nest's numeric ids for `@Body`, `@Query` and `@Param`, with OpenAPI's names for them. */
const SOURCES: Readonly<Record<string, Parameter['source']>> = { 3: 'body', 4: 'query', 5: 'path' };

/** A parameter that `ModelPipe` parses. */
export interface Parameter extends Expectation {
  readonly source: 'body' | 'query' | 'path';
  readonly key: string | undefined;
  /** The name of its declared type. */
  readonly typeName: string;
}

interface Application {
  readonly container?: { getModules(): Map<string, { controllers: Map<unknown, { metatype: Class }> }> };
}

function methodNames(prototype: object | null): string[] {
  return prototype ? [...Object.getOwnPropertyNames(prototype), ...methodNames(Object.getPrototypeOf(prototype))] : [];
}

function parametersOf(controller: Class, method: string): Parameter[] {
  const types: Class[] = Reflect.getMetadata(PARAMETER_TYPES, controller.prototype, method) ?? [];
  const declared: Record<string, { index: number; data?: unknown }> =
    Reflect.getMetadata('__routeArguments__', controller, method) ?? {};
  return Object.entries(declared).flatMap(([id, { index, data }]) => {
    const source = SOURCES[id.split(':')[0] as string];
    const key = typeof data === 'string' && data ? data : undefined;
    const expected = source && expectationOf(types[index], key);
    return expected ? { ...expected, source, key, typeName: (types[index] as Class).name } : [];
  });
}

/** The handlers of an app that have parameters to parse. */
export function routesOf(app: object): Map<object, Parameter[]> {
  // Nest has no public list of an app's controllers. Its Swagger module reads this one too.
  const modules = (app as Application | undefined)?.container?.getModules();
  if (!modules) throw new DefinitionError('Expected a Nest application.');
  const routes = new Map<object, Parameter[]>();
  for (const { controllers } of modules.values()) {
    for (const { metatype } of controllers.values()) {
      for (const method of methodNames(metatype.prototype)) {
        const parameters = parametersOf(metatype, method);
        if (parameters.length) routes.set(metatype.prototype[method], parameters);
      }
    }
  }
  return routes;
}
