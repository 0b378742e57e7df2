import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  configure,
  Each,
  is,
  isValid,
  Mandatory,
  Rule,
  safeParse,
  schema,
  Valid,
  validate,
  validateAsync,
} from 'rulebound';
import { expect, test } from 'vitest';
import { executors } from './calls.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

class Lasting {
  @Valid() any;
}

async function useOnce() {
  class Passing extends Lasting {
    @Mandatory('IF tags') @Rule('string|null') name;
    @is.min(1) @Each(Valid(() => Passing)) tags = [{ tags: [] }];
  }
  class Simple {
    @is.string() name = '';
  }
  const instance = Object.assign(new Passing(), { any: new Simple() });
  validate(instance, { groups: 'a' });
  isValid(instance.any);
  safeParse(Passing, { tags: [{ tags: [] }] });
  schema(Simple).isValid({});
  await validateAsync(Object.assign(new Lasting(), { any: instance }));
  return [Passing, Simple, instance].map((target) => new WeakRef(target));
}

test.each(executors)('classes and data that are no longer used are collected, %s', async (_, jit) => {
  configure({ jit });
  const references = [];
  for (let round = 0; round < 50; round++) references.push(...(await useOnce()));
  for (let round = 0; round < 3; round++) {
    await setTimeout();
    collectGarbage();
  }
  // The JavaScript engine's own caches may hold on to a few.
  expect(references.filter((reference) => reference.deref()).length).toBeLessThan(15);
});
