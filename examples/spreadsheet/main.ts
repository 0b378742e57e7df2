/** Usage: npx tsx examples/spreadsheet/main.ts [file.csv] [locale] */
import { readFileSync } from 'node:fs';
import { importOrders } from './import.js';
import { SheetError } from './sheet.js';

const [file = new URL('bestellungen.csv', import.meta.url), locale] = process.argv.slice(2);

try {
  const { orders, faults } = importOrders(readFileSync(file), locale);
  for (const order of orders) console.log(JSON.stringify(order));
  for (const { row, column, cell, message } of faults) {
    console.error(`Row ${row}, column ${column} (${JSON.stringify(cell)}): ${message}`);
  }
  if (!orders.length && !faults.length) console.error('There are no rows below the headings.');
  // The sample has faults on purpose.
  if (faults.length && typeof file === 'string') process.exitCode = 1;
} catch (error) {
  if (!(error instanceof SheetError || (error instanceof Error && 'syscall' in error))) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
