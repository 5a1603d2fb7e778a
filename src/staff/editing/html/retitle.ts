import { writeChanged } from '../../../html/changes.ts';
import { collapseSpace } from '../../../html/space.ts';
import { findElements, readText, type HtmlElement, type HtmlNode } from '../../../html/tree.ts';
import { findHeadline } from '../../../site/content/headline.ts';
import { listTitleParts } from '../../../site/content/title-parts.ts';
import { readMarkup } from '../../../site/pages/read-markup.ts';
import { changeWords, listTexts } from './chrome/rewriting.ts';

/** Spaces are left out, since tags may stand for them. */
const toKey = (text: string): string => collapseSpace(text).replaceAll(' ', '');
const readKey = (node: HtmlNode): string => toKey(listTexts(node).map(readText).join(''));

/** A link to the page itself, as at the end of a breadcrumb trail or at the top of its table of contents. */
function isSelfLink({ name, attributes: { href } }: HtmlElement): boolean {
  return name === 'a' && (href === '' || href === '#');
}

/**
 * A page's source after its title has changed. A heading that only repeated the old title, with or without the site's
 * name, is what readers take for the title, and so it follows.
 */
export function retitle(text: string, file: string, titles: { before: string; after: string }): string {
  const { before, after } = titles;
  if (before === after) return text;
  const markup = readMarkup(text, file);
  const headline = findHeadline(markup, [before]);
  const key = headline && readKey(headline);
  const part = listTitleParts(before).find((candidate) => toKey(candidate.text) === key);
  if (!headline || !part) return text;

  const start = after.startsWith(part.before) ? part.before.length : 0;
  const end = after.endsWith(part.after) ? after.length - part.after.length : after.length;
  // Where only the site's name has changed, the heading is still a part of the title.
  const isStillTrue = listTitleParts(after).some((other) => other.text === part.text && other.text !== after);
  const isSameRest = after.startsWith(part.before) && after.endsWith(part.after);
  const words = after.slice(start, end);
  if (words.trim() === '' || words === part.text || (isStillTrue && !isSameRest)) return text;
  const links = findElements(markup.tree, (element) => isSelfLink(element) && readKey(element) === key);
  const changes = [headline, ...links].flatMap((element) => changeWords(element, words));
  return writeChanged(text, changes);
}
