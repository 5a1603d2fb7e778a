// Pages are kin when a search should show only one of them: they are translations, or have one canonical address.
import { hashName } from '../../formats/hash-name.ts';
import { primaryLanguage } from '../../site/language-tags.ts';
import { fromPageId, toPageId } from '../../site/pages/page-id.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import { findLanguagePlace } from '../../site/translations/language-folders.ts';
import type { Kinship } from '../../store/pages/writer.ts';

/** A `Kinship`, with hashes for the names. */
interface KinRow {
  canonical: number | undefined;
  alternates: number[];
  family: number | undefined;
  standsInFor: string | undefined;
  title: number;
  isCopy: boolean;
}

export interface KinChoice {
  /** One row for each set of kin, sorted. */
  chosen: Uint32Array;
  /** Rows whose set has a better one in the same language. */
  repeats: Set<number>;
  /** The sets of more than one row, each with the chosen row first. */
  sets: number[][];
}

/** What is known of each row beside its kin. */
export interface RowFacts {
  languageOf: (n: number) => number;
  /** The reader's language and then the site's, each with the number that `languageOf` has for it. */
  preferred: { tag: string; number: number }[];
}

const toName = (id: string): string => id.toLowerCase().replace(/(?:^|_)(?:index|default)$/, '');
const keyToName = (key: string): string => toPageId(key.split('/').filter(Boolean));
/** 52 bits, so that no two of a million names are likely to share one. */
const hash = (name: string): number => hashName(name) * 2 ** 20 + (hashName(name, 0, name.length, 1) >>> 12);

/** What the index keeps for finding a page's kin. Undefined for the usual page, which names none. */
export function describeKinship({
  id,
  kind,
  title,
  language,
  canonical,
  alternates,
}: PageSummary): Kinship | undefined {
  const segments = fromPageId(id);
  const place = kind === 'page' ? findLanguagePlace(segments) : undefined;
  if (!place && !canonical && !alternates) return undefined;
  const folderLanguage = place && primaryLanguage(place.language);
  const named = canonical && keyToName(canonical);
  return {
    canonical: named,
    // Its own address may have a sub-path before it that the settings do not give.
    isCopy: (named !== undefined && !`_${named}`.endsWith(`_${toName(id)}`)) || undefined,
    alternates: alternates?.map(keyToName),
    family: place && toName(toPageId(segments.toSpliced(place.index, 1))),
    title: place && hashName(title),
    standsInFor: folderLanguage === primaryLanguage(language) ? undefined : folderLanguage,
  };
}

/** Sets of rows that grow by being joined. */
class RowSets {
  readonly #parents = new Map<number, number>();

  join(one: number, other: number | undefined): void {
    if (other === undefined || other === one) return;
    const [a, b] = [this.#find(one), this.#find(other)];
    this.#parents.set(Math.min(a, b), Math.min(a, b)).set(Math.max(a, b), Math.min(a, b));
  }

  list(): Iterable<number[]> {
    const sets = new Map<number, number[]>();
    for (const n of this.#parents.keys()) addTo(sets, this.#find(n), n);
    return sets.values();
  }

  #find(n: number): number {
    let root = n;
    while ((this.#parents.get(root) ?? root) !== root) root = this.#parents.get(root) ?? root;
    return root;
  }
}

function addTo(lists: Map<number, number[]>, key: number, n: number): void {
  const list = lists.get(key);
  if (list) list.push(n);
  else lists.set(key, [n]);
}

/** Finds kin among the rows that a search has matched, so a row that has left the index joins nothing. */
export class KinTable {
  /** By row, the hash of its page's name. */
  #names = new Float64Array(0);
  readonly #rows = new Map<number, KinRow>();

  add(n: number, id: string, kinship: Kinship | undefined): void {
    if (n >= this.#names.length) {
      const larger = new Float64Array(Math.ceil((n + 1) * 1.5));
      larger.set(this.#names);
      this.#names = larger;
    }
    this.#names[n] = hash(toName(id));
    if (!kinship) return;
    const { canonical, alternates = [], family, title = 0, standsInFor, isCopy = false } = kinship;
    const toHash = (name: string | undefined): number | undefined =>
      name === undefined ? undefined : hash(name);
    this.#rows.set(n, {
      canonical: toHash(canonical),
      alternates: alternates.map(hash),
      family: toHash(family),
      title,
      standsInFor,
      isCopy,
    });
  }

  /** `pages` has one row for each page. The reader's language counts first, and then which page is the original. */
  choose(pages: Uint32Array, { languageOf, preferred }: RowFacts): KinChoice {
    const repeats = new Set<number>();
    if (this.#rows.size === 0) return { chosen: pages, repeats, sets: [] };
    const rank = (n: number): number => {
      const { isCopy = false, standsInFor } = this.#rows.get(n) ?? {};
      // Where none is in a wanted language, that language's folder shows what the site gives its readers.
      const wanted = [
        ...preferred.map(({ number }) => number === languageOf(n)),
        ...preferred.map(({ tag }) => tag === standsInFor),
        true,
      ];
      return 4 * wanted.indexOf(true) + 2 * Number(isCopy) + Number(standsInFor !== undefined);
    };
    const dropped = new Set<number>();
    const sets = [...this.#gather(pages, languageOf)];
    for (const kin of sets) {
      const languages = new Set<number>();
      for (const n of kin.sort(
        (a, b) => rank(a) - rank(b) || (this.#names[a] ?? 0) - (this.#names[b] ?? 0),
      )) {
        if (languages.size > 0) dropped.add(n);
        if (languages.has(languageOf(n))) repeats.add(n);
        languages.add(languageOf(n));
      }
    }
    return { chosen: dropped.size > 0 ? pages.filter((n) => !dropped.has(n)) : pages, repeats, sets };
  }

  #gather(pages: Uint32Array, languageOf: RowFacts['languageOf']): Iterable<number[]> {
    const related = pages.filter((n) => this.#rows.has(n));
    if (related.length === 0) return [];
    const byName = new Map<number | undefined, number>();
    for (const n of pages) byName.set(this.#names[n] ?? 0, n);
    const sets = new RowSets();
    const [copies, families] = [new Map<number, number>(), new Map<number, number[]>()];
    for (const n of related) {
      const { canonical, alternates, family } = this.#rows.get(n) as KinRow;
      if (canonical !== undefined) {
        sets.join(n, copies.get(canonical) ?? byName.get(canonical));
        copies.set(canonical, n);
      }
      for (const other of alternates.map((name) => byName.get(name))) {
        if (this.#rows.get(other ?? 0)?.alternates.includes(this.#names[n] ?? 0)) sets.join(n, other);
      }
      if (family !== undefined) addTo(families, family, n);
    }
    for (const [name, members] of families) {
      const rowOf = (n: number): KinRow => this.#rows.get(n) as KinRow;
      const proper = [...members.filter((n) => !rowOf(n).standsInFor), ...[byName.get(name) ?? []].flat()];
      for (const n of members) {
        const { standsInFor, title } = rowOf(n);
        const isStandIn = standsInFor !== undefined;
        const isKin = (other: number): boolean =>
          isStandIn ? other !== n && rowOf(other).title === title : languageOf(other) !== languageOf(n);
        for (const other of (isStandIn ? members : proper).filter(isKin)) sets.join(n, other);
      }
    }
    return sets.list();
  }
}
