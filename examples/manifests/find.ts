import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** The `package.json` of a folder and of every package in it: scoped, nested and linked ones too, each once. */
export function findManifests(folder: string, seen = new Set<string>()): string[] {
  if (!existsSync(folder) || seen.has(realpathSync(folder))) return [];
  seen.add(realpathSync(folder));
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return [manifest, ...findManifests(join(folder, 'node_modules'), seen)];
  return readdirSync(folder, { withFileTypes: true })
    .filter(
      (entry) => (entry.isDirectory() || entry.isSymbolicLink()) && (entry.name === '.pnpm' || entry.name[0] !== '.'),
    )
    .map((entry) => join(folder, entry.name))
    .filter((path) => existsSync(join(path, '/')))
    .sort()
    .flatMap((path) => findManifests(path, seen));
}

/** Reads JSON as editors save it: in UTF-8 or UTF-16, with or without a byte-order mark. */
export function readJson(file: string): unknown {
  const bytes = readFileSync(file);
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const encoding = isBigEndian ? 'utf-16be' : bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : 'utf-8';
  return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
}
