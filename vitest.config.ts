import { fileURLToPath } from 'node:url';
import { transform } from 'esbuild';
import ts from 'typescript';
import { defineConfig, type Plugin } from 'vitest/config';

const source = (path: string) => fileURLToPath(new URL(`./src/${path}`, import.meta.url));

const plain = new Map<string, Promise<{ code: string; map: string }>>();

/**
 * Vite leaves standard decorators as they are, so TypeScript itself compiles the files that may have some, in the mode
 * asked for. The rest are the same in every mode, and esbuild compiles them once.
 */
function typescript(options: ts.CompilerOptions): Plugin {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, sourceMap: true, ...options };
  return {
    name: 'typescript',
    enforce: 'pre',
    transform(code, fileName) {
      if (!fileName.endsWith('.ts')) return;
      if (fileName.startsWith(source('').replaceAll('\\', '/')) || !/\bclass\b/.test(code)) {
        const settings = { loader: 'ts', target: 'es2022', sourcemap: true, sourcefile: fileName } as const;
        if (!plain.has(fileName + code)) plain.set(fileName + code, transform(code, settings));
        return plain.get(fileName + code);
      }
      const output = ts.transpileModule(code, { fileName, compilerOptions });
      return { code: output.outputText.replace(/\/\/# sourceMappingURL=.*$/, ''), map: output.sourceMapText };
    },
  };
}

const miniEntry = fileURLToPath(new URL('./test/support/mini-entry.ts', import.meta.url));

const slow = ['test/**/*.slow.test.ts'];

const besideClassValidator = ['test/integrations/class-validator/**/*.test.ts'];

// Long tests in which the decorator mode plays no part.
const modeless = ['**/*.fuzz.test.ts', '**/{limits,round-trip,from-tree,fast-path,jit,form}.test.ts'];

// Tests of exports that `rulebound/mini` lacks.
const mainOnly = ['test/{serializer,stored}/**', 'test/schema/{assert,chain}.test.ts'];

function project(name: string, include: string[], options: ts.CompilerOptions, jit: boolean) {
  const legacy = options.experimentalDecorators === true;
  return {
    oxc: false as const,
    plugins: [typescript(options)],
    resolve: {
      alias: [
        { find: /^rulebound$/, replacement: name === 'mini' ? miniEntry : source('index.ts') },
        { find: /^rulebound\/nest$/, replacement: source('integrations/nest/index.ts') },
        { find: /^rulebound\/class-validator$/, replacement: source('integrations/class-validator/index.ts') },
        { find: /^rulebound\/(class-validator\/register)$/, replacement: source('integrations/$1.ts') },
        { find: /^rulebound\/(.+)$/, replacement: source('$1/index.ts') },
      ],
    },
    test: {
      name,
      include,
      exclude: [
        legacy ? '**/*.standard.test.ts' : '**/*.legacy.test.ts',
        ...(name === 'slow' ? [] : slow),
        ...(name.startsWith('class-validator') ? [] : besideClassValidator),
        ...(name.startsWith('legacy') ? modeless : []),
        ...(name === 'mini' ? [...modeless, ...mainOnly] : []),
      ],
      setupFiles: ['test/support/setup.ts', ...(name === 'mini' ? ['test/support/mini-setup.ts'] : [])],
      env: { ENTRY: name === 'mini' ? 'mini' : 'main', JIT: String(jit), DECORATORS: legacy ? 'legacy' : 'standard' },
      // Files of one project share a module graph; the setup file resets the configuration between them.
      isolate: false,
      testTimeout: 60_000,
      // The tests of huge data must pass with a heap that a small server has.
      execArgv: name === 'slow' ? ['--max-old-space-size=1024'] : [],
    },
  };
}

const everything = ['test/**/*.test.ts'];
const behaviour = [
  'test/json-schema/setters.test.ts',
  'test/{constraints,guards,issues,metadata,model,parse,plan,runtime,schema,serializer,stored}/**/*.test.ts',
];
const models = ['test/{guards,metadata,model,parse}/**/*.test.ts'];
const legacy = { experimentalDecorators: true, useDefineForClassFields: false };

/** These tests change class-validator's global store, so each file gets a process of its own. */
function classValidatorProject(name: string, installedAs: string, jit: boolean) {
  const base = project(name, besideClassValidator, { ...legacy, emitDecoratorMetadata: true }, jit);
  const alias = [...base.resolve.alias, { find: /^class-validator(?=\/|$)/, replacement: installedAs }];
  return { ...base, resolve: { alias }, test: { ...base.test, isolate: true } };
}

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project('standard', everything, {}, true),
      project('standard-interpreted', behaviour, {}, false),
      project('legacy', [...behaviour, 'test/**/*.legacy.test.ts'], legacy, true),
      project('legacy-interpreted', behaviour, { ...legacy, useDefineForClassFields: true }, false),
      project('legacy-define', models, { ...legacy, useDefineForClassFields: true }, true),
      project('standard-assign', models, { useDefineForClassFields: false }, true),
      project('mini', behaviour, {}, true),
      classValidatorProject('class-validator', 'class-validator', true),
      classValidatorProject('class-validator-0.14', 'class-validator-014', true),
      classValidatorProject('class-validator-interpreted', 'class-validator', false),
      project('slow', slow, {}, true),
    ],
    coverage: { include: ['src/**'], reporter: ['text-summary'], thresholds: { branches: 95 } },
  },
});
