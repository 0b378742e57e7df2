import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { probe, step } from './tools.js';

/** In kB of 1,000 bytes, minified and gzipped. The target is the aim; past the ceiling, the check fails. */
const BUDGETS = [
  { name: 'a small model', entry: 'model', target: 16, ceiling: 26 },
  { name: 'the whole main entry', entry: 'everything', target: 80, ceiling: 122 },
];

/** Text of rules, and files of dependencies, that the small model does not use. */
const UNUSED = ['IBAN', 'postal code', 'mobile', 'time zone', 'rebeccapurple'];
const UNUSED_FILES = ['mobile-ranges', 'postal-codes', 'url-parts', 'isISO31661Alpha3', 'image-size', 'rules/banking'];

function bundle(project: string, entry: string): { text: string; files: string } {
  const outfile = join(project, 'size', `${entry}.js`);
  const { metafile } = buildSync({
    absWorkingDir: project,
    entryPoints: [`size/${entry}.ts`],
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    metafile: true,
  });
  const files = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  return { text: readFileSync(outfile, 'utf8'), files: files.join('\n') };
}

/** Prints what the package adds to a browser bundle, and checks that unused code is left out. */
export function checkSizes(project: string): void {
  for (const { name, entry, target, ceiling } of BUDGETS) {
    const size = gzipSync(bundle(project, entry).text, { level: 9 }).length / 1000;
    const status = size <= target ? 'met' : 'missed';
    step(`size of ${name}: ${size.toFixed(1)} kB (target ${target}, ${status}; ceiling ${ceiling})`, () => {
      assert.ok(size <= ceiling, 'The bundle has outgrown its ceiling.');
    });
  }

  step('the small model holds no unused rule or dependency', () => {
    const small = bundle(project, 'model');
    const whole = bundle(project, 'everything');
    for (const [part, marks] of [
      ['text', UNUSED],
      ['files', UNUSED_FILES],
    ] as const) {
      for (const mark of marks) {
        assert.ok(whole[part].includes(mark), `"${mark}" is not in the whole entry either, so it proves nothing.`);
        assert.ok(!small[part].includes(mark), `"${mark}" is in the small bundle.`);
      }
    }
  });
  step('the small model runs: Symbol.metadata and reflect-metadata survive tree shaking', () => {
    probe(process.execPath, ['probes/bundle.mjs'], project);
  });
}
