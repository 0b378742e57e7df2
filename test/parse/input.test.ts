import { is, Optional, omit, parse, pick, safeParse, Transform, Type } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes } from '../support/faults.js';

test('the declared members of an instance are read, wherever it keeps them', () => {
  class Line {
    @is.integer() q = 1;
    @is.string() sku = 'none';
    @Optional() @is.string() toString = undefined;
  }
  class Document {
    get q() {
      return 7;
    }
    get secret() {
      throw new Error('Read although it is not declared');
    }
  }
  const document = Object.defineProperty(new Document(), 'sku', { value: 'A-1' });
  expect({ ...parse(Line, document) }).toEqual({ q: 7, sku: 'A-1', toString: undefined });
});

test('a member is read from a getter on a prototype that is no class', () => {
  class Line {
    @is.integer() q = 1;
  }
  const prototype = {
    get q() {
      return 7;
    },
  };
  expect(parse(Line, Object.create(prototype)).q).toBe(7);
});

test('a member that pick or omit drops stays out, even where unknown keys are kept', () => {
  class User {
    owner?: string = undefined;
    @is.string() name = '';
    @Optional() @is.boolean() admin?: boolean;
    isRoot() {}
  }
  const input = { name: 'Ana', admin: true, owner: 'x', isRoot: 1, other: 1 };
  const Omitted = omit(User, ['admin', 'owner', 'isRoot']);
  for (const Model of [Omitted, pick(User, ['name']), pick(Omitted, ['name']), class extends Omitted {}]) {
    expect({ ...parse(Model, input, { unknown: 'keep' }) }).toEqual({ name: 'Ana', other: 1 });
  }
});

test('under strict, a member whose constraints the groups all leave out is an unknown key', () => {
  class User {
    @is.string() name = '';
    @is.boolean({ groups: 'admin' }) admin = false;
  }
  const input = { name: 'Ana', admin: true };
  expect(parse(User, input, { strict: true, unknown: 'keep' }).admin).toBe(false);
  expect(codes(safeParse(User, input, { strict: true, unknown: 'reject' }))).toEqual(['admin: unknown']);
  expect(parse(User, input, { strict: true, groups: 'admin' }).admin).toBe(true);
});

describe('a Transform that was written for text', () => {
  class Offer {
    @Transform((text) => text.split(',')) @Type('int[]') ids = [];
    @Type('int') @Transform((count) => count.missing()) count = 0;
  }

  test.each([[[4, 9]], [4], [{}], [true]])('gives an issue for %j, and does not crash', (ids) => {
    expect(codes(safeParse(Offer, { ids }))).toEqual(['ids: type']);
  });

  test('still throws for input of the type that it was promised', () => {
    expect(() => safeParse(Offer, { count: '1' })).toThrow(TypeError);
  });
});
