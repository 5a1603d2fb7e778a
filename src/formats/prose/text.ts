import { markerOf, nameNoteBlocks, type Block, type Grid, type Span } from './blocks.ts';
import { frontMatter } from './front-matter.ts';
import { gridTexts } from './grid.ts';
import { indent } from './indent.ts';
import { readProse, type Prose } from './read-html.ts';
import { alignRow, columnWidths, ruleRow, underlined } from './text-table.ts';
import { typeSpans } from './typed-spans.ts';

/** Lines are not wrapped, so that a search finds a phrase. Links are numbered, and listed at the end. */
class TextWriter {
  readonly #url: string;
  readonly #links = new Map<string, number>();

  constructor(url: string) {
    this.#url = url;
  }

  document(blocks: Block[]): string {
    const body = this.#blocks(blocks);
    const links = [...this.#links].map(([url, number]) => `[${number}] ${url}\n`);
    return `${body}\n${links.length > 0 ? '\n' : ''}${links.join('')}`;
  }

  #blocks(blocks: Block[], separator: string = '\n\n'): string {
    return blocks.map((block) => this.#block(block)).join(separator);
  }

  #block(block: Block): string {
    switch (block.kind) {
      case 'paragraph':
        return this.#spans(block.spans);
      case 'heading':
        return underlined(this.#spans(block.spans).replaceAll('\n', ' '), block.level === 1 ? '=' : '-');
      case 'code':
        return indent(block.text, '    ');
      case 'quote':
        return indent(this.#blocks(block.blocks), '> ', '> ');
      case 'note':
        return indent(this.#blocks(nameNoteBlocks(block)), '| ', '| ');
      case 'indent':
      case 'footnote':
        return indent(this.#blocks(block.blocks), '    ');
      case 'rule':
        return '* * *';
      case 'list':
        return block.items
          .map((item, index) => indent(this.#blocks(item, '\n'), `${markerOf(block, index, '*')} `))
          .join('\n');
      case 'grid':
        return this.#grid(block);
    }
  }

  #grid(grid: Grid): string {
    const rows = gridTexts(grid.rows, (blocks) => this.#blocks(blocks, '\n'));
    const widths = columnWidths(rows);
    const lines = rows.map((row) => alignRow(row, widths, grid.alignments));
    if (grid.headerCount > 0) lines.splice(grid.headerCount, 0, ruleRow(widths));
    return lines.join('\n');
  }

  #spans(source: Span[]): string {
    const spans = typeSpans(source);
    const parts = spans.map(({ text, style: { link } }, index) => {
      const isEndOfLink = link !== undefined && link !== spans[index + 1]?.style.link;
      if (!isEndOfLink || link.startsWith(`${this.#url}#`) || link === text.trim()) return text;
      const number = this.#links.get(link) ?? this.#links.size + 1;
      this.#links.set(link, number);
      return `${text.trimEnd()} [${number}]${text.endsWith(' ') ? ' ' : ''}`;
    });
    return parts.join('').trim();
  }
}

export function writeText(prose: Prose): string {
  const fields = Object.entries(frontMatter(prose)).map(([name, value]) => {
    const label = name === 'url' ? 'URL' : name.charAt(0).toUpperCase() + name.slice(1);
    return `${label}: ${[value].flat().join(', ')}\n`;
  });
  return `${fields.join('')}\n${new TextWriter(prose.url).document(readProse(prose).blocks)}`;
}
