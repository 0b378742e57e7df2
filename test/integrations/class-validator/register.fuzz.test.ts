import 'rulebound/class-validator/register';
import { plainToInstance } from 'class-transformer';
import * as theirs from 'class-validator';
import { Callback, Each, is, Mandatory, Optional, Type, Valid, validateAsync } from 'rulebound';
import { expect, test } from 'vitest';
import { KEYS, randomClasses, randomInput } from './support/classes.js';
import { expectSameResults, ignoringLateRejections } from './support/compare.js';
import { randomFrom, SEEDS } from './support/random.js';
import { outcomeOf } from './support/snapshot.js';

/** The paths of the values that have failed a check. */
const failedPaths = (errors, prefix = '') =>
  errors.flatMap(({ property, constraints = {}, children }) => {
    if (constraints.unknownValue) return [prefix.slice(0, -1)];
    return [
      ...(Object.keys(constraints).length ? [prefix + property] : []),
      ...failedPaths(children, `${prefix}${property}.`),
    ];
  });

const distinct = (paths) => [...new Set(paths)].sort();

test('our calls find the same invalid values in an unported class as class-validator', async () => {
  let compared = 0;
  for (const seed of SEEDS) {
    const random = randomFrom(seed);
    const { classes, hints } = randomClasses(random, { plain: true });
    for (const model of classes) {
      const instance = plainToInstance(model, randomInput(random, hints, { json: true }));
      const { resolved: errors } = await outcomeOf(() => theirs.validate(instance));
      // Some of their checks throw on odd values, and a class without decorators is no model.
      if (!errors || errors[0]?.constraints?.unknownValue) continue;
      const { issues } = await validateAsync(instance);
      const paths = distinct(issues.map(({ path }) => path.join('.')));
      expect({ seed, paths }).toEqual({ seed, paths: distinct(failedPaths(errors)) });
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(SEEDS.length);
});

test('classes with both kinds give the same results on our engine as on theirs', async () => {
  await ignoringLateRejections(async () => {
    for (const seed of SEEDS.slice(0, SEEDS.length / 2)) {
      const random = randomFrom(seed);
      const world = randomClasses(random);
      const nested = () => Valid(() => world.classes[0]);
      const constraints = [
        is.string,
        Optional,
        Mandatory,
        nested,
        () => Each(nested()),
        () => Type('int'),
        () => Callback(async (value) => value !== 1),
      ];
      is.allowed()(world.classes[0].prototype, 'a');
      for (let input = 0; input < 4; input++) {
        random.times(3, () => random.pick(constraints)()(random.pick(world.classes).prototype, random.pick(KEYS)));
        await expectSameResults(world, seed * 4 + input);
      }
    }
  });
});
