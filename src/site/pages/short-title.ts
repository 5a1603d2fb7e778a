import { collapseSpace } from '../../html/space.ts';
import { isElement, type HtmlElement } from '../../html/tree.ts';
import { findHeadline, findLogos } from '../content/headline.ts';
import { readRuns } from '../content/runs.ts';
import type { Shared } from '../content/shared.ts';
import { readVisibleText } from '../content/text.ts';
import { listTitleParts, measureAgreement, toWords, type TitlePart } from '../content/title-parts.ts';
import { isGenericTitle } from '../content/titles.ts';
import type { LinkedData } from './linked-data.ts';
import type { Markup } from './markup.ts';
import type { Metadata } from './metadata.ts';

/** What Open Graph and JSON-LD call a page and its site, and the heading that agrees with that. */
export interface Naming {
  titles: string[];
  siteNames: string[];
  headline: HtmlElement | undefined;
}

const MOST_NAMES = 4;
const LEAST_AGREEMENT = 0.4;
const LONGEST_HEADING = 300;
const PERMALINK_MARK = / ?(?:[¶\u200b]| [#§])+$/;

export function readNaming(
  markup: Markup,
  { title, meta }: Metadata,
  linked: LinkedData | undefined,
): Naming {
  const collect = (tag: string, more: string[] = []): string[] =>
    [...(meta[tag] ?? []), ...more].slice(0, MOST_NAMES).map(collapseSpace);
  const titles = collect('og:title', linked?.title);
  const siteNames = collect('og:site_name', linked?.siteNames);
  const headline = findHeadline(markup, [title ?? markup.heading ?? '', ...titles], siteNames);
  return { titles, siteNames, headline };
}

const toKey = (text: string): string => toWords(text).join('');

/** Empty for a very long heading: one that was never closed holds the whole page. */
function readHeading(heading: HtmlElement): string {
  const text = collapseSpace(readVisibleText(heading));
  return text.length > LONGEST_HEADING ? '' : text.replace(PERMALINK_MARK, '');
}

/** The parts of a title that could name the page, which "Home" could not. */
const listParts = (title: string): TitlePart[] =>
  listTitleParts(title).filter(({ text }) => !isGenericTitle(text));

function withoutSiteName(title: string, siteNames: string[]): string {
  const keys = siteNames.map(toKey).filter(Boolean);
  const parts = listParts(title).filter(({ text }) => !keys.includes(toKey(text)));
  const part =
    parts.find(({ after }) => keys.some((key) => toKey(after).startsWith(key))) ??
    parts.find(({ before, after }) => after === '' && keys.includes(toKey(before)));
  return part?.text ?? title;
}

function findPart(title: string, text: string): TitlePart | undefined {
  const key = toKey(text);
  return key === '' ? undefined : listParts(title).find((part) => toKey(part.text) === key);
}

/**
 * A page that has a title for social networks or search engines often has its `<title>` reworded for them too.
 * Its headline is the name that readers know.
 */
function isHeadlineTheName(title: string, heading: string, { titles }: Naming): boolean {
  if (titles.length === 0) return false;
  const words = toWords(heading);
  // "Maps of Wales, part 2" says more than its headline "Maps of Wales" does.
  const goesOn = (other: string): boolean =>
    other.startsWith(heading) && /^[,.]? \D{0,8}\d{1,3}\b/.test(other.slice(heading.length));
  if (goesOn(title) && titles.some(goesOn)) return false;
  return listParts(title).some((part) => measureAgreement(words, part.words) >= LEAST_AGREEMENT);
}

/** Whether the next heading is another part of the title. Then either of the two may be the site's name. */
function isFollowedByOtherPart(title: string, { headline }: Naming, { headings }: Markup): boolean {
  const next = headline && headings[headings.indexOf(headline) + 1];
  if (!headline || !next) return false;
  return findPart(title, readHeading(next)) !== undefined && readHeading(next) !== readHeading(headline);
}

function cutSiteName(title: string, heading: string, naming: Naming, markup: Markup): string {
  const own = withoutSiteName(title, naming.siteNames);
  const named = findPart(own, heading);
  // What follows a colon, or stands in brackets, is a subtitle.
  if (named && !/^(?::| \()/.test(named.after) && !isFollowedByOtherPart(own, naming, markup))
    return named.text;
  const parts = listParts(own);
  if (parts.every(({ text }) => text === own)) return own;
  const part =
    naming.titles.map((other) => findPart(own, other)).find((found) => found && found.text !== own) ??
    parts.find(({ after }) => /^ ?[|｜]/.test(after));
  return part?.text ?? withoutSiteName(own, findLogos(markup).map(readHeading));
}

/**
 * The short title that the page gives by itself. If `isSure`, the neighbours' titles do not overrule it. The tree must
 * still have its chrome.
 */
export function findShortTitle(
  title: string,
  naming: Naming,
  markup: Markup,
): { text: string; isSure: boolean } {
  const heading = naming.headline ? readHeading(naming.headline) : '';
  if (isHeadlineTheName(title, heading, naming))
    return { text: findPart(title, heading)?.text ?? heading, isSure: true };
  return { text: cutSiteName(title, heading, naming, markup), isSure: false };
}

/**
 * A page that has only its site's name for a title goes by a heading that opens its content: the first that its
 * neighbours lack.
 */
export function nameByHeading(title: string, root: HtmlElement, shared: Shared): string | undefined {
  if (!shared.stockTexts.includes(title) && !shared.affixes.some(({ name }) => name === title))
    return undefined;
  const words = readRuns(root).filter(({ node }) => !isElement(node));
  const end = words.findIndex((run) => !run.heading);
  const opening = end === -1 ? words : words.slice(0, end);
  const heading = (opening.find(({ key }) => !shared.before.has(key)) ?? opening[0])?.heading;
  return (heading && readHeading(heading)) || undefined;
}
