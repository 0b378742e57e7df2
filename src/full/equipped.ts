import { withBuiltinNames } from '../constraints/builtin-names.js';
import { Compound as CompoundBase } from '../constraints/compound.js';
import { Derived as DerivedBase } from '../constraints/derived.js';
import { Each as EachBase } from '../constraints/each.js';
import { Entries as EntriesBase, MapOf as MapOfBase } from '../constraints/entries.js';
import { Not as NotBase } from '../constraints/not.js';
import { Rule as RuleBase } from '../constraints/rule.js';
import { SetOf as SetOfBase } from '../constraints/set-of.js';
import { Shape as ShapeBase } from '../constraints/shape.js';
import { Some as SomeBase } from '../constraints/some.js';
import { Tuple as TupleBase } from '../constraints/tuple.js';
import { Valid as ValidBase } from '../constraints/valid-decorator.js';
import { Variant as VariantBase } from '../constraints/variant.js';
import { When as WhenBase } from '../constraints/when.js';
import { Guard as GuardBase } from '../guards/guard-decorator.js';
import { Guarded as GuardedBase } from '../guards/guarded.js';
import type { MethodGuard } from '../guards/method.js';
import { Args as ArgsBase, Returns as ReturnsBase } from '../guards/method.js';
import {
  checkPropertyAsync as checkPropertyAsyncBase,
  checkProperty as checkPropertyBase,
  validatePropertyAsync as validatePropertyAsyncBase,
  validateProperty as validatePropertyBase,
} from '../guards/property.js';
import { guard as guardBase } from '../guards/proxy.js';
import { updateAsync as updateAsyncBase, update as updateBase } from '../guards/update.js';
import {
  checkAsync as checkAsyncBase,
  check as checkBase,
  isValidAsync as isValidAsyncBase,
  isValid as isValidBase,
  validateAsync as validateAsyncBase,
  validate as validateBase,
} from '../model/calls.js';
import { convert as convertBase } from '../model/convert.js';
import {
  parseAsync as parseAsyncBase,
  parse as parseBase,
  safeParseAsync as safeParseAsyncBase,
  safeParse as safeParseBase,
} from '../model/parse.js';
import { Validatable as ValidatableBase, withValidation as withValidationBase } from '../model/validatable.js';
import { assertThat as assertThatBase } from '../schema/assert.js';
import { v as vBase } from '../schema/chain.js';
import { schema as schemaBase } from '../schema/schema.js';
import { fromTree as fromTreeBase } from '../stored/from-tree.js';
import { useGuardParts, useParseParts, useValidationParts } from './parts.js';

// The exports of the main entry that need more than the bare engine. Each adds its parts when this module is loaded.
// The calls are marked as pure, so a bundler keeps a part only with an export that the program uses.

function validating<T>(value: T): T {
  useValidationParts();
  return value;
}

function parsing<T>(value: T): T {
  useParseParts();
  return value;
}

function guarding<T>(value: T): T {
  useGuardParts();
  return value;
}

/** For a function that takes expressions. It also takes model classes, by which plain objects are parsed. */
const takingExpressions = <Create extends (...args: never[]) => unknown>(create: Create): Create =>
  parsing(withBuiltinNames(create));

/** The same for a decorator that reads its expressions only when it is applied. */
function decoratingMethods<Args extends unknown[]>(create: (...args: Args) => MethodGuard) {
  const wrapped = (...args: Args) => withBuiltinNames(create(...args));
  return parsing(Object.defineProperty(wrapped, 'name', { value: create.name }));
}

export const check = /* @__PURE__ */ validating(checkBase);
export const checkAsync = /* @__PURE__ */ validating(checkAsyncBase);
export const isValid = /* @__PURE__ */ validating(isValidBase);
export const isValidAsync = /* @__PURE__ */ validating(isValidAsyncBase);
export const validate = /* @__PURE__ */ validating(validateBase);
export const validateAsync = /* @__PURE__ */ validating(validateAsyncBase);
export const withValidation = /* @__PURE__ */ validating(withValidationBase);
export const Validatable = /* @__PURE__ */ validating(ValidatableBase);
export type Validatable = ValidatableBase;

export const convert = /* @__PURE__ */ parsing(convertBase);
export const parse = /* @__PURE__ */ parsing(parseBase);
export const parseAsync = /* @__PURE__ */ parsing(parseAsyncBase);
export const safeParse = /* @__PURE__ */ parsing(safeParseBase);
export const safeParseAsync = /* @__PURE__ */ parsing(safeParseAsyncBase);
export const checkProperty = /* @__PURE__ */ parsing(checkPropertyBase);
export const checkPropertyAsync = /* @__PURE__ */ parsing(checkPropertyAsyncBase);
export const validateProperty = /* @__PURE__ */ parsing(validatePropertyBase);
export const validatePropertyAsync = /* @__PURE__ */ parsing(validatePropertyAsyncBase);
export const update = /* @__PURE__ */ parsing(updateBase);
export const updateAsync = /* @__PURE__ */ parsing(updateAsyncBase);
export const guard = /* @__PURE__ */ parsing(guardBase);
export const Valid = /* @__PURE__ */ parsing(ValidBase);
export const Variant = /* @__PURE__ */ parsing(VariantBase);
export const assertThat = /* @__PURE__ */ parsing(assertThatBase);
export const fromTree = /* @__PURE__ */ parsing(fromTreeBase);
export const v = /* @__PURE__ */ parsing(vBase);

export const Guard = /* @__PURE__ */ guarding(GuardBase);
export const Guarded = /* @__PURE__ */ guarding(GuardedBase);

export const Compound = /* @__PURE__ */ takingExpressions(CompoundBase);
export const Derived = /* @__PURE__ */ takingExpressions(DerivedBase);
export const Each = /* @__PURE__ */ takingExpressions(EachBase);
export const Entries = /* @__PURE__ */ takingExpressions(EntriesBase);
export const MapOf = /* @__PURE__ */ takingExpressions(MapOfBase);
export const Not = /* @__PURE__ */ takingExpressions(NotBase);
export const Rule = /* @__PURE__ */ takingExpressions(RuleBase);
export const SetOf = /* @__PURE__ */ takingExpressions(SetOfBase);
export const Shape = /* @__PURE__ */ takingExpressions(ShapeBase);
export const Some = /* @__PURE__ */ takingExpressions(SomeBase);
export const Tuple = /* @__PURE__ */ takingExpressions(TupleBase);
export const When = /* @__PURE__ */ takingExpressions(WhenBase);
export const schema = /* @__PURE__ */ takingExpressions(schemaBase);

export const Args = /* @__PURE__ */ decoratingMethods(ArgsBase);
export const Returns = /* @__PURE__ */ decoratingMethods(ReturnsBase);
