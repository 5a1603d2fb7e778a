import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { LRUCache } from 'lru-cache';
import { decodeText } from '../../site/files/decode.ts';
import { toVersion } from '../../site/pages/version.ts';
import type { Site } from '../../site/site.ts';
import type { Sql } from '../../store/database/database.ts';
import { DraftRecords } from '../../store/records/drafts.ts';
import { findMove } from '../../store/records/moves.ts';
import { Revisions, type Revision } from '../../store/records/revisions.ts';
import { listFoldersAgain } from './find-page.ts';
import { subjectOf, type PageState } from './page-state.ts';
import { relink } from './relink.ts';

/** Revisions from 0.2.0 and from uploads have no version noted, and must be read to learn it. */
const MOST_READ_FOR_VERSION = 20;
const MOST_OPENED_CHARACTERS = 8_000_000;

export function isDraft({ reason }: Revision): boolean {
  return reason === 'discarded' || reason === 'superseded';
}

/** Whether bringing it back undoes something that a person did. */
export function isUndoable({ reason, partOf }: Revision): boolean {
  return ['replaced', 'deleted', 'discarded'].includes(reason) && partOf === null;
}

/** The earlier texts of pages. */
export class PageHistory {
  readonly #site: Site;
  readonly #records: Sql;
  readonly #revisions: Revisions;
  readonly #drafts: DraftRecords;
  readonly #opened = new LRUCache<string, string>({
    maxSize: MOST_OPENED_CHARACTERS,
    sizeCalculation: (text) => text.length + 1,
  });

  constructor(site: Site, records: Sql) {
    this.#site = site;
    this.#records = records;
    this.#revisions = new Revisions(records);
    this.#drafts = new DraftRecords(records);
  }

  /**
   * Keeps a text that someone has opened. A rebuild of the site may replace it, and leave no revision to merge from.
   */
  remember(file: string, text: string): void {
    this.#opened.set(`${toVersion(text)} ${file}`, text);
  }

  /** The id of the page whose revisions are meant by this one: a move takes them along. */
  async findOwner(asked: string): Promise<string> {
    const id = this.#site.findPage(asked)?.id ?? asked;
    const move = await findMove(this.#records, id);
    if (!move) return id;
    listFoldersAgain(this.#site, id);
    const hasOwn =
      (await this.#revisions.of(subjectOf(id))).length + (await this.#drafts.ofPage(id)).length > 0;
    return hasOwn || this.#site.findPage(id) ? id : move.newId;
  }

  /**
   * Newest first, in every language. Each save also keeps a copy of its own text, which is listed only if neither the
   * file nor another revision has that text.
   */
  async list(id: string): Promise<Revision[]> {
    const files = this.#site.findPage(id)?.variants.flatMap((variant) => variant.file ?? []) ?? [];
    const all = (await this.#revisions.of(subjectOf(id), files)).filter(({ reason }) => reason !== 'moved');
    const others = all.filter(({ reason }) => reason === 'replaced' || reason === 'deleted');
    const held = new Set(others.map(({ sha256 }) => sha256));
    for (const file of files) {
      const bytes = await readFile(join(this.#site.folder.root, file)).catch(() => undefined);
      if (bytes) held.add(hash('sha256', bytes));
    }
    return all.filter(({ reason, sha256 }) => reason !== 'overwritten' || !held.has(sha256));
  }

  /** The latest revisions of files that were deleted and are still gone. */
  async listDeleted(limit: number): Promise<Revision[]> {
    const drafts = new Set((await this.#drafts.list()).map(({ file }) => file));
    const latest = await this.#revisions.deletedPages(limit);
    return latest.filter(({ path }) => !this.#site.folder.stat(path) && !drafts.has(path));
  }

  /** Newest first, with the copies that are not listed. */
  async ofFile(file: string): Promise<Revision[]> {
    return this.#revisions.of('', [file]);
  }

  /** Who discarded the draft that this is an earlier text of. Undefined if it was published, or is still there. */
  async findDiscarder(revision: Revision): Promise<string | undefined> {
    if (!isDraft(revision) || revision.baseVersion === null) return undefined;
    const all = await this.ofFile(revision.path);
    const end = all.findLast((other) => other.id >= revision.id && isUndoable(other));
    return end?.reason === 'discarded' ? end.accountName : undefined;
  }

  readBytes({ id }: Revision): Promise<Buffer> {
    return buffer(this.#revisions.content(id));
  }

  /** With its relative links as they would be where the page is now. */
  async read(revision: Revision): Promise<string> {
    return relink(decodeText(await this.readBytes(revision)), revision.firstPath, revision.path);
  }

  /** The text that has or had this version, just as it was, and its revision unless the page still holds it. */
  async find(
    { file, published, draft }: PageState,
    version: string,
  ): Promise<{ text: string; revision?: Revision } | undefined> {
    const held = [published, draft?.text].find((text) => text !== undefined && toVersion(text) === version);
    if (held !== undefined) return { text: held };
    const all = await this.ofFile(file);
    const unnoted = all.filter((revision) => revision.version === null).slice(0, MOST_READ_FOR_VERSION);
    for (const revision of [...all.filter((noted) => noted.version === version), ...unnoted]) {
      const text = decodeText(await this.readBytes(revision));
      if (toVersion(text) === version) return { text, revision };
    }
    // The file may have been changed by hand since it was opened, or since the draft was begun.
    const isDraftBase = draft?.baseText && toVersion(draft.baseText) === version;
    const text = isDraftBase ? draft.baseText : this.#opened.get(`${version} ${file}`);
    return typeof text === 'string' ? { text } : undefined;
  }

  /** The published text that a kept draft had started from. If that is not known, the present one stands in. */
  async findBase(page: PageState, { baseVersion }: Revision): Promise<string | null> {
    const found = baseVersion === null ? undefined : await this.find(page, baseVersion);
    if (!found) return page.published ?? null;
    return relink(found.text, found.revision?.firstPath ?? page.file, page.file);
  }
}
