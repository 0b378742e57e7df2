// Prints what each feature costs on one base model, against the same work written by hand. All run in this one process.
import { features } from './.build/features.js';
import { median, pairedRatio } from './statistics.js';

const ROUNDS = 11;
const ROUND_NANOSECONDS = 3e6;

/** Returns a function that times one round, in nanoseconds a call. Each has a loop of its own, with one callee. */
function timerOf(name, run, inputs, id) {
  const loop = new Function(
    `return function loop${id}(run, inputs, count) {
      let right = 0;
      for (let done = 0; done < count; done++) if (run(inputs[done & 15]) === true) right++;
      return right;
    }`,
  )();
  let count = 100;
  return () => {
    const start = process.hrtime.bigint();
    const right = loop(run, inputs, count);
    const each = Number(process.hrtime.bigint() - start) / count;
    if (right !== count) throw new Error(`Valid data was refused at ${name}`);
    count = Math.max(100, Math.min(count * 4, Math.round(ROUND_NANOSECONDS / each)));
    return each;
  };
}

const timers = features.map(({ name, inputs, ours, byHand }, index) =>
  [ours, byHand].map((run, side) => timerOf(name, run, inputs, index * 2 + side)),
);
for (let pass = 0; pass < 3; pass++) for (const time of timers.flat()) for (let round = 0; round < 8; round++) time();

const rows = features.map(({ name }, index) => {
  const rounds = Array.from({ length: ROUNDS }, () => timers[index].map((time) => time()));
  const [ours, byHand] = [0, 1].map((side) => rounds.map((round) => round[side]));
  return { name, ours: median(ours), byHand: median(byHand), ratio: pairedRatio(ours, byHand) };
});

for (const { name, refused, ours, byHand } of features) {
  if (ours(refused) || byHand(refused)) throw new Error(`Bad data passed at ${name}`);
}
console.log(JSON.stringify(rows));
