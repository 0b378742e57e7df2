import { Guard, Guarded, is } from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { expect, test, vi } from 'vitest';

test('describing a class calls none of its setters', () => {
  const write = vi.fn();
  @Guarded()
  class Account {
    @is.integer() count = 0;
    @Guard() @is.string() accessor name = '';
    @is.email() get email() {
      return 'ana@example.com';
    }
    set email(email) {
      write(email);
    }
  }
  const { properties } = toJsonSchema(Account);
  expect(write).not.toHaveBeenCalled();
  expect([properties.count.type, properties.name.type]).toEqual(['integer', 'string']);
});

test('a setter that the compiler has recorded a parameter for may change its value, and is left out', () => {
  class Code {
    text = '';
    @is.upper() get code() {
      return this.text;
    }
    set code(code) {
      this.text = code.toUpperCase();
    }
  }
  Reflect.defineMetadata('design:paramtypes', [String], Code.prototype, 'code');
  expect(toJsonSchema(Code).properties.code).toEqual({});
});
