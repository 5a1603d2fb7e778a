import { Problem } from '../../formats/problem.ts';
import type { PageSource, Variant } from '../../site/pages/page-source.ts';
import { toVersion } from '../../site/pages/version.ts';
import type { Site } from '../../site/site.ts';
import { DraftRecords, type Draft, type DraftFacts } from '../../store/records/drafts.ts';
import type { Revision } from '../../store/records/revisions.ts';
import type { Account } from '../accounts/accounts.ts';
import type { Publishing } from './changes.ts';
import { listInConfiguration } from './collections.ts';
import { composeEdit, type Writing } from './compose.ts';
import { describeNewPage, type NewPage } from './new-page.ts';
import { refuseIfTooLarge, type Outcome, type PageFile, type PageFiles } from './page-files.ts';
import { refuseNewScript } from './scripts.ts';
import { readEditable } from './splice.ts';
import { applyToLatest, catchUp, checkVersion, usesDraft, type Basis, type Texts } from './versions.ts';

/** One language of a page. It may exist only as a draft. */
export interface Chosen {
  source: PageSource;
  variant: Variant;
  file: string;
}

const MOST_REVISIONS_FOR_MERGING = 20;

const removeDraft =
  (file: string): Outcome['record'] =>
  ({ sql }) =>
    new DraftRecords(sql).remove(file);
const toPageFile = ({ source, file }: Pick<Chosen, 'source' | 'file'>, accountName: string): PageFile => ({
  id: source.id,
  file,
  accountName,
});

/** Creates, changes, deletes and restores pages and their drafts. Each change gives the files that the catalog must be told of. */
export class Editor {
  readonly files: PageFiles;
  readonly #site: Site;

  constructor(site: Site, files: PageFiles) {
    this.#site = site;
    this.files = files;
  }

  create(page: NewPage, text: string, publishing: Publishing, account: Account): Promise<string[]> {
    const chosen = { ...page, variant: page.source.variants[0] };
    return this.#save(chosen, account.name, async (texts) => {
      if (texts.published !== undefined || texts.draft)
        throw new Problem(409, `There is already a ${texts.draft ? 'draft' : 'page'} at this address.`);
      return { text, publishing, baseText: null };
    });
  }

  update(
    chosen: Chosen,
    writing: Writing,
    basis: Basis,
    publishing: Publishing,
    account: Account,
  ): Promise<string[]> {
    const change = (text: string): string => composeEdit(this.#site, chosen, text, writing);
    const findEarlier = (version: string): Promise<string | undefined> => this.findVersion(chosen, version);
    return this.#save(chosen, account.name, async (texts) => {
      const { published = null, draft } = texts;
      const text = await applyToLatest(texts, basis, change, findEarlier);
      const isAfresh =
        basis.isResolved && published !== null && basis.versions.includes(toVersion(published));
      if (!usesDraft(texts, basis) || isAfresh)
        return { text, publishing, baseText: published, keepsDraft: !isAfresh };
      if (publishing.isDraft) return { text, publishing, baseText: draft?.baseText ?? null };
      return { text: catchUp(text, texts), publishing, baseText: published };
    });
  }

  /** Publishes a scheduled draft. When instances race, only the first finds it still there. */
  publishDue({ file, accountName, ...facts }: DraftFacts): Promise<string[]> {
    const page = describeNewPage(facts.page, file, facts.language, facts.aggregation);
    return this.#save({ ...page, variant: page.source.variants[0] }, accountName, async (texts) => {
      const { draft, published = null } = texts;
      if (!draft || (draft.publishAt ?? Infinity) > Date.now()) return undefined;
      if (published === null && draft.baseText !== null) throw new Problem(409, 'The page has been deleted.');
      return {
        text: catchUp(draft.text, texts),
        publishing: { isDraft: false, publishAt: null },
        baseText: published,
      };
    });
  }

  /** A draft goes with its page. */
  async delete(chosen: Chosen, versions: string[], account: Account): Promise<void> {
    await this.files.change(toPageFile(chosen, account.name), async (texts) => {
      checkVersion(texts, versions);
      if (texts.published === undefined) return this.#discard(chosen, texts.draft, account);
      return { content: 'deleted', action: 'deleted', record: removeDraft(chosen.file) };
    });
  }

  async discardDraft(chosen: Chosen, versions: string[], account: Account): Promise<void> {
    await this.files.change(toPageFile(chosen, account.name), async (texts) => {
      checkVersion(texts, versions);
      return this.#discard(chosen, texts.draft, account);
    });
  }

  /** A file that is gone has no version to name. What was only ever a draft comes back as one. */
  async restore(id: string, revision: Revision, versions: string[], account: Account): Promise<string[]> {
    const { path: file } = revision;
    const text = await this.files.readRevision(revision.id);
    const existing = this.#site.findPage(id);
    const { source } = describeNewPage(id, file, this.#site.options.language, existing?.aggregation ?? null);
    const variant = existing?.variants.find((other) => other.file === file) ?? source.variants[0];
    const chosen = { source: existing ?? source, variant, file };
    let before: string | undefined;
    await this.files.change({ id, file, accountName: account.name }, async (texts) => {
      before = texts.published;
      if (before !== undefined) checkVersion(texts, versions);
      if (before !== undefined && account.role !== 'admin')
        refuseNewScript(this.#site, file, before, text, 'revision');
      if (revision.reason === 'discarded')
        return this.#keepAsDraft(chosen, account.name, texts, text, before ?? null, null);
      return { content: this.files.writer.revisions.content(revision.id), action: 'restored' };
    });
    if (revision.reason === 'discarded') return [];
    return [
      file,
      ...(before === undefined ? [] : await this.#listInCollection(chosen, before, text, account.name)),
    ];
  }

  /** Newest first, in every language. */
  revisions(id: string): Promise<Revision[]> {
    const files = this.#site.findPage(id)?.variants.flatMap((variant) => variant.file ?? []);
    return this.files.writer.revisions.of(`pages/${id}`, files);
  }

  /** The text of a recent revision that had this version. */
  async findVersion({ source, file }: Chosen, version: string): Promise<string | undefined> {
    const revisions = (await this.revisions(source.id)).filter(({ path }) => path === file);
    for (const { id } of revisions.slice(0, MOST_REVISIONS_FOR_MERGING)) {
      const text = await this.files.readRevision(id);
      if (toVersion(text) === version) return text;
    }
    return undefined;
  }

  /** The latest revisions of files that were deleted and are still gone. */
  async deleted(limit: number): Promise<Revision[]> {
    const drafts = new Set((await this.files.drafts.list()).map(({ file }) => file));
    const latest = await this.files.writer.revisions.deletedPages(limit);
    return latest.filter(({ path }) => !this.#site.folder.stat(path) && !drafts.has(path));
  }

  async #save(
    chosen: Chosen,
    accountName: string,
    decide: (
      texts: Texts,
    ) => Promise<
      { text: string; publishing: Publishing; baseText: string | null; keepsDraft?: boolean } | undefined
    >,
  ): Promise<string[]> {
    let written: { before: string | undefined; after: string } | undefined;
    await this.files.change(toPageFile(chosen, accountName), async (texts) => {
      const decision = await decide(texts);
      written = undefined;
      if (!decision) return { content: 'unchanged' };
      const { text, publishing, baseText, keepsDraft } = decision;
      if (publishing.isDraft)
        return this.#keepAsDraft(chosen, accountName, texts, text, baseText, publishing.publishAt);
      written = { before: texts.published, after: text };
      const action = texts.published === undefined ? 'created' : 'updated';
      return { content: { text }, action, record: keepsDraft ? undefined : removeDraft(chosen.file) };
    });
    if (!written) return [];
    return [
      chosen.file,
      ...(await this.#listInCollection(chosen, written.before, written.after, accountName)),
    ];
  }

  #keepAsDraft(
    { source, variant, file }: Chosen,
    accountName: string,
    { draft }: Texts,
    text: string,
    baseText: string | null,
    publishAt: number | null,
  ): Outcome {
    refuseIfTooLarge(Buffer.byteLength(text));
    const facts = {
      file,
      page: source.id,
      language: variant.language ?? this.#site.options.language,
      aggregation: source.aggregation,
      title: readEditable(text, undefined).title,
      accountName,
      publishAt,
    };
    const earlierText = draft?.text === text ? draft.earlierText : (draft?.text ?? null);
    return {
      content: 'unchanged',
      record: ({ sql }) => new DraftRecords(sql).put({ ...facts, text, earlierText, baseText }),
    };
  }

  /** It is kept as a revision, so that nothing typed is ever lost. */
  async #discard({ source, file }: Chosen, draft: Draft | undefined, account: Account): Promise<Outcome> {
    if (!draft) throw new Problem(404, 'The page has no draft.');
    const facts = {
      subject: `pages/${source.id}`,
      path: file,
      reason: 'discarded',
      accountName: account.name,
    } as const;
    await this.files.writer.revisions.keep(facts, [Buffer.from(draft.text)]);
    return { content: 'unchanged', record: removeDraft(file) };
  }

  /** An aggregation's XML names its pages and gives their titles, so it must follow a new page or a new title. */
  async #listInCollection(
    { source, variant, file }: Chosen,
    before: string | undefined,
    after: string,
    accountName: string,
  ): Promise<string[]> {
    const aggregation = this.#site.aggregations.find(source.aggregation ?? '');
    const [, code] = source.segments;
    if (!aggregation?.configuration || code === undefined) return [];
    const { title } = readEditable(after, undefined);
    if (!title || (before !== undefined && title === readEditable(before, undefined).title)) return [];
    const page = { code, file, title, language: variant.language ?? this.#site.options.language };
    const configuration = {
      id: `${aggregation.code}/configuration`,
      file: aggregation.configuration,
      accountName,
    };
    await this.files.change(configuration, async ({ published = '' }) => ({
      content: { text: listInConfiguration(published, aggregation, page) },
    }));
    return [aggregation.configuration];
  }
}
