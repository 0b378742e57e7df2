import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { findManifests } from '../../examples/manifests/find.js';
import { report } from '../../examples/manifests/report.js';

const root = mkdtempSync(join(tmpdir(), 'manifests-'));
afterAll(() => rmSync(root, { recursive: true }));

function install(path, content) {
  mkdirSync(join(root, path), { recursive: true });
  writeFileSync(join(root, path, 'package.json'), content);
}

const good = { name: 'good', version: '1.0.0', license: 'MIT', repository: 'owner/good', author: { name: 'Team' } };

test('the report names each fault of each package, however it is installed and saved', () => {
  install('good', `\ufeff${JSON.stringify(good)}`);
  install('wide', Buffer.from(`\ufeff${JSON.stringify(good)}`, 'utf16le'));
  install('secret', JSON.stringify({ name: 'secret', private: true }));
  install('@scope/bare', JSON.stringify({ name: '@scope/bare', version: '1', repository: { type: 'git' } }));
  install('good/node_modules/deep', JSON.stringify({ ...good, contributors: ['Team', { name: 'A', email: 'a' }] }));
  install('list', '[]');
  symlinkSync(join(root, 'good'), join(root, 'linked'));
  symlinkSync(join(root, 'gone'), join(root, 'dangling'));

  expect(report(root, findManifests(root)).split('\n\n')).toEqual([
    [
      '@scope/bare',
      '  version: Version must be a valid version number',
      '  license: Licence is required',
      '  repository.url: URL is required',
    ].join('\n'),
    'good/node_modules/deep\n  contributors.1.email: Email must be a valid email address',
    'list\n  package.json: Value must be an object',
    `Checked 6 packages in ${root}: 3 valid, 3 with issues.`,
  ]);
});

test('a manifest that is no JSON is a finding, not a crash', () => {
  install('.broken', '{ "name": ');
  expect(report(root, [join(root, '.broken/package.json')])).toContain('cannot be read as JSON');
});
