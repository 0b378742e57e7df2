// Usage: node run.js [--write] [--rounds N] [--subjects PATTERN] [work…]. With --write, the figures in docs/ are replaced.
import { execFileSync, fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { WORKS } from './data.js';
import { tables, writeDocs } from './report.js';
import { interleave } from './statistics.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    write: { type: 'boolean' },
    rounds: { type: 'string', default: '31' },
    subjects: { type: 'string', default: '' },
  },
});
const rounds = Number(values.rounds);
const ALL = [...Object.keys(WORKS), 'cliffs', 'startup', 'growth'];
const unknown = positionals.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no work "${unknown}". Use ${ALL.join(', ')}.`);
if (values.write && (positionals.length || values.subjects)) throw new Error('--write needs a run of every work.');
const wanted = (name) => !positionals.length || positionals.includes(name);

const SUBJECTS = {
  rulebound: './.build/rulebound.js',
  'rulebound, standard decorators': './.build/rulebound-standard.js',
  'class-validator': './.build/class-validator.js',
  Zod: './subjects/zod.js',
  Valibot: './subjects/valibot.js',
  ArkType: './subjects/arktype.js',
  Ajv: './subjects/ajv.js',
  'Ajv, fast formats': './subjects/ajv-fast.js',
  VineJS: './subjects/vine.js',
  TypeBox: './subjects/typebox.js',
  'by hand': './subjects/by-hand.js',
};

/** Compiles a subject with TypeScript, in one of its two decorator modes. */
function compile(name, output, experimentalDecorators) {
  const compilerOptions = { experimentalDecorators, target: 'es2022', module: 'esnext' };
  const { outputText } = ts.transpileModule(readFileSync(`subjects/${name}.ts`, 'utf8'), { compilerOptions });
  mkdirSync('.build', { recursive: true });
  writeFileSync(`.build/${output}.js`, outputText);
}

async function startWorker(name, file, works) {
  const child = fork('./worker.js', [file, ...works]);
  const failed = once(child, 'exit').then(() => Promise.reject(new Error(`${name} failed`)));
  const reply = async () => (await Promise.race([once(child, 'message'), failed]))[0];
  const ask = (what, work) => {
    child.send({ ask: what, work, milliseconds: 15 });
    return reply();
  };
  const { works: known } = await reply();
  await ask('start');
  // Cores may run at different speeds, so on Linux every subject is timed on the same one.
  spawnSync('taskset', ['-pc', '0', String(child.pid)]);
  return { name, works: known, ask, stop: () => child.disconnect() };
}

async function measureWorks(works) {
  const workers = [];
  const subjects = Object.entries(SUBJECTS).filter(([name]) => new RegExp(values.subjects, 'i').test(name));
  for (const [name, file] of works.length ? subjects : []) workers.push(await startWorker(name, file, works));
  const times = {};
  for (const work of works) {
    const active = workers.filter((worker) => worker.works.includes(work));
    times[work] = await interleave(active, rounds, async ({ ask }) => (await ask('round', work)).time);
  }
  for (const { ask } of workers) await ask('finish');
  for (const { stop } of workers) stop();
  return times;
}

const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' });

compile('class-validator', 'class-validator', true);
compile('rulebound', 'rulebound', true);
compile('rulebound', 'rulebound-standard', false);
const results = { rounds, times: await measureWorks(Object.keys(WORKS).filter(wanted)) };
if (wanted('cliffs')) {
  results.cliffs = [true, false].map((isLegacy) => {
    compile('features', 'features', isLegacy);
    return JSON.parse(node('cliffs.js'));
  });
}
if (wanted('startup')) {
  const subjects = [{ name: 'rulebound' }, { name: 'Zod' }];
  results.times.startup = await interleave(
    subjects,
    rounds,
    ({ name }) => Number(node('startup.js', name.toLowerCase())) * 1e6,
  );
}
if (wanted('growth')) {
  Object.assign(
    results,
    JSON.parse(node('--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256', 'growth.js')),
  );
}
console.log(tables(results));
if (values.write) writeDocs(results);
