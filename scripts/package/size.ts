import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { memoize } from '../../src/core/memoize.js';
import { FIXTURE, probe, run, step } from './tools.js';

/** A program in size/. Sizes are in kB of 1,000 bytes, minified and gzipped. Past a ceiling, the check fails. */
interface Program {
  readonly name: string;
  readonly file: string;
  readonly ceiling: number;
  /** The same program with `rulebound/mini` in place of `rulebound`. A target is an aim, and may be missed. */
  readonly mini?: { readonly ceiling: number; readonly target?: number | 'Zod' };
  /** The file that does the same with Zod. */
  readonly zod?: string;
}

const PROGRAMS: readonly Program[] = [
  { name: 'a flat model', file: 'flat', ceiling: 45, mini: { ceiling: 29, target: 15 }, zod: 'zod-flat' },
  { name: 'a flat model with `is` from the main entry', file: 'flat-with-is', ceiling: 100, zod: 'zod-flat' },
  { name: 'Each and parse', file: 'nested', ceiling: 118, mini: { ceiling: 41, target: 'Zod' }, zod: 'zod-nested' },
  { name: 'an expression, Type and parse', file: 'query', ceiling: 126, mini: { ceiling: 59 }, zod: 'zod-query' },
  { name: 'the model of the README', file: 'readme', ceiling: 122 },
  { name: 'every export', file: 'everything', ceiling: 174, mini: { ceiling: 105 }, zod: 'zod-everything' },
];

/** The bundlers that can drop the unused members of `is`, with their ceilings for the flat model. */
const OTHER_BUNDLERS = [
  { bundler: 'vite-7', withIs: 44, mini: 29 },
  { bundler: 'vite-8', withIs: 42, mini: 28 },
  { bundler: 'webpack', withIs: 42, mini: 28 },
];

const UNUSED_RULES = ['mobile-ranges', 'postal-codes', 'url-parts', 'isISO31661Alpha3', 'image-size', 'rules/banking'];
const MAIN_ONLY = ['runtime/code', 'lint/', 'rules/catalogue'];

/** Files that these bundles must not hold. */
const LEFT_OUT = [
  { file: 'flat', entry: 'main', marks: [...UNUSED_RULES, 'parse/', 'guards/', 'expression-language'] },
  { file: 'flat', entry: 'mini', marks: [...UNUSED_RULES, ...MAIN_ONLY, 'parse/', 'guards/', 'reflect-metadata'] },
  {
    file: 'nested',
    entry: 'mini',
    marks: [...UNUSED_RULES, ...MAIN_ONLY, 'guards/', 'coerce/', 'expression-language'],
  },
  { file: 'everything', entry: 'mini', marks: MAIN_ONLY },
] as const;

type Entry = 'main' | 'mini';

interface Bundle {
  readonly path: string;
  readonly files: string;
}

const sizeOf = (path: string): number => gzipSync(readFileSync(path), { level: 9 }).length / 1000;

/** Bundles the programs of one installed project. */
class Bundler {
  private readonly bundles = new Map<string, Bundle>();

  constructor(private readonly project: string) {}

  private compile(file: string, entry: Entry, bundle: boolean): Bundle {
    const resolveDir = join(this.project, 'size');
    const source = readFileSync(join(resolveDir, `${file}.ts`), 'utf8');
    const contents = entry === 'mini' ? source.replaceAll("'rulebound'", "'rulebound/mini'") : source;
    const path = join(resolveDir, bundle ? 'out' : 'lowered', `${file}${entry === 'mini' ? '.mini' : ''}.js`);
    const { metafile } = buildSync({
      absWorkingDir: this.project,
      stdin: { contents, resolveDir, loader: 'ts' },
      // Zod is not installed in the project.
      nodePaths: file.startsWith('zod') ? [resolve('node_modules')] : [],
      outfile: path,
      bundle,
      minify: bundle,
      format: 'esm',
      platform: 'browser',
      target: 'es2022',
      metafile: true,
    });
    const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
    return { path, files: inputs.flatMap(([name, { bytesInOutput }]) => (bytesInOutput ? name : [])).join('\n') };
  }

  esbuild(file: string, entry: Entry = 'main'): Bundle {
    return memoize(this.bundles, `${file} ${entry}`, () => this.compile(file, entry, true));
  }

  /** Returns the path of the bundle. esbuild lowers the decorators first, as not every bundler can. */
  other(bundler: string, file: string, entry: Entry): string {
    const path = join(this.project, 'size', bundler, `${file}.${entry}.mjs`);
    run(process.execPath, ['bundle.mjs', bundler, this.compile(file, entry, false).path, path], FIXTURE);
    return path;
  }
}

function checkSize(name: string, path: string, ceiling: number, notes: readonly string[] = []): void {
  const size = sizeOf(path);
  step(`${size.toFixed(1).padStart(5)} kB  ${name} (${[`ceiling ${ceiling}`, ...notes].join('; ')})`, () => {
    assert.ok(size <= ceiling, 'The bundle has outgrown its ceiling.');
  });
}

function checkProgram({ name, file, ceiling, mini, zod }: Program, bundler: Bundler): void {
  const ofZod = zod === undefined ? undefined : sizeOf(bundler.esbuild(zod).path);
  const notes = ofZod === undefined ? [] : [`Zod ${ofZod.toFixed(1)}`];
  checkSize(name, bundler.esbuild(file).path, ceiling, notes);
  if (!mini) return;
  const { path } = bundler.esbuild(file, 'mini');
  const target = mini.target === 'Zod' ? ofZod : mini.target;
  if (target !== undefined) notes.push(`target ${mini.target}, ${sizeOf(path) <= target ? 'met' : 'missed'}`);
  checkSize(`${name}, from rulebound/mini`, path, mini.ceiling, notes);
}

/** Prints what the package adds to a browser bundle, and checks that unused code is left out and the rest still runs. */
export function checkSizes(project: string): void {
  const bundler = new Bundler(project);
  const runProbe = (...args: string[]) => probe(process.execPath, args, project);
  for (const program of PROGRAMS) checkProgram(program, bundler);

  step('the small bundles hold no unused rule, dependency or part of the engine', () => {
    const whole = bundler.esbuild('everything').files;
    for (const { file, entry, marks } of LEFT_OUT) {
      for (const mark of marks) {
        assert.ok(whole.includes(mark), `"${mark}" is not in the whole entry either, so it proves nothing.`);
        assert.ok(!bundler.esbuild(file, entry).files.includes(mark), `"${mark}" is in "${file}" of ${entry}.`);
      }
    }
  });
  step('the bundles run, and only those of the main entry compile and lint', () => {
    for (const entry of ['main', 'mini'] as const)
      runProbe('probes/bundle.mjs', bundler.esbuild('flat', entry).path, entry);
    bundler.esbuild('unconfigured');
    runProbe('probes/bundled-parse.mjs');
  });
  step('a bundle with both entries has one engine', () => {
    bundler.esbuild('both-entries');
    runProbe('probes/mini.mjs', 'bundle', 'bundle');
  });

  for (const { bundler: name, withIs, mini } of OTHER_BUNDLERS) {
    const [ofMain, ofMini] = [bundler.other(name, 'flat-with-is', 'main'), bundler.other(name, 'flat', 'mini')];
    checkSize(`${name}: a flat model with \`is\` from the main entry`, ofMain, withIs);
    checkSize(`${name}: a flat model, from rulebound/mini`, ofMini, mini);
    step(`${name}: both bundles run`, () => {
      runProbe('probes/bundle.mjs', ofMain, 'main');
      runProbe('probes/bundle.mjs', ofMini, 'mini');
    });
  }
}
