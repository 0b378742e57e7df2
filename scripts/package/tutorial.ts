import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { install } from './install.js';
import { run, step, tool } from './tools.js';

const blocksOf = (markdown: string, language: string): string[] =>
  Array.from(markdown.matchAll(new RegExp(`^\`\`\`${language}\\n([\\s\\S]*?)^\`\`\``, 'gm')), ([, code = '']) => code);

const read = (page: string): string => readFileSync(`docs/${page}`, 'utf8').replaceAll('\r\n', '\n');

/** Each program that the tutorial runs, with the output that it shows. */
function programsOf(tutorial: string): { name: string; output: string }[] {
  return blocksOf(tutorial, 'console').map((block) => {
    const [command = '', ...output] = block.trim().split('\n');
    return { name: basename(command, '.ts'), output: output.join('\n') };
  });
}

/** The `vite.config.ts` that docs/toolchains.md gives for a version of Vite. */
function viteConfig(version: number): string {
  const [config] = blocksOf(read('toolchains.md').split(`\n## Vite ${version}\n`)[1] ?? '', 'ts');
  assert.ok(config, `docs/toolchains.md has no configuration for Vite ${version}.`);
  return config;
}

/** Builds the programs for a browser. They use nothing but web standards, so Node can run the bundles. */
const viteBuild = (names: readonly string[]): string => `
  import { build } from 'vite';
  const input = ${JSON.stringify(names.map((name) => `src/${name}.ts`))};
  await build({ build: { modulePreload: false, rollupOptions: { input, output: { entryFileNames: '[name].js' } } } });
`;

/** Saves the files of docs/getting-started.md in a new project, and checks the output that it shows in each toolchain. */
export function checkTutorial(tarball: string, scratch: string): void {
  const project = join(scratch, 'tutorial');
  const write = (file: string, text: string) => writeFileSync(join(project, file), text);
  const remove = (file: string) => rmSync(join(project, file), { recursive: true, force: true });
  const node = (...args: string[]) => run(process.execPath, args, project);
  const lend = (name: string, from: string) => {
    remove(`node_modules/${name}`);
    symlinkSync(from, join(project, 'node_modules', name), 'junction');
  };

  const tutorial = read('getting-started.md');
  const programs = programsOf(tutorial);
  assert.ok(programs.length > 0, 'The tutorial shows no output.');
  install(tarball, project);
  lend('@types', tool('@types'));
  lend('esbuild', resolve('node_modules/esbuild'));
  mkdirSync(join(project, 'src'));
  for (const code of blocksOf(tutorial, 'ts')) write(code.slice('// '.length, code.indexOf('\n')), code);

  const expectOutput = (argsFor: (name: string) => string[]) => {
    for (const { name, output } of programs) assert.equal(node(...argsFor(name)), output);
  };
  const buildAndRun = (...args: string[]) => {
    remove('dist');
    node(...args);
    expectOutput((name) => [`dist/${name}.js`]);
  };

  for (const mode of ['standard', 'legacy']) {
    const config = JSON.parse(blocksOf(tutorial, 'json')[0] ?? '');
    if (mode === 'legacy') config.compilerOptions.experimentalDecorators = true;
    write('tsconfig.json', JSON.stringify(config));

    const toolchain = (name: string, check: () => void) =>
      step(`the tutorial under ${name}, ${mode} decorators`, check);
    toolchain('tsx', () => expectOutput((name) => [resolve('node_modules/tsx/dist/cli.mjs'), `src/${name}.ts`]));
    for (const version of [5, 7]) toolchain(`tsc ${version}`, () => buildAndRun(tool(`typescript-${version}/bin/tsc`)));
    for (const version of [7, 8]) {
      toolchain(`Vite ${version}`, () => {
        lend('vite', tool(`vite-${version}`));
        // The tutorial has no `accessor`, so in legacy mode neither version needs a configuration.
        if (mode === 'legacy') remove('vite.config.ts');
        else write('vite.config.ts', viteConfig(version));
        buildAndRun('--input-type=module', '--eval', viteBuild(programs.map(({ name }) => name)));
      });
    }
  }
}
