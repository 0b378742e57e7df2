import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { builtinRules, methodName, namesOf } from '../../src/rules/catalogue.js';
import { requiredCount } from '../../src/tree/params.js';
import { paramsOf } from '../../src/tree/rule.js';
import { allCases, isJson } from '../rules/all-cases.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const { config } = ts.readConfigFile(`${root}tsconfig.json`, ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);

/** A call of each rule and alias, with only the arguments that it requires. */
const calls = builtinRules().flatMap((rule) => {
  const { args = [] } = allCases.find((entry) => entry.rule.definition === rule && isJson(entry.args ?? []));
  const fewest = args.slice(0, requiredCount(paramsOf(rule))).map((argument) => JSON.stringify(argument));
  return namesOf(rule).map((name) => `${methodName(name)}(${fewest.join(', ')})`);
});

// The one call that lacks an argument shows that a mistake is found.
const source = `import { assertThat, is, v } from 'rulebound';
export class Everything {
${calls.map((call, index) => `  @is.${call} member${index}: any;`).join('\n')}
}
${calls.map((call) => `v.${call};\nassertThat(0).${call};`).join('\n')}
is.hash();
`;

const name = `${root}test/types/every-rule.ts`.replaceAll('\\', '/');
const host = ts.createCompilerHost(options);
const { getSourceFile } = host;
const parsed = new Map([[name, ts.createSourceFile(name, source, ts.ScriptTarget.ES2022)]]);
host.getSourceFile = (file, ...rest) => {
  if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest));
  return parsed.get(file);
};

test.each([
  ['standard', {}],
  ['legacy', { experimentalDecorators: true }],
])('every rule compiles with its fewest arguments as a %s decorator, in a chain and in an assertion', (_, mode) => {
  const program = ts.createProgram([name], { ...options, ...mode }, host);
  const file = program.getSourceFile(name);
  const lines = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start }) => source.split('\n')[file.getLineAndCharacterOfPosition(start).line],
  );
  expect(calls).toContain('currency()');
  expect(lines.join(' ')).toBe('is.hash();');
});
