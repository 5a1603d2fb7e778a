import { CHART_HEIGHT, CHART_WIDTH, chartMarks } from '../chart/marks.ts';
import type { DocumentOptions } from '../format.ts';
import { heading, paragraph, type Block, type GridCell } from '../prose/blocks.ts';
import type { Chart, Column } from '../shapes.ts';
import { cellLine } from '../table-rows.ts';
import { setBlocks } from './flow.ts';
import { printPages } from './pages.ts';
import { MOST_ROWS, type ReportRows } from './report-rows.ts';
import type { Strip } from './strip.ts';
import type { Setting } from './words.ts';

export interface ReportJob extends ReportRows {
  chart: Chart | undefined;
  url: string;
  options: DocumentOptions;
}

const MOST_UPRIGHT_COLUMNS = 4;

function cellBlock(text: string, { type }: Column): Block {
  if (type === 'url' && /^https?:/.test(text)) return paragraph(text, { link: text });
  return paragraph(type === 'datetime' ? text.replace(/T(\d\d:\d\d)[\d:.]*Z$/, ' $1 UTC') : text);
}

function toGrid(columns: Column[], rows: string[][]): Block {
  const toRow = (blockOf: (column: Column, index: number) => Block | undefined): GridCell[] =>
    columns.map((column, index) => {
      const block = blockOf(column, index);
      return { column: index, columnSpan: 1, rowsBelow: 0, blocks: block ? [block] : [] };
    });
  const header = toRow(({ label }) => paragraph(cellLine(label), { isBold: true }));
  const body = rows.map((row) =>
    toRow((column, index) => (row[index] ? cellBlock(row[index], column) : undefined)),
  );
  return { kind: 'grid', columnCount: columns.length, headerCount: 1, rows: [header, ...body] };
}

function chartStrip(chart: Chart, { fonts, width }: Setting): Strip {
  const { boxes, labels } = chartMarks(chart, fonts);
  const scale = Math.min(width / CHART_WIDTH, 1);
  return {
    height: CHART_HEIGHT * scale,
    draw: (canvas, x, y) =>
      canvas.scaled(x, y, scale, () => {
        for (const box of boxes) canvas.box(box);
        for (const label of labels) canvas.label(label);
      }),
  };
}

/** A list or a report: its chart, then a table for each section. */
export function printReport(job: ReportJob, warn: (message: string) => void): Promise<Uint8Array> {
  const { title, columns, chart, url, options } = job;
  const notice = `Only the first ${MOST_ROWS.toLocaleString('en')} rows are printed. CSV and Excel have them all.`;
  const opening = [
    heading(1, cellLine(title)),
    ...(job.isCutShort ? [paragraph(notice, { isItalic: true })] : []),
  ];
  const tables = job.sections.flatMap((section) => [
    ...(section.title === undefined ? [] : [heading(2, cellLine(section.title))]),
    toGrid(columns, section.rows),
  ]);

  function* content(setting: Setting): Generator<Strip> {
    yield* setBlocks(opening, setting);
    if (chart) yield chartStrip(chart, setting);
    yield { height: setting.size, keepsWithNext: true };
    yield* setBlocks(tables, setting);
  }
  return printPages({ title, url, options, isWide: columns.length > MOST_UPRIGHT_COLUMNS, content }, warn);
}
