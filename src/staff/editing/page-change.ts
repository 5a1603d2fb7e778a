import { hash } from 'node:crypto';
import { FieldProblem } from '../../formats/field-problem.ts';
import { decodeText } from '../../site/files/decode.ts';
import { LARGEST_SOURCE } from '../../site/files/folder.ts';
import { toVersion } from '../../site/pages/version.ts';
import type { Sql } from '../../store/database/database.ts';
import { DraftRecords, type Draft } from '../../store/records/drafts.ts';
import { Revisions, type PageFacts, type RevisionFacts } from '../../store/records/revisions.ts';
import { UploadRecords } from '../../store/records/uploads.ts';
import { phrase } from '../phrase.ts';
import type { SiteChange, FileChange } from '../writing/site-writer.ts';
import { subjectOf, type OpenPage, type PageTexts } from './page-state.ts';
import { syntaxOf } from './syntaxes.ts';

export type PageAction = 'created' | 'updated' | 'deleted' | 'restored' | 'moved';

export interface Next extends PageTexts {
  /** What the published text is spliced into, to keep its encoding and line ends. By default, the present file. */
  bytes?: Buffer;
  /** What followers of the events are told, if the file changes. By default, what happens to it. */
  action?: PageAction;
  /** What a writer typed and then gave up in a conflict. It is kept as a revision. */
  yielded?: Draft;
}

function refuseIfTooLarge(size: number): void {
  if (size > LARGEST_SOURCE) throw new FieldProblem({ content: phrase('problems.edit.tooLarge') }, 413);
}

export function encode(file: string, text: string, bytes: Buffer | undefined): Buffer {
  if (bytes && decodeText(bytes) === text) return bytes;
  const encoded = bytes ? syntaxOf(file).replaceText(bytes, text) : Buffer.from(text);
  refuseIfTooLarge(encoded.length);
  return encoded;
}

/** A page that came as an upload has a record, which must go on telling the truth. */
async function followInUploads(sql: Sql, file: string, content: Buffer | undefined): Promise<void> {
  const uploads = new UploadRecords(sql);
  const upload = await uploads.at(file);
  if (upload?.path !== file) return;
  if (!content) await uploads.markDeleted(upload.id);
  else await uploads.put({ ...upload, size: content.length, sha256: hash('sha256', content) }, upload.id);
}

async function keep(sql: Sql, facts: RevisionFacts & Partial<PageFacts>, content: Buffer): Promise<void> {
  const revisions = new Revisions(sql);
  await revisions.setPageFacts(await revisions.keep(facts, [content]), facts);
}

function keepDraft(sql: Sql, facts: RevisionFacts & Partial<PageFacts>, draft: Draft): Promise<void> {
  const { text, baseText, publishAt } = draft;
  const baseVersion = baseText === null ? null : toVersion(baseText);
  return keep(sql, { ...facts, version: toVersion(text), baseVersion, publishAt }, Buffer.from(text));
}

/**
 * Turns a page's texts into the next ones, and keeps as a revision each text that gives way. So no operation needs to
 * think of that. The result is the id of the old file's revision.
 */
export function changePage(page: OpenPage, next: Next, accountName: string): SiteChange<number | undefined> {
  const { file, source, bytes, published, draft } = page;
  const { yielded } = next;
  const facts = { subject: subjectOf(source.id), path: file, accountName };
  const content =
    next.published === undefined ? undefined : encode(file, next.published, next.bytes ?? bytes);
  const isWritten = content && bytes ? !content.equals(bytes) : content !== bytes;
  const reason = next.action === 'moved' ? 'moved' : undefined;
  const files: FileChange[] = isWritten ? [{ ...facts, content: content ?? 'deleted', reason }] : [];
  refuseIfTooLarge(Buffer.byteLength(next.draft?.text ?? ''));

  async function recordFile(sql: Sql, revision: number | undefined): Promise<void> {
    const revisions = new Revisions(sql);
    if (revision !== undefined)
      await revisions.setPageFacts(revision, { version: toVersion(published ?? '') });
    if (bytes) await revisions.dropCopy(file, hash('sha256', bytes));
    if (content)
      await keep(sql, { ...facts, reason: 'overwritten', version: toVersion(next.published ?? '') }, content);
    await followInUploads(sql, file, content);
  }

  async function recordDraft(sql: Sql, revision: number | undefined): Promise<void> {
    const drafts = new DraftRecords(sql);
    await (next.draft ? drafts.put(next.draft) : drafts.remove(file));
    const isStillHeld = draft?.text === next.draft?.text || (isWritten && draft?.text === next.published);
    if (!draft || isStillHeld) return;
    const isGivenUp = !next.draft && !(isWritten && content);
    const partOf = isGivenUp ? revision : undefined;
    const ownReason = isGivenUp ? 'discarded' : 'superseded';
    await keepDraft(sql, { ...facts, partOf, reason: reason ?? ownReason }, draft);
  }

  return {
    files,
    async record({ sql, tell }, revisions) {
      const revision = revisions.get(file);
      if (yielded) await keepDraft(sql, { ...facts, reason: 'superseded' }, yielded);
      if (next.draft !== draft) await recordDraft(sql, revision);
      if (!isWritten) return undefined;
      await recordFile(sql, revision);
      const happened = content ? (bytes ? 'updated' : 'created') : 'deleted';
      // A move is announced once, for the new file and not for the old one.
      if (content || !reason)
        tell('page', { action: next.action ?? happened, id: source.id, file, user: accountName });
      return revision;
    },
  };
}
