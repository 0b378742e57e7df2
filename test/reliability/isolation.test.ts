import { setImmediate } from 'node:timers/promises';
import { Callback, createValidator, is, Optional, Valid } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, make } from '../support/faults.js';
import { executors } from './calls.js';

describe.each(executors)('%s', (_, jit) => {
  test('a call inside a callback leaves the outer call as it was', () => {
    const { validate, safeParse } = createValidator({ jit });
    const inner = [];
    const again = (_, { owner, data }) => {
      if (data === 'outer') inner.push(codes(validate(owner, { bail: 'all' })), codes(safeParse(Link, { a: '' })));
      return true;
    };
    class Link {
      @is.string() a;
      @Callback(again) b;
      @is.string() c;
      @Optional() @Valid(() => Link) next;
    }
    const link = new Link();
    link.next = link;
    expect(codes(validate(link, { context: 'outer' }))).toEqual(['a: string', 'c: string']);
    expect(inner).toEqual([['a: string'], ['c: string']]);
  });

  test('a thousand calls at once keep their own locale, context and signal', async () => {
    const tags = ['de', 'fr', 'es'];
    const locales = tags.map((locale) => ({ locale, messages: { string: locale } }));
    const { validateAsync, safeParseAsync } = createValidator({ jit, locales });
    const echo = async (_, context) => {
      for (let turn = 0; turn <= context.data % 4; turn++) await setImmediate();
      return `call ${context.data}`;
    };
    class Job {
      @Callback(echo) id;
      @is.string() name;
    }
    const job = make(Job);
    const controller = new AbortController();
    const calls = Array.from({ length: 1000 }, (_, index) => {
      const options = {
        locale: tags[index % 3],
        context: index,
        signal: index === 500 ? controller.signal : undefined,
      };
      const call = index % 2 ? validateAsync(job, options) : safeParseAsync(Job, {}, options);
      return call.then(
        (result) => result.messages(),
        (reason) => reason,
      );
    });
    controller.abort('aborted');
    expect(await Promise.all(calls)).toEqual(
      calls.map((_, index) => (index === 500 ? 'aborted' : { id: [`call ${index}`], name: [tags[index % 3]] })),
    );
  });
});
