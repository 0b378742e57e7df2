import * as is from './rules/index.js';

export * from './full/additions.js';
/**
 * @internal These take the place of the exports of the same name and type in `mini` and `additions`. The declaration
 * files leave this statement out, and so keep the original functions and classes with their documentation.
 */
export {
  Args,
  assertThat,
  Compound,
  check,
  checkAsync,
  checkProperty,
  checkPropertyAsync,
  convert,
  Derived,
  Each,
  Entries,
  fromTree,
  Guard,
  Guarded,
  guard,
  isValid,
  isValidAsync,
  MapOf,
  Not,
  parse,
  parseAsync,
  Returns,
  Rule,
  SetOf,
  Shape,
  Some,
  safeParse,
  safeParseAsync,
  schema,
  Tuple,
  update,
  updateAsync,
  Valid,
  Validatable,
  Variant,
  v,
  validate,
  validateAsync,
  validateProperty,
  validatePropertyAsync,
  When,
  withValidation,
} from './full/equipped.js';
export { createValidator, type Validator } from './full/validator.js';
export * from './mini/index.js';
export { is };
