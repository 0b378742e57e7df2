import { DefinitionError } from '../core/errors.js';
import { checkOptions, isString } from '../core/options.js';
import { flatten, labelIn } from '../plan/flatten.js';
import { setupOf } from '../plan/setup.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';
import type { Node } from '../tree/nodes.js';
import type { JsonSchema } from '../tree/rule.js';
import type { Draft } from './algebra.js';
import { listPart } from './describe.js';
import { inDialect, type Link } from './dialect.js';
import { DOCUMENT } from './explicit.js';
import type { DescribeState } from './part.js';
import { unrepresentable } from './part.js';

/** A version of JSON Schema. */
export type JsonSchemaTarget = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

/** The options of `toJsonSchema`, together with those of the `parse` call that the schema describes. */
export interface JsonSchemaOptions extends CallOptions {
  /** The default is `'draft-2020-12'`. */
  readonly target?: JsonSchemaTarget | undefined;
  /** What happens to a constraint that JSON Schema cannot express. The default is `'omit'`. */
  readonly unrepresentable?: 'omit' | 'throw' | undefined;
}

const HEADERS: Readonly<Record<string, JsonSchema>> = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#' },
  'openapi-3.0': {},
};

export function checkJsonSchemaOptions(options: unknown): void {
  const isPolicy = (value: unknown) => value === 'omit' || value === 'throw';
  checkOptions(options, { ...CALL_OPTIONS, target: isString, unrepresentable: isPolicy });
}

export function createDescribeState(given: JsonSchemaOptions | undefined, side: 'input' | 'output'): DescribeState {
  checkJsonSchemaOptions(given);
  const target = given?.target ?? 'draft-2020-12';
  if (!Object.hasOwn(HEADERS, target))
    throw new DefinitionError(`There is no target "${target}". Use one of ${Object.keys(HEADERS).join(', ')}.`);
  const setup = setupOf(given);
  return {
    planner: setup.planner(given),
    target,
    output: side === 'output',
    strict: given?.unrepresentable === 'throw',
    localized: (given?.locale ?? setup.settings.locale) !== undefined,
    models: new Map(),
    list: listPart,
  };
}

/** Describes a constraint. The models that it refers to are added to `state.models`. */
export function draftOf(node: Node, state: DescribeState): Draft {
  // Planning throws for any mistake in the constraints, with its location.
  state.planner.root(node);
  const { schema } = listPart([node], { state, where: '' });
  const title = labelIn(flatten([node], state.planner));
  return title && schema ? { title, ...(schema as object) } : schema;
}

export const definitionIn = ({ models }: DescribeState, name: string): Draft => models.get(name)?.part?.schema ?? true;

/** How many times a model is written inside itself, for a target that cannot refer to it. */
const MAX_REPEATS = 2;

/** Models that all refer to each other would multiply, so no more than this many are written after the first repeat. */
const MAX_UNROLLED = 100;

/**
 * A Schema Object of OpenAPI 3.0 has no section for definitions, and does not know where in a document it will stand. So
 * every model is written in line, and below a few levels a recursive one is only said to be an object.
 */
function inlineSchemaOf(draft: Draft, state: DescribeState): Record<string, unknown> {
  const open: string[] = [];
  const written = new Set<string>();
  let unrolled = 0;
  const link: Link = (name) => {
    const repeats = open.filter((each) => each === name).length;
    if (repeats) unrepresentable('a recursive model in one schema. Use toComponents()', { state, where: name });
    if ((repeats || unrolled) && written.has(name)) unrolled++;
    if (repeats > MAX_REPEATS || (unrolled > MAX_UNROLLED && written.has(name))) return { type: 'object' };
    written.add(name);
    open.push(name);
    const inline = inDialect(definitionIn(state, name), state.target, link);
    open.pop();
    return inline;
  };
  return inDialect(draft, state.target, link, DOCUMENT);
}

/** Describes a constraint as a self-contained JSON Schema document. */
export function jsonSchemaOf(node: Node, state: DescribeState): Record<string, unknown> {
  const { target } = state;
  const draft = draftOf(node, state);
  if (target === 'openapi-3.0') return inlineSchemaOf(draft, state);
  const root = Object.keys(draft).length === 1 ? ((draft as JsonSchema).$ref as string | undefined) : undefined;
  const home = target === 'draft-2020-12' ? '$defs' : 'definitions';
  const definitions = new Map<string, JsonSchema>();
  const write = (name: string) => inDialect(definitionIn(state, name), target, link);
  const link: Link = (name) => {
    if (name === root) return { $ref: '#' };
    if (!definitions.has(name)) definitions.set(name, {}).set(name, write(name));
    return { $ref: `#/${home}/${name}` };
  };
  const schema = root ? write(root) : inDialect(draft, target, link, DOCUMENT);
  return { ...HEADERS[target], ...schema, ...(definitions.size && { [home]: Object.fromEntries(definitions) }) };
}
