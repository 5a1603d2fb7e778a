import { isElement, namesIn, type HtmlElement, type HtmlNode } from '../../formats/html/tree.ts';
import { unmask, withoutDirectives } from '../pages/directives.ts';
import { collapseSpace } from '../pages/metadata.ts';
import { countWords, isSentence, isUnseen, SENTENCE_WORDS, type Run } from './runs.ts';

export const INLINE: ReadonlySet<string> = namesIn(
  'a abbr b bdi big cite code dfn em font i kbd mark q rb ruby s samp small span strong sub sup tt u var wbr',
);
// A reading aid or a formula's source would split or repeat the words that it stands beside.
const UNREAD = namesIn('select rt annotation annotation-xml');
const LONGEST_OPENING = 200;

export function isUnread(element: HtmlElement): boolean {
  return UNREAD.has(element.name) || isUnseen(element);
}

function gather(node: HtmlNode): string {
  if (!isElement(node)) return node.text;
  if (isUnread(node)) return '';
  let text = '';
  for (const child of node.children) text += gather(child);
  return INLINE.has(node.name) ? text : ` ${text} `;
}

/** What a reader sees, without markup, scripts or directives. White space is not collapsed. */
export function readVisibleText(node: HtmlNode): string {
  return withoutDirectives(unmask(gather(node)));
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
