import type { Format } from './format.ts';
import { fromShape } from './shape-format.ts';
import { byteStream } from './table-rows.ts';

export const xlsx: Format = {
  extension: 'xlsx',
  mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  label: 'Excel',
  isBinary: true,
  disposition: 'attachment',
  streams: () => true,
  ...fromShape('table', async (table, context) => {
    const { writeWorkbook } = await import('./xlsx/workbook.ts');
    return byteStream(writeWorkbook(table, context.warn));
  }),
};
