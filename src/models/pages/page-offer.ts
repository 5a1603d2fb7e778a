import { escapeUTF8 } from 'entities';
import type { DatedPage } from '../../catalog/changes/page-states.ts';
import {
  Problem,
  type Calendar,
  type Citation,
  type Document,
  type Feed,
  type OfferOptions,
  type Query,
} from '../../negotiation/index.ts';
import { formatAddress } from '../../site/addresses.ts';
import { findSection } from '../../site/content/outline.ts';
import { isMissing, SiteError } from '../../site/files/site-error.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import { hasOwnDesign } from '../../site/rendering/own-design.ts';
import { phrase } from '../../staff/phrase.ts';
import type { PastPage } from '../changes/past-page.ts';
import { toVersionName, versionUrl } from '../changes/version-names.ts';
import { manualView, type ManualView } from '../frame/manual.ts';
import { findFrameChange, pageLocals } from '../frame/page-locals.ts';
import { chooseVariant, visitOf, type Reader } from '../reader.ts';
import type { SiteServices } from '../site-services.ts';
import { toEvents } from './calendars.ts';
import { toCitation } from './citation.ts';
import { nameFeed, pageFeed } from './feeds.ts';
import { describeFreshness } from './freshness.ts';
import { filterUnder } from './homes.ts';
import { lazyField } from './lazy-field.ts';
import { findLists, writeLists } from './list-directive.ts';
import {
  listItem,
  pageModel,
  shareMainContent,
  variantUrl,
  writeContent,
  writeMainContent,
  writeOutline,
} from './model.ts';
import { pickPostsQuery, postsCalendar, postsFeed } from './posts.ts';
import type { Outline, PageModel } from './schemas.ts';
import { PAGE_COLUMNS, toDocument, toDublinCore, toRow } from './shapes.ts';

/** How much of a page's body a model holds: all of it, its main content, or none. */
export type Extent = 'whole' | 'main' | 'metadata';

/** Which part of a page is wanted. By default, all of it. */
export interface PagePart {
  extent?: Extent;
  /** An anchor or a heading. Documents and the main content then hold only that section. */
  section?: string;
  /** The filters of lists, for the feed or the calendar of a home. */
  query?: Query;
  /** Given when the page is an earlier version. */
  past?: PastPage;
  /** Has a page that is written in Markdown converted like any other, where the whole of it would be its own text. */
  isConverted?: boolean;
}

export interface PageOffer {
  model: PageModel & { outline: Outline; content?: string };
  /** Its shapes, and what else the negotiator needs to know. */
  options: OfferOptions;
}

const withOutline = lazyField('outline');
const withContent = lazyField('content');

/** Reads a page in the reader's language, with the time when it really changed. */
export async function readInLanguage(
  { site, states }: SiteServices,
  source: PageSource,
  reader: Reader,
): Promise<DatedPage> {
  const languages = source.variants.flatMap((variant) => variant.language ?? []);
  const language = languages.length > 1 ? chooseVariant(site, reader, languages) : undefined;
  const variant = source.variants.find((candidate) => candidate.language === language);
  try {
    return await states.date(site.readSharedPage(source, variant));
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
  return source && toPageOffer(services, await readInLanguage(services, source, reader), reader, part);
}

/** The same for a page that has been read already, such as a draft. */
export async function toPageOffer(
  services: SiteServices,
  page: DatedPage,
  reader: Reader,
  { extent = 'whole', section, query = {}, past, isConverted }: PagePart = {},
): Promise<PageOffer> {
  const { site } = services;
  const { baseUrl } = reader;
  const { summary, dating } = page;
  const mainPage = past?.mainPage ?? page;
  const hasContent = extent !== 'metadata';
  const visit = visitOf(site, reader, summary);
  const lists = hasContent ? findLists(page) : [];
  if (lists.length > 0) visit.lists = await writeLists(services, visit, summary, lists);

  const range = section && hasContent ? findSection(mainPage.main.root, section) : undefined;
  const refuseUnknownSection = (): void => {
    if (section && !range) throw new Problem(404, `The page has no section called “${section}”.`);
  };
  // Older sites use ?section= for their own scripts, so the whole page is served whatever it says.
  if (extent === 'main') refuseUnknownSection();

  const metadata = pageModel(site, visit, summary);
  const writeMain = (): string => writeMainContent(site, visit, mainPage, range);
  const writeWhole = (): string => writeContent(site, visit, page);
  // These two are written on first use, since a document or a feed needs neither.
  const model = withOutline({ ...metadata }, () => writeOutline(mainPage, metadata));
  if (hasContent) withContent(model, extent === 'main' ? writeMain : writeWhole);

  const { file = '' } = page;
  const isOwnText = extent === 'whole' && !section && !past && !isConverted;
  const type = site.folder.sources.typeOf(file);
  const ownFormat = isOwnText ? type.ownFormat : undefined;

  function document(): Document {
    const writeDescription = (): string => `<p>${escapeUTF8(metadata.description ?? '')}</p>`;
    if (!hasContent) return toDocument(services, baseUrl, metadata, writeDescription);
    refuseUnknownSection();
    const parsed = range ? undefined : shareMainContent(site, visit, mainPage);
    const whole = toDocument(services, baseUrl, metadata, writeMain, parsed);
    if (!type.hasChrome && !range) whole.showsTitle = page.markup.hasMainHeading;
    if (ownFormat) whole.markdown = () => site.folder.readExactly(file);
    return whole;
  }

  const { id, shortTitle: title, description, url, language } = metadata;
  const under = past ? undefined : filterUnder(site, page);
  const posts = under && { baseUrl, filter: under, home: id, language, query: pickPostsQuery(query) };

  function feed(): Feed | Promise<Feed> {
    const heading = { name: nameFeed(services, id), title, description, url };
    if (posts) return postsFeed(services, posts, heading, { hasContent });
    // A feed is kept and passed on, so it has none of this reader's choices.
    const plain = { ...visitOf(site, { baseUrl }, summary), lists: visit.lists };
    const content = hasContent ? writeMainContent(site, plain, mainPage) : undefined;
    return pageFeed(services, listItem(site, baseUrl, summary), content);
  }

  const isInOwnDesign = (): boolean => extent === 'whole' && hasOwnDesign(site, page, reader.skin);
  let manual: ManualView | undefined;
  const readManual = (): ManualView | undefined => (manual ??= manualView(site, reader, visit, page));
  const freshness = describeFreshness(services, page, {
    hasWholeBody: extent === 'whole',
    hasLists: lists.length > 0,
    isHome: posts !== undefined,
    isFramed: () => past !== undefined || !isInOwnDesign(),
    findFrameChange: () =>
      Math.max(findFrameChange(site, reader, visit, summary), readManual()?.modified ?? 0),
    ownFormat,
    pastTime: past?.time,
  });
  const cite = (): Citation => {
    const citation = toCitation(site, metadata, summary.authorKinds);
    return past ? { ...citation, url: versionUrl(variantUrl(metadata), past.time) } : citation;
  };
  const ownCalendar = (): Calendar | Promise<Calendar> =>
    posts ? postsCalendar(services, posts, title, summary) : { title, events: toEvents(services, metadata) };
  const options: OfferOptions = {
    root: 'page',
    name: page.source.segments.join('-'),
    version: freshness.version,
    language: summary.language,
    languages: summary.languages,
    query: {
      ...visit.options,
      ...posts?.query,
      section: range && section,
      version: past && toVersionName(past.time),
    },
    locate: extent === 'whole' ? (extension) => formatAddress(id, summary.address, extension) : undefined,
    sources: freshness.sources,
    modified: freshness.modified,
    locals: () =>
      pageLocals(services, page, metadata, {
        reader,
        visit,
        isInOwnDesign: isInOwnDesign(),
        manual: readManual(),
        citation: cite(),
        under,
        past,
        version: dating?.version,
      }),
    feed,
    table: () => ({ title, columns: PAGE_COLUMNS, sections: [{ rows: [toRow(metadata)] }] }),
    document,
    calendar: posts || metadata.date || metadata.events.length > 0 ? ownCalendar : undefined,
    graph: () => [toDublinCore(services, baseUrl, metadata)],
    citations: () => [cite()],
  };
  return { model, options };
}
