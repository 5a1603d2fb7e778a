import type { Column, Table } from '../shapes.ts';
import { cellLine, rowBatches } from '../table-rows.ts';

/** As much of a table as is printed. */
export interface ReportRows {
  title: string;
  columns: Column[];
  sections: { title: string | undefined; rows: string[][] }[];
  isCutShort: boolean;
}

export const MOST_ROWS = 5000;

export async function takeRows({ title, columns, sections }: Table): Promise<ReportRows> {
  const taken: ReportRows = { title, columns, sections: [], isCutShort: false };
  let room = MOST_ROWS;
  for (const section of sections) {
    const rows: string[][] = [];
    for await (const batch of rowBatches(section, columns)) {
      rows.push(...batch.slice(0, room).map((row) => row.map(cellLine)));
      room -= batch.length;
      taken.isCutShort = room < 0;
      if (taken.isCutShort) break;
    }
    if (rows.length > 0 || !taken.isCutShort) taken.sections.push({ title: section.title, rows });
    if (taken.isCutShort) break;
  }
  return taken;
}
