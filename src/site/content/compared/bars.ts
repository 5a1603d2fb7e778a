/** A bar is a short row of links: to the next and previous pages, to other languages, or the same on every page. */

import type { HtmlElement } from '../../../html/tree.ts';
import type { Run } from '../runs.ts';
import { isKeptWhole } from '../whole.ts';
import type { Range } from './core.ts';
import { countShared, hasHeading, tally, type Tally } from './parts.ts';

export const SEQUENCE_WORDS: RegExp = /\b(?:next|prev|previous|up)\b/i;
export const LONGEST_BAR: number = 60;
export const LEAST_MENU_LINKS: number = 3;

/**
 * Whether its link is marked as "next", "previous" or "up". So is one whose access key is a letter, since digits only
 * number a list.
 */
export function isSequenceLink({ link }: Run): boolean {
  const { rel = '', accesskey = '' } = link?.attributes ?? {};
  return SEQUENCE_WORDS.test(rel) || /\D/.test(accesskey);
}

/** HTML's way to say that a link leads to the same page in another language. */
function isTranslationLink({ link }: Run): boolean {
  return link?.attributes.hreflang !== undefined && /\balternate\b/i.test(link.attributes.rel ?? '');
}

const isStepOrTranslation = (run: Run): boolean =>
  run.link !== undefined && (isSequenceLink(run) || isTranslationLink(run));

export function isBar(counts: Tally): boolean {
  const { words, runs, links, ownText, knownLinks, sharedText } = counts;
  if (words > LONGEST_BAR || hasHeading(counts)) return false;
  // Each link may have a label, such as "Next:".
  if (links >= 2 && runs.filter(isStepOrTranslation).length >= links / 2) return ownText <= links;
  return knownLinks >= LEAST_MENU_LINKS && countShared(counts) === words && sharedText <= 1;
}

function isInListOrTable({ parent }: HtmlElement, core: Range): boolean {
  if (!parent || parent.start <= core.start) return false;
  return isKeptWhole(parent) || isInListOrTable(parent, core);
}

/**
 * The bars that come after the start of the page's core (see `Core`). A long page may repeat its bar at every section.
 */
export function findBars(runs: readonly Run[], shared: ReadonlySet<Run>, core: Range): HtmlElement[] {
  const linked = runs.filter((run) => run.link && (shared.has(run) || isStepOrTranslation(run)));
  const rows = new Set(linked.map(({ block }) => (/^(?:td|li)$/.test(block.name) && block.parent) || block));
  const countWords = (element: HtmlElement): number => tally(runs, shared, element).words;
  const withWrappers = (bar: HtmlElement): HtmlElement =>
    bar.parent && countWords(bar.parent) === countWords(bar) ? withWrappers(bar.parent) : bar;
  return [...rows]
    .filter((row) => row.start > core.start && isBar(tally(runs, shared, row)))
    .map(withWrappers)
    .filter((bar) => !isInListOrTable(bar, core));
}
