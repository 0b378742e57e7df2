// Fails if a folder of src/ imports from one below it in this list, or if files import each other in a circle. Imports
// of types count too.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';

const LAYERS = [
  ['core'],
  ['tree'],
  ['metadata'],
  ['rules'],
  ['syntax', 'phone'],
  ['issues'],
  ['locales'],
  ['runtime'],
  ['plan'],
  ['lint'],
  ['coerce'],
  ['parse'],
  ['constraints'],
  ['guards'],
  ['model'],
  // A schema can describe itself as JSON Schema and as a stored tree, and both of those take or give a schema.
  ['json-schema', 'schema', 'stored'],
  ['mini'],
  ['full'],
  ['serializer'],
  ['integrations'],
  ['index.ts'],
];

const layerOf = (path: string): number => LAYERS.findIndex((folders) => folders.includes(path.split('/')[0] ?? ''));

const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll(sep, '/'));

function importsOf(file: string): string[] {
  return ts
    .preProcessFile(readFileSync(`src/${file}`, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(file), fileName).replace(/\.js$/, '.ts'));
}

const imports = new Map(files.map((file) => [file, importsOf(file)]));
const problems: string[] = [];
const visited = new Set<string>();

function visit(file: string, importers: readonly string[]): void {
  if (importers.includes(file)) {
    problems.push(`A circle: ${[...importers.slice(importers.indexOf(file)), file].join(' -> ')}`);
  }
  if (visited.has(file)) return;
  visited.add(file);
  if (layerOf(file) < 0) problems.push(`src/${file} is in no layer`);
  for (const imported of imports.get(file) ?? []) {
    if (layerOf(imported) > layerOf(file)) problems.push(`src/${file} imports src/${imported}, which is below it`);
    visit(imported, [...importers, file]);
  }
}

for (const file of files) visit(file, []);
console.log(problems.join('\n') || `Imports run one way in all ${files.length} files.`);
process.exitCode = problems.length ? 1 : 0;
