import type { Facts } from '../../store/facts.ts';
import type { Ledger, Sighting } from '../../store/ledger.ts';
import type { IndexedPage, IndexWriter } from '../../store/pages/writer.ts';
import { digest } from './entries.ts';

const MOST_PAGES = 400;
const MOST_CHARACTERS = 4_000_000;
const CATALOGUED = 'catalogued';

export interface BatchParts {
  writer: IndexWriter;
  ledger: Ledger;
  siteFacts: Facts;
  onCommit: () => void;
}

/** Changes on their way to the index and the ledger, since a commit costs more than a page. */
export class Batch {
  readonly #parts: BatchParts;
  /** Null for a page that has gone. */
  #changes = new Map<string, IndexedPage | null>();
  #characters = 0;
  #isCatalogued = false;

  constructor(parts: BatchParts) {
    this.#parts = parts;
  }

  get isFull(): boolean {
    return this.#changes.size >= MOST_PAGES || this.#characters >= MOST_CHARACTERS;
  }

  put(page: IndexedPage): void {
    this.#changes.set(page.source.id, page);
    for (const { text } of page.variants) this.#characters += text.length;
  }

  remove(id: string): void {
    this.#changes.set(id, null);
  }

  async commit(): Promise<void> {
    const { writer, ledger, siteFacts, onCommit } = this.#parts;
    const changes = [...this.#changes];
    if (changes.length === 0) return;
    this.#changes = new Map();
    this.#characters = 0;
    this.#isCatalogued ||= (await siteFacts.get(CATALOGUED)) !== undefined;

    const pages = changes.flatMap(([, page]) => page ?? []);
    const idsWhere = (test: (page: IndexedPage | null) => boolean): string[] =>
      changes.filter(([, page]) => test(page)).map(([id]) => id);
    // The ledger goes first: after a kill between the two, the page is read again and nothing is lost.
    await ledger.record(
      pages.flatMap((page) => this.#toSighting(page) ?? []),
      idsWhere((page) => !page?.variants.length),
    );
    await writer.write(
      pages,
      idsWhere((page) => page === null),
    );
    onCommit();
  }

  /** From now on a change is dated when it is seen, since a harvester may have been here. */
  async markCatalogued(): Promise<void> {
    await this.#parts.siteFacts.ensure(CATALOGUED, new Date().toISOString());
  }

  #toSighting({ variants, isListed }: IndexedPage): Sighting | undefined {
    const summary = variants[0]?.summary;
    if (!summary || !isListed) return undefined;
    return {
      id: summary.id,
      aggregation: summary.aggregation,
      fingerprint: digest(variants.map((variant) => variant.summary)),
      changedAt: Math.min(Date.now(), this.#isCatalogued ? Infinity : Date.parse(summary.modified)),
    };
  }
}
