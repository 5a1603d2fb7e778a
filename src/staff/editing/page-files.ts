import { hash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { FieldProblem } from '../../formats/field-problem.ts';
import { Problem } from '../../formats/problem.ts';
import { decodeText } from '../../site/files/decode.ts';
import { LARGEST_SOURCE } from '../../site/files/folder.ts';
import type { Sql } from '../../store/database/database.ts';
import { DraftRecords } from '../../store/records/drafts.ts';
import { UploadRecords } from '../../store/records/uploads.ts';
import type { Entry } from '../event-log.ts';
import type { SiteWriter } from '../writing/site-writer.ts';
import type { Content } from '../writing/staging.ts';
import { replaceText } from './bytes/splice-bytes.ts';
import type { Texts } from './versions.ts';

/** One file of a page, and who is changing it. */
export interface PageFile {
  id: string;
  file: string;
  accountName: string;
}

export interface Outcome {
  /** Text keeps the file's encoding and line ends. */
  content: { text: string } | Content | 'deleted' | 'unchanged';
  action?: 'created' | 'updated' | 'deleted' | 'restored' | 'moved';
  /** Runs in the same transaction as the change. */
  record?: (entry: Entry, revision: number | undefined) => Promise<void>;
}

async function readSource(place: string): Promise<Buffer> {
  if ((await stat(place)).size <= LARGEST_SOURCE) return readFile(place);
  throw new Problem(422, 'The file is larger than 16 MB.');
}

export function refuseIfTooLarge(size: number): void {
  if (size > LARGEST_SOURCE) throw new FieldProblem({ content: 'A page cannot be larger than 16 MB.' }, 413);
}

function encode(text: string, current: Buffer | undefined): Content | 'unchanged' {
  if (current && decodeText(current) === text) return 'unchanged';
  const bytes = current ? replaceText(current, text) : Buffer.from(text);
  refuseIfTooLarge(bytes.length);
  return [bytes];
}

/** A page that came as an upload has a record, which must go on telling the truth. */
async function followInUploads({ sql }: Entry, file: string, content: Buffer | 'deleted'): Promise<void> {
  const uploads = new UploadRecords(sql);
  const upload = await uploads.at(file);
  if (upload?.path !== file) return;
  if (content === 'deleted') await uploads.markDeleted(upload.id);
  else await uploads.put({ ...upload, size: content.length, sha256: hash('sha256', content) }, upload.id);
}

/** Changes a page's file and its draft together, or neither. */
export class PageFiles {
  readonly writer: SiteWriter;
  readonly drafts: DraftRecords;

  constructor(writer: SiteWriter, records: Sql) {
    this.writer = writer;
    this.drafts = new DraftRecords(records);
  }

  async readRevision(id: number): Promise<string> {
    return decodeText(await buffer(this.writer.revisions.content(id)));
  }

  /** `decide` refuses by throwing. It is asked again if someone else was quicker. */
  change(
    { id, file, accountName }: PageFile,
    decide: (texts: Texts, bytes: Buffer | undefined) => Promise<Outcome>,
  ): Promise<void> {
    return this.writer.commit(file, accountName, async (base) => {
      const place = await base.findFile(file);
      const bytes = place === undefined ? undefined : await readSource(place);
      const draft = await base.read((sql) => new DraftRecords(sql).at(file));
      const outcome = await decide({ published: bytes && decodeText(bytes), draft }, bytes);
      const given = outcome.content;
      const wanted = typeof given === 'object' && 'text' in given ? encode(given.text, bytes) : given;
      const content = typeof wanted === 'string' ? wanted : await buffer(Readable.from(wanted));
      return {
        files: content === 'unchanged' ? [] : [{ path: file, content, subject: `pages/${id}` }],
        async record(entry, revisions) {
          await outcome.record?.(entry, revisions.get(file));
          if (content === 'unchanged') return;
          await followInUploads(entry, file, content);
          if (outcome.action) entry.tell('page', { action: outcome.action, id, file, user: accountName });
        },
      };
    });
  }
}
