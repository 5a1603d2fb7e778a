import { stringify } from 'yaml';
import { markerOf, type Block, type Grid, type List, type Span } from './blocks.ts';
import { frontMatter } from './front-matter.ts';
import { gridTexts } from './grid.ts';
import { indent } from './indent.ts';
import { fenceFor, writeSpans, writeTex } from './markdown-spans.ts';
import { delimiterRow, tableRow } from './markdown-table.ts';
import { readProse, type Prose } from './read-html.ts';

/** Headings and header cells are bold already. */
function withoutBold(spans: Span[]): Span[] {
  return spans.map((span) => ({ ...span, style: { ...span.style, isBold: undefined } }));
}

function writeParagraph(spans: Span[]): string {
  const formula = spans[0]?.formula;
  if (formula?.isDisplayed) return `$$\n${writeTex(formula.tex)}\n$$`;
  const escapeStart = (line: string): string =>
    line.replace(/^[#>+=|:-]/, '\\$&').replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
  return writeSpans(spans).trim().split('\n').map(escapeStart).join('\\\n');
}

function writeCellLines(block: Block, isHeader: boolean): string[] {
  const writeAll = (blocks: Block[]): string[] => blocks.flatMap((inner) => writeCellLines(inner, isHeader));
  if ('spans' in block) return [writeSpans(isHeader ? withoutBold(block.spans) : block.spans)];
  if ('blocks' in block) return writeAll(block.blocks);
  if (block.kind === 'list') {
    return block.items.map((item, index) => `${markerOf(block, index, '•')} ${writeAll(item).join('\n')}`);
  }
  if (block.kind !== 'code') return [];
  return block.text.split('\n').map((text) => writeSpans([{ text, style: { isCode: true } }]));
}

/** A cell has one line, so its blocks are parted by breaks. */
function writeCell(blocks: Block[], isHeader: boolean): string {
  const lines = blocks.flatMap((block) => writeCellLines(block, isHeader));
  return lines.join('\n').replaceAll('\n', '<br>');
}

function writeGrid(grid: Grid): string {
  // Markdown has no table without a header row, and none with two.
  const split = Math.min(grid.headerCount, 1);
  const [labels = []] = gridTexts({ ...grid, rows: grid.rows.slice(0, split) }, (cell) =>
    writeCell(cell, true),
  );
  const body = gridTexts({ ...grid, rows: grid.rows.slice(split) }, (cell) => writeCell(cell, false));
  const header = Array.from({ length: grid.columnCount }, (_, column) => labels[column] ?? '');
  const delimiter = delimiterRow(header.map((_label, column) => grid.alignments?.[column]));
  return [tableRow(header), delimiter, ...body.map(tableRow)].join('\n');
}

function writeList(list: List): string {
  const isTight = list.items.every((item) => item.slice(1).every(isSubList));
  const separator = isTight ? '\n' : '\n\n';
  const items = list.items.map((item, index) =>
    indent(writeBlocks(item, separator), `${markerOf(list, index, '-')} `),
  );
  return items.join(separator);
}

/** Only these lists may follow a paragraph with no empty line. */
function isSubList(block: Block): boolean {
  return block.kind === 'list' && (block.start ?? 1) === 1 && block.items[0]?.length !== 0;
}

function writeBlock(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return writeParagraph(block.spans);
    case 'heading': {
      const text = writeSpans(withoutBold(block.spans)).replaceAll('\n', ' ');
      return `${'#'.repeat(block.level)} ${text.replace(/#$/, '\\#')}`;
    }
    case 'code': {
      const fence = fenceFor(block.text, 3);
      return `${fence}${block.language ?? ''}\n${block.text}\n${fence}`;
    }
    case 'quote':
      return indent(writeBlocks(block.blocks), '> ', '> ');
    case 'indent':
      return writeBlocks(block.blocks);
    case 'rule':
      return '***';
    case 'list':
      return writeList(block);
    case 'grid':
      return writeGrid(block);
  }
}

function writeBlocks(blocks: Block[], separator: string = '\n\n'): string {
  return blocks.map(writeBlock).join(separator);
}

/** GitHub-flavoured Markdown, with the metadata as YAML front matter. */
export function writeMarkdown(prose: Prose): string {
  // The older schema quotes `no` and `2010-03-08`, which many readers would not take for text.
  const metadata = stringify({ index: prose.index, ...frontMatter(prose) }, { lineWidth: 0, version: '1.1' });
  return `---\n${metadata}---\n\n${writeBlocks(readProse(prose).blocks)}\n`;
}
