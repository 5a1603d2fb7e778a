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
/** A word that so many pages have is no slip. */
const SURELY_RIGHT = 3;
/** A section that is called just what was typed comes before every page but one that is called so too. */
const FITS = { whole: 2, pageBonus: 1, wholeSection: 2.95, votes: 0.01 };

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

/** Leaves out a `noindex` page's title or section where another page has the same, less words such as "Print". */
function withoutCopies(titles: FittingTitle[]): FittingTitle[] {
  const nameOf = ({ summary, outline, section }: FittingTitle): string =>
    outline[section]?.[0] ?? summary.shortTitle;
  const originals = titles.filter(({ summary }) => !summary.isNoindex).map(nameOf);
  return titles.filter(
    (title) => !title.summary.isNoindex || !originals.some((name) => nameOf(title).includes(name)),
  );
}

/** What may have been meant: a word that hardly a page has, corrected, or the last word less its last letter. */
async function listRespellings(index: SearchIndex, text: string): Promise<string[]> {
  const typed = toTokens(text).slice(0, MOST_WORDS);
  const respellings: string[][] = [];
  for (const [place, token] of typed.entries()) {
    if (token.length < SHORTEST_RESPELLED) continue;
    const isLast = place === typed.length - 1;
    if (
      (await index.count({ required: [[{ tokens: [token], isPrefix: isLast }]] }, SURELY_RIGHT)) ===
      SURELY_RIGHT
    )
      continue;
    const meant = (await findCorrections(index, token)).slice(0, MOST_RESPELLINGS).map((each) => each.token);
    const swapped = token.slice(0, -2) + token.slice(-1) + token.slice(-2, -1);
    if (isLast && token.length > SHORTEST_RESPELLED) meant.push(swapped, token.slice(0, -1));
    respellings.push(...meant.map((word) => typed.with(place, word)));
  }
  return respellings.slice(0, 2 * MOST_RESPELLINGS).map((words) => words.join(' '));
}

/** Of the best sections, if they are all called the same, the one that links call so comes first. */
async function addVotes(index: SearchIndex, titles: FittingTitle[]): Promise<void> {
  const sections = titles.filter(({ section }) => section > 0);
  const bestFit = sections.reduce((best, { fit }) => Math.max(best, fit), 0);
  const [first, ...rest] = sections.filter(({ fit }) => fit === bestFit);
  if (!first || rest.length === 0) return;
  const name = toTokens(readSectionName(first.outline[first.section]?.[0] ?? '')).slice(0, MOST_WORDS);
  const weight = 1 / name.length;
  const terms = name.map((token) => ({
    token,
    forms: [token],
    wholes: [],
    isPrefix: false,
    rows: 1,
    weight,
  }));
  const votes = terms.length > 0 ? await countVotes(index, terms, {}) : undefined;
  for (const title of [first, ...rest]) {
    const total = votes?.get(title.n)?.total ?? 0;
    title.fit += (FITS.votes * total) / (total + 1);
  }
}

/** Pages and sections whose titles fit a query that is still being typed, best first. */
export async function findSuggestions(scope: SuggestionScope, text: string): Promise<Suggestion[]> {
  const { index, limit } = scope;
  let titles = await findTitles(scope, text);
  for (const respelled of titles.length > 0 ? [] : await listRespellings(index, text)) {
    if (titles.length === 0) titles = await findTitles(scope, respelled);
  }
  await addVotes(index, titles);
  const best = titles.sort((a, b) => b.fit - a.fit).slice(0, limit);
  const quoted = best.filter(({ outline, section }) => section > 0 && !hasOwnAnchor(outline, section));
  const stored = await index.read([...new Set(quoted.map(({ n }) => n))], ['text']);
  return best.map((title) => {
    const texts = stored.find(({ n }) => n === title.n)?.text.split('\n') ?? [];
    return { summary: title.summary, section: toSectionLink({ ...title, texts }, title.section) };
  });
}
