import type { Options } from 'csv-stringify';
import type { Format } from './format.ts';
import { fromShape } from './shape-format.ts';
import type { Cell, Column, Table } from './shapes.ts';
import { byteStream, fitRow, readyBatches } from './table-rows.ts';

// Without it, Excel reads the file in the machine's legacy encoding.
const BYTE_ORDER_MARK = '\uFEFF';
const OPTIONS: Options = { record_delimiter: '\r\n', quoted_match: /[\r\n]/, escape_formulas: true };

async function* writeCsv(table: Table): AsyncGenerator<string> {
  const { stringify } = await import('csv-stringify/sync');
  const hasSections = table.sections.some((section) => section.title !== undefined && !section.columns);
  const prefixed = (first: Cell, row: Cell[]): Cell[] => (hasSections ? [first, ...row] : row);

  const hasOwnColumns = table.sections.some((section) => section.columns);
  const writeLabels = (columns: Column[]): Cell[] => columns.map((column) => column.label);
  yield BYTE_ORDER_MARK;
  if (!hasOwnColumns)
    yield stringify([prefixed(table.sectionLabel ?? 'Section', writeLabels(table.columns))], OPTIONS);
  for (const [place, section] of table.sections.entries()) {
    const { title = '', columns = table.columns } = section;
    // Sections that have nothing in common follow one another, each under its own headings.
    if (hasOwnColumns) yield (place > 0 ? '\r\n' : '') + stringify([[title], writeLabels(columns)], OPTIONS);
    for await (const rows of readyBatches(section.rows)) {
      const records = rows.map((row) => prefixed(section.title ?? null, fitRow(row, columns)));
      yield stringify(records, OPTIONS);
    }
  }
}

export const csv: Format = {
  extension: 'csv',
  mediaType: 'text/csv',
  disposition: 'attachment',
  streams: () => true,
  ...fromShape('table', (table) => byteStream(writeCsv(table))),
};
