import { setImmediate } from 'node:timers/promises';
import { isWithin, looseName, nameOf, parentOf, WHOLE_SITE } from '../../site/files/names.ts';
import { ifReadable, SiteError } from '../../site/files/site-error.ts';
import { fromPageId, toPageId } from '../../site/pages/page-id.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Site } from '../../site/site.ts';
import { familyOf } from '../../site/sources/sources.ts';
import type { Database } from '../../store/database/database.ts';
import { FINGERPRINT_PREFIX } from '../../store/records/harvest-log.ts';
import { Ledger } from '../../store/records/ledger.ts';
import { recordsEpoch } from '../../store/open.ts';
import { AGGREGATIONS } from '../../store/pages/row-origins.ts';
import { IndexWriter } from '../../store/pages/writer.ts';
import { arePagesAway } from '../availability.ts';
import { ChangeRecorder } from '../changes/recorder.ts';
import { findPossibleCopies } from '../documents/copies.ts';
import { findDocumentKind } from '../documents/kinds.ts';
import { Batch } from './batch.ts';
import { digestSettings, readPageEntry, stampPage, type EntryBasis } from './entries.ts';
import { FileSync } from './file-sync.ts';

export interface IndexerParts {
  site: Site;
  index: Database;
  records: Database;
  onCommit: () => void;
  onProblem: (report: string) => void;
  /** Called now and then with the pages seen so far. A long scan lets other work in here. */
  onPause: (seen: number) => Promise<void>;
}

export class UnavailableError extends Error {}

const PAGES_BETWEEN_PAUSES = 1000;
const IDS_AT_ONCE = 500;

/** Brings the index into step with the folder, reading only what has changed. */
export class Indexer {
  readonly #parts: IndexerParts;
  readonly #site: Site;
  readonly #writer: IndexWriter;
  readonly recorder: ChangeRecorder;
  readonly files: FileSync;
  readonly #batch: Batch;
  /** Each scan takes the settings afresh. */
  readonly #basis: EntryBasis = { settings: '', included: new Set() };
  #reported = new Set<string>();
  /** The files that Variorum itself has just changed. An empty folder is no outage if those were its last pages. */
  #deliberate: readonly string[] = [];
  #hasScanned = false;
  seen: number = 0;
  read: number = 0;

  constructor(parts: IndexerParts) {
    const { site, index, records } = parts;
    this.#parts = parts;
    this.#site = site;
    this.#writer = new IndexWriter(index);
    this.recorder = new ChangeRecorder(records, parts.onCommit);
    this.#batch = new Batch({
      ...parts,
      writer: this.#writer,
      recorder: this.recorder,
      confirmDeletions: () => this.#refuseIfUnavailable(),
    });
    this.files = new FileSync({
      ...parts,
      batch: this.#batch,
      settings: () => this.#basis.settings,
      pause: () => this.#pause(),
    });
  }

  /** With `isThorough`, it reads every page whether or not it seems changed. */
  async scan(isThorough: boolean, deliberate: readonly string[]): Promise<void> {
    this.#deliberate = deliberate;
    this.recorder.noteWriting();
    this.#site.forget([WHOLE_SITE]);
    await this.#refuseIfUnavailable();
    [this.seen, this.read] = [0, 0];
    const epoch = await recordsEpoch(this.#parts.records);
    this.#basis.settings = digestSettings(this.#site, epoch);
    this.#basis.included = await this.#findIncluded();
    // Version 0.1.0's fingerprints can be recognised only while the files keep their times.
    const isUpgrade = (await this.#writer.facts.get('fingerprints')) !== FINGERPRINT_PREFIX;
    if (isThorough || isUpgrade) await this.#writer.distrust();
    if (isUpgrade) await this.#writer.facts.set('fingerprints', FINGERPRINT_PREFIX);
    const documents = await this.#syncTree(this.#site.options.webcontent);
    await this.#syncAggregations();
    await this.files.sync(WHOLE_SITE, documents);
    await this.#syncIncluded();
    const isComplete = (await this.#writer.facts.get('complete')) === epoch;
    if (!isComplete) await this.#noteMissedDeletions();
    if (!this.#hasScanned || !isComplete) await this.recorder.logAtStart();
    else if (deliberate.length > 0) await this.#logDeliberate();
    this.#hasScanned = true;
    if (isComplete) return;
    await this.recorder.markCatalogued();
    await this.#writer.facts.set('complete', epoch);
  }

  async update(changed: readonly string[], deliberate: readonly string[]): Promise<void> {
    this.#deliberate = deliberate;
    this.recorder.noteWriting();
    const paths = this.#site.forget(changed);
    await this.#refuseIfUnavailable();
    const { webcontent } = this.#site.options;
    // A change to one file with a home's name can change the address of another.
    const { homeNames } = this.#site.folder.sources;
    const families = new Map<string, [folder: string, family: string]>();
    const add = (folder: string, family: string): void =>
      void families.set(`${folder}/${family}`, [folder, family]);
    for (const path of paths.filter((candidate) => isWithin(candidate, webcontent))) {
      const family = familyOf(nameOf(path));
      for (const each of homeNames.includes(family) ? homeNames : [family]) {
        if (path !== webcontent) add(parentOf(path), each);
      }
      await this.files.sync(path, [path, ...(await this.#syncTree(path))]);
      for (const copy of findPossibleCopies(this.#site.folder, path)) await this.files.sync(copy, [copy]);
    }
    if (paths.some((path) => !isWithin(path, webcontent))) add(webcontent, 'index');
    const names = paths.map((path) => looseName(JSON.stringify(nameOf(path)).slice(1, -1)));
    for (const { folder, family, includes } of await this.#writer.sourcesWithIncludes()) {
      if (folder !== AGGREGATIONS && names.some((name) => looseName(includes ?? '').includes(name)))
        add(folder, family);
    }
    for (const [folder, family] of families.values()) {
      await this.#sync(folder, family, this.#site.webPages.inFamily(folder, family));
    }
    await this.#syncAggregations();
    await this.#syncIncluded();
    if (deliberate.length > 0) await this.#logDeliberate();
  }

  /** Logs the changes that were held back, unless the folder has gone in the meantime. */
  async logHeldBack(): Promise<void> {
    await this.#refuseIfUnavailable();
    await this.recorder.logAll();
  }

  async #refuseIfUnavailable(): Promise<void> {
    if (!(await arePagesAway(this.#site, this.#parts.records, this.#deliberate.length))) return;
    await this.recorder.noteEmptyFolder();
    throw new UnavailableError('The site’s folder is missing or empty. Nothing is deleted until it is back.');
  }

  /** Brings the pages under a folder up to date, and returns the paths of the documents that it met. */
  async #syncTree(top: string): Promise<string[]> {
    const documents: string[] = [];
    const { folder: files, webPages } = this.#site;
    const gone = new Set(await this.#writer.foldersWithin(top));
    const isFolder = top === '' || files.findFolder(top.split('/')) === top;
    const waiting = isFolder ? [top] : [];
    for (let folder = waiting.pop(); folder !== undefined; folder = waiting.pop()) {
      gone.delete(folder);
      try {
        const { entries } = files.list(folder);
        for (const { path, isFolder } of entries) {
          if (isFolder) waiting.push(path);
          else if (findDocumentKind(path)) documents.push(path);
        }
        await this.#sync(folder, undefined, webPages.inFolder(folder));
      } catch (error) {
        if (!(error instanceof SiteError)) throw error;
        this.#parts.onProblem(error.report);
        for (const kept of gone) if (isWithin(kept, folder)) gone.delete(kept);
      }
      // Holding every listing of a large site would cost more memory than the index does.
      files.release(folder);
    }
    for (const folder of gone) if (!folder.startsWith('/')) await this.#sync(folder, undefined, []);
    return documents;
  }

  #logDeliberate(): Promise<void> {
    const { folder, addresses } = this.#site;
    const ids = this.#deliberate.flatMap((file) => {
      const { stem, variant } = folder.sources.readName(file) ?? {};
      const above = addresses.underWebcontent(file).split('/').slice(0, -1);
      return [stem ?? [], variant?.stem ?? []].flat().map((name) => toPageId([...above, name]));
    });
    return this.recorder.logDeliberate(this.#deliberate.length, ids);
  }

  async #findIncluded(): Promise<Set<string>> {
    const { folder, options } = this.#site;
    const names = [...(await this.#writer.listIncluded())];
    return new Set(
      names.flatMap((name) => ifReadable(() => folder.findNamed(name, options.webcontent)) ?? []),
    );
  }

  /** Commits, and reads again the files that have begun or ceased to be included, since parts are not listed. */
  async #syncIncluded(): Promise<void> {
    await this.#batch.commit();
    const [before, now] = [this.#basis.included, await this.#findIncluded()];
    this.#basis.included = now;
    for (const file of new Set([...before, ...now])) {
      if (before.has(file) === now.has(file) || !isWithin(file, this.#site.options.webcontent)) continue;
      const [folder, family] = [parentOf(file), familyOf(nameOf(file))];
      await this.#sync(folder, family, this.#site.webPages.inFamily(folder, family));
    }
    await this.#batch.commit();
  }

  async #syncAggregations(): Promise<void> {
    const { aggregations } = this.#site;
    const reports = [...aggregations.failures(), ...aggregations.all().flatMap(({ faults }) => faults)].map(
      (error) => error.report,
    );
    for (const report of reports) if (!this.#reported.has(report)) this.#parts.onProblem(report);
    this.#reported = new Set(reports);
    // A page in `webcontent/` and one of an aggregation can have the same id, so the former are committed first.
    await this.#batch.commit();
    await this.#sync(AGGREGATIONS, undefined, this.#site.aggregationPages());
  }

  async #sync(folder: string, family: string | undefined, pages: Iterable<PageSource>): Promise<void> {
    const known = new Map((await this.#writer.sourcesIn(folder, family)).map((row) => [row.id, row]));
    for (const page of pages) {
      const row = known.get(page.id);
      known.delete(page.id);
      if (!row || row.stamp !== stampPage(this.#site, this.#basis, page, row.includes)) this.#put(page);
      if (++this.seen % PAGES_BETWEEN_PAUSES === 0 || this.#batch.isFull) await this.#pause();
    }
    for (const id of known.keys()) {
      const successor = this.#site.findPage(id);
      if (successor?.id === id) {
        this.#put(successor);
        continue;
      }
      this.#batch.remove(id);
      const isWithheld = ifReadable(() =>
        this.#site.folder.explain(fromPageId(id), this.#site.options.webcontent),
      );
      if (!isWithheld) this.recorder.noteAbsent(id);
      if (this.#batch.isFull) await this.#batch.commit();
    }
  }

  #put(source: PageSource): void {
    this.#batch.put(readPageEntry(this.#site, this.#basis, source));
    this.read++;
  }

  async #pause(): Promise<void> {
    await this.#batch.commit();
    await setImmediate();
    await this.#parts.onPause(this.seen);
  }

  /** Finds the pages that were deleted while there was no index to notice. */
  async #noteMissedDeletions(): Promise<void> {
    const ledger = new Ledger(this.#parts.records);
    let ids = await ledger.listLiving('', IDS_AT_ONCE);
    for (; ids.length > 0; ids = await ledger.listLiving(ids.at(-1) ?? '', IDS_AT_ONCE)) {
      await this.recorder.note([], await this.#writer.missing(ids));
    }
  }
}
