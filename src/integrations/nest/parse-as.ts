import { type ConstraintLike, toNode } from '../../constraints/operand.js';
import { shapeNode } from '../../constraints/shape.js';
import { DefinitionError } from '../../core/errors.js';
import { checkOptions } from '../../core/options.js';
import type { Class } from '../../core/values.js';
import { constraint as asConstraint } from '../../metadata/constraint.js';
import { requireNoMappedModel } from '../../metadata/mapped-types.js';
import { findDescriptor, metadataOf } from '../../metadata/model-metadata.js';
import { CALL_OPTIONS, type CallOptions } from '../../runtime/settings.js';

const NAMED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.parseAs');

const BY_INDEX: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.parseAsByIndex');

export const PARAMETER_TYPES = 'design:paramtypes';

/** The constraint and the options that a route parameter is parsed with. */
export interface Expectation {
  readonly constraint: ConstraintLike;
  readonly options?: CallOptions | undefined;
}

/** The declared types of a method's parameters. The list also has the `@ParseAs` of each, by index. */
export type ParameterTypes = readonly (Class | undefined)[] & { readonly [BY_INDEX]?: Record<number, Expectation> };

export const isNamed = (type: unknown): type is { [NAMED]: Expectation } => NAMED in Object(type);

/** What `@ParseAs` says of a parameter. */
export const parseAsAt = (types: ParameterTypes, index: number): Expectation | undefined => types[BY_INDEX]?.[index];

/** Returns the expectation for a parameter of this declared type, or `undefined` if the type is not a model. */
export function expectationOf(type: unknown): Expectation | undefined {
  if (isNamed(type)) return type[NAMED];
  requireNoMappedModel(type);
  return metadataOf(type) && { constraint: type as ConstraintLike };
}

/** Turns the expectation for a value into one for the object that holds it under `key`, if the parameter has one. */
export function underKey(own: Expectation, key: string | undefined): Expectation {
  if (key === undefined) return own;
  const shape = shapeNode([[key.replace(/[.*\\]/g, '\\$&'), toNode(own.constraint)]]);
  return { ...own, constraint: asConstraint(shape) };
}

function isResolver(target: object, method: string | symbol): boolean {
  const handler = findDescriptor(target, method)?.value;
  const keys = ['graphql:resolver_type', 'graphql:resolve_property'];
  return typeof handler === 'function' && keys.some((key) => Reflect.hasMetadata(key, handler));
}

/**
 * Gives `ModelPipe` the constraint for a parameter whose declared type is not a model, such as an array, a union or a
 * primitive. The options are those of `parse`, and apply only to this parameter.
 *
 * @example
 * create(@Body() @ParseAs(Each(Order)) orders: Order[]) {}
 */
export function ParseAs(constraint: ConstraintLike, options?: CallOptions): ParameterDecorator {
  toNode(constraint);
  checkOptions(options, CALL_OPTIONS);
  return (target, method, index) => {
    if (method === undefined || typeof index !== 'number')
      throw new DefinitionError('ParseAs goes on a parameter of a method.');
    const expectation = { constraint, options };
    // Nest gives a global pipe only the declared type of a parameter, so a placeholder class carries the constraint.
    // GraphQL builds its schema from that same type, so a resolver keeps it. The method is not decorated yet.
    const earlier: ParameterTypes = Reflect.getOwnMetadata(PARAMETER_TYPES, target, method) ?? [];
    const placeholder = Object.assign(class ParsedParameter {}, { [NAMED]: expectation });
    const get = () => (isResolver(target, method) ? earlier[index] : placeholder);
    const types = Object.defineProperties([], Object.getOwnPropertyDescriptors<object>(earlier));
    Object.defineProperty(types, index, { get, enumerable: true, configurable: true });
    Object.assign(types, { [BY_INDEX]: { ...earlier[BY_INDEX], [index]: expectation } });
    Reflect.defineMetadata(PARAMETER_TYPES, types, target, method);
  };
}
