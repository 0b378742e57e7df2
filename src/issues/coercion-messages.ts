import type { MessageDefinition } from '../core/message.js';
import { type CoercionFailure, coercionFailure } from './coercion-failure.js';

const TYPE_MESSAGES = {
  string: '{label} must be text',
  text: '{label} must be text',
  int: '{label} must be a whole number',
  float: '{label} must be a number',
  bigint: '{label} must be a whole number',
  bool: '{label} must be true or false',
  date: '{label} must be a date',
  month: '{label} must be a month and a year',
  time: '{label} must be a time of day',
  datetime: '{label} must be a date and a time',
  email: '{label} must be an email address',
  url: '{label} must be a URL',
  json: '{label} must be valid JSON',
  xml: '{label} must be well-formed XML',
  list: '{label} must be a list',
  other: '{label} must be a valid {0}',

  unreadable: '{label} is not in a form that can be read',
  tooLong: '{label} is too long to be read',
  fraction: '{label} must be a whole number, without decimals',
  unsafe: '{label} has too many digits to be stored exactly',
  grouping: '{label} has a separator in the wrong place; write it like {1}',
  ambiguousNumber: '{label} is ambiguous, as its separator could mark decimals or thousands; write it like {1}',
  ambiguousDate: '{label} is ambiguous, as day and month could be either way round; write it like {1}',
  dateFormat: '{label} must be a date written like {1}',
  shortYear: '{label} must have a four-digit year, as a two-digit year is ambiguous',
  noSuchDate: '{label} is a date that does not exist',
  noSuchTime: '{label} is a time that does not exist',
  calendar: '{label} must be in the Gregorian calendar, written like {1}',
} as const;

/** Input that cannot be coerced. `{0}` is the type's name, and `{1}` is an example of the expected format. */
export const TYPE: MessageDefinition = { code: 'type', message: TYPE_MESSAGES };

/** Form fields that cannot be turned into nested data. `{0}` is the limit that was exceeded. */
export const FORM: MessageDefinition = {
  code: 'form',
  message: {
    conflict: '{label} was sent in two forms that do not fit together',
    depth: '{label} must be nested at most {0} {0|one:level|other:levels} deep',
    items: '{label} must have at most {0} {0|one:item|other:items}',
  },
};

/** Creates a failure with a known cause. The calling type later inserts its own name before the example. */
export const typeFailure = (cause: keyof typeof TYPE_MESSAGES, ...example: [] | [string]): CoercionFailure =>
  coercionFailure(TYPE, cause, example);
