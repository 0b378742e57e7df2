import * as realTransformer from 'class-transformer';
import * as realValidator from 'class-validator';
import * as ours from 'rulebound/class-validator';
import { expect } from 'vitest';
import { calls, randomInput, randomTransformOptions, randomValidatorOptions } from './classes.js';
import { randomFrom } from './random.js';
import { outcomeOf, snapshot } from './snapshot.js';

const real = { ...realValidator, ...realTransformer };

/** Takes one input through all the calls of a library, and describes everything that can be seen of them. */
async function story(library, { classes, hints }, seed) {
  const random = randomFrom(seed);
  const told = [];
  const tell = async (name, subject, call) => {
    calls.length = 0;
    const outcome = await outcomeOf(call);
    // An endless recursion gets as far as the stack allows.
    if (outcome.threw === 'RangeError') calls.length = 0;
    told.push(`${name} ${snapshot({ outcome, subject, calls })}`);
    // Work that a call has started and not waited for must not run into the next call.
    await new Promise(setImmediate);
    return outcome;
  };
  const model = random.pick(classes);
  const [toClass, toPlain] = [randomTransformOptions(random), randomTransformOptions(random)];
  const input = randomInput(random, hints);
  const { returned } = await tell('plainToInstance', input, () => library.plainToInstance(model, input, toClass));
  await tell('instanceToPlain', returned, () => library.instanceToPlain(returned, toPlain));

  const assigned = Object.setPrototypeOf({ ...randomInput(random, hints, { promises: true }) }, model.prototype);
  const errors = [];
  for (const subject of [returned, assigned]) {
    const [name, options] = [
      random.pick(['validate', 'validate', 'validateSync', 'validateOrReject']),
      randomValidatorOptions(random),
    ];
    const outcome = await tell(name, subject, () => library[name](subject, options));
    errors.push(outcome.returned ?? outcome.resolved);
  }
  return { told, errors };
}

/** Expects the same from both libraries for one input, and returns the lists of errors that it got. */
export async function expectSameResults(world, seed) {
  const expected = await story(real, world, seed);
  const actual = await story(ours, world, seed);
  for (const [index, text] of expected.told.entries()) {
    if (text === actual.told[index]) continue;
    const [lines, others] = [text.split('\n'), actual.told[index].split('\n')];
    const from = Math.max(0, lines.findIndex((line, at) => line !== others[at]) - 6);
    const near = (all) => all.slice(from, from + 12).join('\n');
    expect.fail(`Input ${seed}, ${lines[0]}. Expected\n${near(lines)}\nbut got\n${near(others)}`);
  }
  return expected.errors.filter(Array.isArray);
}

/** Both libraries leave a rejection unhandled if a validator throws after the call has ended. */
export async function ignoringLateRejections(work) {
  const listeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', () => {});
  try {
    await work();
  } finally {
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  }
}
