import { type ConstraintLike, toNode } from '../../constraints/operand.js';
import { shapeNode } from '../../constraints/shape.js';
import { DefinitionError } from '../../core/errors.js';
import { checkOptions } from '../../core/options.js';
import { constraint as asConstraint } from '../../metadata/constraint.js';
import { metadataOf } from '../../metadata/model-metadata.js';
import { CALL_OPTIONS, type CallOptions } from '../../runtime/settings.js';

const NAMED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.parseAs');

export const PARAMETER_TYPES = 'design:paramtypes';

/** The constraint and the options that a route parameter is parsed with. */
export interface Expectation {
  /** For a parameter with a key, as in `@Query('page')`, it validates the object that holds the key. */
  readonly constraint: ConstraintLike;
  readonly options?: CallOptions | undefined;
}

export const isNamed = (type: unknown): type is { [NAMED]: Expectation } => NAMED in Object(type);

/** Returns the expectation for a parameter of this declared type, or `undefined` if the type is not a model. */
export function expectationOf(type: unknown, key: string | undefined): Expectation | undefined {
  const own = isNamed(type) ? type[NAMED] : metadataOf(type) && { constraint: type as ConstraintLike };
  if (!own || key === undefined) return own;
  const shape = shapeNode([[key.replace(/[.*\\]/g, '\\$&'), toNode(own.constraint)]]);
  return { ...own, constraint: asConstraint(shape) };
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
    // Nest gives a global pipe only the declared type of a parameter, so a placeholder class carries the constraint.
    const types: unknown[] = [...(Reflect.getOwnMetadata(PARAMETER_TYPES, target, method) ?? [])];
    types[index] = Object.assign(class ParsedParameter {}, { [NAMED]: { constraint, options } });
    Reflect.defineMetadata(PARAMETER_TYPES, types, target, method);
  };
}
