// Usage: node run.js [--write] [--rounds N] [work…]. With --write, the figures in docs/ are replaced.
import { execFileSync, fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { WORKS } from './data.js';
import { tables, writeDocs } from './report.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean' }, rounds: { type: 'string', default: '61' } },
});
const rounds = Number(values.rounds);
const ALL = [...Object.keys(WORKS), 'startup', 'growth'];
const unknown = positionals.find((name) => !ALL.includes(name));
if (unknown) throw new Error(`There is no work "${unknown}". Use ${ALL.join(', ')}.`);
if (values.write && positionals.length) throw new Error('--write needs a run of every work.');
const wanted = (name) => !positionals.length || positionals.includes(name);

const SUBJECTS = {
  rulebound: './.build/rulebound.js',
  'rulebound, standard decorators': './.build/rulebound-standard.js',
  'class-validator': './.build/class-validator.js',
  Zod: './subjects/zod.js',
  Valibot: './subjects/valibot.js',
  ArkType: './subjects/arktype.js',
  Ajv: './subjects/ajv.js',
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

async function startWorker(name, file, work) {
  const child = fork('./worker.js', [file, work]);
  const failed = once(child, 'exit').then(() => Promise.reject(new Error(`${name} failed at "${work}"`)));
  const reply = async () => (await Promise.race([once(child, 'message'), failed]))[0];
  const ask = (what) => {
    child.send({ ask: what, milliseconds: 30 });
    return reply();
  };
  await reply();
  // Cores may run at different speeds, so on Linux every subject is timed on the same one.
  spawnSync('taskset', ['-pc', '0', String(child.pid)]);
  const { takesPart } = await ask('start');
  return { name, takesPart, ask, stop: () => child.disconnect() };
}

/** Takes rounds in turn, each starting with another subject, and returns every subject's times. */
async function interleave(subjects, measure) {
  const times = Object.fromEntries(subjects.map(({ name }) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const turn of subjects.keys()) {
      const subject = subjects[(round + turn) % subjects.length];
      times[subject.name].push(await measure(subject));
    }
  }
  return times;
}

async function measureWork(work) {
  const workers = [];
  for (const [name, file] of Object.entries(SUBJECTS)) workers.push(await startWorker(name, file, work));
  const active = workers.filter(({ takesPart }) => takesPart);
  const times = await interleave(active, async ({ ask }) => (await ask('round')).time);
  for (const { ask } of active) await ask('finish');
  for (const { stop } of workers) stop();
  return times;
}

const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' });

compile('class-validator', 'class-validator', true);
compile('rulebound', 'rulebound', true);
// The mode changes only what a constructor costs, so it matters only where instances are made.
compile('rulebound', 'standard', false);
writeFileSync(
  '.build/rulebound-standard.js',
  "import { works as all } from './standard.js';\nexport const works = { parse: all.parse };\n",
);
const results = { rounds, times: {} };
for (const work of Object.keys(WORKS).filter(wanted)) results.times[work] = await measureWork(work);
if (wanted('startup')) {
  const subjects = [{ name: 'rulebound' }, { name: 'Zod' }];
  results.times.startup = await interleave(
    subjects,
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
