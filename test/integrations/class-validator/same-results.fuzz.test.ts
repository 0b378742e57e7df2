import * as theirs from 'class-validator';
import { expect, test } from 'vitest';
import { randomClasses, used } from './support/classes.js';
import { expectSameResults, ignoringLateRejections } from './support/compare.js';
import { randomFrom, SEEDS } from './support/random.js';

const INPUTS = 6;

test('random classes give the results of the real libraries, also after more decorators are added', async () => {
  const lists = [];
  await ignoringLateRejections(async () => {
    for (const seed of SEEDS) {
      const random = randomFrom(seed);
      const world = randomClasses(random);
      for (let input = 0; input < INPUTS; input++) {
        if (input > 2) world.decorate(random.pick(world.classes));
        lists.push(...(await expectSameResults(world, seed * INPUTS + input)));
      }
    }
  });

  // The classes and inputs must reach what the test is meant to compare.
  const errors = lists.flat();
  expect(lists.filter((list) => !list.length).length).toBeGreaterThan(SEEDS.length / 2);
  expect(errors.filter((error) => error.children?.length).length).toBeGreaterThan(SEEDS.length / 2);
  expect(errors.filter((error) => error.contexts).length).toBeGreaterThan(SEEDS.length / 2);
  const others = ['ValidationError', 'ValidationTypes', 'Validator', 'MetadataStorage'];
  const decorators = Object.keys(theirs).filter((name) => /^[A-Z][a-z]/.test(name) && !others.includes(name));
  expect(decorators.length).toBeGreaterThan(100);
  expect(decorators.filter((name) => !used.has(name))).toEqual([]);
});
