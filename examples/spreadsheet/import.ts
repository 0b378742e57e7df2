import { safeParse } from 'rulebound';
import { HEADINGS, Order } from './order.js';
import { columnName, readSheet } from './sheet.js';

/** What is wrong with one cell, at the row and column that a spreadsheet program shows. */
export interface CellIssue {
  readonly row: number;
  readonly column: string;
  readonly cell: string;
  readonly message: string;
}

const isFilled = (cell: string): boolean => cell.trim() !== '';

/** Reads the orders of a CSV export. A row gives an order, or else all its faults. */
export function importOrders(bytes: Uint8Array, locale = 'de'): { orders: Order[]; faults: CellIssue[] } {
  const { rows, headerRow, columns } = readSheet(bytes, Object.values(HEADINGS));
  const columnOf = new Map(Object.keys(HEADINGS).map((member, index) => [member, columns[index] as number]));
  const width = (rows[headerRow] ?? []).findLastIndex(isFilled) + 1;
  const orders: Order[] = [];
  const faults: CellIssue[] = [];
  for (const [index, cells] of rows.entries()) {
    if (index <= headerRow || !cells.some(isFilled)) continue;
    const report = (column: number, message: string) =>
      faults.push({ row: index + 1, column: columnName(column), cell: cells[column] ?? '', message });

    // A delimiter inside a cell has shifted the rest, so no value of this row can be trusted.
    const last = cells.findLastIndex(isFilled);
    if (last >= width) {
      report(last, 'This cell has no heading; a cell before it may hold the delimiter without quotation marks');
      continue;
    }
    const input = Object.fromEntries([...columnOf].map(([member, column]) => [member, cells[column]]));
    const result = safeParse(Order, input, { locale });
    if (result.valid) orders.push(result.value);
    for (const { path, message } of result.issues) report(columnOf.get(String(path[0])) as number, message);
  }
  return { orders, faults };
}
