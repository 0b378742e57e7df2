import { SKU, STATUSES, ZIP } from '../data.js';

const UUID = /^[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}$/i;
const EMAIL = /^[\w.+-]+@[a-z\d-]+\.[a-z\d.-]+$/i;

const isText = (value, least, most) => typeof value === 'string' && value.length >= least && value.length <= most;
const matches = (value, pattern) => typeof value === 'string' && pattern.test(value);

const isSmall = ({ id, score, name, active, nested }) =>
  typeof id === 'number' &&
  typeof score === 'number' &&
  typeof name === 'string' &&
  typeof active === 'boolean' &&
  typeof nested?.label === 'string' &&
  typeof nested.count === 'number' &&
  typeof nested.flag === 'boolean';

const isLine = ({ sku, title, quantity, price }) =>
  matches(sku, SKU) &&
  isText(title, 1, 100) &&
  Number.isInteger(quantity) &&
  quantity >= 1 &&
  quantity <= 999 &&
  typeof price === 'number' &&
  price >= 0;

const isOrder = ({ id, email, status, name, address, lines }) =>
  matches(id, UUID) &&
  matches(email, EMAIL) &&
  STATUSES.includes(status) &&
  isText(name, 2, 80) &&
  isText(address?.street, 1, 100) &&
  isText(address.city, 1, 60) &&
  matches(address.zip, ZIP) &&
  Array.isArray(lines) &&
  lines.length >= 1 &&
  lines.length <= 100 &&
  lines.every(isLine);

class Customer {
  #name = 'Guest';

  get name() {
    return this.#name;
  }

  set name(name) {
    if (!isText(name, 2, 80)) throw new RangeError('A name has 2 to 80 characters');
    this.#name = name;
  }
}

export const works = {
  small: () => ({ run: isSmall }),
  order: () => ({ run: isOrder }),
  items: () => ({ run: (items) => items.every((item) => Number.isInteger(item)) }),
  guard() {
    const customer = new Customer();
    return {
      run(name) {
        customer.name = name;
        return customer.name === name;
      },
    };
  },
};
