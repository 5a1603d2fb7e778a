import { createHash } from 'node:crypto';
import { insertOne, insertRows, one, placeholders, Queries } from '../database/database.ts';

export interface RevisionFacts {
  /** What it is a version of, such as `pages/help_tagging` or `files/12`. */
  subject: string;
  /** Relative to the site's folder. */
  path: string;
  /**
   * What was `discarded` or `superseded` was a draft. `overwritten` is a copy of what was written, in case the file is
   * changed by other means. `moved` is a page as it was before its links were rewritten.
   */
  reason: 'replaced' | 'deleted' | 'discarded' | 'superseded' | 'overwritten' | 'moved';
  /** Who replaced or deleted it. */
  accountName: string;
}

/** What more is known of a revision of a page. */
export interface PageFacts {
  /** The hash that names this state of the page's text. */
  version: string | null;
  /** For a draft, the version of the published text that it started from. */
  baseVersion: string | null;
  publishAt: number | null;
  /** The revision of the page that this draft was deleted with. */
  partOf: number | null;
}

export interface Revision extends RevisionFacts, PageFacts {
  /** Where the file was at the time, which its relative links start from. */
  firstPath: string;
  id: number;
  size: number;
  sha256: string;
  createdAt: number;
}

/** A revision whose content is stored, but which is listed only once it has been confirmed. */
export type StoredContent = Pick<Revision, 'id' | 'size' | 'sha256'>;

export type Content = AsyncIterable<Buffer> | Iterable<Buffer>;

/** A megabyte, once it is in base64. */
export const CHUNK_BYTES: number = 768 * 1024;

// A revision has no hash until it is confirmed.
const SELECT = `
  SELECT id, subject, path, reason, account_name AS "accountName", size, sha256, created_at AS "createdAt", version,
    COALESCE(first_path, path) AS "firstPath", base_version AS "baseVersion", publish_at AS "publishAt", part_of AS "partOf"
  FROM revisions AS r WHERE sha256 IS NOT NULL`;
const IS_STEP = "reason IN ('replaced', 'deleted', 'discarded') AND part_of IS NULL";

/** Earlier versions of files. Their content is in the database, so a backup holds it. */
export class Revisions extends Queries {
  /** Stores and confirms a revision in one step, and returns its id. */
  async keep(facts: RevisionFacts, content: Content): Promise<number> {
    const stored = await this.store(facts, content);
    await this.confirm(stored);
    return stored.id;
  }

  /** Each chunk is a statement of its own, so that a large file holds up no other write. */
  async store(
    { subject, path, reason, accountName }: RevisionFacts,
    content: Content,
  ): Promise<StoredContent> {
    const row = { subject, path, reason, account_name: accountName, size: 0, created_at: Date.now() };
    const id = await insertOne(this.sql, 'revisions', row);
    try {
      return await this.#fill(id, content);
    } catch (error) {
      // The chunks so far are removed at once, since the disk may be full.
      await this.abandon(id).catch(() => undefined);
      throw error;
    }
  }

  async #fill(id: number, content: Content): Promise<StoredContent> {
    const hash = createHash('sha256');
    let [size, place] = [0, 0];
    for await (const bytes of content) {
      hash.update(bytes);
      size += bytes.length;
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        const data = bytes.toString('base64', start, start + CHUNK_BYTES);
        await insertRows(this.sql, 'revision_chunks (revision, place, data)', [[id, place++, data]]);
      }
    }
    return { id, size, sha256: hash.digest('hex') };
  }

  async confirm({ id, size, sha256 }: StoredContent): Promise<void> {
    await this.sql.run('UPDATE revisions SET size = ?, sha256 = ? WHERE id = ?', [size, sha256, id]);
  }

  /** Removes what was stored for a change that did not happen. */
  async abandon(id: number): Promise<void> {
    await this.sql.run('DELETE FROM revisions WHERE id = ? AND sha256 IS NULL', [id]);
  }

  async setSubject(id: number, subject: string): Promise<void> {
    await this.sql.run('UPDATE revisions SET subject = ? WHERE id = ?', [subject, id]);
  }

  async setPageFacts(id: number, facts: Partial<PageFacts>): Promise<void> {
    const { version = null, baseVersion = null, publishAt = null, partOf = null } = facts;
    await this.sql.run(
      'UPDATE revisions SET version = ?, base_version = ?, publish_at = ?, part_of = ? WHERE id = ?',
      [version, baseVersion, publishAt, partOf, id],
    );
  }

  async move(from: string, to: Pick<RevisionFacts, 'subject' | 'path'>): Promise<void> {
    await this.sql.run(
      'UPDATE revisions SET first_path = COALESCE(first_path, path), subject = ?, path = ? WHERE path = ?',
      [to.subject, to.path, from],
    );
  }

  /** Removes the `overwritten` copy of some content, once another revision holds the same. */
  async dropCopy(path: string, sha256: string): Promise<void> {
    const sql = "DELETE FROM revisions WHERE path = ? AND sha256 = ? AND reason = 'overwritten'";
    await this.sql.run(sql, [path, sha256]);
  }

  /** Newest first. `paths` adds those that were kept for another subject, as an upload over a page is. */
  of(subject: string, paths: readonly string[] = []): Promise<Revision[]> {
    const byPath = paths.length > 0 ? `OR path IN (${placeholders(paths)})` : '';
    return this.sql.all(`${SELECT} AND (subject = ? ${byPath}) ORDER BY id DESC`, [subject, ...paths]);
  }

  /** The pages' files whose latest revision is a deletion, newest first. */
  deletedPages(limit: number): Promise<Revision[]> {
    return this.sql.all(
      `${SELECT} AND subject >= 'pages/' AND subject < 'pages0' AND ${IS_STEP} AND reason <> 'replaced'
       AND NOT EXISTS (SELECT 1 FROM revisions AS later WHERE later.path = r.path AND later.id > r.id AND ${IS_STEP})
       ORDER BY id DESC LIMIT ?`,
      [limit],
    );
  }

  async *content(id: number): AsyncGenerator<Buffer> {
    const select = 'SELECT data FROM revision_chunks WHERE revision = ? AND place = ?';
    for (let place = 0; ; place++) {
      const chunk = await one<{ data: string }>(this.sql, select, [id, place]);
      if (!chunk) return;
      yield Buffer.from(chunk.data, 'base64');
    }
  }
}
