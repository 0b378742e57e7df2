// Prints how time and allocation grow with ten times the data, and what a valid `isValid()` allocates.
// It runs with a young generation so large that no collection happens while allocation is counted.
import { Each, is, Optional, Rule, safeParse, Valid, Validatable } from 'rulebound';
import { works } from './.build/rulebound.js';
import { WORKS } from './data.js';
import { median } from './statistics.js';

function model(members) {
  class Model extends Validatable {}
  for (const [key, constraint] of Object.entries(members(Model))) Rule(constraint)(Model.prototype, key);
  return Model;
}

const Item = model(() => ({ id: 'integer&min:0', name: 'string&min:1' }));
const List = model(() => ({ items: Each(Valid(() => Item)) }));
const Link = model((Self) => ({ id: is.integer(), next: [Optional(), Valid(() => Self)] }));

const keys = (count) => Array.from({ length: count }, (_, index) => `member${index}`);
const keyed = (count, value) => JSON.parse(JSON.stringify(Object.fromEntries(keys(count).map((key) => [key, value]))));
const chain = (depth) => (depth ? { id: depth, next: chain(depth - 1) } : undefined);

/** For each dimension: the smaller size, and the model and input at a size. */
const DIMENSIONS = {
  items: [1000, (count) => [List, { items: Array.from({ length: count }, (_, id) => ({ id, name: 'item' })) }]],
  members: [10, (count) => [wide(count), keyed(count, 1)]],
  depth: [25, (depth) => [Link, chain(depth)]],
};

/** A class with declared fields, as a compiler emits it. Fields that are added one by one would make a dictionary. */
function wide(count) {
  const Wide = new Function('Base', `return class Wide extends Base { ${keys(count).join(';')} }`)(Validatable);
  for (const key of keys(count)) Rule('integer&min:0')(Wide.prototype, key);
  return Wide;
}

function repeat(work, count) {
  for (let done = 0; done < count; done++) if (work() !== true) throw new Error('A wrong answer');
}

function timeOf(work, count) {
  const start = performance.now();
  repeat(work, count);
  return (performance.now() - start) / count;
}

function bytesOf(work, count) {
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  repeat(work, count);
  return (process.memoryUsage().heapUsed - before) / count;
}

function warm(work) {
  let count = 0;
  for (const end = performance.now() + 500; performance.now() < end; count += 10) repeat(work, 10);
  return Math.ceil(count / 50);
}

/** The ratios between two sizes of one work. Memory has none where the smaller size allocates nothing. */
function compare(small, large) {
  const [few, fewer] = [warm(small), warm(large)];
  const ratio = (measure) => median(Array.from({ length: 15 }, () => measure(large, fewer) / measure(small, few)));
  return { time: ratio(timeOf), memory: bytesOf(small, few) < 8 ? undefined : ratio(bytesOf) };
}

const growth = Object.entries(DIMENSIONS).flatMap(([dimension, [size, make]]) => {
  const [small, large] = [size, size * 10].map((count) => {
    const [Model, input] = make(count);
    const instance = safeParse(Model, input).value;
    return { validate: () => instance.validate().valid, safeParse: () => safeParse(Model, input).valid };
  });
  return ['validate', 'safeParse'].map((call) => ({ dimension, size, call, ...compare(small[call], large[call]) }));
});

const allocation = ['small', 'order'].map((name) => {
  const { prepare, run } = works[name]();
  const instance = prepare(WORKS[name].inputs()[1]);
  const work = () => run(instance);
  warm(work);
  return { name, bytes: median([1, 2, 3].map(() => bytesOf(work, 200_000))) };
});

console.log(JSON.stringify({ growth, allocation }));
