import { classOf } from '../core/describe.js';
import { checkOptions, isFunction } from '../core/options.js';
import { isCollection, isObject, isPlainObject } from '../core/values.js';
import { REPORT, REPORT_ASYNC, resultOf } from '../engine/conclude.js';
import { type Mode, Run } from '../engine/run.js';
import { CALL_OPTIONS, type CallOptions } from '../engine/settings.js';
import { after, type Eventual } from '../engine/steps.js';
import { unlessInvalid } from '../model/calls.js';
import { judgeGraph } from './judge-graph.js';
import { readGraph } from './read-graph.js';
import { REGISTRY_OPTIONS, type RegistryOptions, registryOf } from './registry.js';

/** The options of `deserialize`: what may be built, and the options of any call that judges. */
export interface DeserializeOptions extends RegistryOptions, CallOptions {}

function deserialized(text: string, options: DeserializeOptions, mode: Mode): Eventual<unknown> {
  // `filter` is let through, so that one object of options serves both directions.
  checkOptions(options, { ...CALL_OPTIONS, ...REGISTRY_OPTIONS, filter: isFunction });
  const { classes, types, filter: _, ...call } = options as DeserializeOptions & { filter?: unknown };
  const run = new Run(undefined, call, mode);
  const graph = readGraph(text, registryOf({ classes, types }), run.settings.limits);
  const { root } = graph;
  run.root = root;
  const subject = isObject(root) && !isPlainObject(root) && !isCollection(root) ? classOf(root).name : undefined;
  return after(
    resultOf(run, () => judgeGraph(graph, run)),
    (result) => unlessInvalid(result, root, subject),
  );
}

/**
 * Reads what `serialize` wrote. Only the listed classes are built, and every model among them is validated. Text that
 * cannot be read is a `SerializationError`, and an invalid model a `ValidationError`. `T` is not checked.
 *
 * @example
 * const order = deserialize<Order>(text, { classes: [Order, OrderLine] });
 */
export function deserialize<T = unknown>(text: string, options: DeserializeOptions = {}): T {
  return deserialized(text, options, REPORT) as T;
}

/** `deserialize` for models with async constraints. */
export async function deserializeAsync<T = unknown>(text: string, options: DeserializeOptions = {}): Promise<T> {
  return deserialized(text, options, REPORT_ASYNC) as Eventual<T>;
}
