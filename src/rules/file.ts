import type { Environment } from '../core/context.js';
import type { RuleTest } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { flattenNames, type Names } from './support/argument-list.js';
import { type DiskEntry, nodeFs, nodePath, realPath, resolveFromRoot, testPath } from './support/disk.js';
import { type ContentReader, type FileValue, testContent } from './support/file-content.js';
import { boundTest, bytesOf } from './support/file-measure.js';
import { readMediaTypes } from './support/media-type.js';

/** Creates a test from a check for paths and a check for in-memory files. Without `inMemory`, only paths can pass. */
function fileTest(
  onDisk: (entry: DiskEntry, environment: Environment) => boolean,
  inMemory?: (file: Uint8Array | Blob) => boolean,
): RuleTest<FileValue> {
  return (value, { environment }) => {
    if (typeof value === 'string') return testPath(value, environment, (entry) => onDisk(entry, environment));
    try {
      return inMemory?.(value) ?? false;
    } catch {
      // The value inherits from Blob or Uint8Array but is not a real instance.
      return false;
    }
  };
}

const isFileOrFolder = ({ stats }: DiskEntry): boolean => stats.isFile() || stats.isDirectory();

function hasAccess({ real }: DiskEntry, access: 'R_OK' | 'W_OK' | 'X_OK'): boolean {
  const fs = nodeFs();
  // This throws if access is denied, and `testPath` then treats the path as invalid.
  fs.accessSync(real, fs.constants[access]);
  return true;
}

const sizeRule = (name: string, relation: string) =>
  defineBuiltin({
    name,
    accepts: ['string', 'bytes', 'blob'],
    params: ['number|string'],
    bounds: true,
    restricted: true,
    test: (size: number | string) => {
      const fits = boundTest(name, bytesOf(size));
      return fileTest(
        ({ stats }) => stats.isFile() && fits(stats.size),
        (file) => fits(file instanceof Blob ? file.size : file.length),
      );
    },
    variant: (_value, [size]) => (typeof size === 'string' ? 'unit' : 'default'),
    message: {
      default: `{label} must be a file of ${relation} {0} {0|one:byte|other:bytes}`,
      unit: `{label} must be a file of ${relation} {0}`,
    },
    negated: {
      default: `{label} must not be a file of ${relation} {0} {0|one:byte|other:bytes}`,
      unit: `{label} must not be a file of ${relation} {0}`,
    },
  });

const nameTest = (predicate: (name: string) => boolean) =>
  fileTest(
    (entry) => isFileOrFolder(entry) && predicate(nodePath().basename(entry.path)),
    // In Bun, and in some uploads, a file's name is a full path.
    (file) =>
      'name' in file && typeof file.name === 'string' && predicate(file.name.slice(file.name.lastIndexOf('/') + 1)),
  );

function withoutExtension(name: string): string {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(0, dot) : name;
}

function normalizeNames(names: Names, pattern: RegExp, example: string): string[] {
  const list = names.flat();
  if (!list.every((name) => pattern.test(name))) throw new Error(`give one or more names such as "${example}".`);
  return list.map((name) => name.toLowerCase());
}

function* hasMediaType(expected: readonly string[]): ContentReader<boolean> {
  const types = yield* readMediaTypes();
  return types.some((type) => expected.includes(type) || expected.includes(type.replace(/\/.*/, '/*')));
}

/**
 * A `Uint8Array`, a `Blob`, or the path of a file or folder. Paths work in Node and Bun. With `fileRoot`, a relative
 * path starts there, and one that leads outside it fails.
 */
export const file = /* @__PURE__ */ defineBuiltin({
  name: 'file',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () => fileTest(isFileOrFolder, () => true),
  message: '{label} must be a file or folder',
  negated: '{label} must not be a file or folder',
});

/** A `Uint8Array`, a `Blob`, or the path of a regular file. */
export const fileIsFile = /* @__PURE__ */ defineBuiltin({
  name: 'file.isFile',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () =>
    fileTest(
      ({ stats }) => stats.isFile(),
      () => true,
    ),
  message: '{label} must be a file',
  negated: '{label} must not be a file',
});

/** The path of a symbolic link whose target exists. */
export const fileIsLink = /* @__PURE__ */ defineBuiltin({
  name: 'file.isLink',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () => fileTest(({ path }) => nodeFs().lstatSync(path).isSymbolicLink()),
  message: '{label} must be a symbolic link',
  negated: '{label} must not be a symbolic link',
});

/** The path of a folder. */
export const fileIsDirectory = /* @__PURE__ */ defineBuiltin({
  name: 'file.isDirectory',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () => fileTest(({ stats }) => stats.isDirectory()),
  message: '{label} must be a folder',
  negated: '{label} must not be a folder',
});

/** The path of a regular file that this process may run. */
export const fileIsExecutable = /* @__PURE__ */ defineBuiltin({
  name: 'file.isExecutable',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () => fileTest((entry) => entry.stats.isFile() && hasAccess(entry, 'X_OK')),
  message: '{label} must be an executable file',
  negated: '{label} must not be an executable file',
});

/** The path of a file or folder that this process may write to. */
export const fileIsWritable = /* @__PURE__ */ defineBuiltin({
  name: 'file.isWritable',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () => fileTest((entry) => isFileOrFolder(entry) && hasAccess(entry, 'W_OK')),
  message: '{label} must be a writable file or folder',
  negated: '{label} must not be a writable file or folder',
});

/** A `Uint8Array`, a `Blob`, or the path of a file or folder that this process may read. */
export const fileIsReadable = /* @__PURE__ */ defineBuiltin({
  name: 'file.isReadable',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () =>
    fileTest(
      (entry) => isFileOrFolder(entry) && hasAccess(entry, 'R_OK'),
      () => true,
    ),
  message: '{label} must be a readable file or folder',
  negated: '{label} must not be a readable file or folder',
});

/** A `File`, other than the nameless, empty one that a form sends when no file was chosen. */
export const fileIsUploaded = /* @__PURE__ */ defineBuiltin({
  name: 'file.isUploaded',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () =>
    fileTest(
      () => false,
      (file) => file instanceof File && (file.name !== '' || file.size > 0),
    ),
  message: '{label} must be an uploaded file',
  negated: '{label} must not be an uploaded file',
});

/** A file of exactly this size: a number of bytes, or text [such as `2MB`](#options). */
export const fileSize = /* @__PURE__ */ sizeRule('file.size', 'exactly');

/** A file of at most this size. */
export const fileSizeLte = /* @__PURE__ */ sizeRule('file.size.lte', 'at most');

/** A file of at least this size. */
export const fileSizeGte = /* @__PURE__ */ sizeRule('file.size.gte', 'at least');

/** The path of a file or folder directly in this folder. */
export const fileDirname = /* @__PURE__ */ defineBuiltin({
  name: 'file.dirname',
  accepts: ['string', 'bytes', 'blob'],
  params: ['string'],
  restricted: true,
  test: (folder: string) =>
    fileTest((entry, environment) => {
      const parent = realPath(nodePath().dirname(entry.path));
      // `dirname('a/..')` is `a`, although that path is not inside `a`.
      const isDotSegment = /^\.\.?$/.test(nodePath().basename(entry.path));
      return !isDotSegment && isFileOrFolder(entry) && parent === realPath(resolveFromRoot(folder, environment));
    }),
  message: '{label} must be a file in the folder {0}',
  negated: '{label} must not be a file in the folder {0}',
});

/** A `File`, or the path of a file or folder, with this name. */
export const fileBasename = /* @__PURE__ */ defineBuiltin({
  name: 'file.basename',
  accepts: ['string', 'bytes', 'blob'],
  params: ['string'],
  restricted: true,
  test: (wanted: string) => nameTest((name) => name === wanted),
  message: '{label} must be a file named {0}',
  negated: '{label} must not be a file named {0}',
});

/** A `File`, or the path of a file or folder, with this name before its last extension. */
export const fileFilename = /* @__PURE__ */ defineBuiltin({
  name: 'file.filename',
  accepts: ['string', 'bytes', 'blob'],
  params: ['string'],
  restricted: true,
  test: (wanted: string) => nameTest((name) => withoutExtension(name) === wanted),
  message: '{label} must be a file named {0}, apart from its extension',
  negated: '{label} must not be a file named {0}, apart from its extension',
});

/** A `File` or a path whose name ends in one of these extensions, ignoring case. The content is not checked. */
export const fileExtension = /* @__PURE__ */ defineBuiltin({
  name: 'file.extension',
  accepts: ['string', 'bytes', 'blob'],
  params: ['...string|array'],
  normalize: flattenNames,
  restricted: true,
  test: (...extensions: Names) => {
    const endings = normalizeNames(extensions, /^\.?[^./][^/]*$/, 'pdf').map((name) => name.replace(/^\.?/, '.'));
    return nameTest((name) => endings.some((ending) => name.slice(1).toLowerCase().endsWith(ending)));
  },
  message: '{label} must be a file with the extension {args}',
  negated: '{label} must not be a file with the extension {args}',
});

/**
 * A file whose content shows one of these media types; `image/*` stands for every image type. Any text that is
 * not markup counts as `text/plain`, `text/csv` and the like, and unknown content as `application/octet-stream`.
 */
export const fileMime = /* @__PURE__ */ defineBuiltin({
  name: 'file.mime',
  accepts: ['string', 'bytes', 'blob'],
  params: ['...string|array'],
  normalize: flattenNames,
  restricted: true,
  test: (...types: Names) => {
    const expected = normalizeNames(types, /^[a-z]+\/(?:\*|[\w.+-]+)$/i, 'image/png');
    return (value, { environment }) => testContent(value, environment, hasMediaType(expected));
  },
  message: '{label} must be a file of type {args}',
  negated: '{label} must not be a file of type {args}',
});
