import { LRUCache } from 'lru-cache';
import { findDocumentKind } from '../../catalog/documents/kinds.ts';
import { MOST_CHARACTERS } from '../../catalog/documents/limits.ts';
import { DocumentReader, readPlainText } from '../../catalog/documents/reader.ts';
import { Problem } from '../../negotiation/index.ts';
import type { Section } from '../../site/content/sections.ts';
import { toStamp } from '../../site/files/folder.ts';
import { nameOf } from '../../site/files/names.ts';
import type { Upload } from '../../store/records/uploads.ts';
import { fileShapes } from '../files/shapes.ts';
import type { SiteServices } from '../site-services.ts';
import { toSiteText, type SiteText, type WantedPlace } from './page-text.ts';

/** Examples and data that manuals link to. The search does not read these. */
const CODE_FILE =
  /\.(?:adoc|c|cc|cpp|css|diff|go|h|java|js|json|patch|py|rb|rs|rst|sh|sql|tex|toml|xml|ya?ml)$/i;
const KEPT_CHARACTERS = 8_000_000;
const KEPT_MS = 5 * 60 * 1000;

const measure = (sections: Section[]): number => sections.reduce((sum, { text }) => sum + text.length, 0);

/** What the staff have said of an upload, as `/files/12.md` has it, without the pictures. */
export function describeUpload(services: SiteServices, baseUrl: string, upload: Upload): Promise<SiteText> {
  const title = upload.title ?? nameOf(upload.path);
  return toSiteText(
    fileShapes(services, { title, path: `files/${upload.id}`, baseUrl }, [upload]).document(),
  );
}

/** `page=3`, `Page 3` and `3` all name the third page of a PDF. */
function findPage(pages: Section[], written: string): Section | undefined {
  const number = /^#?(?:page[= ]?)?(\d+)(?:&|$)/i.exec(written)?.[1];
  return number ? pages.find(({ anchor }) => anchor === `page=${Number(number)}`) : undefined;
}

function describePages(pages: Section[]): string {
  if (pages.length === 0) return '';
  const [first, last] = [pages[0]?.anchor, pages.at(-1)?.anchor];
  return `To read one page, give its name as \`section\`: from "${first}" to "${last}". Pages with no text are left out.\n`;
}

function writeSection({ title, text }: Section): string {
  return title === null ? text : `## ${title}\n\n${text.trim()}\n`;
}

/** The text of the files that are not pages, read as the search reads it. */
export class FileTexts {
  readonly #services: SiteServices;
  readonly #reader = new DocumentReader();
  /** An agent reads a document's parts one after another, and a long PDF takes seconds to read. */
  readonly #recent = new LRUCache<string, Section[]>({
    maxSize: KEPT_CHARACTERS,
    sizeCalculation: (sections) => measure(sections) + 1000,
    ttl: KEPT_MS,
    ttlAutopurge: true,
  });

  constructor(services: SiteServices) {
    this.#services = services;
  }

  /** `path` is that of a published file, from the site's folder. */
  async read(
    { path, upload }: { path: string; upload: Upload | undefined },
    { baseUrl, section, fragment }: WantedPlace & { baseUrl: string },
    signal: AbortSignal,
  ): Promise<SiteText> {
    const url = baseUrl + this.#services.site.addresses.ofAsset(path);
    const sections = (await this.#readSections(path, signal)).filter(({ text }) => text.trim());
    const about = upload && (await describeUpload(this.#services, baseUrl, upload));
    if (sections.length === 0) {
      const notice = `The file has no text that can be read here. It is at ${url}`;
      if (about) return { ...about, notice };
      throw new Problem(415, notice);
    }

    const pages = sections.filter(({ anchor }) => anchor !== null);
    const page = findPage(pages, section ?? fragment ?? '');
    if (section && !page) {
      const others = describePages(pages) || 'It has no sections. Leave out `section`.';
      throw new Problem(404, `The document has no text under “${section}”. ${others}`);
    }
    const title = upload?.title ?? nameOf(path);
    if (page) {
      const fields = { title, url: `${url}#${page.anchor}`, section: page.title ?? '' };
      return { fields, body: writeSection(page), isMarkdown: false, outline: '' };
    }
    const isCut = measure(sections) >= MOST_CHARACTERS;
    return {
      fields: { title, url },
      body: [...(about && upload.title !== null ? [about.body] : []), ...sections.map(writeSection)].join(
        '\n',
      ),
      isMarkdown: /\.md$/i.test(path),
      outline: describePages(pages),
      notice: isCut ? 'Only the first million characters of a document can be read here.' : undefined,
    };
  }

  close(): Promise<void> {
    return this.#reader.close();
  }

  async #readSections(path: string, signal: AbortSignal): Promise<Section[]> {
    const { folder } = this.#services.site;
    const file = folder.realPath(path);
    if (!findDocumentKind(path)) return CODE_FILE.test(path) ? readPlainText(file) : [];
    const key = `${toStamp(folder.stat(path))} ${path}`;
    const sections =
      this.#recent.get(key) ??
      (await this.#reader.read(path, file, signal).catch((cause: unknown) => {
        // Libraries put the file's full path in their messages.
        throw new Problem(422, 'The text of this document cannot be read.', { cause });
      }));
    this.#recent.set(key, sections);
    return sections;
  }
}
