import { isObject, isPlainObject, type Keyed } from '../../core/values.js';
import type { FormPlace } from '../../parse/form-place.js';

/** What multer makes of an uploaded file. It has `buffer` in memory storage, and `path` in disk storage. */
interface MulterFile {
  readonly originalname: string;
  readonly mimetype?: string;
  readonly buffer?: unknown;
  readonly path?: unknown;
}

const isMulterFile = (value: unknown): value is MulterFile =>
  isPlainObject(value) && typeof value.originalname === 'string' && typeof value.fieldname === 'string';

/** Whether a value is a multer file in memory. No JSON can look like one. */
export const isBufferedUpload = (value: unknown): boolean => isMulterFile(value) && value.buffer instanceof Uint8Array;

/** Shows the file rules each of multer's files as a `File`, and gives the handler multer's own objects back. */
export class Uploads {
  readonly #originals = new Map<unknown, MulterFile>();

  /** @param trustsPaths The value comes from `@UploadedFile()` or `@UploadedFiles()`, so no client has written it. */
  constructor(private readonly trustsPaths: boolean) {}

  /** Copies one file, a list of them or lists by field name. A file stays as it is where a model or shape describes it. */
  async asFiles(value: unknown, place: FormPlace | undefined, depth = 2): Promise<unknown> {
    if (isMulterFile(value)) return !place || place.isContainer ? value : this.#asFile(value);
    if (!depth || !place || !(Array.isArray(value) || isPlainObject(value))) return value;
    const keys = Object.keys(value);
    const parts = await Promise.all(keys.map((key) => this.asFiles((value as Keyed)[key], place.at(key), depth - 1)));
    return Array.isArray(value) ? parts : Object.fromEntries(keys.map((key, index) => [key, parts[index]]));
  }

  /** Puts the originals back into a parsed value, whose containers are copies. */
  restore(value: unknown, depth = 2): unknown {
    if (this.#originals.has(value)) return this.#originals.get(value);
    if (!depth || !this.#originals.size || !isObject(value)) return value;
    for (const [key, part] of Object.entries(value)) {
      const restored = this.restore(part, depth - 1);
      if (restored !== part) Object.defineProperty(value, key, { value: restored, writable: true });
    }
    return value;
  }

  async #asFile(upload: MulterFile): Promise<unknown> {
    const { buffer, path, originalname, mimetype = '' } = upload;
    let content: Blob | Uint8Array;
    if (buffer instanceof Uint8Array) content = buffer;
    else if (this.trustsPaths && typeof path === 'string') {
      content = await process.getBuiltinModule('node:fs').openAsBlob(path);
    } else return upload;
    // A callback that was written for multer's object finds its keys here too.
    const file = new File([content as Blob], originalname, { type: mimetype });
    for (const [key, part] of Object.entries(upload)) if (!(key in file)) Object.assign(file, { [key]: part });
    this.#originals.set(file, upload);
    return file;
  }
}
