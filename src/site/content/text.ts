import { collapseSpace } from '../../html/space.ts';
import { isElement, type HtmlElement, type HtmlNode } from '../../html/tree.ts';
import { isCopyButton } from '../../formats/simplify/code-furniture.ts';
import { repeatsFormula } from '../../formats/simplify/math.ts';
import { isEditMark } from '../../formats/simplify/permalinks.ts';
import { isUnseen } from '../../formats/simplify/unseen.ts';
import { withoutMaskedDirectives } from '../pages/directives.ts';
import { findGaps } from './gaps.ts';
import { countWords, isSentence, SENTENCE_WORDS, type Run } from './runs.ts';

const LONGEST_OPENING = 200;

/** Whether an element is left out of the text: it is unseen, or would split or repeat the words beside it. */
export function isOutsideText(element: HtmlElement): boolean {
  return (
    element.name === 'rt' ||
    isUnseen(element) ||
    isCopyButton(element) ||
    isEditMark(element) ||
    repeatsFormula(element)
  );
}

function gather(node: HtmlNode): string {
  if (!isElement(node)) return node.text;
  if (isOutsideText(node)) return '';
  let text = '';
  for (const child of node.children) text += gather(child);
  const [before, after] = findGaps(node);
  return before + text + after;
}

/** What a reader sees, without markup, scripts or directives. White space is not collapsed. */
export function readVisibleText(node: HtmlNode): string {
  return withoutMaskedDirectives(gather(node));
}

/** The start of the first paragraph, for a page that has no description. */
export function readOpening(runs: readonly Run[]): string | null {
  const isParagraph = ({ block, heading, link }: Run): boolean =>
    block.name === 'p' && !heading && !link && countWords(gather(block)) >= SENTENCE_WORDS;
  const first = runs.find((run) => isParagraph(run) || (isSentence(run) && run.block.name !== 'pre'));
  if (!first) return null;
  const text = collapseSpace(readVisibleText(first.block.name === 'p' ? first.block : first.node));
  if (text.length <= LONGEST_OPENING) return text;
  const start = text.slice(0, LONGEST_OPENING).replace(/\s+\S{0,30}$|[\ud800-\udbff]$/, '');
  return `${start}…`;
}
