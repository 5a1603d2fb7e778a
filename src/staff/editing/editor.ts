import { Problem } from '../../formats/problem.ts';
import type { Site } from '../../site/site.ts';
import type { Sql } from '../../store/database/database.ts';
import { DraftRecords, type DraftFacts } from '../../store/records/drafts.ts';
import type { Revision } from '../../store/records/revisions.ts';
import type { Account } from '../accounts/accounts.ts';
import { phrase } from '../phrase.ts';
import type { Base } from '../writing/base.ts';
import type { Change, SiteWriter } from '../writing/site-writer.ts';
import { planListing } from './collections.ts';
import { composeNewPage, type Writing } from './compose.ts';
import { makeEdit } from './edit.ts';
import {
  findPage,
  listFiles,
  listFoldersAgain,
  listVariants,
  type Found,
  type PageAddress,
} from './find-page.ts';
import { withFirstDate } from './first-date.ts';
import { isUndoable, PageHistory } from './history.ts';
import { planMove } from './move.ts';
import { describeNewPage, planNewPage, type PageWish } from './new-page.ts';
import { changePage, type Next } from './page-change.ts';
import {
  exists,
  openPage,
  type Chosen,
  type OpenPage,
  type PageState,
  type Side,
  type Texts,
} from './page-state.ts';
import type { Publishing } from './publishing.ts';
import { restore } from './restore.ts';
import { save, takeUp, type Answers, type MakeDraft, type Saved } from './save.ts';
import { refuseNewScript } from './scripts.ts';
import { readEditable } from './splice.ts';
import { nameVersion, requireCurrent, StaleProblem, versionOf, type Basis } from './versions.ts';

/** A page just as an operation left it, whatever has happened since. */
export interface Written {
  page: PageState;
  side: Side;
  /** Whether a draft has become the published page. */
  isDraftPublished?: boolean;
}

export interface Update {
  basis: Basis;
  writing: Writing;
  publishing: Publishing;
  /** Without them, nothing is merged: a write that has been overtaken is refused. */
  answers: Answers | undefined;
}

const QUEUE = 'pages';

/** What staff do to pages. Each operation reads a page's texts, works out the next ones, and is one commit. */
export class Editor {
  readonly history: PageHistory;
  readonly drafts: DraftRecords;
  readonly #site: Site;
  readonly #writer: SiteWriter;
  readonly #records: Sql;

  constructor(site: Site, writer: SiteWriter, records: Sql) {
    this.history = new PageHistory(site, records);
    this.drafts = new DraftRecords(records);
    this.#site = site;
    this.#writer = writer;
    this.#records = records;
  }

  /** For reading. A change finds its page anew, within its commit. */
  async find(address: PageAddress): Promise<PageState & Found> {
    const found = await findPage(this.#site, this.#records, address);
    return { ...found, ...(await this.#readTexts(found)) };
  }

  /** Every language of a page. */
  async findAll(id: string): Promise<PageState[]> {
    const variants = await listVariants(this.#site, this.#records, id);
    return Promise.all(variants.map(async (chosen) => ({ ...chosen, ...(await this.#readTexts(chosen)) })));
  }

  create(
    wish: PageWish & { like?: string },
    writing: Writing,
    publishing: Publishing,
    account: Account,
  ): Promise<Written> {
    const site = this.#site;
    return this.#writer.commit(QUEUE, account.name, async (base) => {
      // A translation must not be left behind by a move of its page.
      const { id } = planNewPage(site, wish).source;
      await base.read((sql) => listFiles(site, sql, id));
      const planned = planNewPage(site, wish);
      const page = await openPage(base, { ...planned, variant: planned.source.variants[0] });
      if (exists(page))
        throw new Problem(409, phrase(page.draft ? 'problems.edit.draftThere' : 'problems.edit.pageThere'));
      const text = composeNewPage(site, planned, wish.like, writing);
      const timing = publishing.chooseTiming('now');
      if (timing === 'now') {
        const published = withFirstDate(site, page, text, publishing.timeZone);
        return this.#plan(base, page, { side: 'published', published, draft: undefined }, account.name);
      }
      const makeDraft = this.#draftsFor(page, account.name, publishing.timeZone);
      const draft = makeDraft({ text, baseText: null, publishAt: timing === 'never' ? null : timing });
      return this.#plan(base, page, { side: 'draft', published: undefined, draft }, account.name);
    });
  }

  update(
    address: PageAddress,
    { basis, writing, publishing, answers }: Update,
    account: Account,
  ): Promise<Written> {
    return this.#change(address, account, async (base, page) => {
      const asked = nameVersion(page, basis);
      const timing = publishing.chooseTiming(asked.timing);
      const edit = await makeEdit(this.#site, this.history, page, asked, writing);
      const { side, isCurrent } = edit.named;
      const meetsDraft = side === 'published' && timing !== 'now' && page.draft !== undefined;
      if (!answers && !isCurrent) throw new StaleProblem(versionOf(page, side));
      if (!answers && meetsDraft)
        throw new StaleProblem(versionOf(page, 'draft'), undefined, phrase('problems.edit.unseenDraft'));
      const makeDraft = this.#draftsFor(page, account.name, publishing.timeZone);
      const saved = save(page, { ...edit, timing }, makeDraft, answers);
      // What is not merged has been looked at already.
      if (!isCurrent || page.draft) this.#refuseNewScript(page, saved, account, 'main');
      return this.#plan(base, page, this.#dateIfNew(page, saved, publishing.timeZone), account.name);
    });
  }

  /** Publishes a scheduled draft. When instances race, only the first finds it still there. */
  publishDue({ file, page: id, language, aggregation, accountName }: DraftFacts): Promise<unknown> {
    const { source } = describeNewPage(id, file, language, aggregation);
    return this.#writer.commit<unknown>(QUEUE, accountName, async (base) => {
      const page = await openPage(base, { source, variant: source.variants[0], file });
      const { published } = page;
      if (!page.draft || (page.draft.publishAt ?? Infinity) > Date.now())
        return { record: async () => undefined };
      if (await this.#isRemovedByHand(page)) throw new Problem(409, phrase('problems.edit.deleted'));
      const { text, hasConflict, timeZone } = takeUp(page.draft, published);
      if (hasConflict && published !== undefined) throw new Problem(409, phrase('problems.edit.stale'));
      const saved = this.#dateIfNew(page, { side: 'published', published: text, draft: undefined }, timeZone);
      return this.#plan(base, page, saved, accountName);
    });
  }

  /** A draft goes with its page only if it is the version named. Gives the page's revision, unless it had no file. */
  delete(
    address: PageAddress,
    basis: Basis,
    account: Account,
  ): Promise<{ page: Chosen; revision: number | undefined }> {
    return this.#change(address, account, async (_base, page) => {
      const draft = requireCurrent(page, basis).side === 'draft' ? undefined : page.draft;
      const change = changePage(page, { published: undefined, draft }, account.name);
      return { ...change, record: async (...given) => ({ page, revision: await change.record(...given) }) };
    });
  }

  discardDraft(address: PageAddress, basis: Basis, account: Account): Promise<Written> {
    return this.#change(address, account, async (base, page) => {
      const { side } = requireCurrent(page, basis);
      if (!page.draft) throw new Problem(404, phrase('problems.edit.noDraft'));
      if (side !== 'draft') throw new StaleProblem(versionOf(page, 'draft'));
      return this.#plan(
        base,
        page,
        { side: 'published', published: page.published, draft: undefined },
        account.name,
      );
    });
  }

  restore(
    id: string,
    choose: (revisions: Revision[]) => Revision,
    basis: Basis,
    account: Account,
  ): Promise<Written> {
    const site = this.#site;
    return this.#writer.commit(QUEUE, account.name, async (base) => {
      const owner = await base.read((sql) => new PageHistory(site, sql).findOwner(id));
      const revision = choose(await this.history.list(owner));
      const file = revision.path;
      const existing = site.findPage(owner);
      const { source } = describeNewPage(owner, file, site.options.language, existing?.aggregation ?? null);
      const variant = existing?.variants.find((other) => other.file === file) ?? source.variants[0];
      const page = await openPage(base, { source: existing ?? source, variant, file });
      const makeDraft = this.#draftsFor(page, account.name, null);
      const restored = await restore({ history: this.history, page, basis, makeDraft }, revision);
      if (exists(page)) this.#refuseNewScript(page, restored, account, 'revision');
      return this.#plan(base, page, restored, account.name);
    });
  }

  move(address: PageAddress, basis: Basis, path: string, account: Account): Promise<Written> {
    return this.#change(address, account, async (base, page) => {
      const { side } = requireCurrent(page, basis);
      const change = await planMove(this.#site, base, page, path, account.name);
      return { ...change, record: async (...given) => ({ page: await change.record(...given), side }) };
    });
  }

  async #readTexts({ file }: Chosen): Promise<Texts> {
    const { folder } = this.#site;
    const draft = await this.drafts.at(file);
    return { draft, published: folder.stat(file) && folder.read(file).text };
  }

  #change<Result>(
    address: PageAddress,
    account: Account,
    plan: (base: Base, page: OpenPage & Found) => Promise<Change<Result>>,
  ): Promise<Result> {
    return this.#writer.commit(QUEUE, account.name, async (base) => {
      const open = async (): Promise<OpenPage & Found> => {
        const found = await findPage(this.#site, this.#records, address);
        return { ...found, ...(await openPage(base, found)) };
      };
      const page = await open();
      if (exists(page)) return plan(base, page);
      listFoldersAgain(this.#site, address.id);
      return plan(base, await open());
    });
  }

  async #plan(base: Base, page: OpenPage, next: Saved & Next, accountName: string): Promise<Change<Written>> {
    const { files = [], record } = changePage(page, next, accountName);
    const { side, published, draft } = next;
    const listing = await planListing(this.#site, base, page, published);
    const written = {
      page: { ...page, published, draft },
      side,
      isDraftPublished: Boolean(page.draft && !draft),
    };
    return { files: [...files, ...listing], record: (...given) => record(...given).then(() => written) };
  }

  #draftsFor(
    { source, variant, file, draft }: PageState,
    accountName: string,
    timeZone: string | null,
  ): MakeDraft {
    return (given) => ({
      ...given,
      file,
      page: source.id,
      language: draft?.language ?? variant.language ?? this.#site.options.language,
      aggregation: source.aggregation,
      title: readEditable(given.text, undefined).title,
      accountName,
      timeZone: timeZone ?? draft?.timeZone ?? null,
      hasConflict: false,
      error: null,
      changedAt: Date.now(),
    });
  }

  #dateIfNew(page: PageState, saved: Saved, timeZone: string | null): Saved {
    if (saved.published === undefined || page.published !== undefined || page.draft?.baseText) return saved;
    return { ...saved, published: withFirstDate(this.#site, page, saved.published, timeZone) };
  }

  /** A merge or an old revision may hold a script that neither of the page's texts has. */
  #refuseNewScript(
    { file, published, draft }: PageState,
    next: Saved,
    { role }: Account,
    field: string,
  ): void {
    const known = [published, draft?.text].filter((text) => text !== undefined);
    const fresh = [next.published, next.draft?.text]
      .filter((text) => text !== undefined)
      .filter((text) => !known.includes(text));
    for (const text of role === 'admin' ? [] : fresh) refuseNewScript(this.#site, file, known, text, field);
  }

  /** Whoever takes a file out of the folder does not know of its schedule, and does not expect it back. */
  async #isRemovedByHand({ file, published, draft }: PageState): Promise<boolean> {
    if (published !== undefined || draft?.baseText === null) return false;
    const latest = (await this.history.ofFile(file)).find(isUndoable);
    return latest?.reason !== 'deleted';
  }
}
