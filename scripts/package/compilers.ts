import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { FIXTURE, probe, RUNTIMES, run, step, tool } from './tools.js';

/** The fixture is compiled once for each `type` that a package.json can have, in a folder of that name. */
const FORMATS = ['module', 'commonjs'] as const;
const RUN_FILES = ['main', 'models', 'aged'];

/** Compiles the folders of `source` into `out`. */
type Compiler = (source: string, out: string, legacy: boolean) => void;

function writeFormat(folder: string, type: string): void {
  mkdirSync(join(folder, type), { recursive: true });
  writeFileSync(join(folder, type, 'package.json'), JSON.stringify({ type }));
}

/** Runs tsc strictly, over our declarations too. */
function runTsc(compiler: string, source: string, options: object, include: readonly string[]): void {
  const compilerOptions = { target: 'es2022', strict: true, skipLibCheck: false, rootDir: '.', ...options };
  writeFileSync(join(source, 'tsconfig.json'), JSON.stringify({ compilerOptions, include }));
  run(process.execPath, [tool(`${compiler}/bin/tsc`), '--project', source]);
}

/** A server's settings: Node's types and no DOM. */
const tsc =
  (compiler: string): Compiler =>
  (source, outDir, legacy) => {
    const types = { lib: ['es2022'], types: ['node'], typeRoots: [tool('@types')], declaration: true };
    const decorators = { experimentalDecorators: legacy, emitDecoratorMetadata: legacy };
    runTsc(compiler, source, { ...types, ...decorators, module: 'nodenext', outDir }, FORMATS);
  };

const esbuild =
  (bundle: boolean): Compiler =>
  (source, out, legacy) => {
    for (const type of FORMATS) {
      buildSync({
        entryPoints: RUN_FILES.map((name) => join(source, type, `${name}.ts`)),
        outdir: join(out, type),
        format: type === 'module' ? 'esm' : 'cjs',
        platform: 'node',
        target: 'es2022',
        bundle,
        minify: bundle,
        tsconfigRaw: { compilerOptions: { experimentalDecorators: legacy } },
      });
    }
  };

const swc: Compiler = (source, out, legacy) => {
  const { transformFileSync } = createRequire(import.meta.url)(tool('@swc/core'));
  const transform = legacy ? { legacyDecorator: true, decoratorMetadata: true } : { decoratorVersion: '2023-11' };
  for (const type of FORMATS) {
    for (const name of RUN_FILES) {
      const folder = legacy && name === 'aged' ? join(FIXTURE, 'swc-legacy') : join(source, type);
      const { code } = transformFileSync(join(folder, `${name}.ts`), {
        jsc: { parser: { syntax: 'typescript', decorators: true }, target: 'es2022', transform },
        module: { type: type === 'module' ? 'es6' : 'commonjs' },
      });
      writeFileSync(join(out, type, `${name}.js`), code);
    }
  }
};

const COMPILERS: Record<string, Compiler> = {
  'tsc 5.9': tsc('typescript-5'),
  'tsc 7': tsc('typescript-7'),
  esbuild: esbuild(false),
  'esbuild --bundle --minify': esbuild(true),
  swc,
};

/** Runs the consumer fixture from every compiler, in both decorator modes and module formats, on every runtime. */
export function checkCompilers(project: string): void {
  const source = join(project, 'src');
  for (const type of FORMATS) {
    writeFormat(source, type);
    cpSync(join(FIXTURE, 'src'), join(source, type), { recursive: true });
  }

  for (const mode of ['standard', 'legacy']) {
    const outOf = (name: string) => join(project, 'out', mode, name.replace(/\W+/g, '-'));
    for (const [name, compile] of Object.entries(COMPILERS)) {
      step(`${name}, ${mode} decorators: ESM and CJS on ${RUNTIMES.map(({ name }) => name).join(', ')}`, () => {
        for (const type of FORMATS) writeFormat(outOf(name), type);
        compile(source, outOf(name), mode === 'legacy');
        for (const { path } of RUNTIMES) {
          for (const type of FORMATS) probe(path, [join(outOf(name), type, 'main.js')], project);
        }
      });
    }
    step(`the ESM and the CJS copy validate each other's models, ${mode} decorators`, () => {
      for (const { path } of RUNTIMES) probe(path, ['probes/copies.mjs', outOf('esbuild')], project);
    });
  }

  step("types in a browser project, without Node's", () => {
    const options = { lib: ['es2022', 'dom'], types: [], module: 'preserve', noEmit: true };
    runTsc('typescript-7', source, options, ['module/inferred.ts']);
  });
  // Some test runners resolve a package as a bundler does, and then leave the loading to Node.
  step('the build for bundlers also runs unbundled', () => {
    probe(process.execPath, ['--conditions=module', 'out/standard/esbuild/module/main.js'], project);
  });
}
