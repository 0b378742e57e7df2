import vine from '@vinejs/vine';
import { isFree, keep, SKU, STATUSES, ZIP } from '../data.js';

const text = (least, most) => vine.string().minLength(least).maxLength(most);
const number = () => vine.number({ strict: true });

const free = vine.createRule(async (email, _, field) => {
  if (!(await isFree(email))) field.report('The email is taken', 'free', field);
});

function parserWith(email) {
  const line = vine.object({
    sku: vine.string().regex(SKU),
    title: text(1, 100),
    quantity: number().withoutDecimals().range([1, 999]),
    price: number().min(0),
  });
  const validator = vine.create({
    id: vine.string().uuid(),
    email,
    status: vine.enum(STATUSES),
    name: text(2, 80),
    address: vine.object({ street: text(1, 100), city: text(1, 60), zip: vine.string().regex(ZIP) }),
    lines: vine.array(line).minLength(1).maxLength(100),
  });
  return { run: async (data) => keep(await validator.tryValidate(data))[0] === null };
}

export const works = {
  async: () => parserWith(vine.string().email()),
  lookup: () => parserWith(vine.string().email().use(free())),
};
