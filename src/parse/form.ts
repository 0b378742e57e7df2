import { type Path, pathOf } from '../core/path.js';
import { defineKey, isBlank, isObject, type Keyed } from '../core/values.js';
import { type CoercionFailure, coercionFailure } from '../issues/coercion-failure.js';
import { FORM } from '../issues/coercion-messages.js';
import { type Field, Fields } from './form-fields.js';
import type { FormPlace } from './form-place.js';

interface FormLimits {
  /** The maximum number of parts in a key. */
  readonly depth: number;
  /** The maximum number of items in one list. */
  readonly items: number;
}

interface FormResult {
  readonly data: Keyed;
  /** The paths are those of `data`, with the gaps between indexes closed. */
  readonly failures: { readonly path: Path; readonly failure: CoercionFailure }[];
}

/** Where a field's value goes. */
interface Destination {
  readonly field: Field;
  readonly container: object;
  readonly key: string | number;
  readonly parent: Destination | undefined;
}

/** Checks the tag, which also works for a polyfill or another realm, and avoids making Node load `fetch`. */
export function isForm(value: unknown): value is FormData | URLSearchParams {
  if (!isObject(value)) return false;
  const tag = value[Symbol.toStringTag];
  return (tag === 'FormData' || tag === 'URLSearchParams') && Symbol.iterator in value;
}

const isOn = (value: unknown): boolean => typeof value === 'string' && /^(?:true|1|on|yes)$/i.test(value);
const isOff = (value: unknown): boolean => typeof value === 'string' && /^(?:false|0|off|no|)$/i.test(value);

const isBlankText = (value: unknown): boolean => typeof value === 'string' && isBlank(value);

const isBlankField = ({ values }: Field): boolean => values.length === 1 && isBlankText(values[0]);

/**
 * A browser sends nothing for an unticked checkbox or an empty multi-select, so a page puts a hidden field of the same
 * name beside it. This leaves that field out where the control has sent a value too, or where the value is a list.
 */
function withoutHiddenField(field: Field): Field {
  const { values, keyed, appended, place } = field;
  if (place?.isCheckbox && values.length === 2 && values.some(isOff) && values.some(isOn)) {
    return { ...field, values: values.filter(isOn) };
  }
  if (!place?.isSelection) return field;
  // The hidden field may lack the brackets that the control has.
  if (isBlankText(values[0]) && values.length + appended.length > 1) return { ...field, values: values.slice(1) };
  const [first] = appended;
  return first && !keyed.size && isBlankField(first) ? { ...field, appended: appended.slice(1) } : field;
}

/**
 * Turns the flat fields of a form or query string into nested data. `indexes` is given the keys that the items of each
 * list were sent under, if each had one, such as `['3', '17']`. `place` says what the definition expects.
 */
export function readForm(
  form: FormData | URLSearchParams | Keyed,
  { depth, items }: FormLimits,
  indexes?: Map<unknown, readonly string[]>,
  place?: FormPlace,
): FormResult {
  const sent = new Fields(place, depth);
  if (isForm(form)) sent.addEntries(form);
  else sent.addObject(form);

  const data: Keyed = {};
  const failures = [...sent.tooDeep].map((key) => ({
    path: [key] as Path,
    failure: coercionFailure(FORM, 'depth', [depth]),
  }));
  const destinations = [...sent.root.keyed].map(
    ([key, field]): Destination => ({ field, container: data, key, parent: undefined }),
  );
  // The loop appends to the list that it iterates. Recursion could overflow the stack before the depth limit.
  for (const destination of destinations) {
    const { values, keyed, appended, isDropped, isObject: wasObject } = withoutHiddenField(destination.field);
    const fail = (variant: string, ...args: number[]) => {
      if (!isDropped) failures.push({ path: pathOf(destination), failure: coercionFailure(FORM, variant, args) });
    };
    const limited = <T>(list: T[]) => {
      if (list.length > items) fail('items', items);
      return list.slice(0, items);
    };
    const keys = [...keyed.keys()];
    const isList = keys.length ? keys.every((key) => /^(?:0|[1-9]\d*)$/.test(key)) : !wasObject;
    if (values.length ? keys.length || appended.length : !isList && appended.length) fail('conflict');

    let value: unknown;
    if (values.length) value = values.length > 1 ? limited(values) : values[0];
    else {
      const container = isList ? [] : {};
      // Indexes are compared as text, since they may be too large for a number.
      if (isList) keys.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
      if (isList && !appended.length) indexes?.set(container, keys.slice(0, items));
      const fields = keys.map((key) => keyed.get(key) as Field);
      (isList ? limited(fields.concat(appended)) : fields).forEach((field, index) => {
        destinations.push({ field, container, key: isList ? index : (keys[index] as string), parent: destination });
      });
      value = container;
    }
    defineKey(destination.container, destination.key, value);
  }
  return { data, failures };
}
