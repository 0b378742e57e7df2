import { DefinitionError } from '../../core/errors.js';
import type { Class } from '../../core/values.js';
import { methodNames, parametersOf } from './handlers.js';
import { type Expectation, expectationOf, underKey } from './parse-as.js';

/** A parameter that `ModelPipe` parses. If it has a key, its constraint validates the object that holds the key. */
export interface Parameter extends Expectation {
  readonly source: 'body' | 'query' | 'path';
  readonly key: string | undefined;
  /** The name of its declared type. */
  readonly typeName: string;
}

interface Application {
  readonly container?: { getModules(): Map<string, { controllers: Map<unknown, { metatype: Class }> }> };
}

function parsedParameters(controller: Class, method: string): Parameter[] {
  return parametersOf(controller, method).flatMap(({ source, key, type }) => {
    if (source === 'file' || source === 'custom') return [];
    const expected = expectationOf(type);
    if (!expected) return [];
    return {
      ...underKey(expected, key),
      source: source === 'param' ? 'path' : source,
      key,
      typeName: (type as Class).name,
    };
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
        const parameters = parsedParameters(metatype, method);
        if (parameters.length) routes.set(metatype.prototype[method], parameters);
      }
    }
  }
  return routes;
}
