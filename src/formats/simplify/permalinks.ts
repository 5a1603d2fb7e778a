import { hasClass } from '../../html/classes.ts';
import {
  findInside,
  findSibling,
  isElement,
  isHeading,
  listAncestors,
  type HtmlElement,
  type HtmlNode,
} from '../../html/tree.ts';
import { isForScreenReaders, readShortText } from './elements.ts';

const PERMALINK =
  /headerlink|header-?anchor|heading-?(?:anchor|link)|anchor-?link|permalink|hash-link|anchorjs|copiable|^anchor$/i;
const MARK =
  /^\u200B?(?:[¶§#◆∞⚓🔗]\uFE0F?|permalink|link|anchor|(?:copy )?link to (?:this )?(?:heading|section))?$/iu;
const MOST_WRAPPERS = 3;
const LONGEST_HEADING = 300;

function readShownText(node: HtmlNode): string {
  if (!isElement(node)) return node.text;
  return node.name === 'svg' || isForScreenReaders(node) ? '' : node.children.map(readShownText).join('');
}

/** Whether a link leads to the heading just after it, or with a step of -1 just before it. */
function leadsToNeighbour(link: HtmlElement, href: string, step: 1 | -1): boolean {
  const sibling = findSibling(link, step);
  return sibling !== undefined && isHeading(sibling) && href.endsWith(`#${sibling.attributes.id}`);
}

/** As "Section titled Fees" does, after the heading "Fees". */
function namesItsHeading(link: HtmlElement, href: string, text: string): boolean {
  const heading = leadsToNeighbour(link, href, -1) ? findSibling(link, -1) : undefined;
  const title = heading && readShortText(heading, text.length);
  return title !== undefined && title !== '' && text.includes(title);
}

/** Whether a link in a heading is only some of its words, and leads to something else, as a type in a signature does. */
export function isReferenceInHeading(link: HtmlElement): boolean {
  const heading = listAncestors(link, MOST_WRAPPERS).find(isHeading);
  if (!heading) return false;
  // The name of a section may be on the heading, on the box around it, or on a mark before it.
  const marks = [heading, heading.parent, findSibling(heading, -1)];
  if (marks.some((mark) => link.attributes.href?.endsWith(`#${mark?.attributes.id}`))) return false;
  const [words = '', whole = ''] = [link, heading].map((element) => readShortText(element, LONGEST_HEADING));
  return [words, whole.replace(words, '')].every((text) => /\p{L}{2}/u.test(text));
}

/** Whether an element is a wiki's "[edit]", in a heading or just after it. */
export function isEditMark(element: HtmlElement): boolean {
  if (element.name !== 'span') return false;
  const [first] = element.children;
  const opening = first && isElement(first) ? first.children[0] : first;
  if (!opening || isElement(opening) || opening.text !== '[') return false;
  const isByHeading = [element.parent, findSibling(element, -1)].some((near) => near && isHeading(near));
  if (!isByHeading) return false;
  return findInside(element, ({ attributes }) => /\bedit\b/.test(attributes.href ?? '')) !== undefined;
}

/** Whether a link is only a mark beside a heading or a term, which leads to that. */
export function isPermalink(link: HtmlElement): boolean {
  const { href } = link.attributes;
  if (!href?.includes('#')) return false;
  const text = readShownText(link).trim();
  if (!MARK.test(text)) return namesItsHeading(link, href, text);
  if (text === '¶' || leadsToNeighbour(link, href, -1) || leadsToNeighbour(link, href, 1)) return true;
  const title = listAncestors(link, 2).find((above) => isHeading(above) || above.name === 'dt');
  const isWholeTitle = text !== '' && title !== undefined && readShortText(title, text.length) === text;
  if (hasClass(link, PERMALINK)) return !isWholeTitle;
  return title !== undefined && !/[a-z]/i.test(text) && !findInside(link, ({ name }) => name === 'img');
}
