import * as is from './rules/index.js';

export { Callback, type CallbackFunction } from './constraints/callback.js';
export {
  Compound,
  type CompoundOptions,
  Derived,
  Each,
  Entries,
  Not,
  Rule,
  Shape,
  Some,
  When,
} from './constraints/combinators.js';
export { Label, Override } from './constraints/markers.js';
export type { ConstraintLike, Infer } from './constraints/operand.js';
export type { Absent } from './constraints/presence.js';
export {
  type ConditionLike,
  Forbidden,
  Mandatory,
  Nullable,
  Optional,
  type OptionalOptions,
} from './constraints/presence.js';
export { Valid, Variant } from './constraints/valid.js';
export { defineType, type TypeContext, type TypeDefinition } from './convert/define-type.js';
export { SqlType } from './convert/sql-type.js';
export { Transform } from './convert/transform.js';
export { Type, type TypeName, type TypeOptions } from './convert/type.js';
export type { Context, Environment } from './core/context.js';
export type { Constraint } from './core/decorator-types.js';
export { defineRule, type RuleFactory } from './core/define-rule.js';
export { DefinitionError } from './core/errors.js';
export type { Limits } from './core/limits.js';
export type { Locale, Message, MessageDetails } from './core/message.js';
export type { ModelOptions } from './core/metadata.js';
export type { ConstraintOptions } from './core/options.js';
export type { Path } from './core/path.js';
export { type Reference, ref } from './core/reference.js';
export type { JsonSchema, RuleDefinition } from './core/rule.js';
export type { Class, Collection } from './core/values.js';
export type { CallOptions } from './engine/settings.js';
export { check, checkAsync, isValid, isValidAsync, validate, validateAsync } from './model/calls.js';
export { type Configuration, configure } from './model/configure.js';
export { convert } from './model/convert.js';
export { type OmittedModel, omit, type PartialModel, type PickedModel, partial, pick } from './model/derive.js';
export type { GuardDecorator } from './model/guards/guard-decorator.js';
export { Guard } from './model/guards/guard-decorator.js';
export { Guarded } from './model/guards/guarded.js';
export type { MethodGuard } from './model/guards/method.js';
export { Args, Returns } from './model/guards/method.js';
export { checkProperty, checkPropertyAsync, validateProperty, validatePropertyAsync } from './model/guards/property.js';
export { guard } from './model/guards/proxy.js';
export { type Patch, update, updateAsync } from './model/guards/update.js';
export { Model } from './model/model-options.js';
export { parse, parseAsync, safeParse, safeParseAsync } from './model/parse.js';
export { Validatable, withValidation } from './model/validatable.js';
export type { MessageTable } from './report/fault.js';
export type { Issue } from './report/issue.js';
export type { Translatable } from './report/render.js';
export type { ParseResult, Problem, Result } from './report/result.js';
export { ValidationError } from './report/validation-error.js';
export { type Assertion, assertThat } from './schema/assert.js';
export { v } from './schema/chain.js';
export type { Chain } from './schema/chain-types.js';
export type { Explanation } from './schema/explain.js';
export { type Schema, schema } from './schema/schema.js';
export type { StandardProps } from './schema/standard-props.js';
export type { StoredTree } from './schema/stored/format.js';
export { type FromTreeOptions, fromTree } from './schema/stored/from-tree.js';
export { toTree } from './schema/stored/to-tree.js';
export { createValidator, type Validator } from './validator.js';
export { is };
