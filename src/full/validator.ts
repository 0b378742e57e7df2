import { withBuiltinNames } from '../constraints/builtin-names.js';
import { bindCalls, type Validator as MiniValidator, ownOptions } from '../mini/validator.js';
import type { Configuration } from '../model/configure.js';
import { lint } from '../model/lint.js';
import { assertThat } from '../schema/assert.js';
import { fromTree } from '../stored/from-tree.js';
import { toTree } from '../stored/to-tree.js';
import { useGuardParts } from './parts.js';

/** The library's functions, bound to their own configuration. Each works like the export of the same name. */
export interface Validator extends MiniValidator {
  readonly lint: typeof lint;
  readonly toTree: typeof toTree;
  readonly fromTree: typeof fromTree;
  readonly assertThat: typeof assertThat;
}

/**
 * Creates a validator with its own configuration. It neither reads nor changes what `configure` has set.
 *
 * @example
 * const german = createValidator({ locales: [de], locale: 'de' });
 * german.validate(booking);
 */
export function createValidator(configuration: Configuration = {}): Validator {
  useGuardParts();
  const own = ownOptions(configuration);
  const calls = bindCalls(own);
  return {
    ...calls,
    schema: withBuiltinNames(calls.schema),
    lint: (definition, options) => lint(definition, own(options)),
    toTree: (constraint, options) => toTree(constraint, own(options)),
    fromTree: (tree, options) => fromTree(tree, own(options)),
    assertThat: (value, complaint, options) => assertThat(value, complaint, own(options)),
  };
}
