import { LRUCache } from 'lru-cache';
import { escapeMarkdown } from '../../formats/prose/markdown-spans.ts';
import { writeYaml } from '../../formats/prose/front-matter.ts';
import { splitExtension } from '../../formats/split-extension.ts';
import { Problem } from '../../negotiation/index.ts';
import { locateInSite } from '../../site/hosting/site-address.ts';
import { findNearMatches } from '../pages/near-matches.ts';
import type { PublicFiles, SiteServices } from '../site-services.ts';
import { FileTexts } from './file-text.ts';
import { findSubject, type ReadSubject } from './find-subject.ts';
import type { FolderLister } from './list-tool.ts';
import { readOwnAddress } from './own-address.ts';
import { readPageText, type PageTextRequest, type SiteText } from './page-text.ts';
import { choosePart, splitIntoParts } from './parts.ts';

/** What is needed beside the site's services to read all of it. */
export interface TextSources extends Pick<PublicFiles, 'records'> {
  /** `readPageText` in another process, for a page that would hold up all other readers. */
  readLargePage: (request: PageTextRequest, signal: AbortSignal) => Promise<SiteText>;
}

export interface ReadArguments {
  url: string;
  section?: string;
  part: number;
}

type PartedText = Omit<SiteText, 'body'> & { parts: string[] };

const KEPT_CHARACTERS = 16_000_000;
const KEPT_MS = 60_000;

const toParts = ({ body, ...rest }: SiteText): PartedText => ({ ...rest, parts: splitIntoParts(body, rest) });

function writePart({ fields, outline, notice, parts }: PartedText, part: number): string {
  const { text, sequel } = choosePart(parts, part, 'read');
  const { title = '', url = '', section, modified } = fields;
  // `modified` shows an agent that the page was edited since the part before, whose end has then moved.
  const known =
    part === 1 ? fields : { title, url, ...(section && { section }), ...(modified && { modified }) };
  const matter = writeYaml(parts.length > 1 ? { ...known, part: `${part} of ${parts.length}` } : known);
  const guide = part === 1 && parts.length > 1 && outline ? `${outline}\n---\n` : '';
  return [`---\n${matter}---\n`, notice && `[${notice}]\n`, guide, text, sequel].filter(Boolean).join('\n');
}

/** Gives a page or a document, or a section of one, a part at a time. */
export class TextReader {
  readonly #services: SiteServices;
  readonly #sources: TextSources;
  readonly #lister: FolderLister;
  readonly #files: FileTexts;
  /** Long pages, whose other parts are about to be asked for. */
  readonly #recent = new LRUCache<string, PartedText>({
    maxSize: KEPT_CHARACTERS,
    sizeCalculation: ({ parts }) => parts.reduce((sum, { length }) => sum + length, 0),
    ttl: KEPT_MS,
    ttlAutopurge: true,
  });

  constructor(services: SiteServices, sources: TextSources, lister: FolderLister) {
    this.#services = services;
    this.#sources = sources;
    this.#lister = lister;
    this.#files = new FileTexts(services);
  }

  async read(baseUrl: string, { url, section, part }: ReadArguments, signal: AbortSignal): Promise<string> {
    if (!url.trim()) throw new Problem(400, '`url` is missing. Take one from `search` or `list`.');
    const sources = { services: this.#services, records: this.#sources.records, baseUrl: new URL(baseUrl) };
    const urls = readOwnAddress(url, sources.baseUrl);
    for (const asked of urls) {
      const subject = await findSubject(sources, asked);
      if (subject) return writePart(await this.#readSubject(baseUrl, subject, section, signal), part);
      const address = locateInSite(asked, sources.baseUrl);
      if (address && (await this.#lister.has(address)))
        return this.#lister.list(baseUrl, asked.href, part, signal);
    }

    const { site } = this.#services;
    const { segments = [] } = locateInSite(urls[0], sources.baseUrl) ?? {};
    const [name] = splitExtension(segments.at(-1) ?? '', site.options.extensions);
    const near = await findNearMatches(this.#services, baseUrl, [...segments.slice(0, -1), name]);
    const lines = near.map((match) => `- ${escapeMarkdown(match.title)}: ${match.url}`);
    const advice = lines.length > 0 ? `These are close:\n\n${lines.join('\n')}` : 'Use `search` or `list`.';
    throw new Problem(404, `There is no page or document at ${urls[0].href}\n\n${advice}`);
  }

  close(): Promise<void> {
    return this.#files.close();
  }

  async #readSubject(
    baseUrl: string,
    subject: ReadSubject,
    given: string | undefined,
    signal: AbortSignal,
  ): Promise<PartedText> {
    const { site, catalog } = this.#services;
    const { searchParams: query, hash } = subject.url;
    const section = given?.trim() || query.get('section') || undefined;
    const place = { baseUrl, section, fragment: hash.slice(1) || undefined };
    if ('path' in subject) return toParts(await this.#files.read(subject, place, signal));
    if (site.options.history && query.has('version'))
      throw new Problem(400, 'Only the present state of a page can be read here. Leave out `version`.');

    const request = {
      ...place,
      id: subject.page.id,
      language: subject.language ?? query.get('variant') ?? query.get('l') ?? undefined,
    };
    const key = JSON.stringify([site.generation, catalog.generation, request]);
    const known = this.#recent.get(key);
    if (known) return known;
    const text = toParts(
      await (site.isLarge(subject.page)
        ? this.#sources.readLargePage(request, signal)
        : readPageText(this.#services, request)),
    );
    if (text.parts.length > 1) this.#recent.set(key, text);
    return text;
  }
}
