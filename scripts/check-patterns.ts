/** Checks every pattern of src/ for super-linear time with recheck, and fails unless each is found safe. */
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check } from 'recheck';
import ts from 'typescript';

interface Pattern {
  readonly source: string;
  readonly flags: string;
  /** The file and line. */
  readonly where: string;
}

/** A place that puts a pattern together at run time. */
interface Assembler {
  readonly where: string;
  /** Its template, with a word in each gap, if it has one. */
  readonly outline: Pattern | undefined;
}

const root = fileURLToPath(new URL('..', import.meta.url));

function literal(text: string, where: string): Pattern {
  const end = text.lastIndexOf('/');
  return { source: text.slice(1, end), flags: text.slice(end + 1), where };
}

/** The value of an expression made of string literals and constants. `hole` stands in for any other part of it. */
function constantText(node: ts.Node, checker: ts.TypeChecker, hole?: string): string | undefined {
  const joined = (parts: ts.Node[]) => {
    const texts = parts.map((part) => constantText(part, checker, hole) ?? hole);
    return texts.includes(undefined) ? undefined : texts.join('');
  };
  if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) return node.text;
  if (ts.isTemplateExpression(node)) {
    return joined([node.head, ...node.templateSpans.flatMap((span) => [span.expression, span.literal])]);
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken) {
    return joined([node.left, node.right]);
  }
  const declaration = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  const isConstant =
    declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const;
  return isConstant && declaration.initializer ? constantText(declaration.initializer, checker) : undefined;
}

/** The patterns that are written out, and the places where one is put together at run time. */
function readSource(): { written: Pattern[]; assemblers: Assembler[] } {
  const files = ts.sys.readDirectory(`${root}src`, ['.ts']);
  const program = ts.createProgram(files, { noLib: true, noResolve: true, types: [] });
  const checker = program.getTypeChecker();
  const written: Pattern[] = [];
  const assemblers: Assembler[] = [];
  for (const file of program.getSourceFiles()) {
    const placeOf = (node: ts.Node) =>
      `${relative(root, file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
    const visit = (node: ts.Node): void => {
      if (ts.isRegularExpressionLiteral(node)) written.push(literal(node.text, placeOf(node)));
      if ((ts.isNewExpression(node) || ts.isCallExpression(node)) && node.expression.getText() === 'RegExp') {
        const where = placeOf(node);
        const read = (hole?: string): Pattern | undefined => {
          const texts = node.arguments?.map((argument) => constantText(argument, checker, hole)) ?? [];
          return texts.includes(undefined) ? undefined : { source: texts[0] ?? '', flags: texts[1] ?? '', where };
        };
        const constant = read();
        if (constant) written.push(constant);
        else assemblers.push({ where, outline: read('word') });
      }
      node.forEachChild(visit);
    };
    visit(file);
  }
  return { written, assemblers };
}

/** Uses every rule case and macro, and records what `new RegExp` is given at those places. */
async function watchAssembly(places: string[]): Promise<Pattern[]> {
  const seen: Pattern[] = [];
  const original = RegExp;
  globalThis.RegExp = new Proxy(original, {
    construct(target, [source, flags]) {
      const pattern = new target(source, flags);
      const caller = new Error().stack?.split('\n')[2] ?? '';
      const where = places.find((place) => caller.includes(`${place}:`));
      if (where) seen.push({ source: pattern.source, flags: pattern.flags, where });
      return pattern;
    },
  });
  const { Rule, schema } = await import('../src/index.js');
  const { MACROS } = await import('../src/rules/macros.js');
  const { allCases, validatorFor } = await import('../test/rules/all-cases.js');
  for (const entry of allCases) {
    const { name } = entry.rule.definition;
    // These compile the user's patterns, which are not the library's to vouch for.
    if (['matches', 'regexp', 'regex'].includes(name)) continue;
    const validator = validatorFor(entry).schema(Rule(name, entry.args ?? []));
    for (const value of [...entry.valid, ...entry.invalid]) await validator.isValidAsync(value);
  }
  for (const macro of Object.keys(MACROS)) schema(`[${macro}]`).isValid('');
  globalThis.RegExp = original;
  return seen;
}

async function problemOf({ source, flags }: Pattern): Promise<string | undefined> {
  // recheck does not know `d`, which has no effect on matching.
  const result = await check(source, flags.replace('d', ''), { timeout: 120_000, randomSeed: 1 });
  if (result.status === 'safe') return undefined;
  return result.status === 'vulnerable'
    ? `${result.complexity.summary} on ${result.attack.pattern}`
    : `unknown (${result.error.kind})`;
}

const { written, assemblers } = readSource();
const assembled = await watchAssembly(assemblers.map(({ where }) => where));
const unseen = assemblers.filter(({ where }) => !assembled.some((pattern) => pattern.where === where));
for (const { where, outline } of unseen)
  if (!outline) console.log(`${where}: not checked, as all of it comes from data.`);

const outlines = unseen.flatMap(({ outline }) => outline ?? []);
const patterns = new Map(
  [...written, ...assembled, ...outlines].map((pattern) => [`/${pattern.source}/${pattern.flags}`, pattern]),
);

const problems: string[] = [];
for (const [text, pattern] of patterns) {
  const problem = await problemOf(pattern);
  if (problem) problems.push(`${pattern.where}: ${text}\n  ${problem}`);
}

console.log([...problems, `${patterns.size} patterns checked, ${problems.length} unsafe.`].join('\n'));
// recheck keeps its worker alive.
process.exit(problems.length > 0 ? 1 : 0);
