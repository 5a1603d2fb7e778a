import { matchLanguage } from '../../formats/match-language.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import type { PageFilter } from '../../store/pages/filter.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import type { FacetTable, Facets } from './facets.ts';
import type { KinChoice } from './kin.ts';
import { countVotes, type Votes } from './link-votes.ts';
import { matchQuery, type Matched } from './matching.ts';
import { toTargetToken, type OutlineEntry } from './page-text.ts';
import { scorePage, type Candidate, type Scored } from './scoring.ts';
import { orderRoughly } from './shortlist.ts';
import { makeSnippet, type Snippet } from './snippet.ts';
import { findSuggestions, toSectionLink, type SectionLink, type Suggestion } from './suggestions.ts';
import type { Term } from './terms.ts';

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
  isPartial: boolean;
}

type ScoredPage = Scored & Pick<Candidate, 'summary' | 'outline'>;

interface Ranking {
  matched: Matched;
  /** `rows` has every language of a page that matched, and `pages` one row for each page. */
  rows: Uint32Array;
  pages: Uint32Array;
  /** At least as many pages as were wanted, best first. */
  order: number[];
  scored: Map<number, ScoredPage>;
  votes: Map<number, Votes>;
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

  constructor(index: SearchIndex, table: FacetTable) {
    this.#index = index;
    this.#table = table;
  }

  async page(request: SearchRequest): Promise<SearchResult> {
    const { offset, limit } = request;
    const { matched, rows, pages, order, scored, votes } = await this.#rank(request, offset + limit);
    const phrases = matched.clauses.flatMap((clause) => (clause.isExcluded ? [] : [clause.terms]));
    const shown = order.slice(offset, offset + limit);
    const items: SearchResult['items'] = [];
    for (let start = 0; start < shown.length; start += ROWS_AT_ONCE) {
      const some = shown.slice(start, start + ROWS_AT_ONCE);
      const unscored = some.filter((n) => !scored.has(n));
      await this.#score(unscored, matched, votes, scored);
      const texts = new Map((await this.#index.read(some, ['text'])).map(({ n, text }) => [n, text]));
      for (const n of some) {
        const [page, text] = [scored.get(n), texts.get(n)];
        if (page && text !== undefined) items.push(toItem(page, text.split('\n'), phrases));
      }
    }
    return {
      total: pages.length,
      items,
      facets: this.#table.count(rows, pages, request.filter.folder),
      corrected: matched.text === request.text ? null : matched.text,
      isPartial: matched.isPartial,
    };
  }

  /** The row of every result, best first, for an export. */
  async all(request: SearchRequest): Promise<number[]> {
    return (await this.#rank(request, Infinity)).order;
  }

  async suggest(request: SearchRequest): Promise<Suggestion[]> {
    await this.#table.catchUp(this.#index);
    return findSuggestions(
      this.#index,
      request,
      (rows) => this.#pickAmongKin(toSortedRows(rows, []), request).chosen,
    );
  }

  /** The rows that refer to an address with one of these keys. */
  findReferrers(keys: string[]): Promise<number[]> {
    return this.#index.find({ required: [keys.map((key) => ({ tokens: [toTargetToken(key)] }))] });
  }

  #pickAmongKin(pages: Uint32Array, request: SearchRequest): KinChoice {
    const { language, siteLanguage = language, languages, showsKin } = request;
    if (showsKin) return { chosen: pages, repeats: new Set() };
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
    const hasVotes = matched.rows.length > 0 && !matched.isPartial;
    const votes = hasVotes ? await countVotes(index, matched.terms, filter) : new Map<number, Votes>();
    const isPlain = matched.clauses.every((clause) => clause.isPlain);
    const voted = [...votes].filter(([, { total }]) => isPlain && total >= LEAST_VOTES).map(([n]) => n);
    const all = toSortedRows(matched.rows, [...titled, ...voted]);
    const { chosen: pages, repeats } = this.#pickAmongKin(
      this.#table.pickOnePerPage(all, language, titled),
      request,
    );
    const rows = repeats.size > 0 ? all.filter((n) => !repeats.has(n)) : all;

    const rough =
      pages.length <= SHORTLIST
        ? [...pages]
        : await orderRoughly(index, pages, matched, { titled, votes }, Math.max(wanted, SHORTLIST));
    const scored = new Map<number, ScoredPage>();
    const best = rough.slice(0, SHORTLIST);
    await this.#score(best, matched, votes, scored);
    const findScore = (n: number): number => scored.get(n)?.score ?? 0;
    best.sort(
      (a, b) => Number(titled.has(b)) - Number(titled.has(a)) || findScore(b) - findScore(a) || a - b,
    );
    return { matched, rows, pages, order: best.concat(rough.slice(SHORTLIST)), scored, votes };
  }

  async #score(
    rows: number[],
    { terms, text }: Matched,
    votes: Map<number, Votes>,
    scored: Map<number, ScoredPage>,
  ): Promise<void> {
    for (const { n, tokens, ...stored } of await this.#index.read(rows, ['outline', 'tokens'])) {
      const summary = JSON.parse(stored.summary) as PageSummary;
      const outline = JSON.parse(stored.outline) as OutlineEntry[];
      const score = scorePage({ summary, outline, tokens, votes: votes.get(n) }, terms, text);
      scored.set(n, { summary, outline, ...score });
    }
  }
}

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
  const { summary, outline, section, wordsBefore } = page;
  // A heading or a term may have its text under the next one.
  const text =
    (section === 0 && summary.description) || texts.slice(section).find(Boolean) || summary.description;
  return {
    summary,
    section: toSectionLink(outline, section, summary),
    ...makeSnippet(text ?? '', wordsBefore, phrases),
  };
}
