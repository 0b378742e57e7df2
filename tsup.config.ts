import { existsSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';

const entry = Object.fromEntries(
  Object.entries({
    index: 'src/index.ts',
    rules: 'src/rules/index.ts',
    locales: 'src/locales/index.ts',
    'json-schema': 'src/integrations/json-schema/index.ts',
    serializer: 'src/serializer/index.ts',
    nest: 'src/integrations/nest/index.ts',
  }).filter(([, path]) => existsSync(path)),
);

/**
 * Leaves `import * as is` in the output. Bundled, it would become an object that names every rule, and a user's bundler
 * could no longer drop those that are not used.
 */
const rulesAsNamespace: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'rules-as-namespace',
  setup(build) {
    const extension = build.initialOptions.define?.TSUP_FORMAT === '"cjs"' ? 'cjs' : 'js';
    build.onResolve({ filter: /\/index\.js$/ }, ({ path, resolveDir }) =>
      /rules[\\/](\.\/)?index\.js$/.test(`${resolveDir}/${path}`)
        ? { path: `./rules.${extension}`, external: true }
        : undefined,
    );
  },
};

export default defineConfig({
  entry,
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  splitting: true,
  dts: { compilerOptions: { stripInternal: true } },
  clean: true,
  esbuildPlugins: [rulesAsNamespace],
});
