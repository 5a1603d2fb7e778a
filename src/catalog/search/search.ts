import { matchLanguage } from '../../formats/match-language.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import type { PageFilter } from '../../store/pages/filter.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import { findRepeated } from './copies.ts';
import type { CountedRows, FacetTable, Facets } from './facets.ts';
import { isOptionToken } from './hyphens.ts';
import type { KinChoice } from './kin.ts';
import { countVotes, type Votes } from './link-votes.ts';
import type { Matched } from './matched.ts';
import { matchQuery } from './matching.ts';
import { toTargetToken } from './page-text.ts';
import { chooseRanker, readAndScore, type Ranker, type ScoredPage } from './ranking.ts';
import { toSectionLink, type SectionLink } from './section-links.ts';
import { pickBest } from './shortlist.ts';
import { findPlace, makeSnippet, type Snippet } from './snippet.ts';
import { findSuggestions, type Suggestion } from './suggestions.ts';
import type { Term } from './terms.ts';
import { WEIGHTS, type Weights } from './weights.ts';

export interface SearchRequest {
  text: string;
  filter: PageFilter;
  /** The variant to show, where several of a page's languages match. */
  language: string;
  /** The translation to show of a page that has none in that language. */
  siteLanguage?: string;
  /** For staff, who must find every translation and every copy of a page. */
  showsKin?: boolean;
  /** All the site's languages. A query does not say which it is in. */
  languages: string[];
  offset: number;
  limit: number;
}

export interface SearchResult {
  total: number;
  items: ({ summary: PageSummary; section: SectionLink | null } & Snippet)[];
  facets: Facets;
  corrected: string | null;
  /** What may have been meant, though the query found something. */
  suggested: string | null;
  /** The words and phrases whose pages were left out. */
  excluded: string[];
  /** The words after a hyphen that were taken for a command's options, and so exclude nothing. */
  options: string[];
  isPartial: boolean;
}

interface Ranking extends CountedRows {
  matched: Matched;
  /** At least as many pages as were wanted, best first. */
  order: number[];
  scored: Map<number, ScoredPage>;
  ranker: Ranker;
}

/** So many pages are read and scored. It does not depend on the request, so that paging repeats and skips nothing. */
const SHORTLIST = 60;
const ROWS_AT_ONCE = 60;
/** A page that lacks the query's words is still found if it has this many votes from links (see link-votes.ts). */
const LEAST_VOTES = 0.5;

/** Searches one index, one request at a time. */
export class Search {
  readonly #index: SearchIndex;
  readonly #table: FacetTable;
  readonly #weights: Weights;

  constructor(index: SearchIndex, table: FacetTable, weights: Weights = WEIGHTS) {
    this.#weights = weights;
    this.#index = index;
    this.#table = table;
  }

  async page(request: SearchRequest): Promise<SearchResult> {
    const { offset, limit } = request;
    const ranking = await this.#rank(request, offset + limit);
    const { matched, pages, order, scored, ranker } = ranking;
    const phrases = matched.clauses.flatMap((clause) => (clause.isExcluded ? [] : [clause.terms]));
    const shown = order.slice(offset, offset + limit);
    const items: SearchResult['items'] = [];
    for (let start = 0; start < shown.length; start += ROWS_AT_ONCE) {
      const some = shown.slice(start, start + ROWS_AT_ONCE);
      const unscored = some.filter((n) => !scored.has(n));
      const added = await readAndScore(this.#index, ranker, unscored);
      const texts = new Map((await this.#index.read(some, ['text'])).map(({ n, text }) => [n, text]));
      for (const n of some) {
        const [page, text] = [scored.get(n) ?? added.find((other) => other.n === n), texts.get(n)];
        if (page && text !== undefined) items.push(toItem(page, text.split('\n'), phrases));
      }
    }
    return {
      total: pages.length,
      items,
      facets: this.#table.count(ranking, request.filter.folder),
      corrected: matched.text === request.text ? null : matched.text,
      suggested: matched.suggested ?? null,
      excluded: matched.clauses.flatMap(({ isExcluded, written }) => (isExcluded ? written.slice(1) : [])),
      options: [
        ...new Set(
          matched.clauses.flatMap(({ written, words }) => (isOptionToken(words[0] ?? '') ? written : [])),
        ),
      ],
      isPartial: matched.isPartial,
    };
  }

  /** The row of every result, best first, for an export. */
  async all(request: SearchRequest): Promise<number[]> {
    return (await this.#rank(request, Infinity)).order;
  }

  async suggest(request: SearchRequest): Promise<Suggestion[]> {
    await this.#table.catchUp(this.#index);
    const { text, language, limit } = request;
    const pickAmongKin = (rows: number[]): Uint32Array =>
      this.#pickAmongKin(toSortedRows(rows, []), request).chosen;
    return findSuggestions({ index: this.#index, language, limit, pickAmongKin }, text);
  }

  /** The rows that refer to an address with one of these keys. */
  findReferrers(keys: string[]): Promise<number[]> {
    return this.#index.find({ required: [keys.map((key) => ({ tokens: [toTargetToken(key)] }))] });
  }

  #pickAmongKin(pages: Uint32Array, request: SearchRequest): KinChoice {
    const { language, siteLanguage = language, languages, showsKin } = request;
    if (showsKin) return { chosen: pages, repeats: new Set(), sets: [] };
    // The site's languages include `pt` where its pages are in `pt-BR`.
    const withClosest = (tag: string): string[] => [
      tag,
      matchLanguage(
        tag,
        languages.filter((other) => other !== tag),
      ) ?? tag,
    ];
    return this.#table.pickAmongKin(pages, [language, siteLanguage].flatMap(withClosest));
  }

  async #rank(request: SearchRequest, wanted: number): Promise<Ranking> {
    const { text, filter, language, languages } = request;
    const index = this.#index;
    await this.#table.catchUp(index);
    const scope = { index, filter, languages, rowCount: this.#table.rowCount };
    // A title finds its page even when it reads as operators, like "rm -rf".
    const titled = new Set(text ? await index.findTitled(text, filter) : []);
    const matched = await matchQuery(scope, text, titled.size > 0);
    if (matched.text !== text) for (const n of await index.findTitled(matched.text, filter)) titled.add(n);
    const hasVotes = matched.rows.length > 0 && !matched.holders;
    const votes = hasVotes ? await countVotes(index, matched.terms, filter) : new Map<number, Votes>();
    const isPlain = matched.clauses.every((clause) => clause.isPlain);
    const voted = [...votes].filter(([, { total }]) => isPlain && total >= LEAST_VOTES).map(([n]) => n);
    const all = toSortedRows(matched.rows, [...titled, ...voted]);
    const { measures } = this.#table;
    const { chosen, repeats, sets } = this.#pickAmongKin(
      this.#table.pickOnePerPage(all, language, titled),
      request,
    );
    const copies = request.showsKin ? new Set<number>() : measures.findCopies(chosen);
    const distinct = without(chosen, copies);

    const ranker = chooseRanker({ index, matched, rows: distinct, votes, measures, weights: this.#weights });
    let rough = [...distinct.subarray(0, SHORTLIST)];
    if (distinct.length > SHORTLIST) {
      const points = await ranker.estimate();
      for (const n of titled) points[n] = Infinity;
      // Some of the shortlist may turn out to be copies.
      rough = pickBest(distinct, points, wanted + SHORTLIST);
    }
    const read = await readAndScore(index, ranker, rough.slice(0, SHORTLIST));
    if (!request.showsKin) for (const n of findRepeated(read)) copies.add(n);
    const best = read.filter(({ n }) => !copies.has(n));
    ranker.compare?.(best);
    best.sort((a, b) => Number(titled.has(b.n)) - Number(titled.has(a.n)) || b.score - a.score || a.n - b.n);
    return {
      matched,
      rows: without(without(all, repeats), copies),
      pages: without(distinct, copies),
      sets,
      order: best.map(({ n }) => n).concat(rough.slice(SHORTLIST)),
      scored: new Map(best.map((page) => [page.n, page])),
      ranker,
    };
  }
}

const without = (rows: Uint32Array, others: Set<number>): Uint32Array =>
  others.size > 0 ? rows.filter((n) => !others.has(n)) : rows;

/** Sorts the rows and drops repeats. For a common word, marking them in an array is ten times as quick as sorting. */
function toSortedRows(found: number[], added: number[]): Uint32Array {
  const rows = new Uint32Array(found.length + added.length);
  rows.set(found);
  rows.set(added, found.length);
  let last = 0;
  for (let at = 0; at < rows.length; at++) last = Math.max(last, rows[at] ?? 0);
  const isPresent = new Uint8Array(last + 1);
  for (let at = 0; at < rows.length; at++) isPresent[rows[at] ?? 0] = 1;
  let length = 0;
  for (let n = 0; n <= last; n++) if (isPresent[n]) rows[length++] = n;
  return rows.subarray(0, length);
}

function toItem(page: ScoredPage, texts: string[], phrases: Term[][]): SearchResult['items'][number] {
  const { summary, outline, section, wordsBefore, isNamed } = page;
  // A heading or a term may have its text under the next one.
  const text =
    ((section === 0 && summary.description) || texts.slice(section).find(Boolean) || summary.description) ??
    '';
  const place = findPlace(text, wordsBefore, phrases);
  const isInText = section > 0 && !isNamed && text === texts[section];
  return {
    summary,
    section: toSectionLink({ summary, outline, texts }, section, isInText ? place : 0),
    ...makeSnippet(text, place, phrases),
  };
}
