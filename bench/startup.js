// Prints the milliseconds from before the import to the first verdict, with 20 models defined in between.
import { keysOf, record, STATUSES } from './data.js';

const MODELS = 20;

const subjects = {
  async rulebound() {
    const { is, Validatable } = await import('rulebound');
    const models = Array.from({ length: MODELS }, (_, n) => {
      class Model extends Validatable {}
      const rules = [
        [is.string(), is.between(1, 50)],
        [is.integer(), is.min(0)],
        [is.boolean()],
        [is.choice(STATUSES)],
      ];
      for (const [index, key] of keysOf(n).entries()) for (const rule of rules[index]) rule(Model.prototype, key);
      return Model;
    });
    return Object.assign(new models[0](), record(0, 'text')).isValid();
  },
  async zod() {
    const z = await import('zod');
    const schemas = Array.from({ length: MODELS }, (_, n) => {
      const [a, b, c, d] = keysOf(n);
      return z.object({ [a]: z.string().min(1).max(50), [b]: z.int().min(0), [c]: z.boolean(), [d]: z.enum(STATUSES) });
    });
    return z.validate(schemas[0], record(0, 'text'));
  },
};

const start = performance.now();
if ((await subjects[process.argv[2]]()) !== true) throw new Error('The first verdict is wrong');
console.log(performance.now() - start);
