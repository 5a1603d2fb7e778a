import { beingReplaced, stillIndexing } from '../../catalog/availability.ts';
import { writeYaml } from '../../formats/prose/front-matter.ts';
import { cellLine } from '../../formats/table-rows.ts';
import { Problem } from '../../negotiation/index.ts';
import type { PageSummary } from '../../site/pages/page.ts';
import { describeUpload } from '../agents/file-text.ts';
import type { SiteText } from '../agents/page-text.ts';
import type { TextSources } from '../agents/read-tool.ts';
import { toId } from '../inputs.ts';
import { pickFields } from '../pages/list-fields.ts';
import type { SiteServices } from '../site-services.ts';
import type { LlmsIndex } from './llms-index.ts';
import { listPages } from './outline.ts';

export interface FullTextRequest {
  /** Empty for the top, and otherwise with a slash at the end. */
  folder: string;
  baseUrl: string;
  signal: AbortSignal;
}

export interface FullTextSources extends TextSources {
  /** A page's Markdown, where that has been made already. */
  readMade?: (page: PageSummary) => string | undefined;
}

const PAGES_AT_ONCE = 20;

const joinText = ({ fields, body }: Pick<SiteText, 'fields' | 'body'>): string =>
  `---\n${writeYaml(fields)}---\n\n${body}`;

/** The `llms-full.txt` of the site and of each of its folders. */
export class LlmsFullText {
  readonly #services: SiteServices;
  readonly #index: LlmsIndex;
  readonly #sources: FullTextSources;

  constructor(services: SiteServices, index: LlmsIndex, sources: FullTextSources) {
    this.#services = services;
    this.#index = index;
    this.#sources = sources;
  }

  /** Undefined if there is no such folder. Each page is read only when its text is asked for. */
  async open(request: FullTextRequest): Promise<AsyncIterable<string> | undefined> {
    const { catalog } = this.#services;
    await catalog.settled();
    if (!catalog.indexSync.isReady) throw stillIndexing();
    if (catalog.indexSync.lacksPages) throw beingReplaced();
    const folder = (await this.#index.folders.read()).get(request.folder);
    const ids = folder && listPages(folder).map(({ id }) => id);
    return ids && this.#write(ids, request);
  }

  async *#write(ids: string[], request: FullTextRequest): AsyncGenerator<string> {
    const { heading, summary } = this.#index.introduce(request.folder);
    yield `# ${heading}\n\n> ${summary}\n`;
    for (let start = 0; start < ids.length; start += PAGES_AT_ONCE) {
      const batch = ids.slice(start, start + PAGES_AT_ONCE);
      const pages = await this.#services.catalog.summaries(batch);
      for (const page of pages.sort((a, b) => batch.indexOf(a.id) - batch.indexOf(b.id))) {
        request.signal.throwIfAborted();
        const text = page.isNoindex ? undefined : await this.#writePage(page, request);
        if (text) yield `\n${text}`;
      }
    }
  }

  /** Undefined for what has gone since it was listed. */
  async #writePage(page: PageSummary, { baseUrl, signal }: FullTextRequest): Promise<string | undefined> {
    const { id, language } = page;
    if (page.kind === 'file') {
      const upload = await this.#sources.records.find(toId(id.slice('files/'.length)));
      return upload && !upload.isDeleted
        ? joinText(await describeUpload(this.#services, baseUrl, upload))
        : undefined;
    }
    const made = this.#sources.readMade?.(page);
    if (made !== undefined) return made;
    const { markdown } = await pickFields(this.#services, baseUrl, page, ['markdown']);
    if (typeof markdown === 'string') return markdown;
    if (!this.#services.site.findPage(id)) return undefined;
    try {
      return joinText(await this.#sources.readLargePage({ id, baseUrl, language }, signal));
    } catch (error) {
      if (signal.aborted || !(error instanceof Problem)) throw error;
      const fields = { title: cellLine(page.shortTitle), url: baseUrl + page.address.url };
      return joinText({ fields, body: 'This page could not be read.\n' });
    }
  }
}
