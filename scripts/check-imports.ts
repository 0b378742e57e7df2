// Fails if a folder of src/ imports from one below it in this list, types included. Biome forbids circles among files.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import ts from 'typescript';

const LAYERS = [
  'core',
  'rules',
  'syntax',
  'report',
  'engine',
  'build',
  'constraints',
  'convert',
  'locales',
  'model',
  'json-schema',
  'schema',
  'serializer',
  'integrations',
  'validator.ts',
  'index.ts',
];

const layerOf = (path: string): number => LAYERS.indexOf(path.split('/')[0]?.replace(/\.js$/, '.ts') ?? '');

const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll(sep, '/'));

const faults = files.flatMap((file) => {
  if (layerOf(file) < 0) return [`src/${file} is in no layer`];
  return ts
    .preProcessFile(readFileSync(`src/${file}`, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => posix.join(posix.dirname(file), fileName))
    .filter((imported) => layerOf(imported) > layerOf(file))
    .map((imported) => `src/${file} imports src/${imported}, which is below it`);
});

console.log(faults.join('\n') || `Imports run one way in all ${files.length} files.`);
process.exitCode = faults.length ? 1 : 0;
