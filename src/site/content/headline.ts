import { findAbove, findInside, namesIn, type HtmlElement } from '../../html/tree.ts';
import { isUnseen } from '../../formats/simplify/unseen.ts';
import type { Markup } from '../pages/markup.ts';
import { readVisibleText } from './text.ts';
import { listTitleParts, measureAgreement, toWords } from './title-parts.ts';

const HEADLINE_RANKS = namesIn('h1 h2 h3');
const HOME_ADDRESS = /^(?:(?:https?:)?\/\/[^/]+\/?|\/)$/i;
const LOGO_WORDS = /\b(?:logo|(?:site|blog)[-_]?name|site[-_]?title)\b/i;
// How well a heading must agree with the title, from 0 to 1. An `<h1>` often rewords the title, but a lesser heading
// that is only somewhat like it may belong to a section or to a link to another page.
const LEAST_FOR_H1 = 0.3;
const LEAST_FOR_OTHERS = 0.8;
// An `<h1>` that agrees this well with the start of the title wins at once, whatever headings follow.
const ENOUGH_FOR_H1 = 0.4;
// A site's name more often ends a title than opens it.
const LATER_PART_WEIGHT = 0.7;
const LESSER_RANK_WEIGHT = 0.8;
const MOST_HEADINGS = 100;

function leadsHome({ attributes: { href = '' } }: HtmlElement): boolean {
  return HOME_ADDRESS.test(href);
}

function isLogo(heading: HtmlElement): boolean {
  const boxes = heading.parent ? [heading, heading.parent] : [heading];
  const isMarked = ({ attributes }: HtmlElement): boolean =>
    LOGO_WORDS.test(`${attributes.class} ${attributes.id}`);
  return boxes.some(isMarked) || boxes.some(leadsHome) || findInside(heading, leadsHome) !== undefined;
}

/** A lesser heading that follows two others of its kind is a section's, even if it has the title's words. */
function isLaterSection(heading: HtmlElement, headings: readonly HtmlElement[]): boolean {
  const isAlike = ({ name, attributes }: HtmlElement): boolean =>
    name === heading.name && attributes.class === heading.attributes.class;
  return heading.name !== 'h1' && headings.filter(isAlike).indexOf(heading) >= 2;
}

function listHeadings({ headings }: Markup): HtmlElement[] {
  return headings.filter(({ name }) => HEADLINE_RANKS.has(name)).slice(0, MOST_HEADINGS);
}

/** The headings that name the site: they link to its home, or are marked as its logo. */
export function findLogos(markup: Markup): HtmlElement[] {
  return listHeadings(markup).filter(isLogo);
}

/**
 * The headline: the visible heading that names the page, because it agrees best with one of the page's titles. A
 * heading that is one of `siteNames`, or that is the site's logo, is passed over.
 */
export function findHeadline(
  markup: Markup,
  titles: readonly string[],
  siteNames: readonly string[] = [],
): HtmlElement | undefined {
  const partsByTitle = [...new Set(titles)].map(listTitleParts);
  const sites = siteNames.map((name) => toWords(name).join(' '));
  let best: { heading?: HtmlElement; score: number } = { score: 0 };
  const headings = listHeadings(markup);
  for (const heading of headings) {
    const weight = heading.name === 'h1' ? 1 : LESSER_RANK_WEIGHT;
    if (weight < best.score) continue;
    const words = toWords(readVisibleText(heading));
    for (const parts of partsByTitle) {
      const agreements = parts.map((part) => measureAgreement(words, part.words));
      const agreement = Math.max(...agreements);
      if (agreement < (heading.name === 'h1' ? LEAST_FOR_H1 : LEAST_FOR_OTHERS)) continue;
      if (sites.includes(words.join(' ')) || isLogo(heading) || findAbove(heading, isUnseen)) break;
      if (isLaterSection(heading, headings)) break;
      const isLikeOpening = parts[agreements.indexOf(agreement)]?.before === '';
      if (heading.name === 'h1' && isLikeOpening && agreement >= ENOUGH_FOR_H1) return heading;
      const isInFirstPart = agreements[0] !== 0;
      const score = agreement * weight * (isInFirstPart ? 1 : LATER_PART_WEIGHT);
      if (score > best.score) best = { heading, score };
    }
  }
  return best.heading;
}
