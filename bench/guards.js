// What guards cost, as ratios to the same work without the library: `npm run build && node bench/guards.js [word]`.
// It needs only the root's packages. With a word, it runs the rows whose names contain it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import ts from 'typescript';
import { median, pairedRatio } from './statistics.js';

const ROUNDS = 11;
const ROUND_MS = 20;

const library = new URL(process.env.RULEBOUND ?? '../dist/node/index.js', import.meta.url);

/** Each work is the body of a loop over `i`. `kept` holds its objects and results, so that no work can be dropped. */
const works = {
  newPlain: 'kept[i & 63] = new Plain()',
  newGuarded: 'kept[i & 63] = new Fields()',
  newAccessors: 'kept[i & 63] = new Accessors()',
  newByHand: 'kept[i & 63] = new OwnAccessors()',
  setByHand: 'byHand[i & 63].count = i & 1023',
  setField: 'fields[i & 63].count = i & 1023',
  setAccessor: 'accessors[i & 63].count = i & 1023',
  setTypedByHand: 'byHand[i & 63].size = i & 1023',
  setTyped: 'fields[i & 63].size = i & 1023',
  isValid: 'kept[i & 63] = isValid(plain[i & 63])',
  validate: 'kept[i & 63] = validate(plain[i & 63])',
  updatePlain: 'kept[i & 63] = update(plain[i & 63], { count: i & 1023 })',
  updateField: 'kept[i & 63] = update(fields[i & 63], { count: i & 1023 })',
  updateAccessor: 'kept[i & 63] = update(accessors[i & 63], { count: i & 1023 })',
};

const rows = [
  ['new, @Guarded() : plain', 'newGuarded', 'newPlain'],
  ['new, @Guard() accessors : plain', 'newAccessors', 'newPlain'],
  ['new, own accessors by hand : plain', 'newByHand', 'newPlain'],
  ['assign, @Guarded() field : setter by hand', 'setField', 'setByHand'],
  ['assign, @Guard() accessor : setter by hand', 'setAccessor', 'setByHand'],
  ["assign, field with Type('int') : setter by hand", 'setTyped', 'setTypedByHand'],
  ['update, plain : isValid', 'updatePlain', 'isValid'],
  ['update, plain : validate', 'updatePlain', 'validate'],
  ['update, @Guarded() field : isValid', 'updateField', 'isValid'],
  ['update, @Guard() accessor : isValid', 'updateAccessor', 'isValid'],
].filter(([name]) => name.includes(process.argv[2] ?? ''));

const members = (guard = '', keyword = '') => `
  ${guard} @is.string() @is.min(2) ${keyword} name = 'Pens';
  ${guard} @is.integer() @is.min(0) ${keyword} count = 0;
  ${guard} @Type('int') @is.min(0) ${keyword} size = 1;`;

const source = `
import { Guard, Guarded, is, isValid, Type, update, validate } from '${library}';

class Plain { ${members()} }
@Guarded() class Fields { ${members()} }
class Accessors { ${members('@Guard()', 'accessor')} }

class ByHand {
  #count = 0;
  #size = 1;
  get count() { return this.#count; }
  set count(value) {
    if (!Number.isInteger(value) || value < 0) throw new RangeError('count');
    this.#count = value;
  }
  get size() { return this.#size; }
  set size(given) {
    const value = typeof given === 'string' ? Number(given) : given;
    if (!Number.isSafeInteger(value) || value < 0) throw new RangeError('size');
    this.#size = value;
  }
}

// The least that any guard costs whose fields are own and enumerable: one definition for each.
class OwnAccessors {
  #name = 'Pens';
  #count = 0;
  #size = 1;
  static name_ = { enumerable: true, get() { return this.#name; }, set(value) { this.#name = value; } };
  static count = { enumerable: true, get() { return this.#count; }, set(value) { this.#count = value; } };
  static size = { enumerable: true, get() { return this.#size; }, set(value) { this.#size = value; } };
  constructor() {
    Object.defineProperty(this, 'name', OwnAccessors.name_);
    Object.defineProperty(this, 'count', OwnAccessors.count);
    Object.defineProperty(this, 'size', OwnAccessors.size);
  }
}

const many = (Model) => Array.from({ length: 64 }, () => new Model());
export const [kept, plain, fields, accessors, byHand] = [Object, Plain, Fields, Accessors, ByHand].map(many);

${Object.entries(works)
  .map(([name, work]) => `export function ${name}_(times) { for (let i = 0; i < times; i++) ${work}; }`)
  .join('\n')}
`;

async function load(mode, options) {
  const compilerOptions = { target: 'es2022', module: 'esnext', ...options };
  const file = new URL(`../.tmp/bench-guards-${mode}.mjs`, import.meta.url);
  mkdirSync(new URL('.', file), { recursive: true });
  writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
  return import(file);
}

/** The nanoseconds that one turn of a loop takes. */
function time(loop, times) {
  const start = performance.now();
  loop(times);
  return ((performance.now() - start) * 1e6) / times;
}

/** Warms a loop up, and returns how many of its turns fill a round. */
function calibrate(loop) {
  let times = 100;
  while (time(loop, times) * times < ROUND_MS * 1e6) times *= 2;
  for (let round = 0; round < 3; round++) loop(times);
  return Math.ceil((ROUND_MS * 1e6) / time(loop, times));
}

function requireGuards({ fields, accessors }) {
  for (const [instance] of [fields, accessors]) {
    try {
      instance.count = -1;
    } catch {}
    if (instance.count < 0) throw new Error('A guard has let an invalid value through.');
  }
}

console.log(`Node ${process.versions.node}, ${cpus()[0]?.model}`);
for (const [mode, options] of Object.entries({ standard: {}, legacy: { experimentalDecorators: true } })) {
  const module = await load(mode, options);
  const loops = [...new Set(rows.flatMap(([, ...pair]) => pair))].map((name) => {
    const loop = module[`${name}_`];
    return { name, loop, turns: calibrate(loop) };
  });
  const times = Object.fromEntries(loops.map(({ name }) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, loop, turns } of loops) times[name].push(time(loop, turns));
  }
  requireGuards(module);
  console.log(`\n${mode} decorators`);
  for (const [name, ours, other] of rows) {
    const ratio = pairedRatio(times[ours], times[other]).toFixed(1).padStart(7);
    const [first, second] = [ours, other].map((work) => median(times[work]).toFixed(1));
    console.log(`${name.padEnd(50)}${ratio}   (${first} ns : ${second} ns)`);
  }
}
