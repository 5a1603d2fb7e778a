import { escapeUTF8 } from 'entities';
import type { TextRange } from '../../html/changes.ts';
import { STRUCTURE } from '../../html/parse.ts';
import { isElement, type HtmlElement, type HtmlNode } from '../../html/tree.ts';
import { copyHtml, writeTag } from '../../html/write.ts';
import { unmask } from '../pages/directives.ts';
import { holdsAddress, type Fragment, type Link } from '../pages/fragment.ts';
import type { Markup } from '../pages/markup.ts';
import type { MainContent } from './main-content.ts';

const isBlank = (node: HtmlNode): boolean =>
  isElement(node) ? node.name === 'head' && node.children.every(isBlank) : node.text.trim() === '';

/** The innermost `div` or `body` that holds all of the content. Its own tags are not written. */
function findContainer(root: HtmlElement): HtmlElement {
  const [only, another] = root.children.filter((child) => !isBlank(child));
  const isWrapper = only && !another && isElement(only) && (only.name === 'div' || STRUCTURE.has(only.name));
  return isWrapper ? findContainer(only) : root;
}

/** A per cent sign is escaped too, so that a value cannot become a directive. */
const escape = (value: string): string => escapeUTF8(unmask(value)).replaceAll('%', '&#37;');

/** An attribute as a link, if it holds an address. It has no place in the source, since the parser added its element. */
function toLink({ name, start }: HtmlElement, attribute: string, value: string): Link | undefined {
  if (!holdsAddress(name, attribute, value)) return undefined;
  return { attribute, value: unmask(value), element: name, offset: start, end: start };
}

/** The main content as its author wrote it, with every element closed. `range` keeps only a part of the source. */
export function cutMainContent(
  markup: Markup,
  main: Omit<MainContent, 'opening'>,
  range?: TextRange,
): Fragment {
  if (main.isWholeBody && !range) return markup.body;
  const permalinks = new Set(main.permalinks);
  const replace = (node: HtmlNode): string | undefined => {
    if (range && (node.end <= range[0] || node.start >= range[1])) return '';
    if (!isElement(node) || !permalinks.has(node)) return undefined;
    // Other links may lead to the permalink's own id.
    const id = node.attributes.id ?? node.attributes.name;
    return id ? writeTag('a', { id }, '') : '';
  };
  const { source, links } = markup;
  return copyHtml(findContainer(main.root).children, {
    source,
    slots: links,
    toSlot: toLink,
    replace,
    escape,
  });
}
