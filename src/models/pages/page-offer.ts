import { escapeUTF8 } from 'entities';
import {
  Problem,
  type ActionContext,
  type Document,
  type Feed,
  type OfferOptions,
} from '../../negotiation/index.ts';
import { writeQuery } from '../../negotiation/context.ts';
import { formatAddress } from '../../site/addresses.ts';
import { findSection } from '../../site/content/outline.ts';
import { isMissing, SiteError } from '../../site/files/site-error.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import type { Page } from '../../site/pages/page.ts';
import { toVersion } from '../../site/pages/version.ts';
import { hasOwnDesign, writeOwnDocument } from '../../site/rendering/own-design.ts';
import type { Visit } from '../../site/rendering/visit.ts';
import type { Site } from '../../site/site.ts';
import { phrase } from '../../staff/phrase.ts';
import { pageView } from '../frame/page-view.ts';
import { READ_FILES_SOURCE, INDEX_SOURCE, stableUuid, type SiteServices } from '../site-services.ts';
import { readVisit } from '../reader.ts';
import { describeCitation, toCitation } from './citation.ts';
import { feedItems, filterUnder, pagesUnder } from './feeds.ts';
import { findGallery } from './gallery.ts';
import { hasTables } from './tables.ts';
import { lazyField } from './lazy-field.ts';
import { findLists, writeLists } from './list-directive.ts';
import {
  pageModel,
  shareMainContent,
  writeContent,
  writeMainContent,
  writeOutline,
  type OutlineItem,
  type PageModel,
} from './model.ts';
import { PAGE_COLUMNS, toDocument, toDublinCore, toEvents, toRow } from './shapes.ts';

/** How much of a page's body a model holds: all of it, its main content, or none. */
export type Extent = 'whole' | 'main' | 'metadata';

export interface PageOffer {
  page: Page;
  visit: Visit;
  model: PageModel & { outline: OutlineItem[]; content?: string };
  options: OfferOptions;
}

const withOutline = lazyField('outline');
const withContent = lazyField('content');

/** Reads a page in the reader's language. */
export function readInLanguage(site: Site, source: PageSource, context: ActionContext): Page {
  const languages = source.variants.flatMap((variant) => variant.language ?? []);
  const language = languages.length > 1 ? context.languages.choose(languages) : undefined;
  try {
    return site.readSharedPage(
      source,
      source.variants.find((variant) => variant.language === language),
    );
  } catch (error) {
    if (!(error instanceof SiteError)) throw error;
    if (isMissing(error)) throw new Problem(404, 'There is nothing at this address.');
    context.request.log.warn(error.report);
    throw new Problem(
      error.cause ? 500 : 422,
      phrase('problems.page.unreadable', { reason: error.wording }),
      {
        cause: error,
      },
    );
  }
}

/** A page's model, and all that its formats need. */
export async function pageOffer(
  services: SiteServices,
  page: Page,
  context: ActionContext,
  extent: Extent,
): Promise<PageOffer> {
  const { site, catalog, uuid } = services;
  const { baseUrl } = context;
  const { summary } = page;
  const visit = readVisit(site, context, summary);
  const times = [page.changed];
  const lists = extent === 'metadata' ? [] : findLists(page);
  if (lists.length > 0) {
    context.dependsOn(INDEX_SOURCE);
    visit.lists = await writeLists(services, visit, summary, lists);
    times.push((await catalog.modified()).getTime());
  }
  const metadata = pageModel(site, visit, summary);
  const hasContent = extent !== 'metadata';
  const { section } = context.query;
  // Older sites use the same parameter for their own scripts, so a browser gets the whole page.
  const range = section && hasContent ? findSection(page.main.root, section) : undefined;
  const isMain = extent === 'main';
  // A document or a feed needs neither of these.
  const model = withOutline({ ...metadata }, () => writeOutline(page, metadata));
  const writeBody = (): string =>
    isMain ? writeMainContent(site, visit, page, range) : writeContent(site, visit, page);
  if (hasContent) withContent(model, writeBody);
  const refuseUnknownSection = (): void => {
    if (section && !range) throw new Problem(404, `The page has no section called “${section}”.`);
  };
  if (isMain) refuseUnknownSection();
  context.dependsOn(READ_FILES_SOURCE);

  const feed = async (): Promise<Feed> => {
    const filter = filterUnder(site, page);
    if (filter) {
      context.dependsOn(INDEX_SOURCE);
      times.push((await catalog.modified()).getTime());
    }
    const summaries = filter ? await pagesUnder(services, summary, filter) : [summary];
    return {
      id: `urn:uuid:${stableUuid(uuid, `feed/${services.moves.findFirstId(summary.id)}`)}`,
      title: metadata.shortTitle,
      description: metadata.description,
      url: metadata.url,
      language: metadata.language,
      author: site.name,
      items: await feedItems(services, baseUrl, summaries, hasContent),
    };
  };
  const locals = async (): Promise<Record<string, unknown>> => {
    const own = `pages/${encodeURIComponent(summary.id)}`;
    const language = summary.languages.length > 1 ? summary.language : undefined;
    const shared = {
      editUrl: page.file && `${baseUrl}admin/${own}/edit${writeQuery({ language })}`,
      tablesUrl: hasTables(page) ? `${baseUrl}${own}/tables${writeQuery({ l: language })}` : undefined,
      ...describeCitation(toCitation(site, metadata, summary.authorKinds), { own: summary.meta }),
    };
    if (extent === 'whole' && hasOwnDesign(site, page, context.query.n))
      return { ...shared, ownDocument: writeOwnDocument(site, visit, page, context.request.url) };
    const gallery =
      summary.kind === 'home' ? await findGallery(services, context, summary.aggregation ?? '') : undefined;
    return { ...shared, gallery, page: pageView(site, visit, page, metadata, (time) => times.push(time)) };
  };
  const document = (): Document => {
    if (hasContent) refuseUnknownSection();
    const writeHtml = (): string =>
      hasContent
        ? writeMainContent(site, visit, page, range)
        : `<p>${escapeUTF8(metadata.description ?? '')}</p>`;
    const parsed = hasContent && !range ? shareMainContent(site, visit, page) : undefined;
    return toDocument(services, baseUrl, metadata, writeHtml, parsed);
  };
  const options: OfferOptions = {
    root: 'page',
    name: page.source.segments.join('-'),
    version: toVersion(page.ownText),
    language: summary.language,
    languages: summary.languages,
    query: range ? { ...visit.options, section } : visit.options,
    modified: () => new Date(Math.max(...times)),
    locate:
      extent === 'whole' ? (extension) => formatAddress(summary.id, summary.address, extension) : undefined,
    locals,
    feed,
    table: () => ({
      title: metadata.shortTitle,
      columns: PAGE_COLUMNS,
      sections: [{ rows: [toRow(metadata)] }],
    }),
    document,
    calendar: metadata.date
      ? () => ({ title: metadata.shortTitle, events: toEvents(services, metadata) })
      : undefined,
    graph: () => [toDublinCore(services, baseUrl, metadata)],
    citations: () => [toCitation(site, metadata, summary.authorKinds)],
  };
  return { page, visit, model, options };
}
