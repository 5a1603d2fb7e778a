import type { PageSummary } from '../../site/pages/page.ts';
import { fold } from '../../store/pages/keys.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import { locateCompounds } from './hyphens.ts';
import { countVotes } from './link-votes.ts';
import { MARKS } from './page-text.ts';
import {
  hasOwnAnchor,
  isTop,
  readSectionName,
  toSectionLink,
  type OutlinedPage,
  type OutlineEntry,
  type SectionLink,
} from './section-links.ts';
import { findCorrections } from './spelling.ts';
import { splitParts, splitWords, toToken, toTokens } from './words.ts';

export interface Suggestion {
  summary: PageSummary;
  section: SectionLink | null;
}

export interface SuggestionScope {
  index: SearchIndex;
  language: string;
  limit: number;
  pickAmongKin: (rows: number[]) => Uint32Array;
}

/** A page's title, which is section 0, or a section's. */
interface FittingTitle extends Omit<OutlinedPage, 'texts'> {
  n: number;
  section: number;
  fit: number;
}

const MOST_READ = 30;
const MOST_WORDS = 8;
// With fewer letters, nearly every page has a section that fits.
const SHORTEST_FOR_SECTIONS = 3;
const MOST_SECTIONS_OF_A_PAGE = 2;
const MOST_RESPELLINGS = 4;
const SHORTEST_RESPELLED = 4;
/** A section that is called just what was typed comes before every page but one that is called so too. */
const FITS = { whole: 2, pageBonus: 1, wholeSection: 2.95 };

/** From 0, for a title that lacks a word, to 2, for the very title. The last word need only be begun. */
function measureTitle(title: string, typed: string[]): number {
  if (
    !fold(title)
      .replace(/[-\u2010\u2011.]/g, '')
      .includes(typed.at(-1) ?? '')
  )
    return 0;
  const words = splitWords(title);
  const joined = locateCompounds(title).map((compound) => compound.joined);
  const all = [...words, ...words.flatMap(splitParts), ...joined].map(toToken);
  if (!typed.every((word) => all.some((token) => token.startsWith(word)))) return 0;
  const start = typed.join('');
  const measure = (name: string): number => {
    const whole = toTokens(name).join('');
    return (
      Number(whole.startsWith(start)) +
      Math.min(0.99, start.length / whole.length) +
      0.01 * Number(whole === start)
    );
  };
  const name = readSectionName(title);
  return measure(
    toTokens(name)
      .join('')
      .includes(typed[0] ?? '')
      ? name
      : title,
  );
}

async function findRows({ index, limit }: SuggestionScope, text: string, typed: string[]): Promise<number[]> {
  const findMarked = (
    marks: { first: string; rest: string },
    { isPrefix }: { isPrefix: boolean },
  ): Promise<number[]> => {
    const required = typed.map((token, place) => [
      {
        tokens: [(place === 0 ? marks.first : marks.rest) + token],
        isPrefix: isPrefix && place === typed.length - 1,
      },
    ]);
    return index.find({ required }, {}, MOST_READ);
  };
  const hasSections = text.length >= SHORTEST_FOR_SECTIONS || /\P{ASCII}/u.test(text);
  const opening = { first: MARKS.opening, rest: MARKS.named };
  const named = { first: MARKS.named, rest: MARKS.named };
  const rows = await index.findByTitleStart(text, MOST_READ);
  if (rows.length < limit)
    rows.push(...(await findMarked({ first: MARKS.title, rest: MARKS.title }, { isPrefix: true })));
  if (!hasSections) return rows;
  const hasRoom = rows.length < limit;
  rows.push(...(await findMarked(opening, { isPrefix: false })));
  if (hasRoom) rows.push(...(await findMarked(opening, { isPrefix: true })));
  if (rows.length < MOST_READ)
    rows.push(
      ...(await findMarked(named, { isPrefix: false })),
      ...(await findMarked(named, { isPrefix: true })),
    );
  return rows;
}

async function findTitles(scope: SuggestionScope, text: string): Promise<FittingTitle[]> {
  const typed = toTokens(text).slice(0, MOST_WORDS);
  if (typed.length === 0) return [];
  const byPage = new Map<string, FittingTitle[]>();
  const rows = [...new Set(await findRows(scope, text, typed))];
  for (const { n, ...stored } of await scope.index.read(rows, ['summary', 'outline'])) {
    const summary = JSON.parse(stored.summary) as PageSummary;
    const page = { n, summary, outline: JSON.parse(stored.outline) as OutlineEntry[] };
    const sections = page.outline.flatMap(([title], section) => {
      const fit = title ? measureTitle(title, typed) : 0;
      if (fit === 0 || isTop(page, section)) return [];
      return { ...page, section, fit: fit === FITS.whole ? FITS.wholeSection : fit };
    });
    const titleFit = measureTitle(summary.shortTitle, typed);
    const found = [
      ...(titleFit > 0 ? [{ ...page, section: 0, fit: titleFit + FITS.pageBonus }] : []),
      ...sections.sort((a, b) => b.fit - a.fit).slice(0, MOST_SECTIONS_OF_A_PAGE),
    ];
    if (found.length > 0 && (!byPage.has(summary.id) || summary.language === scope.language))
      byPage.set(summary.id, found);
  }
  const titles = [...byPage.values()].flat();
  const shown = scope.pickAmongKin(titles.map(({ n }) => n));
  return withoutCopies(titles.filter(({ n }) => shown.includes(n)));
}

/** Leaves out a `noindex` page's title or section where another page has the same. */
function withoutCopies(titles: FittingTitle[]): FittingTitle[] {
  const nameOf = ({ summary, outline, section }: FittingTitle): string =>
    outline[section]?.[0] ?? summary.shortTitle;
  const originals = new Set(titles.filter(({ summary }) => !summary.isNoindex).map(nameOf));
  return titles.filter((title) => !title.summary.isNoindex || !originals.has(nameOf(title)));
}

/** What may have been meant: a word that no page has, corrected, or the last word less its last letter. */
async function listRespellings(index: SearchIndex, text: string): Promise<string[]> {
  const typed = toTokens(text).slice(0, MOST_WORDS);
  const respellings: string[][] = [];
  for (const [place, token] of typed.entries()) {
    if (token.length < SHORTEST_RESPELLED) continue;
    const isLast = place === typed.length - 1;
    if ((await index.count({ required: [[{ tokens: [token], isPrefix: isLast }]] }, 1)) > 0) continue;
    const meant = (await findCorrections(index, token)).slice(0, MOST_RESPELLINGS).map((each) => each.token);
    const swapped = token.slice(0, -2) + token.slice(-1) + token.slice(-2, -1);
    if (isLast && token.length > SHORTEST_RESPELLED) meant.push(swapped, token.slice(0, -1));
    respellings.push(...meant.map((word) => typed.with(place, word)));
    break;
  }
  return respellings.map((words) => words.join(' '));
}

/** Of sections that are all called what was typed, the one that links call so comes first. */
async function addVotes(index: SearchIndex, titles: FittingTitle[], text: string): Promise<void> {
  const tied = titles.filter(({ fit }) => fit === FITS.wholeSection);
  if (tied.length < 2) return;
  const typed = toTokens(text).slice(0, MOST_WORDS);
  const terms = typed.map((token) => ({
    token,
    forms: [token],
    wholes: [],
    isPrefix: false,
    rows: 1,
    weight: 1 / typed.length,
  }));
  const votes = await countVotes(index, terms, {});
  for (const title of tied) {
    const total = votes.get(title.n)?.total ?? 0;
    title.fit += ((FITS.whole + FITS.pageBonus - FITS.wholeSection) * total) / (total + 1);
  }
}

/** Pages and sections whose titles fit a query that is still being typed, best first. */
export async function findSuggestions(scope: SuggestionScope, text: string): Promise<Suggestion[]> {
  const { index, limit } = scope;
  let titles = await findTitles(scope, text);
  await addVotes(index, titles, text);
  for (const respelled of titles.length > 0 ? [] : await listRespellings(index, text)) {
    if (titles.length === 0) titles = await findTitles(scope, respelled);
  }
  const best = titles.sort((a, b) => b.fit - a.fit).slice(0, limit);
  const quoted = best.filter(({ outline, section }) => section > 0 && !hasOwnAnchor(outline, section));
  const stored = await index.read([...new Set(quoted.map(({ n }) => n))], ['text']);
  return best.map((title) => {
    const texts = stored.find(({ n }) => n === title.n)?.text.split('\n') ?? [];
    return { summary: title.summary, section: toSectionLink({ ...title, texts }, title.section) };
  });
}
