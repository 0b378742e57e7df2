import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { CLASSES, countMessages, keep } from '../data.js';
import { items, order, schemaOf, small } from '../json-schemas.js';

/** The works under these options of ajv-formats. */
export function worksWith(formats) {
  const compile = (schema, options) => addFormats(new Ajv(options), formats).compile(schema);
  return {
    order: () => ({ run: compile(order) }),
    plain: () => ({ run: compile(order) }),
    faults() {
      const validate = compile(order, { allErrors: true });
      return {
        run: (data) => (validate(data) ? 0 : countMessages(keep(validate.errors).map((error) => error.message))),
      };
    },
  };
}

export const works = {
  ...worksWith(undefined),
  small: () => ({ run: new Ajv().compile(small) }),
  items: () => ({ run: new Ajv().compile(items) }),
  classes() {
    const ajv = new Ajv();
    const validators = Array.from({ length: CLASSES }, (_, n) => ajv.compile(schemaOf(n)));
    return { run: ({ n, data }) => validators[n](data) };
  },
};
