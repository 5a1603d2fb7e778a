import { readFile, stat } from 'node:fs/promises';
import type { Account } from '../accounts/accounts.ts';
import { FieldProblem } from '../../formats/field-problem.ts';
import { Problem } from '../../formats/problem.ts';
import type { Entry } from '../event-log.ts';
import { decodeText } from '../../site/files/decode.ts';
import { LARGEST_SOURCE } from '../../site/files/folder.ts';
import { toVersion } from '../../site/pages/version.ts';
import type { Site } from '../../site/site.ts';
import type { Revision } from '../../store/records/revisions.ts';
import { UploadRecords } from '../../store/records/uploads.ts';
import type { SiteWriter } from '../writing/site-writer.ts';
import type { Content, Staged } from '../writing/staging.ts';
import { replaceText } from './bytes/splice-bytes.ts';
import type { Draft } from './draft.ts';
import type { NewPage } from './new-page.ts';
import { applyDraft, blankPage } from './splice.ts';

/** One file of a page, and who is changing it. */
export interface Edit {
  id: string;
  file: string;
  account: Account;
  /** The versions that the change may be based on. `*` is any. */
  versions: string[];
}

type Action = 'created' | 'updated' | 'deleted' | 'restored';
/** Gives the file's new content, from its bytes if it exists. */
type Rewrite = (current: Buffer | undefined) => Promise<Content | 'deleted' | 'unchanged'>;

function checkVersion(current: Buffer | undefined, versions: string[]): Buffer {
  if (!current) throw new Problem(412, 'The page has been deleted since this version.');
  if (versions.length === 0)
    throw new Problem(428, 'Say which version this is based on, with If-Match or the field "version".');
  const version = toVersion(decodeText(current));
  if (versions.includes(version) || versions.includes('*')) return current;
  throw new Problem(412, 'The page has been changed since this version.', { members: { version } });
}

async function readSource(place: string): Promise<Buffer> {
  if ((await stat(place)).size <= LARGEST_SOURCE) return readFile(place);
  throw new Problem(422, 'The file is larger than 16 MB.');
}

function withinLimit(bytes: Buffer): Content {
  if (bytes.length > LARGEST_SOURCE)
    throw new FieldProblem({ content: 'A page cannot be larger than 16 MB.' }, 413);
  return [bytes];
}

/** A page that came as an upload has a record, which must go on telling the truth. */
async function followInUploads({ sql }: Entry, file: string, content: Staged | 'deleted'): Promise<void> {
  const uploads = new UploadRecords(sql);
  const upload = await uploads.at(file);
  if (upload?.path !== file) return;
  if (content === 'deleted') await uploads.markDeleted(upload.id);
  else await uploads.put({ ...upload, size: content.size, sha256: content.sha256 }, upload.id);
}

/** Creates, changes, deletes and restores pages. The caller tells the catalog which file has changed. */
export class Editor {
  readonly #site: Site;
  readonly #writer: SiteWriter;

  constructor(site: Site, writer: SiteWriter) {
    this.#site = site;
    this.#writer = writer;
  }

  create({ source, file, language }: NewPage, draft: Draft, account: Account): Promise<void> {
    return this.#change({ id: source.id, file, account, versions: [] }, 'created', async (current) => {
      if (current) throw new Problem(409, 'There is already a page at this address.');
      return withinLimit(Buffer.from(applyDraft(blankPage(language), draft, this.#site.options.dateOrder)));
    });
  }

  update(edit: Edit, draft: Draft): Promise<void> {
    return this.#change(edit, 'updated', async (current) => {
      const bytes = checkVersion(current, edit.versions);
      const saved = decodeText(bytes);
      const text = applyDraft(saved, draft, this.#site.options.dateOrder);
      return text === saved ? 'unchanged' : withinLimit(replaceText(bytes, text));
    });
  }

  delete(edit: Edit): Promise<void> {
    return this.#change(edit, 'deleted', async (current) => {
      checkVersion(current, edit.versions);
      return 'deleted';
    });
  }

  /** A file that is gone has no version to name. */
  restore(edit: Edit, revision: Revision): Promise<void> {
    return this.#change(edit, 'restored', async (current) => {
      if (current) checkVersion(current, edit.versions);
      return this.#writer.revisions.content(revision.id);
    });
  }

  /** Newest first, in every language. */
  revisions(id: string): Promise<Revision[]> {
    const files = this.#site.findPage(id)?.variants.flatMap((variant) => variant.file ?? []);
    return this.#writer.revisions.of(`pages/${id}`, files);
  }

  /** The latest revisions of files that were deleted and are still gone. */
  async deleted(limit: number): Promise<Revision[]> {
    return (await this.#writer.revisions.deletedPages(limit)).filter(
      ({ path }) => !this.#site.folder.stat(path),
    );
  }

  async #change({ id, file, account }: Edit, action: Action, rewrite: Rewrite): Promise<void> {
    const { staging } = this.#writer;
    const staged: Staged[] = [];
    try {
      await this.#writer.change(file, account.name, async (place) => {
        const wanted = await rewrite(place === undefined ? undefined : await readSource(place));
        const content = typeof wanted === 'string' ? wanted : await staging.stage(file, wanted);
        if (typeof content !== 'string') staged.push(content);
        const record = async (entry: Entry): Promise<void> => {
          if (content === 'unchanged') return;
          await followInUploads(entry, file, content);
          entry.tell('page', { action, id, file, user: account.name });
        };
        return { content, subject: `pages/${id}`, record };
      });
    } finally {
      for (const { file: spare } of staged) await staging.discard(spare);
    }
  }
}
