import { cellLine } from '../table-rows.ts';
import {
  markerOf,
  nameNoteBlocks,
  paragraph,
  type Block,
  type Grid,
  type List,
  type NoteBlock,
  type Span,
} from './blocks.ts';
import { frontMatter, writeYaml } from './front-matter.ts';
import { gridTexts } from './grid.ts';
import { indent } from './indent.ts';
import { fenceFor, writeSpans, writeTex } from './markdown-spans.ts';
import { delimiterRow, tableRow } from './markdown-table.ts';
import { readProse, type Prose } from './read-html.ts';

// Markdown has no other way to end a numbered list where another begins.
const END_OF_LIST = '<!-- -->';
const CHECK_BOX = /^[☐☑] /;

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
function addCellLines(block: Block, cell: { isBoldAlready: boolean }, lines: string[]): void {
  if (block.kind === 'paragraph' || block.kind === 'heading') {
    lines.push(writeSpans(block.spans, cell));
  } else if ('blocks' in block) {
    for (const inner of block.kind === 'note' ? nameNoteBlocks(block) : block.blocks)
      addCellLines(inner, cell, lines);
  } else if (block.kind === 'list') {
    for (const [index, item] of block.items.entries())
      lines.push(`${markerOf(block, index, '•')} ${writeCell(item, cell)}`);
  } else if (block.kind === 'code') {
    for (const text of block.text.split('\n')) lines.push(writeSpans([{ text, style: { isCode: true } }]));
  }
}

/** A cell has one line, so its blocks are parted by breaks. */
function writeCell(blocks: Block[], cell: { isBoldAlready: boolean }): string {
  const lines: string[] = [];
  for (const block of blocks) addCellLines(block, cell, lines);
  return lines.join('<br>').replaceAll('\n', '<br>');
}

function writeGrid(grid: Grid): string {
  // Markdown has no table without a header row, and none with two.
  const split = Math.min(grid.headerCount, 1);
  const writeRows = (rows: Grid['rows'], cell: { isBoldAlready: boolean }): string[][] =>
    gridTexts(rows, (blocks) => writeCell(blocks, cell));
  const [labels = []] = writeRows(grid.rows.slice(0, split), { isBoldAlready: true });
  const body = writeRows(grid.rows.slice(split), { isBoldAlready: false });
  const header = Array.from({ length: grid.columnCount }, (_, column) => labels[column] ?? '');
  const delimiter = delimiterRow(header.map((_label, column) => grid.alignments?.[column]));
  return [tableRow(header), delimiter, ...body.map(tableRow)].join('\n');
}

/** A reader counts on from a list's first number, so a jump in the numbers starts another list. */
function writeList(list: List, bullet: string): string {
  const isTight = list.items.every((item) => item.slice(1).every(isSubList));
  const separator = isTight ? '\n' : '\n\n';
  const { numbers } = list;
  const items = list.items.map((item, index) => {
    const content = writeBlocks(item, separator).replace(CHECK_BOX, (box) =>
      box === '☑ ' ? '[x] ' : '[ ] ',
    );
    const text = indent(content, `${markerOf(list, index, bullet)} `);
    const jumps = index > 0 && numbers !== undefined && numbers[index] !== (numbers[index - 1] ?? 0) + 1;
    return jumps ? END_OF_LIST + separator + text : text;
  });
  return items.join(separator);
}

/** Only these lists may follow a paragraph with no empty line. */
function isSubList(block: Block): boolean {
  return block.kind === 'list' && (block.numbers?.[0] ?? 1) === 1 && block.items[0]?.length !== 0;
}

/** The spans of the first block, if that is a paragraph and no displayed formula. */
function findOpeningText([first]: Block[]): Span[] | undefined {
  return first?.kind === 'paragraph' && !first.spans[0]?.formula?.isDisplayed ? first.spans : undefined;
}

function writeNote({ noteKind, blocks }: NoteBlock): string {
  const text = `[!${noteKind.toUpperCase()}]${findOpeningText(blocks) ? '\n' : '\n\n'}${writeBlocks(blocks)}`;
  return indent(text, '> ', '> ');
}

function writeBlock(block: Block, bullet: string): string {
  switch (block.kind) {
    case 'paragraph':
      return writeParagraph(block.spans);
    case 'heading': {
      const text = writeSpans(block.spans, { isBoldAlready: true }).replaceAll('\n', ' ');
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
    case 'note':
      return writeNote(block);
    case 'footnote':
      return indent(writeBlocks(block.blocks), `[^${block.label}]: `, '    ');
    case 'rule':
      return '***';
    case 'list':
      return writeList(block, bullet);
    case 'grid':
      return writeGrid(block);
  }
}

function withoutIndents(blocks: Block[]): Block[] {
  if (!blocks.some(({ kind }) => kind === 'indent')) return blocks;
  return blocks.flatMap((block) => (block.kind === 'indent' ? withoutIndents(block.blocks) : block));
}

/** Markdown counts only in digits, and a text may refer to "b". So such an item has a bullet, and opens with its letter. */
function withLettersAsText(list: List): List {
  if (!list.letters) return list;
  const items = list.items.map((item, index): Block[] => {
    const marker = markerOf(list, index, '');
    const opening = findOpeningText(item);
    if (!opening) return [paragraph(marker), ...item];
    return [{ kind: 'paragraph', spans: [{ text: `${marker} `, style: {} }, ...opening] }, ...item.slice(1)];
  });
  return { kind: 'list', items };
}

/** Two lists in a row would be read as one, unless the bullet changes or something parts them. */
function writeBlocks(blocks: Block[], separator: string = '\n\n'): string {
  const parts: string[] = [];
  let previous: List | undefined;
  let bullet = '-';
  for (const block of withoutIndents(blocks)) {
    const list = block.kind === 'list' ? withLettersAsText(block) : undefined;
    if (previous?.numbers && list?.numbers) parts.push(END_OF_LIST);
    bullet = previous && !previous.numbers && bullet === '-' ? '*' : '-';
    parts.push(writeBlock(list ?? block, bullet));
    previous = list;
  }
  return parts.join(separator);
}

/** GitHub-flavoured Markdown, with the metadata as YAML front matter. */
export function writeMarkdown(prose: Prose): string {
  const index = prose.index === undefined ? '' : writeYaml({ index: cellLine(prose.index) });
  const metadata = index + writeYaml(frontMatter(prose));
  return `---\n${metadata}---\n\n${writeBlocks(readProse(prose, { hasFootnotes: true }).blocks)}\n`;
}
