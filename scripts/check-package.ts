// Checks the built package as its users get it. Name parts to run only those: `npm run check:package -- size lint`.
import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkCompilers } from './package/compilers.js';
import { checkGitInstall, checkNoInstallScripts, checkTarballInstall, install, pack } from './package/install.js';
import { checkManifest } from './package/manifest.js';
import { checkSizes } from './package/size.js';
import { tool } from './package/tools.js';
import { checkTutorial } from './package/tutorial.js';

if (!existsSync('dist/node/index.d.ts')) throw new Error('There is no build. Run "npm run build" first.');
if (!existsSync(tool(''))) throw new Error('The tools are missing. Run "npm --prefix fixtures/consumer ci" first.');

// Outside the checkout, nothing can be found in its node_modules by accident.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'rulebound-')));
const project = join(scratch, 'from-tarball');
const parts: Record<string, (tarball: string) => void> = {
  lint: checkManifest,
  tarball: () => checkTarballInstall(project),
  scripts: (tarball) => checkNoInstallScripts(tarball, scratch),
  size: () => checkSizes(project),
  compilers: () => checkCompilers(project),
  tutorial: (tarball) => checkTutorial(tarball, scratch),
  git: () => checkGitInstall(scratch),
};

try {
  const named = process.argv.slice(2);
  const unknown = named.find((name) => !Object.hasOwn(parts, name));
  if (unknown) throw new Error(`"${unknown}" is not one of ${Object.keys(parts).join(', ')}.`);
  const tarball = pack(scratch);
  install(tarball, project);
  for (const [name, part] of Object.entries(parts)) if (!named.length || named.includes(name)) part(tarball);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
