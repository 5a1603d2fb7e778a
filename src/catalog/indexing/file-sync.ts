import { isWithin } from '../../site/files/names.ts';
import type { Site } from '../../site/site.ts';
import type { Database } from '../../store/database/database.ts';
import { DISTRUSTED, FileSources, UNREAD } from '../../store/pages/file-sources.ts';
import { UploadRecords, type Upload } from '../../store/records/uploads.ts';
import { isCopy } from '../documents/copies.ts';
import { findDocumentKind } from '../documents/kinds.ts';
import { DocumentReader } from '../documents/reader.ts';
import type { Batch } from './batch.ts';
import type { IndexEntry } from './entries.ts';
import { findSearchedFile, toFileEntry, type SearchedFile } from './file-entries.ts';

export interface FileSyncParts {
  site: Site;
  index: Database;
  records: Database;
  batch: Batch;
  /** Gives the digest of the settings that entries are made from. */
  settings: () => string;
  /** Commits the batch, and lets other work in. */
  pause: () => Promise<void>;
}

/** Documents that are read within this time share a commit. */
const ROUND_MS = 1000;

function isSlowToRead(path: string): boolean {
  const kind = findDocumentKind(path);
  return kind === 'pdf' || kind === 'office';
}

/** Uploads come first, since someone is waiting for them. Then small documents come before large ones. */
function byUrgency(a: SearchedFile, b: SearchedFile): number {
  return Number(!a.upload) - Number(!b.upload) || a.size - b.size;
}

/**
 * Keeps documents and uploads in the index. One that is slow to read is entered by its name at once, and its text
 * follows, so that no page waits for it.
 */
export class FileSync {
  readonly #parts: FileSyncParts;
  readonly #reader = new DocumentReader();
  readonly #unread = new Map<string, SearchedFile>();
  #read: IndexEntry[] = [];
  #round: Promise<void> | undefined;
  #isClosed = false;

  constructor(parts: FileSyncParts) {
    this.#parts = parts;
  }

  get hasUnread(): boolean {
    return this.#unread.size > 0;
  }

  /** Updates the index for the file at `top`, or for those under it. `found` are the documents that lie there. */
  async sync(top: string, found: readonly string[]): Promise<void> {
    const { site, index, batch, settings, pause } = this.#parts;
    const rows = await new FileSources(index).within(top);
    const known = new Map(rows.map((row) => [row.id, row.stamp]));
    const uploads = await this.#findUploads(top);
    for (const path of new Set([...found, ...uploads.keys(), ...rows.map((row) => row.path)])) {
      const file = findSearchedFile(site, settings(), path, uploads.get(path));
      this.#unread.delete(path);
      if (!file) continue;
      await this.#takeUp(file, known.get(file.id));
      known.delete(file.id);
      if (batch.isFull) await pause();
    }
    for (const id of known.keys()) {
      const renamed = await this.#findRenamed(id);
      if (renamed) await this.#takeUp(renamed, undefined);
      else batch.remove(id);
      if (batch.isFull) await batch.commit();
    }
  }

  /** Reads for a second, or for one document. It writes nothing, so the indexer may work in the meantime. */
  readSome(): Promise<void> {
    return (this.#round ??= this.#readRound().finally(() => (this.#round = undefined)));
  }

  /** Commits what has been read, unless its file has changed since. */
  async commitRead(): Promise<void> {
    const { batch } = this.#parts;
    for (const entry of this.#read.splice(0)) {
      const { family: path, stamp } = entry.source;
      if (this.#unread.get(path)?.stamp !== stamp) continue;
      this.#unread.delete(path);
      batch.put(entry);
    }
    await batch.commit();
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#reader.close();
  }

  /** The uploads at or under `top`, by their paths. */
  async #findUploads(top: string): Promise<Map<string, Upload>> {
    const { site, records } = this.#parts;
    const uploads = new UploadRecords(records);
    const isFolder = top === '' || site.folder.stat(top)?.isDirectory();
    const found = new Map<string, Upload>();
    for await (const upload of isFolder ? uploads.each() : [await uploads.at(top)]) {
      if (upload && isWithin(upload.path, top)) found.set(upload.path, upload);
    }
    return found;
  }

  /** An upload that has gone from its path may have been replaced by a file of another name. */
  async #findRenamed(id: string): Promise<SearchedFile | undefined> {
    const { site, records, settings } = this.#parts;
    const number = /^files\/(\d{1,15})$/.exec(id)?.[1];
    const upload = number && (await new UploadRecords(records).find(Number(number)));
    return upload && !upload.isDeleted ? findSearchedFile(site, settings(), upload.path, upload) : undefined;
  }

  async #takeUp(file: SearchedFile, knownStamp: string | undefined): Promise<void> {
    const { site, batch } = this.#parts;
    if (knownStamp === file.stamp) return;
    if (!isSlowToRead(file.path)) return batch.put(await this.#readEntry(file));
    this.#unread.set(file.path, file);
    if (knownStamp === DISTRUSTED) return;
    const entry = toFileEntry(site, file, []);
    batch.put({ ...entry, source: { ...entry.source, stamp: UNREAD } });
  }

  async #readRound(): Promise<void> {
    if (this.#read.length > 0) return;
    const end = Date.now() + ROUND_MS;
    const read: IndexEntry[] = [];
    for (const file of [...this.#unread.values()].sort(byUrgency)) {
      if (this.#isClosed || Date.now() > end) break;
      read.push(await this.#readEntry(file));
    }
    this.#read = read;
  }

  async #readEntry(file: SearchedFile): Promise<IndexEntry> {
    const { site } = this.#parts;
    const { folder } = site;
    let realPath = folder.root;
    try {
      realPath = folder.realPath(file.path);
      const sections = await this.#reader.read(file.path, realPath);
      const entry = toFileEntry(site, file, sections);
      const isCopyOf = (page: string): boolean => isCopy(sections[0]?.text ?? '', folder.read(page).text);
      return file.namesakes.some(isCopyOf) ? { ...entry, variants: [] } : entry;
    } catch (error) {
      // Uploaders see this, and libraries put the file's full path in it.
      const cause = (error as Error).message.replaceAll(realPath, file.path);
      return toFileEntry(site, file, [], `${file.path}: Its text cannot be read. ${cause}`);
    }
  }
}
