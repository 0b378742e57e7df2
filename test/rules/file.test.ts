import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { schema } from 'rulebound';
import { expect, onTestFinished, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/file.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/file.js';
import { fileRoot, folder } from './samples/folder.js';
import { zip } from './samples/zip.js';

const rules = { ...is };

testRules(cases);

test.each([
  ['fileSize', [-1], 'negative'],
  ['fileSizeLte', ['2 megs'], 'is not a size'],
  ['fileSizeLte', ['-2MB'], 'is not a size'],
  ['fileMime', ['png'], 'image/png'],
  ['fileMime', [[]], 'one or more'],
  ['fileExtension', [''], 'pdf'],
])('%s refuses the arguments %j', (name, args, reason) => {
  const use = () => rules[name](...args);
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

const judge = (rule, args, value, environment = {}) => rule.definition.test(...args)(value, { environment });

test.each([
  '../private/logo.png',
  '../uploads-old/logo.png',
  '../private/../uploads/logo.png',
  '..',
  'escape.png',
  'door',
  'door/../logo.png',
])('%s exists, but not inside the file root', (path) => {
  for (const given of [path, `${fileRoot}/${path}`]) expect(judge(is.file, [], given, { fileRoot })).toBe(false);
  expect(judge(is.file, [], `${fileRoot}/${path}`)).toBe(true);
});

test.each([
  [join(folder, 'shortcut'), true],
  [`${fileRoot}/`, true],
  [relative('.', fileRoot), true],
  ['/', true],
  [join(folder, 'missing'), false],
  ['', false],
])('with the file root %j, a file in it passes: %j', (root, expected) => {
  expect(judge(is.file, [], join(fileRoot, 'notes.txt'), { fileRoot: root })).toBe(expected);
});

test('without a file root, a relative path starts at the working folder', () => {
  expect(judge(is.fileIsFile, [], relative('.', join(fileRoot, 'notes.txt')))).toBe(true);
});

test.skipIf(process.platform === 'win32')('a FIFO fails without being waited for', () => {
  const pipe = join(fileRoot, 'pipe');
  execFileSync('mkfifo', [pipe]);
  expect([judge(is.file, [], pipe), judge(is.fileMime, ['text/plain'], pipe)]).toEqual([false, false]);
});

test('only the content of a Blob needs a promise', async () => {
  const upload = new File(['Hello'], 'a.txt');
  expect([judge(is.fileSize, [5], upload), judge(is.fileExtension, ['txt'], upload)]).toEqual([true, true]);
  await expect(judge(is.fileMime, ['text/plain'], upload)).resolves.toBe(true);
});

const entry = (name) => `PK\x03\x04${'\0'.repeat(26)}${name}`;
const OFFICE = 'application/vnd.openxmlformats-officedocument';

test.each([
  ['Good morning', 'text/plain', 'video/mpeg'],
  ['BMW,Munich,1916,cars\n', 'text/csv', 'image/bmp'],
  ['Gr\xfc\xdfe', 'text/plain', 'application/octet-stream'],
  ['\xff\xfeH\0i\0', 'text/plain', 'audio/mpeg'],
  ['\xfe\xff\0H\0i', 'text/plain', 'application/octet-stream'],
  ['\x01\x02\x03', 'application/octet-stream', 'text/plain'],
  [' {"a": 1}', 'application/json', 'text/html'],
  ['[section]', 'text/plain', 'application/json'],
  ['<!DOCTYPE html><svg></svg>', 'text/html', 'image/svg+xml'],
  ['<!-- a --><script>1</script>', 'text/html', 'text/plain'],
  ['<?xml version="1.0"?><order/>', 'application/xml', 'image/svg+xml'],
  ['<order/>', 'text/xml', 'text/plain'],
  ['<p align="center"><img src="logo.png"></p>\n\n# Tea', 'text/markdown', 'text/html'],
  ['<!-- toc -->\n# Tea', 'text/markdown', 'text/html'],
  ['\0\0\0\x18ftypisom', 'video/mp4', 'image/avif'],
  ['\x1aE\xdf\xa3\x9fB\x82\x84webm', 'video/webm', 'video/x-matroska'],
  [entry('list.txt'), 'application/zip', `${OFFICE}.wordprocessingml.document`],
  [entry('[Content_Types].xml') + entry('word/document.xml'), `${OFFICE}.wordprocessingml.document`, 'application/zip'],
  [
    entry('docProps/app.xml') + entry('xl/workbook.xml'),
    `${OFFICE}.spreadsheetml.sheet`,
    `${OFFICE}.wordprocessingml.document`,
  ],
  [entry('mimetypeapplication/epub+zipPK'), 'application/epub+zip', 'application/zip'],
  [entry('META-INF/MANIFEST.MF'), 'application/java-archive', 'application/zip'],
])('content %j is %s and not %s', (content, type, other) => {
  const bytes = Buffer.from(content, 'latin1');
  expect([judge(is.fileMime, [type], bytes), judge(is.fileMime, [other], bytes)]).toEqual([true, false]);
});

test('an object that only inherits from Uint8Array fails', () => {
  const impostor = Object.create(Uint8Array.prototype);
  expect([judge(is.fileSizeLte, [9], impostor), judge(is.fileMime, ['text/*'], impostor)]).toEqual([false, false]);
});

const OPEN = 'application/vnd.oasis.opendocument';
const WORD = `${OFFICE}.wordprocessingml.document`;

test.each([
  ['a spreadsheet', { mimetype: `${OPEN}.spreadsheet`, 'content.xml': '<a/>' }, `${OPEN}.spreadsheet`, `${OPEN}.text`],
  ['a text with its type last', { 'content.xml': '<a/>', mimetype: `${OPEN}.text` }, `${OPEN}.text`, 'application/zip'],
  ['a folder named word', { 'word/': '', 'word/list.txt': 'tea' }, 'application/zip', WORD],
  ['a folder named xl', { 'xl/shirt.txt': 'tea' }, 'application/zip', `${OFFICE}.spreadsheetml.sheet`],
  [
    'a document with its types last',
    { 'word/document.xml': '<a/>', '[Content_Types].xml': '<a/>' },
    WORD,
    'application/zip',
  ],
  [
    'a large document',
    { 'a.bin': randomBytes(70_000), '[Content_Types].xml': '', 'word/document.xml': '' },
    WORD,
    'application/zip',
  ],
])('a ZIP of %s is recognized in bytes, a Blob and a path', async (name, entries, type, other) => {
  const bytes = zip(entries);
  const path = join(folder, `${name}.zip`);
  writeFileSync(path, bytes);
  for (const file of [bytes, new Blob([bytes]), path]) {
    expect([await judge(is.fileMime, [type], file), await judge(is.fileMime, [other], file)]).toEqual([true, false]);
  }
});

test('the start of a spreadsheet is enough', () => {
  expect(judge(is.fileMime, [`${OPEN}.spreadsheet`], Buffer.from(entry(`mimetype${OPEN}.spreadsheetPK`)))).toBe(true);
});

test('a size with a unit keeps it in the message', () => {
  const { issues } = schema('file.size.lte:2MB').validate(new Uint8Array(2_000_001));
  expect(issues).toMatchObject([{ message: 'Value must be a file of at most 2MB' }]);
});

test('a Node without process.getBuiltinModule, such as 22.2, throws for a path and still checks bytes', () => {
  const { getBuiltinModule } = process;
  onTestFinished(() => {
    process.getBuiltinModule = getBuiltinModule;
  });
  process.getBuiltinModule = undefined;
  for (const rule of [is.file(), is.fileSizeLte(99), is.fileMime('text/plain')]) {
    expect(() => schema(rule).isValid(join(fileRoot, 'notes.txt'))).toThrow('22.3 or later');
    expect(schema(rule).isValid(Buffer.from('tea'))).toBe(true);
  }
});
