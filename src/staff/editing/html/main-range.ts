import type { TextRange } from '../../../html/changes.ts';
import { isElement, namesIn, readText, type HtmlElement, type HtmlNode } from '../../../html/tree.ts';
import { findHeadline } from '../../../site/content/headline.ts';
import { readOwnPart } from '../../../site/content/main-content.ts';
import { ifReadable } from '../../../site/files/site-error.ts';
import type { PageSource, Variant } from '../../../site/pages/page-source.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';
import { hasOwnDesign } from '../../../site/rendering/own-design.ts';
import type { Site } from '../../../site/site.ts';

const WRAPPERS = namesIn('html body div main article section center');
const isContent = (node: HtmlNode): boolean =>
  isElement(node) ? !['head', 'script', 'style'].includes(node.name) : readText(node).trim() !== '';

function findInnermost(element: HtmlElement): HtmlElement {
  const [only, another] = element.children.filter(isContent);
  return only && !another && isElement(only) && WRAPPERS.has(only.name) ? findInnermost(only) : element;
}

/** Where in a page's own text the part is that its writers edit: all of its body, unless it has its own design. */
export function findMainRange(site: Site, source: PageSource, variant: Variant, text: string): TextRange {
  const markup = readMarkup(text, variant.file ?? '');
  const [bodyStart, bodyEnd] = markup.bodyRange;
  // A page that cannot be shown can still be mended.
  const page = ifReadable(() => site.readPage(source, variant, text));
  if (!page || !ifReadable(() => hasOwnDesign(site, page, undefined))) return markup.bodyRange;
  const title = page.summary.shortTitle;
  const names = { title, headline: findHeadline(markup, [title]) };
  const main = readOwnPart(markup, names, site.findShared(source, variant), site.options);
  const content = main.isWholeBody ? [] : findInnermost(main.root).children.filter(isContent);
  // What a browser moves out of a table comes first, but starts later than the table.
  const start = content.reduce((earliest, node) => Math.min(earliest, node.start), Infinity);
  const end = content.at(-1)?.end ?? -1;
  return start >= bodyStart && end <= bodyEnd && start <= end ? [start, end] : markup.bodyRange;
}
