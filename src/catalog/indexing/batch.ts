import type { Database } from '../../store/database/database.ts';
import { Facts } from '../../store/facts.ts';
import {
  FINGERPRINT_PREFIX,
  upgradeFingerprints,
  type Fingerprints,
  type HarvestLog,
  type Sighting,
} from '../../store/records/harvest-log.ts';
import type { IndexedPage, IndexWriter } from '../../store/pages/writer.ts';
import { toIndexedVariant } from '../search/page-text.ts';
import { Vocabulary } from '../search/vocabulary.ts';
import { digest, type IndexEntry } from './entries.ts';
import { fingerprintAsReleased } from './fingerprint.ts';

const MOST_PAGES = 400;
const MOST_CHARACTERS = 4_000_000;
const CATALOGUED = 'catalogued';

type ReadPage = IndexedPage & Pick<IndexEntry, 'fingerprints'>;

export interface BatchParts {
  records: Database;
  writer: IndexWriter;
  harvestLog: HarvestLog;
  /** Throws if the pages are missing only because the site's folder is, as when a share is unmounted. */
  confirmDeletions: () => Promise<void>;
  onCommit: () => void;
  onProblem: (report: string) => void;
}

/** Collects changes for the index and the harvest log, since a commit costs more than reading a page. */
export class Batch {
  readonly #parts: BatchParts;
  /** Null for a page that has gone. */
  #changes = new Map<string, ReadPage | null>();
  readonly #vocabulary = new Vocabulary();
  #characters = 0;
  #isCatalogued = false;

  constructor(parts: BatchParts) {
    this.#parts = parts;
  }

  get isFull(): boolean {
    return this.#changes.size >= MOST_PAGES || this.#characters >= MOST_CHARACTERS;
  }

  put(entry: IndexEntry): void {
    if (entry.source.problem) this.#parts.onProblem(entry.source.problem);
    const variants = entry.variants.map((variant) => toIndexedVariant(variant, this.#vocabulary));
    this.#changes.set(entry.source.id, { ...entry, variants });
    for (const { text } of variants) this.#characters += text.tokens.length;
  }

  remove(id: string): void {
    this.#changes.set(id, null);
  }

  async commit(): Promise<void> {
    const { records, writer, harvestLog, confirmDeletions, onCommit } = this.#parts;
    const changes = [...this.#changes];
    if (changes.length === 0) return;
    this.#changes = new Map();
    this.#characters = 0;
    this.#isCatalogued ||= (await new Facts(records, 'site_facts').get(CATALOGUED)) !== undefined;

    const pages = changes.flatMap(([, page]) => page ?? []);
    const idsWhere = (test: (page: IndexedPage | null) => boolean): string[] =>
      changes.filter(([, page]) => test(page)).map(([id]) => id);
    const removed = idsWhere((page) => page === null);
    const gone = idsWhere((page) => !page?.variants.length);
    // A file that has lost its title is no longer an item.
    const unlisted = idsWhere((page) => page?.isListed === false);
    if (gone.length > 0) await confirmDeletions();
    const seen = pages.flatMap((page) => this.#toSighting(page) ?? []);
    await upgradeFingerprints(records, seen);
    // The harvest log goes first: after a kill between the two, the page is read again and nothing is lost.
    await harvestLog.record(seen, [...new Set([...gone, ...unlisted])]);
    await writer.write(pages, removed, this.#vocabulary.unsaved);
    this.#vocabulary.unsaved = [];
    onCommit();
  }

  /** The first scan dates pages by their files. After this they are dated when seen, so no harvester misses one. */
  async markCatalogued(): Promise<void> {
    await new Facts(this.#parts.records, 'site_facts').ensure(CATALOGUED, new Date().toISOString());
  }

  #toSighting({ variants, isListed, fingerprints }: ReadPage): (Sighting & Fingerprints) | undefined {
    const summary = variants[0]?.summary;
    if (!summary || !isListed) return undefined;
    return {
      id: summary.id,
      aggregation: summary.aggregation,
      fingerprint: FINGERPRINT_PREFIX + digest(fingerprints),
      released: () => fingerprintAsReleased(variants.map((variant) => variant.summary)),
      changedAt: Math.min(Date.now(), this.#isCatalogued ? Infinity : Date.parse(summary.modified)),
    };
  }
}
