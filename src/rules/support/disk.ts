import type { Stats } from 'node:fs';
import type { Environment } from '../../core/context.js';
import { DefinitionError } from '../../core/errors.js';

/** An existing file system entry that rules are allowed to inspect. */
export interface DiskEntry {
  /** The path as given, prefixed with `fileRoot` if it is relative. */
  readonly path: string;
  /** The path with every symbolic link resolved. */
  readonly real: string;
  readonly stats: Stats;
}

// These throw in a browser, which makes every path invalid.
export const nodeFs = () => process.getBuiltinModule('node:fs');
export const nodePath = () => process.getBuiltinModule('node:path');

function isInside(folder: string, path: string): boolean {
  const { sep } = nodePath();
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/**
 * Splits a path at each `..` and returns the real path reached after each section. Throws if one does not exist.
 * `path.resolve` is not used, because after a symbolic link `..` means the parent of the link's target.
 */
function resolveSteps(path: string): string[] {
  const { dirname, sep } = nodePath();
  const steps: string[] = [];
  for (const section of path.split(sep === '/' ? /(?<=\/)\.\.(?=\/|$)/ : /(?<=[\\/])\.\.(?=[\\/]|$)/)) {
    const last = steps.at(-1);
    steps.push(nodeFs().realpathSync.native(last === undefined ? section : dirname(last) + section));
  }
  return steps;
}

/** Resolves every symbolic link in a path. Throws if the path does not exist. */
export const realPath = (path: string): string => resolveSteps(path).pop() as string;

/** Prefixes a relative path with `fileRoot`, without normalizing `..` segments. */
export function resolveFromRoot(path: string, { fileRoot }: Environment): string {
  const { isAbsolute, sep } = nodePath();
  return isAbsolute(path) ? path : (fileRoot === undefined ? '.' : realPath(fileRoot)) + sep + path;
}

/** Throws in a Node that has files but cannot load `node:fs` this way, where every path would seem not to exist. */
function requireFileSystem(): void {
  const host = globalThis.process as Partial<NodeJS.Process> | undefined;
  if (!host?.versions?.node || host.getBuiltinModule) return;
  throw new DefinitionError(
    'File rules need process.getBuiltinModule to check a path. Use Node 20.16, or 22.3 or later, or pass the bytes.',
  );
}

/** Whether a path exists, is inside `fileRoot` if that is set, and passes `test`. */
export function testPath(given: string, environment: Environment, test: (entry: DiskEntry) => boolean): boolean {
  requireFileSystem();
  const { fileRoot } = environment;
  if (given === '' || given.length > 4096 || given.includes('\0') || fileRoot === '') return false;
  try {
    const path = resolveFromRoot(given, environment);
    const steps = resolveSteps(path);
    const real = steps.at(-1) as string;
    if (fileRoot !== undefined) {
      const root = realPath(fileRoot);
      // A detour such as `../private/../root/a` would reveal that `private` exists.
      if (!isInside(root, real) || !steps.every((step) => isInside(root, step) || isInside(step, root))) return false;
    }
    return test({ path, real, stats: nodeFs().statSync(real) });
  } catch {
    return false;
  }
}
