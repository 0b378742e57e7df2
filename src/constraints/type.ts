import { builtinTypes, type TypeOutputs } from '../coerce/builtin-types.js';
import type { TypeDefinition } from '../coerce/define-type.js';
import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, isBoolean, readOptions } from '../core/options.js';
import { suggest } from '../core/suggest.js';
import { isBlank, isNil, kindOf } from '../core/values.js';
import { type CoercionFailure, coercionFailure } from '../issues/coercion-failure.js';
import { TYPE } from '../issues/coercion-messages.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { typeCoercion } from '../parse/type-and-transform.js';
import { issueSpecIn } from '../plan/names.js';
import { planned, type Scope } from '../plan/scope.js';
import { check, type Step } from '../runtime/steps.js';
import type { Coercer, Names, Node, TypeNode } from '../tree/nodes.js';
import { allNode } from './all.js';
import { eachNode } from './each.js';

/** The options of `Type`. */
export interface TypeOptions extends ConstraintOptions {
  /** With `false`, only locale-independent formats are accepted, whatever the call's locale. */
  readonly localized?: boolean | undefined;
}

/** The name of a built-in type, or of a list of one. Any other string may name a custom type. */
export type TypeName = keyof TypeOutputs | `${keyof TypeOutputs}[]` | (string & {});

/** The TypeScript type that a type coerces input to. */
export type Converted<Type> =
  Type extends TypeDefinition<infer T>
    ? T
    : Type extends `${infer Item}[]`
      ? Converted<Item>[]
      : Type extends keyof TypeOutputs
        ? TypeOutputs[Type]
        : unknown;

const LIST: TypeDefinition = {
  name: 'list',
  convert: (value) => (Array.isArray(value) ? value : undefined),
  is: Array.isArray,
  jsonSchema: { type: 'array' },
};

/** The definition of the type that a node names. */
export function definitionOf(node: Omit<TypeNode, 'plan'>, { types = [] }: Names): TypeDefinition {
  const { name } = node;
  const given = node.given as TypeDefinition | undefined;
  const known = [...builtinTypes(), ...(types as readonly TypeDefinition[])];
  const type = given ?? (node.list ? LIST : known.findLast((each) => each.name === name));
  if (type) return type;
  throw new DefinitionError(
    `There is no type "${name}".${suggest(
      name,
      known.map((each) => each.name),
    )}`,
  );
}

const isBuiltin = (type: TypeDefinition): boolean => type === LIST || builtinTypes().includes(type);

/** The failure for a value that is not of the type, where no cause is known. */
function mismatch(type: TypeDefinition): CoercionFailure {
  if (type.message !== undefined)
    return coercionFailure({ code: TYPE.code, message: type.message }, 'own', [type.name]);
  return coercionFailure(TYPE, isBuiltin(type) ? type.name : 'other', [type.name]);
}

function coercerOf(type: TypeDefinition): Coercer {
  const failure = mismatch(type);
  const coerce: Coercer['coerce'] = (value, locale) => {
    if (isNil(value)) return value;
    return !type.keepsBlank && isBlank(value) ? undefined : (type.convert(value, { locale }) ?? failure);
  };
  return { coerce, fastPath: type.fastPath, pure: isBuiltin(type) };
}

function planType(node: TypeNode, scope: Scope): Step {
  const type = definitionOf(node, scope.planner.settings);
  const { definition, variant, args } = mismatch(type);
  // A type without `is` cannot recognize its values, so any value except `null` and `undefined` is valid.
  const step = check(type.is ?? ((value) => !isNil(value)), {
    ...issueSpecIn(scope, definition, node.options, args),
    variant,
  });
  return { ...step, pure: isBuiltin(type) };
}

/** Creates the node for a type. `name[]` becomes two nodes, one for the list and one for its items. */
export function typeNode(type: string | TypeDefinition, localized: boolean, options: ConstraintOptions): Node {
  const name = typeof type === 'string' ? type : type.name;
  const list = name.endsWith('[]');
  const node: Omit<TypeNode, 'plan'> = {
    kind: 'type',
    name,
    given: typeof type === 'string' ? undefined : type,
    localized,
    list,
    options: list ? { bail: 'member' } : options,
    planCoercion: typeCoercion,
    coercer: (names) => coercerOf(definitionOf(node, names)),
  };
  if (!list) return planned<TypeNode>(node, planType);
  const { groups, stage, ...ofItems } = options;
  const own = planned<TypeNode>({ ...node, options: { ...node.options, ...ofItems } }, planType);
  const operands = [own, eachNode(typeNode(name.slice(0, -2), localized, ofItems))];
  return allNode(operands, readOptions({ groups, stage }));
}

/** Reads the arguments of `Type` or `convert`. */
export function requireType(type: unknown): string | TypeDefinition {
  if (typeof type === 'string' || typeof (type as TypeDefinition | undefined)?.convert === 'function')
    return type as string;
  throw new DefinitionError(
    `Expected a type such as 'int', not ${kindOf(type)}. For a nested model, use Valid(() => Class).`,
  );
}

/**
 * Coerces the member's input in `parse`, `update` and guards, and validates that the value has the type.
 *
 * @example
 * class Query {
 *   @Type('int') limit = 25;
 * }
 */
export function Type<const Name extends TypeName | TypeDefinition>(
  type: Name,
  options?: TypeOptions,
): Constraint<Converted<Name>> {
  const { localized = true, ...rest } = readOptions(options, { localized: isBoolean });
  return constraint(typeNode(requireType(type), localized, rest));
}
