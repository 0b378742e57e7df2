import { defineBuiltin } from './define-rule.js';
import { isSerialized } from './support/php-serialized.js';

const KEYWORDS =
  '__halt_compiler abstract and array as break callable case catch class clone const continue declare default die do ' +
  'echo else elseif empty enddeclare endfor endforeach endif endswitch endwhile eval exit extends final finally fn for ' +
  'foreach function global goto if implements include include_once instanceof insteadof interface isset list match ' +
  'namespace new or print private protected public readonly require require_once return static switch throw trait try ' +
  'unset use var while xor yield __class__ __dir__ __file__ __function__ __line__ __method__ __namespace__ ' +
  '__property__ __trait__';
const RESERVED = 'bool false float int iterable mixed never null object parent self string true void';
const SOFT_RESERVED = 'enum numeric resource';

const wordListRule = (name: string, noun: string, lists: string[]) =>
  defineBuiltin({
    name,
    accepts: 'string',
    test: () => {
      const words = new RegExp(`^(?:${lists.join(' ').replaceAll(' ', '|')})$`, 'i');
      return (value) => words.test(value);
    },
    message: `{label} must be ${noun}`,
    negated: `{label} must not be ${noun}`,
  });

/** A [PHP keyword](https://www.php.net/manual/en/reserved.keywords.php) or compile-time constant, ignoring case. */
export const phpKeyword = /* @__PURE__ */ wordListRule('php.keyword', 'a PHP keyword', [KEYWORDS]);

/**
 * A PHP keyword or [other reserved word](https://www.php.net/manual/en/reserved.other-reserved-words.php), ignoring
 * case.
 */
export const phpReserved = /* @__PURE__ */ wordListRule('php.reserved', 'a reserved word in PHP', [KEYWORDS, RESERVED]);

/** Like `php.reserved`, and also the soft reserved words `enum`, `numeric` and `resource`. */
export const phpReservedExtra = /* @__PURE__ */ wordListRule(
  'php.reserved.extra',
  'a reserved or soft reserved word in PHP',
  [KEYWORDS, RESERVED, SOFT_RESERVED],
);

/**
 * Text in the format of PHP's [`serialize`](https://www.php.net/manual/en/function.serialize.php), with lengths in
 * UTF-8 bytes. It is never deserialized.
 */
export const serialized = /* @__PURE__ */ defineBuiltin({
  name: 'serialized',
  accepts: 'string',
  test: () => isSerialized,
  message: '{label} must be valid serialized PHP data',
  negated: '{label} must not be serialized PHP data',
});
