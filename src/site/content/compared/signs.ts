import { isElement, namesIn, type HtmlElement } from '../../../html/tree.ts';
import { leadsAway } from '../runs.ts';
import { isBar, isSequenceLink, LEAST_MENU_LINKS, LONGEST_BAR } from './bars.ts';
import { countShared, hasHeading, type Part, type Tally } from './parts.ts';

const LANDMARKS = namesIn('nav header footer aside search');
const LANDMARK_ROLES = /^(?:navigation|banner|contentinfo|complementary|search|menu(?:bar)?|toolbar)$/i;
// Words that authors use for these things, whatever tool they write with.
const MENU_WORDS = '(?:top|side|main|site|sub|left)?(?:nav(?:bar|igation|links?)?|menu(?:bar)?)';
const OTHER_WORDS = 'side-?bar|breadcrumbs?|footer|masthead|pager|pagination|toolbar|skip';
const CHROME_WORDS = new RegExp(String.raw`(?:^|[\s_-])(?:${MENU_WORDS}|${OTHER_WORDS})(?:$|[\s\d_-])`, 'i');
const COPYRIGHT = /©|\(c\)|copyright/i;
const PROSE_BLOCKS = /^(?:p|ul|ol|dl|pre|blockquote|h\d)$/;
/** How many of the page's own words chrome may have: a breadcrumb, for one, names pages in plain text. */
export const MOST_OWN_WORDS: number = 30;
/** The share of a part's words that makes it "mostly" shared, or mostly links. */
const MOSTLY = 0.7;
const MOST_OWN_TEXT_BESIDE_LABEL = 0.2;

/** Whether its name, role, id or class calls it a menu, a header, a footer or the like. */
export function isLandmark(element: HtmlElement | undefined): boolean {
  if (!element) return false;
  const { role = '', id = '', class: classes = '' } = element.attributes;
  return LANDMARKS.has(element.name) || LANDMARK_ROLES.test(role) || CHROME_WORDS.test(`${id} ${classes}`);
}

const isMostlyLinked = ({ ownLinks, sharedLinks, words }: Tally): boolean =>
  ownLinks + sharedLinks >= MOSTLY * words;
const isMostlyShared = (counts: Tally): boolean => countShared(counts) >= MOSTLY * counts.words;

/** Links that the neighbours have too, with little else. */
export function isMenu({ ownText, hasOwnSentence, knownLinks, links, words, runs }: Tally): boolean {
  if (ownText > MOST_OWN_WORDS) return false;
  if (hasOwnSentence) return knownLinks >= LEAST_MENU_LINKS && runs.some(isSequenceLink);
  return knownLinks >= 2 && (ownText <= words / 2 || knownLinks >= links / 2);
}

/** The strict test, for a part that stands right beside the paragraphs of the content. */
export function isPlainlyChrome({ element }: Part, counts: Tally): boolean {
  if (isBar(counts)) return true;
  if (counts.hasOwnSentence || (hasHeading(counts) && counts.sharedLinks < counts.words)) return false;
  if (isLandmark(element)) return countShared(counts) > 0;
  return counts.words <= LONGEST_BAR && isMostlyLinked(counts) && isMostlyShared(counts);
}

/**
 * Several pages may end with the same paragraph of content. A footer differs by a link, a picture, a "©" or its
 * markup.
 */
function isSetApart({ element }: Part, { runs, links }: Tally): boolean {
  if (links > 0 || runs.some(({ node }) => isElement(node) || COPYRIGHT.test(node.text))) return true;
  if (!element || runs.some(({ block }) => block.name === 'th')) return false;
  return !PROSE_BLOCKS.test(element.name) || Object.keys(element.attributes).length > 0;
}

/**
 * The lenient test, for a part that stands where sites put chrome. `isRuledOff` says that an `<hr>` parts it from the
 * content.
 */
export function isChromeAround(
  part: Part,
  counts: Tally,
  place: { isBefore: boolean; isRuledOff: boolean },
): boolean {
  const { words, ownText, links, runs } = counts;
  if (isMenu(counts) || isBar(counts)) return true;
  if (counts.hasOwnSentence) return false;
  if (isLandmark(part.element)) return countShared(counts) > 0 || ownText < words / 2;
  if (ownText > MOST_OWN_WORDS) return false;
  if (isMostlyShared(counts)) return place.isBefore || place.isRuledOff || isSetApart(part, counts);
  const hasSharedLabel = countShared(counts) > 0 && ownText <= MOST_OWN_TEXT_BESIDE_LABEL * words;
  const staysOnPage = !runs.some(leadsAway);
  return hasSharedLabel || (links >= 2 && isMostlyLinked(counts) && (place.isBefore || staysOnPage));
}
