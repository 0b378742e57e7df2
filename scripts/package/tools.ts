import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

export const FIXTURE = resolve('fixtures/consumer');

/** A file among the fixture's packages. Tools are called by path, since several of them share a name in `.bin`. */
export const tool = (path: string): string => resolve(FIXTURE, 'node_modules', path);

/** The runtimes, each with its executable and how its version begins. */
export const RUNTIMES = [
  ...[20, 22, 24].map((major) => ({
    name: `Node ${major}`,
    path: tool(`node-${major}/bin/node`),
    version: `v${major}.`,
  })),
  { name: 'Bun', path: tool('bun/bin/bun.exe'), version: '1.' },
];

/** Runs a command and returns its output, or throws with all that it printed. */
export function run(command: string, args: readonly string[], cwd = '.'): string {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${error?.message ?? stdout + stderr}`);
  return stdout.trim();
}

/** Runs a script of the fixture. It must say that it reached its end: a promise that never settles exits with 0 too. */
export function probe(runtime: string, args: readonly string[], cwd: string): void {
  const output = run(runtime, args, cwd);
  if (output !== 'passed') throw new Error(`${runtime} ${args.join(' ')} printed "${output}"`);
}

/** Reports one check. A failure sets the exit code, and the other checks still run. */
export function step(name: string, check: () => void): void {
  try {
    check();
    console.log(`ok    ${name}`);
  } catch (error) {
    console.log(`FAIL  ${name}\n${(error as Error).message.replace(/^/gm, '      ')}`);
    process.exitCode = 1;
  }
}
