import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { importOrders } from '../../examples/spreadsheet/import.js';
import { columnName } from '../../examples/spreadsheet/sheet.js';

const HEADER = 'Bestellnummer;Kunde;E-Mail;Datum;Stück;Preis;Bezahlt';
const ROW = 'B-7;Weiß & Co;;24.12.2024;1.200;"9,50 €";ja';
const text = `${HEADER}\r\n${ROW}\r\n`;
const cellsIn = (bytes) => importOrders(Buffer.from(bytes)).faults.map(({ row, column }) => column + row);

test('the sample gives two orders, and each fault with its cell', () => {
  const bytes = readFileSync(new URL('../../examples/spreadsheet/bestellungen.csv', import.meta.url));
  expect(importOrders(bytes).orders).toMatchObject([
    { customer: 'Bäckerei Süß', date: '2024-12-02', quantity: 1200, price: 0.35, paid: true },
    { customer: 'Müller; Söhne Lager Nord', date: '2024-12-05', quantity: 3, price: 1249.9, paid: false },
  ]);
  expect(cellsIn(bytes)).toEqual(['C7', 'D7', 'F7', 'B8', 'D8', 'E8', 'G8']);
});

test.each([
  ['a byte-order mark', `\ufeff${text}`],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ['decomposed letters', text.normalize('NFD')],
  ['tabs', text.replaceAll(';', '\t')],
  ['commas', text.replaceAll(';', ',')],
  ['a sep= line', `sep=~\n${text.replaceAll(';', '~')}`],
  ['a title, empty rows and mixed line ends', `Export, Stand heute\n\n${HEADER}\r;;;\n${ROW}\n\n`],
  ['columns in another order', `x;${HEADER.toUpperCase()};\n1;${ROW};`],
])('reads a file with %s', (_, bytes) => {
  expect(importOrders(Buffer.from(bytes))).toEqual({
    orders: [{ number: 'B-7', customer: 'Weiß & Co', date: '2024-12-24', quantity: 1200, price: 9.5, paid: true }],
    faults: [],
  });
});

test('counts rows and columns as a spreadsheet program does', () => {
  expect(cellsIn(`sep=;\n${HEADER}\n\n${ROW.replace('ja', '')}\n${ROW.replace('&', ';')}`)).toEqual(['G3', 'H4']);
  expect([25, 26, 702].map(columnName)).toEqual(['Z', 'AA', 'AAA']);
});

test.each([
  ['', 'headings are missing: Bestellnummer, Kunde'],
  [text.replace('Preis', 'Betrag'), 'headings are missing: Preis.'],
  [text.replace('Bezahlt', 'Bezahlt;Kunde'), 'Row 1 has the heading Kunde twice'],
  [`${text}B-8;"Offen`, 'Row 3 has a quotation mark'],
  ['PK\x03\x04', 'workbook'],
  [Buffer.concat([Buffer.from(text), Buffer.from('ä;', 'latin1')]), 'mixes UTF-8'],
])('says why a file cannot be read: case %#', (bytes, message) => {
  expect(() => importOrders(Buffer.from(bytes))).toThrow(message);
});
