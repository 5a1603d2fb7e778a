import { escapeUTF8 } from 'entities';
import { Problem, type Document, type Format, type OfferOptions } from '../../negotiation/index.ts';
import { formatAddress } from '../../site/addresses.ts';
import { findSection } from '../../site/content/outline.ts';
import { isMissing, SiteError } from '../../site/files/site-error.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Page } from '../../site/pages/page.ts';
import { toVersion } from '../../site/pages/version.ts';
import { hasOwnDesign } from '../../site/rendering/own-design.ts';
import { phrase } from '../../staff/phrase.ts';
import { findFrameChange, pageLocals } from '../frame/page-locals.ts';
import { languagesOf, visitOf, type Reader } from '../reader.ts';
import { INDEX_SOURCE, READ_FILES_SOURCE, type SiteServices } from '../site-services.ts';
import { toCitation } from './citation.ts';
import { filterUnder, pageFeed } from './feeds.ts';
import { lazyField } from './lazy-field.ts';
import { findLists, writeLists } from './list-directive.ts';
import { pageModel, shareMainContent, writeContent, writeMainContent, writeOutline } from './model.ts';
import type { Outline, PageModel } from './schemas.ts';
import { PAGE_COLUMNS, toDocument, toDublinCore, toEvents, toRow } from './shapes.ts';

/** How much of a page's body a model holds: all of it, its main content, or none. */
export type Extent = 'whole' | 'main' | 'metadata';

/** Which part of a page is wanted. By default, all of it. */
export interface PagePart {
  extent?: Extent;
  /** An anchor or a heading. Documents and the main content then hold only that section. */
  section?: string;
}

export interface PageOffer {
  model: PageModel & { outline: Outline; content?: string };
  /** Its shapes, and what else the negotiator needs to know. */
  options: OfferOptions;
}

const withOutline = lazyField('outline');
const withContent = lazyField('content');

/** Reads a page in the reader's language. */
export function readInLanguage({ site }: SiteServices, source: PageSource, reader: Reader): Page {
  const languages = source.variants.flatMap((variant) => variant.language ?? []);
  const language = languages.length > 1 ? languagesOf(site, reader).choose(languages) : undefined;
  const variant = source.variants.find((candidate) => candidate.language === language);
  try {
    return site.readSharedPage(source, variant);
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    if (isMissing(error)) throw new Problem(404, 'There is nothing at this address.');
    reader.warn?.(error.report);
    const wording = phrase('problems.page.unreadable', { reason: error.wording });
    throw new Problem(error.cause ? 500 : 422, wording, { cause: error });
  }
}

/**
 * A page's model and shapes, or undefined if there is no such page.
 *
 * @example await findPageOffer(services, 'help_tagging', { baseUrl, language: 'fr' })
 */
export async function findPageOffer(
  services: SiteServices,
  id: string,
  reader: Reader,
  part?: PagePart,
): Promise<PageOffer | undefined> {
  const source = services.site.findPage(id);
  return source && toPageOffer(services, readInLanguage(services, source, reader), reader, part);
}

/** The same for a page that has been read already, such as a draft. */
export async function toPageOffer(
  services: SiteServices,
  page: Page,
  reader: Reader,
  { extent = 'whole', section }: PagePart = {},
): Promise<PageOffer> {
  const { site, catalog } = services;
  const { baseUrl } = reader;
  const { summary } = page;
  const hasContent = extent !== 'metadata';
  const visit = visitOf(site, reader, summary);
  const lists = hasContent ? findLists(page) : [];
  if (lists.length > 0) visit.lists = await writeLists(services, visit, summary, lists);

  const range = section && hasContent ? findSection(page.main.root, section) : undefined;
  const refuseUnknownSection = (): void => {
    if (section && !range) throw new Problem(404, `The page has no section called “${section}”.`);
  };
  // Older sites use ?section= for their own scripts, so the whole page is served whatever it says.
  if (extent === 'main') refuseUnknownSection();

  const metadata = pageModel(site, visit, summary);
  const writeMain = (): string => writeMainContent(site, visit, page, range);
  const writeWhole = (): string => writeContent(site, visit, page);
  // These two are written on first use, since a document or a feed needs neither.
  const model = withOutline({ ...metadata }, () => writeOutline(page, metadata));
  if (hasContent) withContent(model, extent === 'main' ? writeMain : writeWhole);

  function document(): Document {
    const writeDescription = (): string => `<p>${escapeUTF8(metadata.description ?? '')}</p>`;
    if (!hasContent) return toDocument(services, baseUrl, metadata, writeDescription);
    refuseUnknownSection();
    const parsed = range ? undefined : shareMainContent(site, visit, page);
    return toDocument(services, baseUrl, metadata, writeMain, parsed);
  }

  const isInOwnDesign = (): boolean => extent === 'whole' && hasOwnDesign(site, page, reader.skin);
  const listsOtherPages = (format: Format): boolean =>
    lists.length > 0 || (format.isFeed === true && filterUnder(site, page) !== undefined);

  function sources(format: Format): string[] {
    const hasGallery = format.extension === 'html' && summary.kind === 'home';
    return hasGallery || listsOtherPages(format) ? [READ_FILES_SOURCE, INDEX_SOURCE] : [READ_FILES_SOURCE];
  }

  async function modified(format: Format): Promise<Date> {
    const listed = listsOtherPages(format) ? (await catalog.modified()).getTime() : 0;
    const isFramed = format.extension === 'html' && !isInOwnDesign();
    const framed = isFramed ? findFrameChange(site, reader, visit, summary) : 0;
    return new Date(Math.max(page.changed, listed, framed));
  }

  const title = metadata.shortTitle;
  const locate = (extension: string): string => formatAddress(summary.id, summary.address, extension);
  const options: OfferOptions = {
    root: 'page',
    name: page.source.segments.join('-'),
    version: toVersion(page.ownText),
    language: summary.language,
    languages: summary.languages,
    query: range ? { ...visit.options, section } : visit.options,
    locate: extent === 'whole' ? locate : undefined,
    sources,
    modified,
    locals: () => pageLocals(services, page, metadata, { reader, visit, isInOwnDesign: isInOwnDesign() }),
    feed: () => pageFeed(services, page, metadata, { baseUrl, hasContent }),
    table: () => ({ title, columns: PAGE_COLUMNS, sections: [{ rows: [toRow(metadata)] }] }),
    document,
    calendar: metadata.date ? () => ({ title, events: toEvents(services, metadata) }) : undefined,
    graph: () => [toDublinCore(services, baseUrl, metadata)],
    citations: () => [toCitation(site, metadata, summary.authorKinds)],
  };
  return { model, options };
}
