import { CsvError, parse } from 'csv-parse/sync';

/** The file cannot be read as a table at all. */
export class SheetError extends Error {}

/** A table as a spreadsheet program shows it. */
export interface Sheet {
  /** Every row, the empty ones too, so that `rows[0]` is row 1. */
  readonly rows: readonly (readonly string[])[];
  readonly headerRow: number;
  /** The column of each heading that was asked for. */
  readonly columns: readonly number[];
}

/** 0 is A, and 26 is AA. */
export const columnName = (index: number): string =>
  (index < 26 ? '' : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** The bytes 0x80 to 0x9F of Windows-1252. Some versions of Node decode them as control characters. */
const WINDOWS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new SheetError('This is a workbook. Save it as CSV first.');
  }
  // With or without a byte-order mark, UTF-16 shows in the zero bytes of its Latin letters.
  const zeros = (parity: number) => bytes.filter((byte, index) => !byte && index % 2 === parity).length;
  const wide = zeros(1) * 8 > bytes.length ? 'utf-16le' : zeros(0) * 8 > bytes.length ? 'utf-16be' : undefined;
  try {
    return new TextDecoder(wide ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (wide) throw new SheetError('The file is cut off or damaged. Export it again.');
    const text = Buffer.from(bytes).toString('latin1');
    // Letters in UTF-8 beside others that are not: one of the two would be misread.
    if (/^\xef\xbb\xbf|\xc3[\x80-\xbf]/.test(text)) {
      throw new SheetError('The file mixes UTF-8 with another encoding. Export it again as "CSV UTF-8".');
    }
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS.charAt(control.charCodeAt(0) - 0x80));
  }
}

const simplify = (heading: string): string =>
  heading
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');

function split(text: string, delimiter: string): string[][] | CsvError {
  try {
    const record_delimiter = ['\r\r\n', '\r\n', '\n', '\r'];
    return parse(text, { delimiter, record_delimiter, relax_column_count: true, relax_quotes: true, ltrim: true });
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

/** Reads a CSV export. The delimiter and the header row are those that give the most of the headings. */
export function readSheet(bytes: Uint8Array, headings: readonly string[]): Sheet {
  // A spreadsheet program obeys a first line such as `sep=;` and does not show it.
  const [, declared, text = ''] = /^(?:"?sep=(.)"?.*(?:\r\n?|\n))?([\s\S]*)$/i.exec(decode(bytes)) ?? [];
  const wanted = headings.map(simplify);
  let best = { rows: [] as string[][], headerRow: 0, cells: [] as string[], found: 0 };
  let broken: CsvError | undefined;
  for (const delimiter of declared ? [declared] : [';', '\t', ',', '|']) {
    const rows = split(text, delimiter);
    if (rows instanceof CsvError) {
      broken ??= rows;
      continue;
    }
    for (const [headerRow, row] of rows.slice(0, 50).entries()) {
      const cells = row.map(simplify);
      const found = wanted.filter((heading) => cells.includes(heading)).length;
      if (found > best.found) best = { rows, headerRow, cells, found };
    }
  }
  if (broken && best.found < wanted.length) {
    throw new SheetError(`Row ${Number(broken.records) + 1} has a quotation mark that is not closed.`);
  }
  const { rows, headerRow, cells } = best;
  const missing = headings.filter((heading) => !cells.includes(simplify(heading)));
  if (missing.length) throw new SheetError(`These column headings are missing: ${missing.join(', ')}.`);
  const twice = headings.find((heading) => cells.indexOf(simplify(heading)) !== cells.lastIndexOf(simplify(heading)));
  if (twice) throw new SheetError(`Row ${headerRow + 1} has the heading ${twice} twice.`);
  return { rows, headerRow, columns: wanted.map((heading) => cells.indexOf(heading)) };
}
