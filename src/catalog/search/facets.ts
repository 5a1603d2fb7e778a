import { isWithin, joinNames } from '../../site/files/names.ts';
import { fromPageId } from '../../site/pages/page-id.ts';
import type { FolderFilter } from '../../store/pages/filter.ts';
import { toKey } from '../../store/pages/keys.ts';
import type { FacetValues } from '../../store/pages/writer.ts';
import type { SearchIndex } from '../../store/search/search-index.ts';
import { FolderTree } from './folder-tree.ts';
import { KinTable, type KinChoice } from './kin.ts';
import { MeasureTable } from './measures.ts';
import { withRoom } from './with-room.ts';

const FACET_NAMES = ['aggregation', 'author', 'keyword', 'language', 'year', 'folder'] as const;
type FacetName = (typeof FACET_NAMES)[number];
export type Facets = Record<FacetName, { value: string; count: number }[]>;

/** `rows` has every language of a page that matched, and `pages` one row for each page that is shown. */
export interface CountedRows extends Pick<KinChoice, 'sets'> {
  rows: Uint32Array;
  pages: Uint32Array;
}

const MOST_VALUES = 20;
const SPARE_ROWS = 2000;
const HOME_NAME = /^(?:index|default)$/i;

/**
 * The facets (aggregation, authors, keywords, language, year and folder) of every row of the index, held in memory,
 * since reading them for each match takes longer than the search. A row never changes and its number is never used
 * again, so only new rows are read.
 */
export class FacetTable {
  readonly #webcontent: string;
  /** By row, where its record starts in `#records`. Nothing starts at 0. */
  #starts: Uint32Array = new Uint32Array(0);
  /** For each row: its page, its language, its folder, how many values it has, and those. */
  #records: Uint32Array = new Uint32Array(0);
  #end = 1;
  #values: { name: FacetName; value: string }[] = [];
  readonly #numbers = new Map<string, number>();
  #kin = new KinTable();
  #folders = new FolderTree();
  readonly measures: MeasureTable = new MeasureTable();
  #last = 0;
  #held = 0;
  /** How many rows the index has. */
  rowCount: number = 0;

  /** `webcontent` is the folder that holds the pages, or empty for the site's own. */
  constructor(webcontent: string) {
    this.#webcontent = webcontent;
  }

  async catchUp(index: SearchIndex): Promise<void> {
    let rows = await index.readFacets(this.#last);
    if (rows.length === 0) return;
    this.rowCount = await index.countRows();
    // Start afresh when most of the rows in memory are no longer in the index.
    if (this.#held > SPARE_ROWS + 2 * this.rowCount) {
      this.#forget();
      rows = await index.readFacets(0);
    }
    // A page's languages are written together, so they have neighbouring numbers.
    let page = { id: '', number: 0 };
    for (; rows.length > 0; rows = await index.readFacets(this.#last)) {
      const paths = await index.readFilePaths(this.#last, Math.max(...rows.map(([n]) => n)));
      for (const [n, values] of rows.sort((a, b) => a[0] - b[0])) {
        if (values[0] !== page.id) page = { id: values[0], number: n };
        this.#add(n, page.number, this.#findFolder(values, paths.get(n)), values);
        this.#kin.add(n, values[0], values[6] ?? undefined);
        this.measures.add(n, values[7]);
      }
    }
  }

  /** Picks one of each page's rows: a favourite, else the one in `language`, else the first. `rows` are sorted. */
  pickOnePerPage(rows: Uint32Array, language: string, favourites: ReadonlySet<number>): Uint32Array {
    const preferred = this.#findNumber('language', language);
    const merit = (n: number): number =>
      2 * Number(favourites.has(n)) + Number(this.#records[(this.#starts[n] ?? 0) + 1] === preferred);
    const chosen = new Uint32Array(rows.length);
    let length = 0;
    let lastPage: number | undefined;
    for (let at = 0; at < rows.length; at++) {
      const n = rows[at] ?? 0;
      const start = this.#starts[n];
      if (!start) continue;
      if (this.#records[start] !== lastPage) chosen[length++] = n;
      else if (merit(n) > merit(chosen[length - 1] ?? 0)) chosen[length - 1] = n;
      lastPage = this.#records[start];
    }
    return chosen.subarray(0, length);
  }

  /** Picks one of each set of translations and copies among sorted rows, by the first of `languages` that it has. */
  pickAmongKin(pages: Uint32Array, languages: string[]): KinChoice {
    return this.#kin.choose(pages, {
      languageOf: (n) => this.#records[(this.#starts[n] ?? 0) + 1] ?? 0,
      preferred: languages.map((tag) => ({ tag, number: this.#findNumber('language', tag) })),
    });
  }

  /**
   * Languages are counted over all that matched, and the rest over one row for each page. The folders are those
   * directly under the filter's, or else under the top.
   */
  count({ rows: matched, pages: shown, sets }: CountedRows, filter: FolderFilter | undefined): Facets {
    const folder = filter ? fromPageId(filter.idPrefix).slice(0, -1).join('/') : '';
    const counts = new Uint32Array(this.#values.length);
    this.#countLanguages(matched, counts);
    const inFolders = new Uint32Array(this.#folders.size);
    this.#countValues(shown, counts, inFolders);
    // A folder's filter also finds the translations and copies there of what is shown from another folder.
    const branchOf = (n: number): number =>
      this.#folders.findBranch(folder, this.#records[(this.#starts[n] ?? 0) + 2] ?? 0);
    for (const set of sets) {
      for (const branch of [...new Set(set.map(branchOf))].slice(1))
        inFolders[branch] = (inFolders[branch] ?? 0) + 1;
    }
    const folders = this.#folders
      .listUnder(folder, inFolders)
      .map(([name, count]) => ({ value: joinNames(folder, name), count }));
    const facets: Facets = {
      aggregation: [],
      author: [],
      keyword: [],
      language: [],
      year: [],
      folder: folders,
    };
    this.#values.forEach(({ name, value }, number) => {
      if (counts[number]) facets[name].push({ value, count: counts[number] });
    });
    for (const name of FACET_NAMES) {
      facets[name] = facets[name]
        .sort((a, b) => b.count - a.count || (a.value < b.value ? -1 : 1))
        .slice(0, MOST_VALUES);
    }
    return facets;
  }

  // These go through up to a million rows, where counted loops are quicker than iterators.
  #countLanguages(rows: Uint32Array, counts: Uint32Array): void {
    for (let at = 0; at < rows.length; at++) {
      const start = this.#starts[rows[at] ?? 0];
      if (!start) continue;
      const language = this.#records[start + 1] ?? 0;
      counts[language] = (counts[language] ?? 0) + 1;
    }
  }

  #countValues(rows: Uint32Array, counts: Uint32Array, inFolders: Uint32Array): void {
    const records = this.#records;
    for (let at = 0; at < rows.length; at++) {
      const first = (this.#starts[rows[at] ?? 0] ?? 0) + 4;
      const folder = records[first - 2] ?? 0;
      inFolders[folder] = (inFolders[folder] ?? 0) + 1;
      const end = first + (records[first - 1] ?? 0);
      for (let place = first; place < end; place++) {
        const value = records[place] ?? 0;
        counts[value] = (counts[value] ?? 0) + 1;
      }
    }
  }

  #forget(): void {
    this.#starts = new Uint32Array(0);
    this.#kin = new KinTable();
    this.#folders = new FolderTree();
    this.#numbers.clear();
    this.#values = [];
    this.#end = 1;
    this.#last = 0;
    this.#held = 0;
  }

  /** Numbers a facet's value. Spellings that differ only in case or accents share a number. */
  #findNumber(name: FacetName, value: string): number {
    const key = `${name} ${toKey(value)}`;
    const number = this.#numbers.get(key) ?? this.#values.push({ name, value }) - 1;
    this.#numbers.set(key, number);
    return number;
  }

  /** The folder whose filter finds a row. A page goes by its id, and any other file by its path. */
  #findFolder([id, , aggregation]: FacetValues, path: string | undefined): number {
    if (path !== undefined) {
      const webcontent = this.#webcontent;
      const segments = isWithin(path, webcontent) ? path.split('/').slice(webcontent ? 1 : 0, -1) : [];
      return this.#folders.add(segments, { isHome: false });
    }
    const segments = fromPageId(id);
    if (aggregation && segments.length === 1) return this.#folders.add(segments, { isHome: true });
    return this.#folders.add(segments.slice(0, -1), { isHome: HOME_NAME.test(segments.at(-1) ?? '') });
  }

  #add(
    n: number,
    page: number,
    folder: number,
    [, language, aggregation, year, authors, keywords]: FacetValues,
  ): void {
    const values = new Set([
      ...(aggregation ? [this.#findNumber('aggregation', aggregation)] : []),
      ...(year ? [this.#findNumber('year', year)] : []),
      ...authors.map((author) => this.#findNumber('author', author)),
      ...keywords.map((keyword) => this.#findNumber('keyword', keyword)),
    ]);
    const record = [page, this.#findNumber('language', language), folder, values.size, ...values];
    this.#starts = withRoom(this.#starts, n + 1);
    this.#records = withRoom(this.#records, this.#end + record.length);
    this.#starts[n] = this.#end;
    this.#records.set(record, this.#end);
    this.#end += record.length;
    this.#last = n;
    this.#held++;
  }
}
