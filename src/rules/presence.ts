import { isEmpty, isNil } from '../core/values.js';
import { NOT_EMPTY_FAST_PATHS } from '../tree/fast-path.js';
import { defineBuiltin } from './define-rule.js';

/** `undefined`, `null`, a blank string, a collection with no items, `0` or `false`. */
export const empty = /* @__PURE__ */ defineBuiltin({
  name: 'empty',
  aliases: ['blank'],
  test: () => (value) => value === 0 || value === 0n || value === false || isEmpty(value),
  message: '{label} must be empty',
  negated: '{label} must not be empty',
  jsonSchema: () => ({ anyOf: [{ enum: [null, false, 0, []] }, { type: 'string', pattern: '^\\s*$' }] }),
  exact: true,
});

/** Anything but `undefined`, `null`, a blank string or a collection with no items. `0` and `false` pass. */
export const required = /* @__PURE__ */ defineBuiltin({
  name: 'required',
  aliases: ['filled', 'present'],
  test: () => (value) => !isEmpty(value),
  fastPaths: () => NOT_EMPTY_FAST_PATHS,
  message: '{label} is required',
  negated: '{label} must be left empty',
  jsonSchema: () => ({ not: { type: 'null' }, pattern: '\\S', minItems: 1 }),
  exact: true,
});

/** Anything but `undefined`. `null` passes. */
export const defined = /* @__PURE__ */ defineBuiltin({
  name: 'defined',
  test: () => (value) => value !== undefined,
  message: '{label} must be provided',
  negated: '{label} must be left out',
  jsonSchema: () => ({}),
  exact: true,
});

/** Any value. Unlike `Optional()`, it does not skip the other rules. */
export const allowed = /* @__PURE__ */ defineBuiltin({
  name: 'allowed',
  aliases: ['optional'],
  test: () => (_value) => true,
  message: '{label} may have any value',
  negated: '{label} is not allowed',
  jsonSchema: () => ({}),
  exact: true,
});

/** `undefined` or `null`, for a member that must not be sent. */
export const forbidden = /* @__PURE__ */ defineBuiltin({
  name: 'forbidden',
  test: () => isNil,
  message: '{label} must be left empty',
  negated: '{label} must have a value',
  jsonSchema: () => ({ type: 'null' }),
  exact: true,
});

const yesNoRule = (name: string, meaning: boolean, words: RegExp) =>
  defineBuiltin({
    name,
    fits: ['boolean', 'number', 'string'],
    test: () => (value) => (typeof value === 'string' ? words.test(value) : value === meaning || value === +meaning),
    message: `{label} must be ${name}`,
    negated: `{label} must not be ${name}`,
  });

/** `true`, `1`, "1", "true", "on", "yes", "yeah", "yep", "yo", "ok", "okay" or "aye", ignoring case. */
export const accepted = /* @__PURE__ */ yesNoRule('accepted', true, /^(?:1|true|on|yes|yeah|yep|yo|ok|okay|aye)$/i);

/** `false`, `0`, "0", "false", "off", "no", "not", "nope", "neh" or "nay", ignoring case. */
export const declined = /* @__PURE__ */ yesNoRule('declined', false, /^(?:0|false|off|no|not|nope|neh|nay)$/i);

const bitRule = (name: string, values: unknown[], message: string, negated: string) =>
  defineBuiltin({
    name,
    fits: ['boolean', 'number', 'string'],
    test: () => (value) => values.includes(value),
    message,
    negated,
    jsonSchema: () => ({ enum: [...values] }),
    exact: true,
  });

/** `0`, `1`, "0", "1", `false` or `true`. */
export const bit = /* @__PURE__ */ bitRule(
  'bit',
  [0, 1, '0', '1', false, true],
  '{label} must be 0 or 1',
  '{label} must be neither 0 nor 1',
);

/** `1`, "1" or `true`. */
export const bitIsOn = /* @__PURE__ */ bitRule(
  'bit.isOn',
  [1, '1', true],
  '{label} must be turned on',
  '{label} must not be turned on',
);

/** `0`, "0" or `false`. */
export const bitIsOff = /* @__PURE__ */ bitRule(
  'bit.isOff',
  [0, '0', false],
  '{label} must be turned off',
  '{label} must not be turned off',
);

export { allowed as optional, empty as blank, required as filled, required as present };
