import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FIXTURE, probe, RUNTIMES, run, step } from './tools.js';

/** Packs the build as it is, and returns the tarball's path. */
export function pack(folder: string): string {
  const output = run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder]);
  return join(folder, output.split('\n').at(-1) ?? '');
}

/** Makes a project that depends on the package alone, with the fixture's scripts in it. */
export function install(source: string, project: string, ...flags: string[]): void {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...flags, source], project);
  for (const folder of ['probes', 'size']) cpSync(join(FIXTURE, folder), join(project, folder), { recursive: true });
}

/** Lends the project the optional peer for the time of a check. */
function withNest(project: string, check: () => void): void {
  const link = join(project, 'node_modules/@nestjs');
  symlinkSync(resolve('node_modules/@nestjs'), link, 'junction');
  try {
    check();
  } finally {
    rmSync(link);
  }
}

/** Checks that every entry loads on every runtime. */
export function checkTarballInstall(project: string): void {
  for (const { name, path, version } of RUNTIMES) {
    step(`tarball on ${name}: every entry by import and require, with Nest and without`, () => {
      assert.equal(run(path, ['--version']).slice(0, version.length), version);
      probe(path, ['probes/entries.mjs'], project);
      withNest(project, () => probe(path, ['probes/entries.mjs', '--nest'], project));
    });
  }
}

/** The scripts that npm would run, or ask permission for, when it installs a tarball. */
const INSTALL_SCRIPTS = ['preinstall', 'install', 'postinstall', 'prepare'];

/** Checks that the tarball installs where install scripts are forbidden. */
export function checkNoInstallScripts(tarball: string, scratch: string): void {
  step('tarball: has no install script, and installs with --strict-allow-scripts', () => {
    const project = join(scratch, 'without-scripts');
    install(tarball, project, '--strict-allow-scripts');
    // An older npm ignores that flag, so the manifest is read as well.
    const { scripts = {} } = JSON.parse(readFileSync(join(project, 'node_modules/rulebound/package.json'), 'utf8'));
    assert.deepEqual(
      INSTALL_SCRIPTS.filter((name) => name in scripts),
      [],
    );
    probe(process.execPath, ['probes/entries.mjs'], project);
  });
}

/** Checks that a git dependency builds itself. The repository holds the working tree, uncommitted changes included. */
export function checkGitInstall(scratch: string): void {
  step(
    'git URL: builds on install, even with --strict-allow-scripts, and every entry loads by import and require',
    () => {
      const repository = join(scratch, 'rulebound.git');
      const identity = ['-c', 'user.name=check', '-c', 'user.email=check@example.com', '-c', 'commit.gpgsign=false'];
      const git = (...args: string[]) =>
        run('git', [...identity, '--git-dir', repository, '--work-tree', '.', ...args]);
      run('git', ['init', '--bare', repository]);
      git('add', '--all');
      git('commit', '--no-verify', '--message', 'Snapshot');
      const project = join(scratch, 'from-git');
      install(`git+${pathToFileURL(repository)}`, project, '--strict-allow-scripts');
      probe(process.execPath, ['probes/entries.mjs'], project);
    },
  );
}
