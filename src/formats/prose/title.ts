import type { Document } from '../shapes.ts';
import { cellLine } from '../table-rows.ts';
import { heading, textOf, type Block } from './blocks.ts';

const BLOCKS_BEFORE_TITLE = 5;
const SECTION_NUMBER = /^(?:\p{L}+\s+)?(?:\d+|[A-Z](?=\.))(?:\.\d+)*[.:)]?\s+/u;
const SEPARATOR = /\s[-–—|·»]\s|:\s/;

/** Its words, without a section number, letter case or punctuation. */
function toKey(text: string): string {
  const words = cellLine(text).replace(SECTION_NUMBER, '').toLowerCase();
  return words.replace(/[^\p{L}\p{N}]+/gu, '') || text;
}

function isSameTitle(first: string, second: string): boolean {
  const isPart = (part: string, whole: string): boolean =>
    [whole, ...whole.split(SEPARATOR)].map(toKey).includes(toKey(part));
  return isPart(first, second) || isPart(second, first);
}

/** The blocks with one title among them: the page's own if it opens with one, or else the document's. */
export function settleTitle(
  blocks: Block[],
  { title, showsTitle }: Pick<Document, 'title' | 'showsTitle'>,
): { blocks: Block[]; titleIndex: number } {
  const name = cellLine(title);
  const opening = showsTitle === undefined ? blocks.slice(0, BLOCKS_BEFORE_TITLE) : showsTitle ? blocks : [];
  const titleIndex = opening.findIndex(
    (block) => block.kind === 'heading' && (block.level === 1 || isSameTitle(textOf(block.spans), name)),
  );
  if (titleIndex !== -1) return { blocks, titleIndex };

  // Hand-written pages often have their title in large letters, not in a heading.
  const [first] = blocks;
  if (first?.kind === 'paragraph' && toKey(textOf(first.spans)) === toKey(name)) {
    return { blocks: blocks.with(0, { kind: 'heading', level: 1, spans: first.spans }), titleIndex: 0 };
  }
  return { blocks: [heading(1, name), ...blocks], titleIndex: 0 };
}
