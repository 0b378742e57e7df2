import { checkOptions, isFunction } from '../core/options.js';
import { isCollection, isObject, isPlainObject } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { Call } from '../plan/setup.js';
import { finishReport, valueOrThrow } from '../runtime/finish.js';
import { type Mode, REPORT, REPORT_ASYNC } from '../runtime/run.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';
import { after, type MaybePromise } from '../runtime/steps.js';
import { readGraph } from './read-graph.js';
import { REGISTRY_OPTIONS, type RegistryOptions, registryOf } from './registry.js';
import { validateGraph } from './validate-graph.js';

/** The options of `deserialize`: the classes and types that may be instantiated, and the usual call options. */
export interface DeserializeOptions extends RegistryOptions, CallOptions {}

function deserializeText(text: string, options: DeserializeOptions, mode: Mode): MaybePromise<unknown> {
  // `filter` is allowed and ignored, so that the same options can be passed to `serialize`.
  checkOptions(options, { ...CALL_OPTIONS, ...REGISTRY_OPTIONS, filter: isFunction });
  const { classes, types, filter: _, ...callOptions } = options as DeserializeOptions & { filter?: unknown };
  const run = new Call(undefined, callOptions, mode);
  const graph = readGraph(text, registryOf({ classes, types }), run.settings.limits);
  const { root } = graph;
  run.root = root;
  const subject = isObject(root) && !isPlainObject(root) && !isCollection(root) ? classOf(root).name : undefined;
  return after(
    finishReport(run, () => validateGraph(graph, run)),
    (result) => valueOrThrow(result, root, subject),
  );
}

/**
 * Reads what `serialize` wrote. Only the listed classes are instantiated, and every model among them is validated. Text
 * that cannot be read is a `SerializationError`, and an invalid model is a `ValidationError`. `T` is not checked.
 *
 * @example
 * const order = deserialize<Order>(text, { classes: [Order, OrderLine] });
 */
export function deserialize<T = unknown>(text: string, options: DeserializeOptions = {}): T {
  return deserializeText(text, options, REPORT) as T;
}

/** `deserialize` for models with async constraints. */
export async function deserializeAsync<T = unknown>(text: string, options: DeserializeOptions = {}): Promise<T> {
  return deserializeText(text, options, REPORT_ASYNC) as MaybePromise<T>;
}
