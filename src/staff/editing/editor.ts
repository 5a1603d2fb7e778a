import { Problem } from '../../formats/problem.ts';
import type { Site } from '../../site/site.ts';
import type { Sql } from '../../store/database/database.ts';
import { DraftRecords, type DraftFacts } from '../../store/records/drafts.ts';
import type { Revision } from '../../store/records/revisions.ts';
import type { Account } from '../accounts/accounts.ts';
import { refuseFirstHtmlPage, refuseFormerPage, requirePageFile } from '../page-files.ts';
import { phrase } from '../phrase.ts';
import type { Base } from '../writing/base.ts';
import type { SiteChange, SiteWriter } from '../writing/site-writer.ts';
import type { Writing } from './changes.ts';
import { planListing } from './collections.ts';
import { composeNewPage } from './compose.ts';
import { planDeletion, type DeletionBasis } from './delete.ts';
import { draftsFor } from './drafting.ts';
import { publishIfDue } from './due-draft.ts';
import { makeEdit } from './edit.ts';
import { listFiles, type FoundPage, type WantedPage } from './find-page.ts';
import { dateIfNew } from './first-date.ts';
import { PageHistory } from './history.ts';
import { planMove } from './move.ts';
import { describeNewPage, planNewPage, type PageWish } from './new-page.ts';
import { changePage } from './page-change.ts';
import { PageReader } from './page-reader.ts';
import { exists, openPage, type Chosen, type OpenPage, type PageState, type Side } from './page-state.ts';
import type { Publishing } from './publishing.ts';
import { restore } from './restore.ts';
import { save, saveAlone, type Answers, type Saved } from './save.ts';
import { refuseNewScriptIn } from './scripts.ts';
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
  /** Without answers nothing is merged: a write is refused if the page has changed since its writer read it. */
  answers: Answers | undefined;
}

const QUEUE = 'pages';

/** What staff do to pages. Each operation reads a page's texts, works out the next ones, and is one commit. */
export class Editor {
  readonly history: PageHistory;
  readonly pages: PageReader;
  readonly drafts: DraftRecords;
  readonly #site: Site;
  readonly #writer: SiteWriter;

  constructor(site: Site, writer: SiteWriter, records: Sql) {
    this.history = new PageHistory(site, records);
    this.pages = new PageReader(site, records, this.history);
    this.drafts = new DraftRecords(records);
    this.#site = site;
    this.#writer = writer;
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
      requirePageFile(site, planned.file);
      const page = await openPage(base, planned);
      if (exists(page))
        throw new Problem(409, phrase(page.draft ? 'problems.edit.draftThere' : 'problems.edit.pageThere'));
      const text = composeNewPage(site, planned, wish.like, writing);
      const makeDraft = draftsFor(site, page, account.name, publishing.timeZone);
      const saved = saveAlone(undefined, text, publishing.chooseTiming('now', null), makeDraft);
      return this.#plan(base, page, dateIfNew(site, page, saved, publishing.timeZone), account.name);
    });
  }

  update(
    address: WantedPage,
    { basis, writing, publishing, answers }: Update,
    account: Account,
  ): Promise<Written> {
    return this.#change(address, account, async (base, page) => {
      refuseFormerPage(this.#site, page.file);
      const asked = nameVersion(page, basis);
      const timing = publishing.chooseTiming(asked.timing, page.draft?.publishAt ?? null);
      const edit = await makeEdit(this.#site, this.history, page, asked, writing);
      const makeDraft = draftsFor(this.#site, page, account.name, publishing.timeZone);
      const saved = save(page, { ...edit, timing, answers, makeDraft });
      // An edit that needed no merge was checked for script when its text was composed.
      if (account.role !== 'admin' && (!edit.named.isCurrent || page.draft))
        refuseNewScriptIn(this.#site, page, saved, 'main');
      return this.#plan(base, page, dateIfNew(this.#site, page, saved, publishing.timeZone), account.name);
    });
  }

  publishDue({ file, page: id, language, aggregation, accountName }: DraftFacts): Promise<unknown> {
    const planned = describeNewPage(id, file, language, aggregation);
    return this.#writer.commit<unknown>(QUEUE, accountName, async (base) => {
      refuseFormerPage(this.#site, file);
      const page = await openPage(base, planned);
      const saved = await publishIfDue(this.history, page);
      if (!saved) return { record: async () => undefined };
      const dated = dateIfNew(this.#site, page, saved, page.draft?.timeZone ?? null);
      return this.#plan(base, page, dated, accountName);
    });
  }

  delete(
    address: WantedPage,
    basis: DeletionBasis,
    account: Account,
  ): Promise<{ page: Chosen; revision: number | undefined }> {
    return this.#change(address, account, async (base, page) => {
      const change = await planDeletion(base, page, basis, account.name);
      return { ...change, record: async (...given) => ({ page, revision: await change.record(...given) }) };
    });
  }

  discardDraft(address: WantedPage, basis: Basis, account: Account): Promise<Written> {
    return this.#change(address, account, async (base, page) => {
      const { side } = requireCurrent(page, basis);
      if (!page.draft) throw new Problem(404, phrase('problems.edit.noDraft'));
      if (side !== 'draft') throw new StaleProblem(versionOf(page, 'draft'));
      const next: Saved = { side: 'published', published: page.published, draft: undefined };
      return this.#plan(base, page, next, account.name);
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
      refuseFormerPage(site, file);
      const existing = site.findPage(owner);
      const planned = describeNewPage(owner, file, site.options.language, existing?.aggregation ?? null);
      const variant = existing?.variants.find((other) => other.file === file) ?? planned.variant;
      const page = await openPage(base, { source: existing ?? planned.source, variant, file });
      const makeDraft = draftsFor(site, page, account.name, null);
      const restored = await restore({ history: this.history, page, basis, makeDraft }, revision);
      if (account.role !== 'admin' && exists(page)) refuseNewScriptIn(site, page, restored, 'revision');
      return this.#plan(base, page, restored, account.name);
    });
  }

  move(address: WantedPage, basis: Basis, path: string, account: Account): Promise<Written> {
    return this.#change(address, account, async (base, page) => {
      const { side } = requireCurrent(page, basis);
      const change = await planMove(this.#site, base, page, path, account.name);
      return { ...change, record: async (...given) => ({ page: await change.record(...given), side }) };
    });
  }

  #change<Result>(
    address: WantedPage,
    account: Account,
    plan: (base: Base, page: OpenPage & FoundPage) => Promise<SiteChange<Result>>,
  ): Promise<Result> {
    return this.#writer.commit(QUEUE, account.name, async (base) =>
      plan(base, await this.pages.open(base, address)),
    );
  }

  async #plan(base: Base, page: OpenPage, next: Saved, accountName: string): Promise<SiteChange<Written>> {
    const { side, published, draft } = next;
    // A draft can always be discarded, and a site's last HTML page can be brought back.
    if (draft || published !== page.published) requirePageFile(this.#site, page.file);
    if (published !== undefined && next.action !== 'restored') refuseFirstHtmlPage(this.#site, page.file);
    const { files = [], record } = changePage(page, next, accountName);
    const listing = await planListing(this.#site, base, page, published);
    const written = {
      page: { ...page, published, draft },
      side,
      isDraftPublished: Boolean(page.draft && !draft),
    };
    return { files: [...files, ...listing], record: (...given) => record(...given).then(() => written) };
  }
}
