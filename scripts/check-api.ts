// Fails if the public declarations or the issue codes differ from the snapshot in api/. `--update` rewrites it.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { schema } from '../src/index.js';
import { en } from '../src/locales/index.js';
import { builtinRules } from '../src/rules/catalogue.js';
import { declarationProgram } from './declarations.js';

const ENTRIES = {
  index: 'src/index',
  rules: 'src/rules/index',
  locales: 'src/locales/index',
  'json-schema': 'src/json-schema/index',
  serializer: 'src/serializer/index',
  phone: 'src/phone/index',
  nest: 'src/integrations/nest/index',
  'class-validator': 'src/integrations/class-validator/index',
};

const root = process.cwd().replaceAll('\\', '/');
const entryFiles = (extension: string): string[] =>
  Object.values(ENTRIES).map((path) => posix.join(root, path + extension));

const program = declarationProgram(root, entryFiles('.ts'));
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const resolved = (symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** The top-level statements of our own that declare a symbol: several for overloads, none for a type of a library. */
function statementsOf({ declarations = [] }: ts.Symbol): ts.Node[] {
  return declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(({ parent }) => parent && ts.isSourceFile(parent) && parent.fileName.startsWith(`${root}/src/`));
}

const NOISE = [ts.SyntaxKind.ExportKeyword, ts.SyntaxKind.DeclareKeyword];

const isHidden = (node: ts.Node): boolean =>
  ts.isClassElement(node) &&
  !ts.isConstructorDeclaration(node) &&
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;

/** Prints a statement without anything that depends on which file it is in. */
function print(statement: ts.Node): string {
  const textOf = (node: ts.Node) => printer.printNode(ts.EmitHint.Unspecified, node, statement.getSourceFile());
  const tidy = (given: ts.Node): ts.Node | undefined => {
    if (isHidden(given) || NOISE.includes(given.kind)) return undefined;
    const node = ts.visitEachChild(given, tidy, undefined);
    if (ts.isTupleTypeNode(node)) return ts.setEmitFlags(node, ts.EmitFlags.SingleLine);
    if (ts.isStringLiteral(node)) return ts.factory.createStringLiteral(node.text, true);
    if (ts.isImportTypeNode(node) && node.qualifier && textOf(node.argument).startsWith("'.")) {
      return node.isTypeOf
        ? ts.factory.createTypeQueryNode(node.qualifier, node.typeArguments)
        : ts.factory.createTypeReferenceNode(node.qualifier, node.typeArguments);
    }
    if (!ts.isUnionTypeNode(node)) return node;
    // The compiler orders an inferred union by when it first met each type.
    return ts.factory.createUnionTypeNode(node.types.toSorted((a, b) => (textOf(a) < textOf(b) ? -1 : 1)));
  };
  return textOf(tidy(statement) as ts.Node).replace(/^ +/gm, (indent) => indent.slice(indent.length / 2));
}

const declarationOf = (symbol: ts.Symbol): string => statementsOf(symbol).map(print).join('\n');

/** These symbols, and all of our own that their declarations lead to. */
function reachedFrom(symbols: Iterable<ts.Symbol>): ts.Symbol[] {
  const reached = new Set(symbols);
  const visit = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && statementsOf(resolved(symbol)).length) reached.add(resolved(symbol));
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) statementsOf(symbol).forEach(visit);
  return [...reached];
}

/** Sorted by name, in code units so that the machine's locale plays no part. */
const listing = (items: readonly (readonly [name: string, text: string])[]): string =>
  items
    .map(([name, text]) => `${name}\0${text}\n`)
    .sort()
    .map((item) => item.slice(item.indexOf('\0') + 1))
    .join('');

/** A file for each entry, and one for the declarations that they reach and do not export. */
function surface(): Record<string, string> {
  const modules = entryFiles('.d.ts').map(
    (file) => checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol,
  );
  const names = Object.keys(ENTRIES);
  const exported = new Set<ts.Symbol>();
  const line = (alias: ts.Symbol): [string, string] => {
    const { name } = alias;
    const symbol = resolved(alias);
    exported.add(symbol);
    if (modules.includes(symbol)) return [name, `namespace ${name} = rulebound/${names[modules.indexOf(symbol)]};`];
    const isTypeOnly =
      symbol.flags & ts.SymbolFlags.Value && alias.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
    const text = declarationOf(symbol);
    if (!text) throw new Error(`The export "${name}" has no declaration in src/.`);
    const renamed =
      symbol.name === name ? text : text.replaceAll(new RegExp(`^(\\w+) ${symbol.name}\\b`, 'gm'), `$1 ${name}`);
    return [name, isTypeOnly ? `// Exported as a type only:\n${renamed}` : renamed];
  };
  const files = modules.map((module, index) => [
    `${names[index]}.txt`,
    listing(checker.getExportsOfModule(module).map(line)),
  ]);
  const others = reachedFrom(exported).filter((symbol) => !exported.has(symbol));
  return {
    ...Object.fromEntries(files),
    'not-exported.txt': listing(others.map((symbol) => [symbol.name, declarationOf(symbol)])),
  };
}

/** Every issue code, with the variants that a locale can translate separately. A rule's negation shares its line. */
function issueCodes(): string {
  const keys = Object.keys(en.messages).map((key) => key.split(':') as [string, string?]);
  const withVariants = (code: string): string => {
    const variants = keys.flatMap(([other, variant]) => (other === code && variant) || []).sort();
    return variants.length ? `${code} (${variants.join(', ')})` : code;
  };
  const rules = builtinRules().map(({ name }) => name);
  // Another library's schema brings its own message, so its code is in no locale.
  const rejecting = { '~standard': { version: 1, vendor: 'other', validate: () => ({ issues: [] }) } } as const;
  const foreign = schema(rejecting).validate(null).issues;
  const others = new Set([...keys.map(([code]) => code), ...foreign.map(({ code }) => code)]);
  // A code that a constraint shares with a rule, such as `type`, is listed once, with the rules.
  const isOwn = (code: string) => !code.startsWith('label.') && !rules.includes(code.replace(/^not\./, ''));
  return [
    '# Constraints and conversions\n',
    listing([...others].filter(isOwn).map((code) => [code, withVariants(code)])),
    '\n# Rules and their negations\n',
    listing(rules.map((name) => [name, `${withVariants(name)}, ${withVariants(`not.${name}`)}`])),
  ].join('');
}

/** The lines that only one text has. If they have the same lines, the first that is out of place. */
function difference(stored: string, actual: string): string[] {
  const [before, after] = [stored.split('\n'), actual.split('\n')];
  const missing = (lines: string[], from: string[]) => {
    const left = [...from];
    return lines.filter((line) => {
      const index = left.indexOf(line);
      if (index >= 0) left.splice(index, 1);
      return index < 0;
    });
  };
  const changes = [
    ...missing(before, after).map((line) => `- ${line}`),
    ...missing(after, before).map((line) => `+ ${line}`),
  ];
  return changes.length ? changes : [`moved: ${after.find((line, index) => line !== before[index])}`];
}

const snapshot: Record<string, string> = { ...surface(), 'issue-codes.txt': issueCodes() };

if (process.argv.includes('--update')) {
  mkdirSync('api', { recursive: true });
  for (const [file, text] of Object.entries(snapshot)) writeFileSync(`api/${file}`, text);
  console.log('Wrote the snapshot to api/.');
} else {
  const differences = Object.entries(snapshot).flatMap(([file, actual]) => {
    const stored = existsSync(`api/${file}`) ? readFileSync(`api/${file}`, 'utf8').replaceAll('\r\n', '\n') : '';
    return stored === actual ? [] : [`api/${file}`, ...difference(stored, actual), ''];
  });
  const advice = 'The public API has changed. If that is meant, run `npm run check:api -- --update` and commit api/.';
  console.log(
    differences.length ? [...differences, advice].join('\n') : 'The public API matches the snapshot in api/.',
  );
  process.exitCode = differences.length ? 1 : 0;
}
