// A subject for worker.js.
import { countMessages } from '../../data.js';
import { Order } from './order.js';
import { packages } from './packages.js';

const { plainToInstance, validate, validateSync } = packages;

const messagesOf = (errors) =>
  errors.flatMap((e) => [...Object.values(e.constraints ?? {}), ...messagesOf(e.children)]);

export const works = {
  async: () => ({
    run: async (data) => (await validate(plainToInstance(Order, data), { whitelist: true })).length === 0,
  }),
  faults: () => ({
    run: (data) => countMessages(messagesOf(validateSync(plainToInstance(Order, data), { whitelist: true }))),
  }),
};
