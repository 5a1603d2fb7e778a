import type { Site } from '../../site/site.ts';
import type { Sql } from '../../store/database/database.ts';
import { DraftRecords } from '../../store/records/drafts.ts';
import type { Base } from '../writing/base.ts';
import {
  findMoved,
  findPage,
  listFoldersAgain,
  listVariants,
  type FoundPage,
  type WantedPage,
} from './find-page.ts';
import type { PageHistory } from './history.ts';
import { exists, openPage, type Chosen, type OpenPage, type PageState } from './page-state.ts';

/** Gives the texts of the page that an address means. */
export class PageReader {
  readonly #site: Site;
  readonly #records: Sql;
  readonly #history: PageHistory;

  constructor(site: Site, records: Sql, history: PageHistory) {
    this.#site = site;
    this.#records = records;
    this.#history = history;
  }

  async find(address: WantedPage): Promise<PageState & FoundPage> {
    const page = await this.#choose(address, (found) => this.#read(found));
    if (page.published !== undefined) this.#history.remember(page.file, page.published);
    return page;
  }

  /** Every language of a page. */
  async findAll(id: string): Promise<PageState[]> {
    const variants = await listVariants(this.#site, this.#records, id);
    return Promise.all(variants.map((chosen) => this.#read(chosen)));
  }

  /** For a change, which is planned anew if these texts change before its commit. */
  async open(base: Base, address: WantedPage): Promise<OpenPage & FoundPage> {
    const page = await this.#choose(address, (found) => this.#open(base, found));
    if (exists(page)) return page;
    listFoldersAgain(this.#site, address.id);
    return this.#choose(address, (found) => this.#open(base, found));
  }

  /** A file that says it is a draft counts as gone, so that a draft in the records can still be read and discarded. */
  async #open(base: Base, chosen: Chosen): Promise<OpenPage> {
    if (!this.#site.folder.rule.judgeContent(chosen.file)) return openPage(base, chosen);
    const draft = await base.read((sql) => new DraftRecords(sql).at(chosen.file));
    return { ...chosen, bytes: undefined, published: undefined, draft };
  }

  async #read(chosen: Chosen): Promise<PageState> {
    const { folder } = this.#site;
    const draft = await new DraftRecords(this.#records).at(chosen.file);
    const isThere = folder.stat(chosen.file) && !folder.rule.judgeContent(chosen.file);
    return { ...chosen, draft, published: isThere ? folder.read(chosen.file).text : undefined };
  }

  async #choose<State extends PageState>(
    address: WantedPage,
    read: (found: FoundPage) => Promise<State>,
  ): Promise<State & FoundPage> {
    const withTexts = async (found: FoundPage): Promise<State & FoundPage> => ({
      ...found,
      ...(await read(found)),
    });
    const page = await withTexts(await findPage(this.#site, this.#records, address));
    const [hash] = address.version?.split('-') ?? [];
    if (hash === undefined || (await this.#history.find(page, hash))) return page;
    const moved = await findMoved(this.#site, this.#records, address);
    const former = moved && (await withTexts(moved));
    return former && (await this.#history.find(former, hash)) ? former : page;
  }
}
