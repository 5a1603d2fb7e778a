/** Parts that are a page's own, although they have much in common with its neighbours. */

import { isElement, readText } from '../../../html/tree.ts';
import { isTab } from '../../../formats/simplify/tab-sets.ts';
import type { Run } from '../runs.ts';
import { isDataTable } from '../whole.ts';
import { isSequenceLink, SEQUENCE_WORDS } from './bars.ts';
import { countOwn, hasHeading, type Part, type Tally } from './parts.ts';
import { isLandmark } from './signs.ts';

const LEAST_OWN_SHARE = 0.6;

/** Whether a part has most of the page's own words. On a page of contents that is a list of links, and no menu. */
export function isMostOfPage(counts: Tally, ownWordsOfPage: number): boolean {
  const own = countOwn(counts);
  return (
    own > ownWordsOfPage / 2 && own > LEAST_OWN_SHARE * counts.words && !counts.runs.some(isSequenceLink)
  );
}

/** A table of data with words of its own stays, although neighbouring pages often have the same header row. */
export function isOwnTable({ element }: Part, { ownText, runs }: Tally): boolean {
  return element !== undefined && ownText > 0 && isDataTable(element) && !runs.some(isSequenceLink);
}

/** The title and byline of a post, on a page that lists several. */
export function isArticleHeader({ element }: Part, counts: Tally): boolean {
  return element?.name === 'header' && element.parent?.name === 'article' && hasHeading(counts);
}

/** Many pages may open with the same tabs, such as "Linux" and "Windows". One that leads to another page is a menu's. */
export function isRowOfTabs({ runs }: Tally): boolean {
  return runs.every(({ node, link }) =>
    link ? isTab(link) && link.attributes.href?.startsWith('#') : isElement(node) && isTab(node),
  );
}

function isLabel(run: Run | undefined): boolean {
  if (!run || run.link) return false;
  const text = readText(run.node).trimEnd();
  return (run.heading !== undefined || text.endsWith(':')) && !SEQUENCE_WORDS.test(text);
}

/**
 * Links under a label such as "Used by:", which differ from page to page as those of a menu do not. The label opens
 * the part, or ends the one before it.
 */
export function isOwnReferences(
  { element }: Part,
  { runs }: Tally,
  before: Tally | undefined,
  constant: ReadonlySet<number>,
): boolean {
  const firstWords = runs.find(({ node }) => !isElement(node));
  if (!isLabel(firstWords) && !isLabel(before?.runs.at(-1))) return false;
  return !isLandmark(element) && runs.some(({ link, key }) => link && !constant.has(key));
}
