import { isElement, namesIn, type HtmlElement } from '../../formats/html/tree.ts';
import type { Part, Tally } from './parts.ts';
import type { Run } from './runs.ts';

const LANDMARKS = namesIn('nav header footer aside search');
const LANDMARK_ROLES = /^(?:navigation|banner|contentinfo|complementary|search|menu(?:bar)?|toolbar)$/i;
// Words that authors use for these things, whatever tool they write with.
const MENU_WORDS = '(?:top|side|main|site|sub|left)?(?:nav(?:bar|igation|links?)?|menu(?:bar)?)';
const OTHER_WORDS = 'side-?bar|breadcrumbs?|footer|masthead|pager|pagination|toolbar|skip';
const CHROME_WORDS = new RegExp(String.raw`(?:^|[\s_-])(?:${MENU_WORDS}|${OTHER_WORDS})(?:$|[\s\d_-])`, 'i');
const SEQUENCE = /\b(?:next|prev|previous|up)\b/i;
const COPYRIGHT = /©|\(c\)|copyright/i;
/** A breadcrumb or a previous-and-next bar also names pages in plain text. */
export const MOST_OWN_WORDS: number = 30;
const LONGEST_BAR = 60;
const LEAST_MENU_LINKS = 3;

export function isLandmark(element: HtmlElement | undefined): boolean {
  if (!element) return false;
  const { role = '', id = '', class: classes = '' } = element.attributes;
  return LANDMARKS.has(element.name) || LANDMARK_ROLES.test(role) || CHROME_WORDS.test(`${id} ${classes}`);
}

/** An access key that is a letter stands for "next" or the like. A digit only numbers the entries of a list. */
export function isSequenceLink({ link }: Run): boolean {
  if (!link) return false;
  return SEQUENCE.test(link.attributes.rel ?? '') || /\D/.test(link.attributes.accesskey ?? '');
}

/** HTML's way to say that a link leads to the same page in another language. */
export function isTranslationLink({ link }: Run): boolean {
  return link?.attributes.hreflang !== undefined && /\balternate\b/i.test(link.attributes.rel ?? '');
}

const countLinked = (tally: Tally): number => tally.ownLinks + tally.sharedLinks;
const countShared = (tally: Tally): number => tally.sharedText + tally.sharedLinks;
const hasHeading = ({ runs }: Tally): boolean => runs.some((run) => run.heading);

/**
 * A row of links to the next and previous pages or to other languages, or the same row on every page. It can
 * stand anywhere.
 */
export function isBar(tally: Tally): boolean {
  const { words, runs, links } = tally;
  if (words > LONGEST_BAR || hasHeading(tally)) return false;
  const isSequence = links >= 2 && runs.filter(isSequenceLink).length >= links / 2;
  if (isSequence) return tally.ownText <= links;
  const isLanguageRow = links >= 2 && runs.filter(isTranslationLink).length >= links / 2;
  if (isLanguageRow) return tally.ownText <= links;
  return tally.knownLinks >= LEAST_MENU_LINKS && countShared(tally) === words && tally.sharedText <= 1;
}

/** Links that the neighbours have too, with little else. */
export function isMenu(tally: Tally): boolean {
  if (tally.ownText > MOST_OWN_WORDS) return false;
  if (tally.hasOwnSentence) return tally.knownLinks >= LEAST_MENU_LINKS && tally.runs.some(isSequenceLink);
  return tally.knownLinks >= 2 && (tally.ownText <= tally.words / 2 || tally.knownLinks >= tally.links / 2);
}

/** What is chrome even beside the paragraphs of the content. */
export function isPlainlyChrome({ element }: Part, tally: Tally): boolean {
  if (isBar(tally)) return true;
  if (tally.hasOwnSentence || (tally.words > LONGEST_BAR && !isLandmark(element))) return false;
  if (hasHeading(tally) && tally.sharedLinks < tally.words) return false;
  const isLinkRow = countLinked(tally) >= 0.7 * tally.words;
  if (isLandmark(element)) return countShared(tally) > 0 || (isLinkRow && tally.links <= LEAST_MENU_LINKS);
  const isListItem = element?.name === 'li' || element?.name === 'dd' || element?.name === 'tr';
  return isLinkRow && !isListItem && countShared(tally) >= 0.7 * tally.words;
}

/** A paragraph that several pages end with may be theirs, unless something sets it apart. */
function isSetApart({ element }: Part, { runs, links }: Tally): boolean {
  if (links > 0 || runs.some(({ node }) => isElement(node) || COPYRIGHT.test(node.text))) return true;
  if (!element) return false;
  const isProse = /^(?:p|ul|ol|dl|pre|blockquote|h\d)$/.test(element.name);
  const isDataTable = runs.some(({ block }) => block.name === 'th');
  return !isDataTable && (!isProse || Object.keys(element.attributes).length > 0);
}

/** What is chrome when it lies around the content. */
export function isChromeAround(
  part: Part,
  tally: Tally,
  place: { isBefore: boolean; isRuledOff: boolean },
): boolean {
  const { words, ownText, links, runs } = tally;
  if (isMenu(tally) || isBar(tally)) return true;
  if (isLandmark(part.element) && !tally.hasOwnSentence) return countShared(tally) > 0 || ownText < words / 2;
  if (countShared(tally) >= 0.7 * words && ownText <= MOST_OWN_WORDS && !tally.hasOwnSentence) {
    return place.isBefore || place.isRuledOff || isSetApart(part, tally);
  }
  if (tally.hasOwnSentence || ownText > MOST_OWN_WORDS) return false;
  const isLabelled = links > 0 && countShared(tally) > 0 && ownText <= 0.2 * words;
  const isLinkList = links >= 2 && countLinked(tally) >= 0.7 * words;
  const isOutline = runs.every(({ link }) => !link || link.attributes.href?.startsWith('#'));
  return isLabelled || (isLinkList && (place.isBefore || isOutline));
}
