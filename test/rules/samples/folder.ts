import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { images } from './images.js';

/** A temporary folder with `uploads`, the file root of the cases, and things beside it that must stay out of reach. */
export const folder = mkdtempSync(join(tmpdir(), 'rulebound-'));
export const fileRoot = join(folder, 'uploads');

// Test files share this module, so the folder lives as long as the process, which Vitest ends with a signal.
const removeFolder = () => rmSync(folder, { recursive: true, force: true });
process.once('exit', removeFolder);
process.once('SIGTERM', () => process.exit());

for (const name of ['uploads/docs', 'uploads-old', 'private/inner']) mkdirSync(join(folder, name), { recursive: true });
for (const [name, content] of Object.entries({
  'uploads/notes.txt': 'Good morning\n',
  'uploads/docs/report.PDF': '%PDF-1.7\n',
  'uploads/backup.tar.gz': new Uint8Array([0x1f, 0x8b, 8, 0]),
  'uploads/fake.png': 'Not a picture',
  'uploads/.env': '',
  'uploads/photo.jpg': images.jpg,
  'uploads/logo.png': images.png,
  'uploads/icon.svg': '<svg viewBox="0 0 24 24"/>',
  'uploads-old/logo.png': images.png,
  'private/logo.png': images.png,
})) {
  writeFileSync(join(folder, name), content);
}
writeFileSync(join(fileRoot, 'run.sh'), '#!/bin/sh\n', { mode: 0o755 });
symlinkSync('logo.png', join(fileRoot, 'latest.png'));
symlinkSync('gone.png', join(fileRoot, 'broken.png'));
symlinkSync('loop', join(fileRoot, 'loop'));
symlinkSync('../private/logo.png', join(fileRoot, 'escape.png'));
symlinkSync('../private/inner', join(fileRoot, 'door'));
symlinkSync('uploads', join(folder, 'shortcut'));
