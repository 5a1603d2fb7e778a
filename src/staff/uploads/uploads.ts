import type { Account } from '../accounts/accounts.ts';
import { Problem } from '../../formats/problem.ts';
import { joinNames, nameOf, parentOf } from '../../site/files/names.ts';
import { HTML_SOURCES } from '../../site/sources/sources.ts';
import type { Site } from '../../site/site.ts';
import type { Sql } from '../../store/database/database.ts';
import { Revisions, type Revision } from '../../store/records/revisions.ts';
import { UploadRecords, type Upload } from '../../store/records/uploads.ts';
import { extensionOf, safeSegments } from '../writing/names.ts';
import { findPlace, spellFolder } from '../writing/places.ts';
import type { SiteWriter } from '../writing/site-writer.ts';
import type { Staged } from '../writing/staging.ts';
import { checkContent } from './content.ts';
import { findHolder, holds, planRenewal, type Renewal } from './renewal.ts';
import { recordContent, recordDeletion, subjectOf, type Deed } from './recording.ts';
import {
  DEFAULT_TARGET,
  isHarmless,
  mayUse,
  nameTaken,
  tooLarge,
  typeOfName,
  type Target,
} from './targets.ts';
import type { Grant } from './tokens.ts';
import { refuseFirstHtmlPage, refusePageAsUpload } from '../page-files.ts';
import { phrase } from '../phrase.ts';

export type { Upload } from '../../store/records/uploads.ts';

/** Where files may go: a target, and a folder in it that the account has been found to be allowed. */
export interface UploadDestination {
  target: Target;
  /** Relative to the site's folder. */
  path: string;
}

export function mayChange(upload: Upload | undefined, account: Account): boolean {
  if (account.role === 'admin' || upload?.owner === account.id) return true;
  if (account.role !== 'editor' || !upload) return false;
  // Restoring a page or a script would let an editor choose what runs on the site.
  return isHarmless(extensionOf(upload.path)) && !HTML_SOURCES.isPage(upload.path);
}

/** An upload whose place another file is to take. */
export interface Replaced {
  upload: Upload;
  /** The hash of the content that the sender saw. Without it, any content is replaced. */
  basis?: string;
}

/** Stores, replaces, deletes and restores uploaded files. */
export class Uploads {
  readonly targets: Map<string, Target>;
  readonly records: UploadRecords;
  readonly #site: Site;
  readonly #writer: SiteWriter;

  constructor(parts: { site: Site; targets: Map<string, Target>; records: Sql; writer: SiteWriter }) {
    this.targets = parts.targets;
    this.records = new UploadRecords(parts.records);
    this.#site = parts.site;
    this.#writer = parts.writer;
  }

  targetsFor({ role }: Account): Target[] {
    return [...this.targets.values()].filter((target) => mayUse(target, role));
  }

  /** Throws unless the account may send files there. */
  async destination({ target: name, folder }: Grant, account: Account): Promise<UploadDestination> {
    const target = this.#findTarget(name, account);
    if (folder && account.role !== 'admin') throw new Problem(403, phrase('problems.upload.adminFolder'));
    const segments = safeSegments(joinNames(target.folder, folder));
    if (!segments) throw new Problem(400, phrase('problems.upload.folder'));
    const path = spellFolder(this.#site.folder, this.#site.options.webcontent, segments);
    await findPlace(this.#site.folder, path);
    return { target, path };
  }

  /** `name` must come from `uploadName`. If the file of that name already has these bytes, it is not written again. */
  async store(
    name: string,
    staged: Staged,
    into: UploadDestination,
    account: Account,
    mayOverwrite: boolean,
  ): Promise<Upload> {
    const { target } = into;
    const type = await this.#admit(name, staged, into, account);
    const wanted = joinNames(into.path, name);

    return this.#writer.commit(wanted, account.name, async (base) => {
      const known = await findHolder(base, wanted);
      const path = known?.path ?? wanted;
      const current = await base.findFile(path);
      const isSame = current !== undefined && (await holds(current, staged));
      if (current && !isSame && !mayOverwrite) throw nameTaken(nameOf(path));
      if (current && !isSame && !mayChange(known, account))
        throw new Problem(403, phrase('problems.upload.notTheirs'));
      return {
        files: isSame ? [] : [{ path, content: staged, subject: subjectOf(known) }],
        described: [path],
        async record(entry, revisions) {
          if (isSame && known?.sha256 === staged.sha256) return known;
          // Sending a copy of one of the site's own files must not make an uploader its owner.
          const owner = current
            ? (known?.owner ?? (account.role === 'admin' ? account.id : null))
            : account.id;
          const facts = { path, target: target.name, type, size: staged.size, sha256: staged.sha256, owner };
          const upload = await recordContent(entry, facts, known?.id, {
            action: 'stored',
            user: account.name,
          });
          const revision = revisions.get(path);
          if (revision) await new Revisions(entry.sql).setSubject(revision, subjectOf(upload));
          return upload;
        },
      };
    });
  }

  delete(upload: Upload, account: Account): Promise<void> {
    const { path } = upload;
    return this.#writer.commit(path, account.name, async (base) => {
      refusePageAsUpload(this.#site, path, account.role);
      if ((await findHolder(base, path))?.id !== upload.id)
        throw new Problem(404, phrase('problems.upload.deleted'));
      return {
        files: [{ path, content: 'deleted', subject: subjectOf(upload) }],
        described: [path],
        record: (entry) => recordDeletion(entry, upload, account.name),
      };
    });
  }

  revisions(upload: Upload): Promise<Revision[]> {
    return this.#writer.revisions.of(subjectOf(upload));
  }

  /** The folder and the rules for a file that is to take an upload's place. */
  destinationOf(upload: Upload, account: Account): UploadDestination {
    // Its own target may have been taken out of the settings since.
    const name = this.targets.has(upload.target) ? upload.target : DEFAULT_TARGET;
    return { target: this.#findTarget(name, account), path: parentOf(upload.path) };
  }

  /** The upload keeps its number and its description. `name` must come from `uploadName`. */
  async replace(
    { upload, basis }: Replaced,
    name: string,
    staged: Staged,
    account: Account,
  ): Promise<Upload> {
    const into = this.destinationOf(upload, account);
    refusePageAsUpload(this.#site, upload.path, account.role);
    await this.#admit(name, staged, into, account);
    const deed: Deed = { action: 'stored', user: account.name };
    return this.#renew(upload, { path: joinNames(into.path, name), staged, deed, basis });
  }

  /** A revision comes back under the name that it had. */
  async restore(upload: Upload, { id, path }: Revision, account: Account): Promise<Upload> {
    if (!mayChange({ ...upload, path }, account)) throw new Problem(403, phrase('problems.upload.notTheirs'));
    this.refuseAsPage(path, account);
    const { staging, revisions } = this.#writer;
    const staged = await staging.stage(path, revisions.content(id));
    const restoring = this.#renew(upload, { path, staged, deed: { action: 'restored', user: account.name } });
    return restoring.finally(() => staging.discard(staged.file));
  }

  /** Throws if a file here would be a page that the account may not publish, or one that would turn the others off. */
  refuseAsPage(path: string, { role }: Account): void {
    refusePageAsUpload(this.#site, path, role);
    refuseFirstHtmlPage(this.#site, path);
  }

  /** Throws unless the target takes this file. Gives its type. */
  async #admit(
    name: string,
    staged: Staged,
    { target, path }: UploadDestination,
    account: Account,
  ): Promise<string | null> {
    const type = typeOfName(name, target, account.role);
    this.refuseAsPage(joinNames(path, name), account);
    if (staged.size > target.maxFileSize) throw tooLarge(target.maxFileSize);
    await checkContent(name, staged.file);
    return type;
  }

  #findTarget(name: string, account: Account): Target {
    const target = this.targets.get(name);
    const names = this.targetsFor(account).map((usable) => usable.name);
    if (!target)
      throw new Problem(404, phrase('problems.upload.noTarget', { name, names: names.join(', ') }));
    if (!mayUse(target, account.role))
      throw new Problem(403, phrase('problems.upload.adminTarget', { name }));
    return target;
  }

  #renew(upload: Upload, content: Omit<Renewal, 'id' | 'target'>): Promise<Upload> {
    const renewal = { ...content, id: upload.id, target: this.targets.get(upload.target) };
    return this.#writer.commit(subjectOf(upload), content.deed.user, (base) =>
      planRenewal(base, this.#site, renewal),
    );
  }
}
