import {
  column,
  insertRows,
  placeholders,
  type Database,
  type Sql,
  type SqlValue,
} from '../database/database.ts';
import { within } from '../database/conditions.ts';
import { Facts } from '../facts.ts';
import { chooseEngine } from '../search/engines.ts';
import { toKey } from './keys.ts';

/** What the index reads of a page's summary. The rest is stored, and handed back, as it is. */
export interface IndexedSummary {
  id: string;
  title: string;
  author: string | null;
  /** Missing from a summary that version 0.1.0 stored. */
  authors?: string[];
  keywords: string[];
  language: string;
  aggregation: string | null;
  modified: string;
  declaredModified?: string;
  isNoindex: boolean;
  isListing?: boolean;
  events?: unknown[];
  address: { url: string };
}

/** A page as a search reads it. `catalog/search/page-text.ts` writes and reads each part. */
export interface PageText {
  outline: string;
  links: string;
  /** The words as the full-text index holds them, each after a space. */
  tokens: string;
  text: string;
}

export type VocabularyRow = [word: string, stem: string];

/** What ties a page to its translations and copies. `catalog/search/kin.ts` writes and reads it. */
export interface Kinship {
  /** The page that it names as canonical, and whether that is another one. */
  canonical?: string;
  isCopy?: boolean;
  /** The pages that it names by `hreflang`. */
  alternates?: string[];
  /** For a page under a folder that is named for a language: its name without that folder, and its title's hash. */
  family?: string;
  title?: number;
  /** That folder's language, if the page is in another. It is then kin only to a page with its title. */
  standsInFor?: string;
}

/** How many words a page has, a hash that its copies share or else 0, and whether it is marked `noindex`. */
export type PageMeasures = [words: number, hash: number, isNoindex: 0 | 1];

export interface IndexedVariant {
  summary: IndexedSummary;
  file: string | undefined;
  text: PageText;
  /** The keys of the links that lead to it. */
  linkKeys: string[];
  kinship?: Kinship;
  measures: PageMeasures;
  /** What filters and counts go by. For an approximate date it is the first year. */
  date: string | null;
  /** The same as a timestamp. "Newest first" goes by this, or else by `modified`. */
  sortDate: string | null;
}

/** Where a page came from. `family` is the name that its files share, and `stamp` a text that changes when they do. */
export interface SourceRow {
  id: string;
  folder: string;
  family: string;
  stamp: string;
  /** The names that it includes, as JSON. */
  includes: string | null;
  problem: string | null;
}

export interface IndexedPage {
  source: SourceRow;
  /** One for each language, of which lists show the first. Empty when the page cannot be read. */
  variants: IndexedVariant[];
  /** False for what only a search finds. */
  isListed: boolean;
}

/** The values by which search results are counted, for a page in one language. */
export type FacetValues = [
  id: string,
  language: string,
  aggregation: string | null,
  year: string | null,
  authors: string[],
  keywords: string[],
  kinship?: Kinship | null,
  /** Missing until a page that an earlier version indexed is read again. */
  measures?: PageMeasures,
];

const SOURCE_COLUMNS = ['id', 'folder', 'family', 'stamp', 'includes', 'problem'] as const;

const listAuthors = ({ author, authors }: IndexedSummary): string[] => authors ?? (author ? [author] : []);
const primaryOf = (language: string): string => language.replace(/-.*/, '');

/** Any variant's author or keyword finds the page. `fr` finds `fr-CA`, but each page only once. */
function filterValues(
  page: IndexedPage,
  { summary, linkKeys }: IndexedVariant,
): [name: string, value: string][] {
  const all = page.variants.map((variant) => variant.summary);
  const primary = primaryOf(summary.language);
  const standIn =
    all.find(({ language }) => language === primary) ??
    all.find(({ language }) => primaryOf(language) === primary);
  const values = {
    aggregation: [summary.aggregation ?? ''],
    author: all.flatMap((other) => [...listAuthors(other), ...(other.author ? [other.author] : [])]),
    keyword: all.flatMap((other) => other.keywords),
    language: page.isListed ? [summary.language, ...(standIn === summary ? [primary] : [])] : [],
    link: linkKeys,
  };
  return Object.entries(values).flatMap(([name, list]) =>
    [...new Set(list.map(toKey))].map((value): [string, string] => [name, value]),
  );
}

function toPageRow(
  { summary, file, date, sortDate, kinship, measures }: IndexedVariant,
  isPrimary: boolean,
): SqlValue[] {
  const { id, language, aggregation, modified } = summary;
  const year = date?.slice(0, 4) ?? null;
  const facets: FacetValues = [id, language, aggregation, year, listAuthors(summary), summary.keywords];
  facets.push(kinship ?? null, measures);
  const flags = [isPrimary, summary.isNoindex, summary.isListing, summary.events?.length].map((flag) =>
    flag ? 1 : 0,
  );
  return [
    id,
    language,
    ...flags,
    toKey(summary.title),
    date,
    sortDate ?? modified,
    modified,
    summary.address.url,
    JSON.stringify(facets),
    file ?? null,
  ];
}

async function removePages(sql: Sql, ids: string[]): Promise<void> {
  for (const n of await column<number>(sql, `SELECT n FROM pages WHERE id IN (${placeholders(ids)})`, ids)) {
    await sql.run('DELETE FROM page_words WHERE rowid = ?', [n]);
    for (const table of ['page_facets', 'page_summaries', 'page_texts', 'pages']) {
      await sql.run(`DELETE FROM ${table} WHERE n = ?`, [n]);
    }
  }
  await sql.run(`DELETE FROM sources WHERE id IN (${placeholders(ids)})`, ids);
}

async function insertPages(sql: Sql, pages: IndexedPage[]): Promise<void> {
  const engine = chooseEngine(sql);
  const facets: SqlValue[][] = [];
  const summaries: SqlValue[][] = [];
  const texts: SqlValue[][] = [];
  const words: SqlValue[][] = [];
  for (const page of pages) {
    for (const variant of page.variants) {
      const { summary, text } = variant;
      const row = toPageRow(variant, page.isListed && variant === page.variants[0]);
      const [n = null] = await column<number>(
        sql,
        `INSERT INTO pages (id, language, is_primary, is_noindex, is_listing, has_events, title_key, date, date_key,
           modified, url, facets, file)
         VALUES (${placeholders(row)}) RETURNING n`,
        row,
      );

      facets.push(...filterValues(page, variant).map((facet) => [...facet, n]));
      summaries.push([n, JSON.stringify(summary)]);
      texts.push([n, text.outline, text.links, text.tokens, text.text]);
      words.push([n, engine.toValue(text.tokens)]);
    }
  }
  const sources = pages.map(({ source }) => SOURCE_COLUMNS.map((name) => source[name]));
  await insertRows(sql, `sources (${SOURCE_COLUMNS.join(', ')})`, sources);
  await insertRows(sql, 'page_facets (name, value, n)', facets, 'ON CONFLICT DO NOTHING');
  await insertRows(sql, 'page_summaries (n, summary)', summaries);
  await insertRows(sql, 'page_texts (n, outline, links, tokens, text)', texts);
  await insertRows(sql, `page_words (rowid, ${engine.column})`, words);
}

/** The indexer's side of the index. */
export class IndexWriter {
  readonly #index: Database;
  readonly facts: Facts;

  constructor(index: Database) {
    this.#index = index;
    this.facts = new Facts(index, 'index_facts');
  }

  /** One transaction, so a kill leaves each page either as it was or as it is. */
  write(pages: IndexedPage[], removed: string[], words: VocabularyRow[]): Promise<void> {
    return this.#index.transaction(async (sql) => {
      await removePages(sql, [...removed, ...pages.map((page) => page.source.id)]);
      await insertPages(sql, pages);
      await insertRows(sql, 'vocabulary (word, stem)', words, 'ON CONFLICT DO NOTHING');
      await new Facts(sql, 'index_facts').set('changed', new Date().toISOString());
    });
  }

  sourcesIn(
    folder: string,
    family?: string,
  ): Promise<Pick<SourceRow, 'id' | 'family' | 'stamp' | 'includes'>[]> {
    const select = 'SELECT id, family, stamp, includes FROM sources WHERE folder = ?';
    return family === undefined
      ? this.#index.all(select, [folder])
      : this.#index.all(`${select} AND family = ?`, [folder, family]);
  }

  foldersWithin(folder: string): Promise<string[]> {
    const { sql, values } = within('folder', folder);
    return column(this.#index, `SELECT DISTINCT folder FROM sources WHERE ${sql}`, values);
  }

  sourcesWithIncludes(): Promise<Pick<SourceRow, 'folder' | 'family' | 'includes'>[]> {
    return this.#index.all('SELECT folder, family, includes FROM sources WHERE includes IS NOT NULL');
  }

  /** Every name that a page includes. */
  async listIncluded(): Promise<Set<string>> {
    const lists = await column<string>(
      this.#index,
      'SELECT DISTINCT includes FROM sources WHERE includes IS NOT NULL',
    );
    return new Set(lists.flatMap((list) => JSON.parse(list) as string[]));
  }

  async missing(ids: string[]): Promise<string[]> {
    const select = `SELECT id FROM pages WHERE id IN (${placeholders(ids)})`;
    const present = new Set(await column(this.#index, select, ids));
    return ids.filter((id) => !present.has(id));
  }

  /** Makes the next scan read every page again. Lists stay whole in the meantime. */
  async distrust(): Promise<void> {
    await this.#index.run(`UPDATE sources SET stamp = ''`);
  }
}
