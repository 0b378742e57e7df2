// Times one subject in a process of its own. It runs all the works there, as a server does, so that none of its code is
// tuned to a single model. Each message from the parent asks for one round of one work.
import { WORKS } from './data.js';

const [file, ...names] = process.argv.slice(2);
const { works } = await import(file);

/** A loop for each work, so that the call in it is to one function, as it is in a request handler. */
function loopFor(name, isAsync) {
  const source = `return ${isAsync ? 'async' : ''} function ${name}(run, inputs, answer, count) {
    let right = 0;
    for (let done = 0, at = 0; done < count; done++) {
      if ((${isAsync ? 'await' : ''} run(inputs[at])) === answer) right++;
      if (++at === inputs.length) at = 0;
    }
    return right;
  }`;
  return new Function(source)();
}

function timerFor(name) {
  const { answer, isAsync, warmUp = 250, ...work } = WORKS[name];
  const { prepare = (input) => input, run } = works[name]();
  const inputs = work.inputs().map(prepare);
  const loop = loopFor(`${name}Loop`, isAsync);
  let count = 1;

  /** Nanoseconds a call. */
  async function time() {
    const start = process.hrtime.bigint();
    const right = await loop(run, inputs, answer, count);
    const elapsed = Number(process.hrtime.bigint() - start);
    if (right !== count) throw new Error(`${file} gave a wrong answer at "${name}"`);
    return elapsed / count;
  }

  /** Warms up, and finds how many calls fill a round. */
  async function calibrate(milliseconds) {
    // Every input has a turn first, since each may belong to a model of its own.
    await loop(run, inputs, answer, inputs.length * 20);
    for (const end = Date.now() + warmUp; Date.now() < end; ) {
      count = Math.max(1, Math.min(count * 4, Math.round((milliseconds * 1e6) / (await time()))));
    }
  }

  async function checkRefusals() {
    for (const input of work.refused()) {
      const given = await (async () => run(prepare(input)))().catch(() => false);
      if (given === answer) throw new Error(`${file} let bad data pass at "${name}": ${JSON.stringify(input)}`);
    }
  }
  return { time, calibrate, checkRefusals };
}

const timers = new Map(names.filter((name) => works[name]).map((name) => [name, timerFor(name)]));

process.on('message', async ({ ask, work, milliseconds }) => {
  // The second pass settles the code that a later work has made polymorphic.
  if (ask === 'start')
    for (const timer of [...timers.values(), ...timers.values()]) await timer.calibrate(milliseconds);
  if (ask === 'finish') for (const timer of timers.values()) await timer.checkRefusals();
  process.send({ time: ask === 'round' ? await timers.get(work).time() : undefined });
});
process.send({ works: [...timers.keys()] });
