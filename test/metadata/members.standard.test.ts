import { is, Rule } from 'rulebound';
import { expect, test } from 'vitest';
import { faults } from '../support/faults.js';

class Vault {
  @is.string() #code = 1;
  @is.string() static #master = 1;
  @is.string() get #hint() {
    return this.#code;
  }
  @is.string() #open() {
    return this.#code;
  }
  @is.string() set #reset(_) {}
}

test('private members are judged', () => {
  expect(faults(new Vault())).toEqual(['#code: string', '#master: string', '#hint: string', '#open: string']);
});

test('a subclass has the private members of its parent beside its own', () => {
  class Safe extends Vault {
    @is.number() #code = '';
  }
  expect(faults(new Safe()).slice(0, 3)).toEqual(['#code: string', '#code: number', '#master: string']);
});

test('a compiler that gives decorators no metadata is named as the cause', () => {
  expect(() => Rule('string')(undefined, { kind: 'field', name: 'a' })).toThrow(/TypeScript 5\.2/);
});
