// Times one subject at one work, in a process of its own. Each message from the parent asks for one round.
import { WORKS } from './data.js';

const [file, name] = process.argv.slice(2);
const work = WORKS[name];
const subject = (await import(file)).works[name]?.();
const { prepare = (input) => input, run } = subject ?? {};
const { answer } = work;
const inputs = subject ? work.inputs().map(prepare) : [];

function loop(count) {
  let right = 0;
  for (let done = 0, at = 0; done < count; done++) {
    if (run(inputs[at]) === answer) right++;
    if (++at === inputs.length) at = 0;
  }
  return right;
}

async function loopAsync(count) {
  let right = 0;
  for (let done = 0; done < count; done++) if ((await run(inputs[done % inputs.length])) === answer) right++;
  return right;
}

/** Nanoseconds a call. */
async function time(count) {
  const start = process.hrtime.bigint();
  const right = await (name === 'async' ? loopAsync : loop)(count);
  const elapsed = Number(process.hrtime.bigint() - start);
  if (right !== count) throw new Error(`${file} gave a wrong answer at "${name}"`);
  return elapsed / count;
}

async function checkRefusals() {
  for (const input of work.refused()) {
    const given = await (async () => run(prepare(input)))().catch(() => false);
    if (given === answer) throw new Error(`${file} let bad data pass at "${name}": ${JSON.stringify(input)}`);
  }
}

let count = 1;

/** Warms up, and finds how many calls fill a round. */
async function calibrate(milliseconds) {
  for (const end = Date.now() + 600; Date.now() < end; ) {
    count = Math.max(1, Math.min(count * 4, Math.round((milliseconds * 1e6) / (await time(count)))));
  }
}

process.on('message', async ({ ask, milliseconds }) => {
  if (ask === 'start' && subject) await calibrate(milliseconds);
  // Bad data comes last, so that no subject is timed on code that it has made polymorphic.
  if (ask === 'finish') await checkRefusals();
  process.send({ takesPart: subject !== undefined, time: ask === 'round' ? await time(count) : undefined });
});
process.send({});
