import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const folder = fileURLToPath(new URL('.', import.meta.url));
const root = join(folder, '../..');
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);

// Both programs read the same files, and parsing them is much of the work.
const host = ts.createCompilerHost(options);
const { getSourceFile } = host;
const parsed = new Map();
host.getSourceFile = (name, ...rest) => {
  if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
  return parsed.get(name);
};

test.each([
  ['standard', '.legacy.', {}],
  ['legacy', '.standard.', { experimentalDecorators: true }],
])('the type tests compile under %s decorators', (_, otherMode, mode) => {
  const files = readdirSync(folder)
    .filter((name) => name.endsWith('.types.ts') && !name.includes(otherMode))
    .map((name) => join(folder, name));
  const program = ts.createProgram(files, { ...options, ...mode, noUnusedLocals: false }, host);
  const diagnostics = files.flatMap((name) => {
    const file = program.getSourceFile(name);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  });
  expect(files).not.toEqual([]);
  expect(ts.formatDiagnostics([...program.getOptionsDiagnostics(), ...diagnostics], host)).toBe('');
});

test.each([
  ['standard', {}],
  ['legacy', { experimentalDecorators: true }],
])('a rule on a member of another type says that it does not fit, under %s decorators', (_, mode) => {
  const name = join(folder, 'misfit.ts');
  const text = "import { is } from 'rulebound';\nexport class Person { @is.email() age: number = 1; }";
  parsed.set(name, ts.createSourceFile(name, text, ts.ScriptTarget.ES2022));
  const program = ts.createProgram([name], { ...options, ...mode }, host);
  const errors = ts.formatDiagnostics(program.getSemanticDiagnostics(program.getSourceFile(name)), host);
  expect(errors).toContain('This constraint cannot fit the type of the member');
  expect(errors).not.toContain("'undefined' is not assignable");
});
