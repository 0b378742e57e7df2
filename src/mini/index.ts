// The models, constraints and calls without the compilers, the linter and the names of the built-in rules.
export { defineType, type TypeContext, type TypeDefinition } from '../coerce/define-type.js';
export { Callback, type CallbackFunction } from '../constraints/callback.js';
export { Compound, type CompoundOptions } from '../constraints/compound.js';
export { Derived } from '../constraints/derived.js';
export { Each } from '../constraints/each.js';
export { Entries, MapOf } from '../constraints/entries.js';
export { Key, Label, Override, ReadOnly, WriteOnly } from '../constraints/markers.js';
export { Not } from '../constraints/not.js';
export type { ConstraintLike, Infer } from '../constraints/operand.js';
export type { Absent } from '../constraints/presence.js';
export {
  type ConditionLike,
  Forbidden,
  Mandatory,
  Nullable,
  Optional,
  type OptionalOptions,
} from '../constraints/presence.js';
export { Rule } from '../constraints/rule.js';
export { SetOf } from '../constraints/set-of.js';
export { Shape } from '../constraints/shape.js';
export { Some } from '../constraints/some.js';
export { SqlType, type SqlTypeOptions } from '../constraints/sql-type.js';
export { Transform } from '../constraints/transform.js';
export { Tuple } from '../constraints/tuple.js';
export { Type, type TypeName, type TypeOptions } from '../constraints/type.js';
export { Valid } from '../constraints/valid-decorator.js';
export { Variant } from '../constraints/variant.js';
export { When } from '../constraints/when.js';
export type { Context, Environment } from '../core/context.js';
export { DefinitionError } from '../core/errors.js';
export type { Limits } from '../core/limits.js';
export type { Locale, Message, MessageDetails, MessageTable } from '../core/message.js';
export type { ConstraintOptions } from '../core/options.js';
export type { Path } from '../core/path.js';
export type { AnyCollection, Class, Collection } from '../core/values.js';
export type { GuardDecorator } from '../guards/guard-decorator.js';
export { Guard } from '../guards/guard-decorator.js';
export type { GuardedOptions } from '../guards/guard-plan.js';
export { Guarded, startGuards } from '../guards/guarded.js';
export type { MethodGuard } from '../guards/method.js';
export { Args, Returns } from '../guards/method.js';
export { checkProperty, checkPropertyAsync, validateProperty, validatePropertyAsync } from '../guards/property.js';
export { guard } from '../guards/proxy.js';
export { unguarded } from '../guards/unguarded.js';
export { type Patch, update, updateAsync } from '../guards/update.js';
export type { Issue } from '../issues/issue.js';
export type { Translatable } from '../issues/render.js';
export type { ParseResult, Problem, Result } from '../issues/result.js';
export { ValidationError } from '../issues/validation-error.js';
export type { ModelOptions } from '../metadata/declarations.js';
export type { Constraint } from '../metadata/decorator-types.js';
export { check, checkAsync, isValid, isValidAsync, validate, validateAsync } from '../model/calls.js';
export { type Configuration, configure } from '../model/configure.js';
export { convert } from '../model/convert.js';
export { type OmittedModel, omit, type PartialModel, type PickedModel, partial, pick } from '../model/derive.js';
export { type MergedModel, merge } from '../model/merge.js';
export { Model } from '../model/model-options.js';
export { parse, parseAsync, safeParse, safeParseAsync } from '../model/parse.js';
export { Validatable, withValidation } from '../model/validatable.js';
export { defineRule, type RuleFactory } from '../rules/define-rule.js';
export type { CallOptions } from '../runtime/settings.js';
export type { Explanation } from '../schema/explain.js';
export { type Schema, schema } from '../schema/schema.js';
export type { StandardProps } from '../schema/standard-props.js';
export { type Reference, ref } from '../tree/reference.js';
export type { JsonSchema, RuleDefinition } from '../tree/rule.js';
export { createValidator, type Validator } from './validator.js';
