// How `check-docs.ts` lints the models and schemas of a sample.
import ts from 'typescript';
import { DefinitionError, type Finding, lint } from '../../src/index.js';
import { treeOf } from '../../src/metadata/constraint.js';
import { metadataOf } from '../../src/metadata/model-metadata.js';

/** The codes of the findings that a sample shows on purpose, each with a comment `// finding: code`. */
export const expectedFindings = (code: string): string[] =>
  [...code.matchAll(/\/\/ finding: ([a-z-]+)/g)].map((match) => match[1] as string);

function declaredNames(statement: ts.Statement): ts.Node[] {
  if (ts.isClassDeclaration(statement)) return statement.name ? [statement.name] : [];
  if (!ts.isVariableStatement(statement)) return [];
  if (statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword)) return [];
  return statement.declarationList.declarations.map(({ name }) => name).filter(ts.isIdentifier);
}

/** Statements that pass each class and variable of a sample to `__claims.lint`. */
export function lintCalls(file: string, code: string): string {
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true);
  const lineOf = (name: ts.Node) => source.getLineAndCharacterOfPosition(name.getStart()).line + 1;
  const names = source.statements.flatMap(declaredNames);
  return names.map((name) => `\n__claims.lint(${lineOf(name)}, ${name.getText()});`).join('');
}

/** The findings of a value, if it is a model or a constraint. */
export function findingsOf(value: unknown): Finding[] {
  if (!metadataOf(value) && !treeOf(value)) return [];
  try {
    return lint(value as never);
  } catch (error) {
    // A sample may show an illegal definition, or one that needs the configuration of its own validator.
    if (error instanceof DefinitionError) return [];
    throw error;
  }
}

/** Reads a finding back from the warning that was printed for it. */
export function printedFinding(text: unknown): Finding[] {
  const [, message, code] = /^rulebound: (.*) \(([a-z-]+)\)$/s.exec(String(text)) ?? [];
  return message && code ? [{ code, where: '', message }] : [];
}
