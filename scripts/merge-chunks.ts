import { readdirSync, rmSync } from 'node:fs';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { type GetManualChunk, rollup } from 'rollup';

/** One character outside ASCII makes Node decode and parse the whole file as two-byte text, which is slower. */
const toAscii = (code: string): string =>
  code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/**
 * Puts all the chunks that the main entry imports into one file, in both module formats. esbuild makes a chunk for each
 * set of entries that share some code, and loading those one by one is a fifth of the start-up time.
 */
export async function mergeChunks(folder: string, entries: readonly string[]): Promise<void> {
  const bundle = await rollup({
    input: entries.map((name) => join(folder, `${name}.js`)),
    external: (id) => !id.startsWith('.') && !isAbsolute(id) && !id.startsWith(folder),
    treeshake: false,
    plugins: [{ name: 'ascii', renderChunk: toAscii }],
  });
  const manualChunks: GetManualChunk = (id, { getModuleInfo }) => {
    const isInMain = (module: string): boolean =>
      module === resolve(folder, 'index.js') || (getModuleInfo(module)?.importers.some(isInMain) ?? false);
    return basename(id).startsWith('chunk-') && isInMain(id) ? 'core' : undefined;
  };
  for (const name of readdirSync(folder)) if (/^chunk-.*\.c?js$/.test(name)) rmSync(join(folder, name));
  for (const [format, extension] of [
    ['es', 'js'],
    ['cjs', 'cjs'],
  ] as const) {
    await bundle.write({
      dir: folder,
      format,
      interop: 'auto',
      manualChunks,
      minifyInternalExports: false,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `[name].${extension}`,
    });
  }
  await bundle.close();
}
