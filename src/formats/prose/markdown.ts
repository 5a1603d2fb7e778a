import { cellLine } from '../table-rows.ts';
import { markerOf, type Block, type Grid, type List, type Span } from './blocks.ts';
import { frontMatter, writeYaml } from './front-matter.ts';
import { gridTexts } from './grid.ts';
import { indent } from './indent.ts';
import { fenceFor, writeSpans, writeTex } from './markdown-spans.ts';
import { delimiterRow, tableRow } from './markdown-table.ts';
import { readProse, type Prose } from './read-html.ts';

function escapeStart(line: string): string {
  if (!/^[#>+=|:\d-]/.test(line)) return line;
  return line.replace(/^[#>+=|:-]/, '\\$&').replace(/^(\d+)([.)])(?= |$)/, '$1\\$2');
}

function writeParagraph(spans: Span[]): string {
  const formula = spans[0]?.formula;
  if (formula?.isDisplayed) return `$$\n${writeTex(formula.tex)}\n$$`;
  const text = writeSpans(spans).trim();
  return text.includes('\n') ? text.split('\n').map(escapeStart).join('\\\n') : escapeStart(text);
}

/** Adds a block's lines to those of a cell. */
function addCellLines(block: Block, isHeader: boolean, lines: string[]): void {
  if (block.kind === 'paragraph' || block.kind === 'heading') {
    lines.push(writeSpans(block.spans, isHeader));
  } else if (block.kind === 'quote' || block.kind === 'indent') {
    for (const inner of block.blocks) addCellLines(inner, isHeader, lines);
  } else if (block.kind === 'list') {
    for (const [index, item] of block.items.entries())
      lines.push(`${markerOf(block, index, '•')} ${writeCell(item, isHeader)}`);
  } else if (block.kind === 'code') {
    for (const text of block.text.split('\n')) lines.push(writeSpans([{ text, style: { isCode: true } }]));
  }
}

/** A cell has one line, so its blocks are parted by breaks. */
function writeCell(blocks: Block[], isHeader: boolean): string {
  const lines: string[] = [];
  for (const block of blocks) addCellLines(block, isHeader, lines);
  return lines.join('<br>').replaceAll('\n', '<br>');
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
      const text = writeSpans(block.spans, true).replaceAll('\n', ' ');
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
  const index = prose.index === undefined ? '' : writeYaml({ index: cellLine(prose.index) });
  const metadata = index + writeYaml(frontMatter(prose));
  return `---\n${metadata}---\n\n${writeBlocks(readProse(prose).blocks)}\n`;
}
