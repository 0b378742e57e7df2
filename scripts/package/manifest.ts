import { run, step, tool } from './tools.js';

/** Checks that package.json leads every kind of resolver to code and types of the right format. */
export function checkManifest(tarball: string): void {
  step('publint', () => run(process.execPath, [tool('.bin/publint'), 'run', tarball, '--strict']));
  step('are-the-types-wrong', () => run(process.execPath, [tool('.bin/attw'), tarball, '--format', 'ascii']));
}
