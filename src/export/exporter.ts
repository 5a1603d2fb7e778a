import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { toAggregationPath } from '../models/aggregations.ts';
import { writeQuery } from '../negotiation/context.ts';
import { formatAddress } from '../site/addresses.ts';
import { encodePath, joinNames, parentOf } from '../site/files/names.ts';
import { errorCode, SiteError } from '../site/files/site-error.ts';
import { ANY_NAME, type RulePlace } from '../site/hosting/rule.ts';
import { readSiteAddress } from '../site/hosting/site-address.ts';
import { listStyleAddresses } from '../site/pages/fragment.ts';
import type { PageSource } from '../site/pages/page-source.ts';
import type { Site } from '../site/site.ts';
import { listAssets, listFolders, listPageSources, toPageFolders } from './contents.ts';
import { FileFinder } from './file-finder.ts';
import { createFileLinker } from './file-links.ts';
import type { ExportServer } from './open.ts';
import type { OutFolder } from './out-folder.ts';
import {
  CONVERTED,
  findSuffixLanguage,
  hasConverted,
  listPageFiles,
  toFileName,
  type ExportedPage,
} from './page-files.ts';
import { listOldAddresses, planRedirect, writeRedirectPage, type OldAddress } from './redirect-pages.ts';
import { readReply, type FileRequest } from './replies.ts';

export interface ExportTally {
  pages: number;
  /** The pages that there are to write. */
  total: number;
  assets: number;
  /** The files of lists and feeds, and those for robots. */
  made: number;
  redirects: number;
  /** Each names what could not be written, and why. */
  failures: Set<string>;
  /** The rules that no file can stand for. */
  patterns: RulePlace[];
}

const NOT_FOUND_FILE = '404.html';
/** Without it, GitHub Pages converts Markdown files and leaves out names that start with an underscore. */
const NO_JEKYLL_FILE = '.nojekyll';
/** Beyond this it would be larger than hosts allow one file to be. */
const MOST_PAGES_IN_FULL_TEXT = 2000;
/** These end the export, since every further file would fail too. */
const DISK_FAULTS: Record<string, string> = { ENOSPC: 'is full', EDQUOT: 'is full', EROFS: 'is read-only' };

/** Little of the writing waits for anything, so timers and the indexer's reports are given their turn. */
async function each<Item>(items: Iterable<Item>, write: (item: Item) => Promise<void>): Promise<void> {
  for (const item of items) {
    await write(item);
    await setImmediate();
  }
}

/** Asks the server for everything that it publishes, and writes the replies as files. */
export class Exporter {
  readonly tally: ExportTally = {
    pages: 0,
    total: 0,
    assets: 0,
    made: 0,
    redirects: 0,
    failures: new Set(),
    patterns: [],
  };
  readonly #server: ExportServer;
  readonly #site: Site;
  readonly #out: OutFolder;
  readonly #finder: FileFinder;
  readonly #baseUrl: string;
  readonly #formats: readonly string[];

  constructor(server: ExportServer, out: OutFolder) {
    const { site } = server.services;
    this.#server = server;
    this.#site = site;
    this.#out = out;
    this.#baseUrl = site.options.baseUrl ?? '';
    // HTML comes last, since it may link only to the formats that a page turns out to have.
    this.#formats = (site.options.exportedFormats ?? []).toSorted(
      (a, b) => Number(a === 'html') - Number(b === 'html'),
    );
    this.#finder = new FileFinder(server.app, server.services, this.#baseUrl);
    site.toLink = createFileLinker(this.#finder, this.#baseUrl);
  }

  /** Where two things have one file's name, the first keeps it. So the site's own files come first. */
  async run(): Promise<void> {
    const [site, finder] = [this.#site, this.#finder];
    const folders = listFolders(site, (error) => {
      this.tally.failures.add(error.report);
      this.#out.keepFolder(site.addresses.underWebcontent(error.file));
    });
    const pageFolders = toPageFolders(site, folders);
    for (const _page of listPageSources(site, folders)) this.tally.total++;
    finder.hasFullText = this.#formats.includes('md') && this.tally.total <= MOST_PAGES_IN_FULL_TEXT;
    for (const address of this.#listMade(pageFolders)) site.toLink(this.#baseUrl + address);

    await each(listAssets(site, folders), ([path, file]) => this.#copyAsset(path, file));
    await each(listPageSources(site, folders), (source) => this.#writePage(source));
    await this.#server.indexed;
    const { trouble } = this.#server.services.catalog.indexSync;
    if (trouble !== undefined) throw new Error(trouble);
    if (this.#formats.includes('html')) await this.#writeErrorPage();
    await each(finder.made.wanted, ([file, address]) => this.#writeMade(file, address));
    await each(finder.copies, ([file, source]) =>
      this.#attempt(file, [file], () => this.#copy(file, source)),
    );

    const { addresses, patterns } = listOldAddresses(site, pageFolders, this.#server.moves);
    this.tally.patterns = patterns;
    await each(addresses, (address) => this.#writeRedirect(address));
    await this.#out.write(NO_JEKYLL_FILE, Buffer.alloc(0));
  }

  /** What is exported even though nothing may link to it. Any that the site lacks, or has a page at, adds nothing. */
  *#listMade(folders: string[][]): Generator<string> {
    const { routes, aggregations } = this.#site;
    yield* ['llms.txt', 'llms-full.txt', 'sitemap.xml', 'robots.txt'];
    const lists = ['pages', ...aggregations.all().map((one) => `${toAggregationPath(one)}/pages`)];
    if (lists.length > 1) lists.push('aggregations');
    for (const extension of this.#formats) {
      for (const list of lists) yield `${routes.locate(list)}?format=${extension}`;
      for (const segments of folders) {
        const folder = encodePath(segments.join('/'));
        yield extension === 'html' ? folder && `${folder}/` : joinNames(folder, `index.${extension}`);
      }
    }
  }

  /** A failure is noted under `name`, and leaves the files as an earlier export wrote them. */
  async #attempt(name: string, files: string[], write: () => Promise<unknown>): Promise<void> {
    try {
      await write();
    } catch (error) {
      const fault = DISK_FAULTS[errorCode(error) ?? ''];
      if (fault) throw new Error(`The export is unfinished, because its disk ${fault}.`, { cause: error });
      const reason = error instanceof SiteError ? error.report : (error as Error).message;
      this.tally.failures.add(reason.startsWith(`${name}:`) ? reason : `${name}: ${reason}`);
      for (const file of files) this.#out.keep(file);
    }
  }

  /** Says whether there was anything to write. */
  async #writeReply(request: FileRequest, copies: string[] = []): Promise<boolean> {
    const content = await readReply(this.#server, request);
    if (content === undefined) return false;
    await this.#out.write(request.file, content);
    for (const copy of copies) await this.#out.duplicate(request.file, copy);
    return true;
  }

  /** Whether a rule answers at a file's address instead. A redirect then takes the place of HTML. */
  #isRuledAway(files: string[]): boolean {
    const [file = ''] = files;
    const ruling = this.#finder.findRuling(readSiteAddress(encodePath(file)));
    if (!ruling || ruling.status >= 400) return ruling !== undefined;
    const link = this.#site.toLink(this.#baseUrl + encodePath(file));
    const target = link.startsWith(this.#baseUrl) && readSiteAddress(link.slice(this.#baseUrl.length));
    return !target || !files.includes(toFileName(target));
  }

  async #copy(file: string, source: string): Promise<void> {
    await this.#out.copy(file, source);
    if (!/\.css$/i.test(file)) return;
    for (const address of listStyleAddresses(readFileSync(source, 'utf8')))
      this.#finder.keepAt(URL.parse(address, this.#baseUrl + encodePath(file))?.href ?? '');
  }

  #copyAsset(path: string, file: string): Promise<void> {
    return this.#attempt(path, [file], async () => {
      if (this.#isRuledAway([file])) return;
      await this.#copy(file, this.#site.folder.realPath(path));
      this.tally.assets++;
    });
  }

  /** Hosts send it at any depth, so it is asked for where its relative links do not hold. */
  #writeErrorPage(): Promise<void> {
    const request = { address: `${ANY_NAME}/${ANY_NAME}`, file: NOT_FOUND_FILE, status: 404 };
    return this.#attempt(NOT_FOUND_FILE, [NOT_FOUND_FILE], () => this.#writeReply(request));
  }

  async #writePage(source: PageSource): Promise<void> {
    const address = this.#site.addresses.of(source);
    const pages = source.variants.map((variant) => ({ source, address, variant }));
    const [first] = pages as [ExportedPage];
    const files = listPageFiles(this.#site, first, 'html');
    if (this.#isRuledAway(files)) {
      await this.#writeRedirect({ address: readSiteAddress(encodePath(files[0])) });
      return;
    }
    const failed = this.tally.failures.size;
    for (const page of pages) await this.#writeVariant(page);
    if (this.tally.failures.size === failed) this.tally.pages++;
  }

  async #writeVariant(page: ExportedPage): Promise<void> {
    const { source, address, variant } = page;
    const query = writeQuery({ l: findSuffixLanguage(page) });
    const missing = new Set<string>();
    const converted = this.#formats.includes('md') && hasConverted(this.#site, variant) ? [CONVERTED] : [];
    for (const extension of [...converted, ...this.#formats]) {
      const path =
        extension === CONVERTED
          ? this.#site.routes.locate(`pages/${encodeURIComponent(source.id)}/main.md`)
          : formatAddress(source.id, address, extension);
      const files = listPageFiles(this.#site, page, extension).filter((one) => !this.#isWrittenLater(one));
      const [file, ...copies] = files.filter((one) => !this.#out.has(one));
      if (file === undefined) continue;
      await this.#attempt(variant.file ?? source.id, files, async () => {
        const request = { address: path + query, file, missing };
        if (!(await this.#writeReply(request, copies))) missing.add(this.#baseUrl + encodePath(file));
      });
    }
  }

  /** The whole site's feed has the name that its home's would have, and the error page that of a page called `404`. */
  #isWrittenLater(file: string): boolean {
    return file === NOT_FOUND_FILE || this.#finder.made.wanted.has(file);
  }

  #writeMade(file: string, address: string): Promise<void> {
    return this.#attempt(file, [file], async () => {
      if (!this.#out.has(file) && (await this.#writeReply({ address, file }))) this.tally.made++;
    });
  }

  #writeRedirect(old: OldAddress): Promise<void> {
    const redirect = planRedirect(this.#site, this.#finder, old);
    if (!redirect) return Promise.resolve();
    const { file, link, target } = redirect;
    return this.#attempt(file, [file], async () => {
      if (this.#out.has(file) || this.#out.has(parentOf(file))) return;
      if (target === undefined) await this.#out.write(file, writeRedirectPage(link));
      else if (this.#out.has(target)) await this.#out.duplicate(target, file);
      if (this.#out.has(file)) this.tally.redirects++;
    });
  }
}
