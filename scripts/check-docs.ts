/**
 * Type-checks and runs the code samples of the manual: `npm run check:docs [-- page.md …]`.
 *
 * Each `ts` or `tsx` block is a module; `ts legacy` has `experimentalDecorators`. A statement followed on its last line
 * by `// => expression` must equal that expression, and one followed by `// throws ErrorName` must throw that class.
 * A block that starts with `// src/name.ts` has that name, so that the later blocks of its page can import it.
 * No model or schema may have a finding of `lint`, unless its sample has the comment `// finding: code`.
 * Every link within the repository must lead to a file, and to a heading if it names one.
 */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inspect, isDeepStrictEqual } from 'node:util';
import ts from 'typescript';
import { shared } from '../src/core/shared.js';
import type { Finding } from '../src/lint/finding.js';
import { expectedFindings, findingsOf, lintCalls, printedFinding } from './docs/findings.js';
import { brokenLinks } from './docs/links.js';

interface Sample {
  page: string;
  line: number;
  legacy: boolean;
  file: string;
  /** Padded with blank lines, so that its line numbers are the page's. */
  code: string;
}

const root = fileURLToPath(new URL('..', import.meta.url));
const integrations = join(root, 'fixtures/integrations');
const frameworks = join(root, 'fixtures/frameworks');
const secondsAllowed = 20;
const problems: { page: string; line: number; text: string }[] = [];
const report = (page: string, line: number, text: string) => void problems.push({ page, line, text });
const lineAt = (source: ts.SourceFile, position: number) => source.getLineAndCharacterOfPosition(position).line + 1;

function samplesOf(page: string, folder: string): Sample[] {
  const samples: Sample[] = [];
  const lines = readFileSync(page, 'utf8').split(/\r?\n/);
  for (let index = 0; index < lines.length; index++) {
    const [, indent = '', fence, info = ''] = /^([\s>]*)(`{3,}|~{3,})([^`]*)$/.exec(lines[index] ?? '') ?? [];
    if (!fence) continue;
    const line = index + 1;
    const closing = new RegExp(`^[\\s>]*${fence}+\\s*$`);
    index = lines.findIndex((text, at) => at >= line && closing.test(text));
    if (index < 0) {
      report(page, line, 'This block is never closed');
      break;
    }
    const [, language, legacy] = /^(tsx?)( legacy)?$/.exec(info.trim()) ?? [];
    if (language) {
      const body = lines.slice(line, index).map((text) => (text.startsWith(indent) ? text.slice(indent.length) : ''));
      const [, name = `${basename(page, '.md')}-${line}.${language}`] = /^\/\/ src\/(\S+)$/.exec(body[0] ?? '') ?? [];
      const file = join(folder, name);
      samples.push({ page, line, legacy: Boolean(legacy), file, code: `${'\n'.repeat(line)}${body.join('\n')}\n` });
    } else if (/^([cm]?[jt]sx?|javascript|typescript)\b/i.test(info.trim())) {
      report(page, line, `A "${info.trim()}" block would go unchecked: mark it "ts" or "ts legacy"`);
    }
  }
  return samples;
}

/** Links the packages that the root lacks beside the sample, and says whether all were found. */
function linkPackages({ page, code, file }: Sample): boolean {
  const fixture = basename(page) === 'frameworks.md' ? frameworks : integrations;
  const link = (name: string) => {
    const [from, to] = [join(fixture, 'node_modules', name), join(dirname(file), 'node_modules', name)];
    if (existsSync(from) && !existsSync(to)) {
      mkdirSync(dirname(to), { recursive: true });
      symlinkSync(from, to, 'junction');
    }
    return existsSync(to);
  };
  const imports = ts.preProcessFile(code).importedFiles;
  if (file.endsWith('x')) imports.push({ fileName: 'react', pos: code.search(/\S/), end: 0 });
  const missing = imports.filter(({ fileName }) => {
    const name = /^(@[^/]+\/)?[^/.][^/]*/.exec(fileName)?.[0];
    if (!name || name === 'rulebound' || isBuiltin(fileName) || existsSync(join(root, 'node_modules', name)))
      return false;
    link(`@types/${name}`);
    return !link(name);
  });
  for (const { fileName, pos } of missing) {
    const cure = existsSync(join(fixture, 'node_modules')) ? 'add it to' : 'run "npm ci" in';
    report(
      page,
      code.slice(0, pos).split('\n').length,
      `"${fileName}" is not installed: ${cure} ${relative(root, fixture)}`,
    );
  }
  return missing.length === 0;
}

function compilerOptions(legacy: boolean): ts.CompilerOptions {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  return {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
    pathsBasePath: root,
    typeRoots: [join(root, 'node_modules/@types')],
    noUnusedLocals: false,
    moduleDetection: ts.ModuleDetectionKind.Force,
    jsx: ts.JsxEmit.ReactJSX,
    experimentalDecorators: legacy,
    emitDecoratorMetadata: legacy,
  };
}

function typeCheck(samples: Sample[], options: ts.CompilerOptions): void {
  if (samples.length === 0) return;
  const files = samples.map(({ file }) => file);
  const program = ts.createProgram(files, options);
  for (const { page, file } of samples) {
    const source = program.getSourceFile(file) as ts.SourceFile;
    for (const found of [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]) {
      const text = ts.flattenDiagnosticMessageText(found.messageText, '\n');
      report(page, lineAt(source, found.start ?? 0), `TS${found.code}: ${text}`);
    }
  }
}

/** The sample with each marker turned into a call of `__claims`, and the lines that have one. No line moves. */
function instrument({ page, file, code }: Sample): { code: string; lines: number[] } {
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true);
  const comments = new Map<number, { text: string; statement?: ts.Statement }>();
  const visit = (node: ts.Node) => {
    for (const child of node.getChildren()) visit(child);
    const record = (pos: number, end: number) =>
      void comments.set(pos, { text: code.slice(pos, end), ...comments.get(pos) });
    ts.forEachLeadingCommentRange(code, node.pos, record);
    ts.forEachTrailingCommentRange(code, node.end, (pos, end) => {
      const statement = ts.isStatement(node) && !ts.isBlock(node) ? node : undefined;
      comments.set(pos, { text: code.slice(pos, end), statement: comments.get(pos)?.statement ?? statement });
    });
  };
  visit(source);

  const insertions: [position: number, text: string][] = [];
  const lines: number[] = [];
  for (const [position, { text, statement }] of comments) {
    const [marker, expected, error] = /^\/\/\s*(?:=>(.*)|throws\s+([A-Z]\w*))/.exec(text) ?? [];
    if (!marker) continue;
    const line = lineAt(source, position);
    const value = statement && valueIn(statement);
    if (error && statement) {
      insertions.push(
        [statement.getStart(), 'try { '],
        [
          statement.end,
          `; __claims.threw(${line}, '${error}'); } catch (e) { __claims.threw(${line}, '${error}', e); }`,
        ],
      );
    } else if (expected && value) {
      const literal = expected.replace(/;\s*$/, '');
      const { diagnostics } = ts.transpileModule(`(${literal});`, { reportDiagnostics: true });
      if (diagnostics?.length) {
        report(page, line, `What follows "=>" is not an expression:${expected}`);
        continue;
      }
      insertions.push([value.getStart(), `__claims.equal(${line}, (`], [value.end, `), (${literal}))`]);
    } else {
      report(page, line, `"${marker}" must follow, on its last line, a statement${error ? '' : ' that has a value'}`);
      continue;
    }
    lines.push(line);
  }
  insertions.sort(([a], [b]) => b - a);
  return { code: insertions.reduce((all, [at, text]) => all.slice(0, at) + text + all.slice(at), code), lines };
}

function valueIn(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExpressionStatement(statement) || ts.isReturnStatement(statement)) return statement.expression;
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations.at(-1)?.initializer : undefined;
}

/** Deep equality, in which an object literal also stands for an instance and may leave out undefined fields. */
function matches(actual: unknown, expected: unknown): boolean {
  if (Array.isArray(expected)) {
    return (
      Array.isArray(actual) &&
      actual.length === expected.length &&
      expected.every((item, at) => matches(actual[at], item))
    );
  }
  const isRecord = (value: unknown): value is Record<string, unknown> =>
    Object.prototype.toString.call(value) === '[object Object]';
  if (!isRecord(actual) || !isRecord(expected) || Object.getPrototypeOf(expected) !== Object.prototype) {
    return isDeepStrictEqual(actual, expected);
  }
  return [...Object.keys(actual), ...Object.keys(expected)].every((key) => matches(actual[key], expected[key]));
}

function classNames(value: unknown): string[] {
  const prototype = value instanceof Object ? Object.getPrototypeOf(value) : null;
  return prototype ? [prototype.constructor.name, ...classNames(prototype)] : [];
}

async function run(sample: Sample, options: ts.CompilerOptions): Promise<void> {
  const { page, file } = sample;
  const { code, lines } = instrument(sample);
  const compilerOptions = { ...options, noEmit: false, inlineSourceMap: true };
  const output = file.replace(/tsx?$/, 'mjs');
  const { outputText } = ts.transpileModule(code + lintCalls(file, code), { fileName: file, compilerOptions });
  // An import of another sample must get its output, and not its source.
  writeFileSync(output, outputText.replace(/^(import .*'\.\/[\w-]+)\.js'/gm, "$1.mjs'"));

  const unreached = new Set(lines);
  const show = (value: unknown) => inspect(value, { depth: 8, breakLength: 120 });
  const expected = expectedFindings(sample.code);
  const unseen = new Set(expected);
  const found = (line: number, { code, where, message }: Finding) => {
    unseen.delete(code);
    if (!expected.includes(code)) report(page, line, `Finding ${code}${where && ` at ${where}`}: ${message}`);
  };
  // A schema that is not kept in a variable shows its findings only when it is used.
  console.warn = (text: unknown) => {
    const frame = new Error().stack?.split(`${basename(file)}:`)[1];
    for (const finding of printedFinding(text)) found(Number.parseInt(frame ?? '', 10) || sample.line, finding);
  };
  const __claims = {
    lint(line: number, value: unknown) {
      for (const finding of findingsOf(value)) found(line, finding);
    },
    equal(line: number, actual: unknown, expected: unknown) {
      unreached.delete(line);
      if (!matches(actual, expected)) report(page, line, `Expected ${show(expected)}, got ${show(actual)}`);
      return actual;
    },
    threw(line: number, name: string, error?: unknown) {
      unreached.delete(line);
      if (!classNames(error).includes(name))
        report(page, line, `Expected ${name} to be thrown, got ${error ?? 'no error'}`);
    },
  };
  Object.assign(globalThis, { __claims });
  // All that `configure` sets is here, so samples can share one process and load the library once.
  shared.setup = undefined;

  const { promise: stopped, reject: stop } = rejection();
  const timer = setTimeout(
    () => stop(new Error(`Still running after ${secondsAllowed} seconds`)),
    secondsAllowed * 1000,
  );
  process.on('uncaughtException', stop);
  try {
    // The extra turn of the event loop lets an unhandled rejection surface while its sample is the current one.
    await Promise.race([import(pathToFileURL(output).href).then(() => new Promise(setImmediate)), stopped]);
    for (const line of unreached) report(page, line, 'This statement never ran, so its claim is unchecked');
    for (const code of unseen) report(page, sample.line, `This sample has no finding "${code}"`);
  } catch (error) {
    const frame = (error as Error | undefined)?.stack?.split(`${basename(file)}:`)[1];
    report(page, Number.parseInt(frame ?? '', 10) || sample.line, `Uncaught ${error}`);
  } finally {
    clearTimeout(timer);
    process.off('uncaughtException', stop);
  }
}

function rejection(): { promise: Promise<never>; reject: (error: unknown) => void } {
  let reject = (_: unknown) => {};
  const promise = new Promise<never>((_, fail) => {
    reject = fail;
  });
  return { promise, reject };
}

function manualPages(): string[] {
  const docs = existsSync(join(root, 'docs')) ? readdirSync(join(root, 'docs')) : [];
  return [
    'README.md',
    'CONTRIBUTING.md',
    'SECURITY.md',
    ...docs.filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`),
  ]
    .map((page) => relative('.', join(root, page)))
    .filter((page) => existsSync(page));
}

const pages = process.argv.length > 2 ? process.argv.slice(2) : manualPages();
mkdirSync(join(root, '.tmp'), { recursive: true });
const folder = mkdtempSync(join(root, '.tmp/docs-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const samples = pages.flatMap((page, index) => {
  const own = join(folder, String(index));
  mkdirSync(own);
  if (existsSync(page)) return samplesOf(page, own);
  report(page, 1, 'There is no such page');
  return [];
});
for (const { file, code } of samples) writeFileSync(file, code);
for (const page of pages.filter((page) => existsSync(page))) {
  for (const { line, target } of brokenLinks(page)) report(page, line, `The link to ${target} leads nowhere`);
}

// The stack of a warning must reach from the linter down to the sample.
Error.stackTraceLimit = 50;
const { log, error } = console;
for (const method of ['log', 'info', 'debug', 'table', 'dir', 'warn', 'error'] as const) console[method] = () => {};
const complete = samples.filter(linkPackages);
for (const legacy of [false, true]) {
  const options = compilerOptions(legacy);
  const group = complete.filter((sample) => sample.legacy === legacy);
  typeCheck(group, options);
  for (const sample of group) await run(sample, options);
}

problems.sort((a, b) => a.page.localeCompare(b.page) || a.line - b.line);
for (const { page, line, text } of problems) error(`${page}:${line}: ${text}`);
log(`Pages: ${pages.length}, samples: ${samples.length}, problems: ${problems.length}`);
// A sample may leave a server or a timer behind.
process.exit(problems.length > 0 ? 1 : 0);
