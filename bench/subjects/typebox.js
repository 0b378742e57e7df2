import { Compile } from 'typebox/compile';
import { CLASSES, countMessages } from '../data.js';
import { items, order, schemaOf, small } from '../json-schemas.js';

function verdictOf(schema) {
  const validator = Compile(schema);
  return { run: (data) => validator.Check(data) };
}

export const works = {
  small: () => verdictOf(small),
  order: () => verdictOf(order),
  plain: () => verdictOf(order),
  faults() {
    const validator = Compile(order);
    return { run: (data) => countMessages(validator.Errors(data).map((error) => error.message)) };
  },
  items: () => verdictOf(items),
  classes() {
    const validators = Array.from({ length: CLASSES }, (_, n) => Compile(schemaOf(n)));
    return { run: ({ n, data }) => validators[n].Check(data) };
  },
};
