import type { Stats } from 'node:fs';
import type { Environment } from '../../core/context.js';

/** Something that exists on disk, and that rules may look at. */
export interface DiskEntry {
  /** The path as given, from the file root if it is relative. */
  readonly path: string;
  /** The path with every link followed. */
  readonly real: string;
  readonly stats: Stats;
}

// In a browser these throw, and every path fails.
export const nodeFs = () => process.getBuiltinModule('node:fs');
export const nodePath = () => process.getBuiltinModule('node:path');

function isInside(folder: string, path: string): boolean {
  const { sep } = nodePath();
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/**
 * Where a path is after each of the stretches between its `..`s, with links followed. It throws if nothing is there.
 * After a link, `..` is the parent of the link's target, so the two must not cancel out as they do in `path.resolve`.
 */
function stopsOf(path: string): string[] {
  const { dirname, sep } = nodePath();
  const stops: string[] = [];
  for (const stretch of path.split(sep === '/' ? /(?<=\/)\.\.(?=\/|$)/ : /(?<=[\\/])\.\.(?=[\\/]|$)/)) {
    const last = stops.at(-1);
    stops.push(nodeFs().realpathSync.native(last === undefined ? stretch : dirname(last) + stretch));
  }
  return stops;
}

/** The path with every link followed. It throws if nothing is there. */
export const realPath = (path: string): string => stopsOf(path).pop() as string;

/** Starts a relative path at the file root, and keeps each `..`. */
export function fromRoot(path: string, { fileRoot }: Environment): string {
  const { isAbsolute, sep } = nodePath();
  return isAbsolute(path) ? path : (fileRoot === undefined ? '.' : realPath(fileRoot)) + sep + path;
}

/** Whether a path leads to something, inside the file root if there is one, that passes `test`. */
export function testPath(given: string, environment: Environment, test: (entry: DiskEntry) => boolean): boolean {
  const { fileRoot } = environment;
  if (given === '' || given.length > 4096 || given.includes('\0') || fileRoot === '') return false;
  try {
    const path = fromRoot(given, environment);
    const stops = stopsOf(path);
    const real = stops.at(-1) as string;
    if (fileRoot !== undefined) {
      const root = realPath(fileRoot);
      // A detour such as `../private/../root/a` would tell that `private` exists.
      if (!isInside(root, real) || !stops.every((stop) => isInside(root, stop) || isInside(stop, root))) return false;
    }
    return test({ path, real, stats: nodeFs().statSync(real) });
  } catch {
    return false;
  }
}
