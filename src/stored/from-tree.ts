import type { Limits } from '../core/limits.js';
import { checkOptions, isString } from '../core/options.js';
import { isPlainObject, kindOf } from '../core/values.js';
import { constraint, TREE } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { MemoizingPlanner } from '../plan/planner.js';
import { setupOf } from '../plan/setup.js';
import { findRule } from '../rules/catalogue.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';
import { Schema, schema } from '../schema/schema.js';
import { boundedCopy, CHARACTERS_PER_VALUE, type Json, refuse, VERSION, within } from './format.js';
import { Reader, readFields } from './reader.js';

/** The options of `fromTree`. All but `allow` are defaults for the calls of the schema. */
export interface FromTreeOptions extends CallOptions {
  /** The only rules that the tree may use, by name. The default is all rules except file, DNS and pattern rules. */
  readonly allow?: readonly string[] | undefined;
}

function parseJson(text: string, limits: Limits): unknown {
  const longest = limits.expressionLength * CHARACTERS_PER_VALUE;
  if (text.length > longest) refuse('$', `The text is longer than the limit of ${longest} characters.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    return refuse('$', `This is not valid JSON: ${(error as Error).message}`);
  }
}

/** Checks the version first, because a later version may have unknown keys that would give a misleading error. */
function readRoot(given: unknown, limits: Limits): Json {
  const tree = isString(given) ? parseJson(given, limits) : given;
  if (!isPlainObject(tree)) refuse('$', `Expected a stored tree or its JSON text, not ${kindOf(tree)}.`);
  if (tree.version !== VERSION) {
    const found = typeof tree.version === 'number' ? tree.version : kindOf(tree.version);
    refuse('$.version', `This release reads version ${VERSION} of stored trees, not ${found}.`);
  }
  return readFields<{ constraint: Json }>(boundedCopy(tree, limits), '$', 'version constraint').constraint;
}

/** A decorator with the methods of a schema. */
function asDecorator(parsed: Schema): Schema & Constraint {
  const decorator = constraint(parsed[TREE]());
  for (const [key, { value, get }] of Object.entries(Object.getOwnPropertyDescriptors(Schema.prototype))) {
    if (key !== 'constructor')
      Object.defineProperty(decorator, key, get ? { get: get.bind(parsed) } : { value: value.bind(parsed) });
  }
  return decorator as Schema & Constraint;
}

/**
 * Reads what `toTree` wrote, or its JSON text, as a schema that is also a constraint. The input is not trusted:
 * anything wrong with it is a `DefinitionError` with its JSON path.
 *
 * @example
 * const conditions = fromTree(coupon.rules, { allow: ['number', 'min', 'in'] });
 * conditions.isValid(cart);
 */
export function fromTree(tree: unknown, options?: FromTreeOptions): Schema & Constraint {
  checkOptions(options, { ...CALL_OPTIONS, allow: (value) => Array.isArray(value) && value.every(isString) });
  const { allow, ...defaults } = options ?? {};
  const setup = setupOf(options);
  const { settings } = setup;
  const allowed = allow && new Set(allow.map((name) => within('allow', () => findRule(name, settings))));
  const reader = new Reader(settings, allowed);
  const node = reader.node(readRoot(tree, settings.limits), '$.constraint', 0);
  // References are relative to a shape, so planning each shape finds those that are broken or circular.
  const planner = reader.groups.size
    ? new MemoizingPlanner(settings, { groups: [...reader.groups] })
    : setup.planner(undefined);
  for (const [path, shape] of reader.shapes) within(path, () => planner.root(shape));
  return asDecorator(schema(constraint(node), defaults));
}
