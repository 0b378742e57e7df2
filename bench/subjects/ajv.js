import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { CLASSES, countMessages } from '../data.js';
import { items, order, schemaOf, small } from '../json-schemas.js';

const compile = (schema, options) => addFormats(new Ajv(options), { mode: 'fast' }).compile(schema);

export const works = {
  small: () => ({ run: compile(small) }),
  order: () => ({ run: compile(order) }),
  faults() {
    const validate = compile(order, { allErrors: true });
    return { run: (data) => (validate(data) ? 0 : countMessages(validate.errors.map((error) => error.message))) };
  },
  items: () => ({ run: compile(items) }),
  classes() {
    const ajv = new Ajv();
    const validators = Array.from({ length: CLASSES }, (_, n) => ajv.compile(schemaOf(n)));
    return { run: ({ n, data }) => validators[n](data) };
  },
};
