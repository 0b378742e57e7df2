import { readFileSync, writeFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { mergeChunks } from './scripts/merge-chunks.js';

const dependencies = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies);

/** The licences of the dependencies, which must go wherever their code does. */
function writeNotices(): void {
  const notices = dependencies.map(
    (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8').trim()}\n`,
  );
  writeFileSync('dist/node/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}

const common = { target: 'es2022', platform: 'neutral' } as const;

const entries = {
  index: 'src/index.ts',
  mini: 'src/mini/index.ts',
  rules: 'src/rules/index.ts',
  locales: 'src/locales/index.ts',
  'json-schema': 'src/json-schema/index.ts',
  serializer: 'src/serializer/index.ts',
  phone: 'src/phone/index.ts',
  nest: 'src/integrations/nest/index.ts',
  'class-validator': 'src/integrations/class-validator/index.ts',
  'class-validator-register': 'src/integrations/class-validator/register.ts',
};

export default defineConfig([
  // For bundlers: a file a module, so that they can leave out every rule and dependency that a program does not use.
  { ...common, entry: ['src/**/*.ts'], format: 'esm', bundle: false },
  // For Node and Bun: a few files with the dependencies inside, since opening a file costs more than reading it.
  {
    ...common,
    outDir: 'dist/node',
    entry: entries,
    format: ['esm', 'cjs'],
    // The entries share chunks, so a program has one copy of each class and table whichever of them it loads.
    splitting: true,
    // `mergeChunks` writes the CommonJS files again, from the ES modules.
    treeshake: true,
    noExternal: dependencies,
    esbuildOptions: (options) => {
      options.mainFields = ['module', 'main'];
    },
    dts: { compilerOptions: { stripInternal: true } },
    onSuccess: async () => {
      await mergeChunks('dist/node', Object.keys(entries));
      writeNotices();
    },
  },
]);
