import type { PageFilter } from '../../catalog/catalog.ts';
import { writeQuery } from '../../negotiation/context.ts';
import type { Citation } from '../../negotiation/index.ts';
import type { Page, PageSummary } from '../../site/pages/page.ts';
import { writeOwnDocument } from '../../site/rendering/own-design.ts';
import { findSkinChange } from '../../site/rendering/skin-frame.ts';
import type { Visit } from '../../site/rendering/visit.ts';
import type { Site } from '../../site/site.ts';
import type { PastPage } from '../changes/past-page.ts';
import { toVersionName, versionUrl } from '../changes/version-names.ts';
import { describeCitation } from '../pages/citation.ts';
import { listItem, variantUrl, writeContent } from '../pages/model.ts';
import type { PageModel } from '../pages/schemas.ts';
import { hasTables } from '../pages/tables.ts';
import { chooseFrameLanguage, type Reader } from '../reader.ts';
import type { SiteServices } from '../site-services.ts';
import { ifIndexed } from './if-indexed.ts';
import type { ManualView } from './manual.ts';
import { findSitemap } from './navigation.ts';
import { pageView } from './page-view.ts';
import { listSubscriptions } from './subscriptions.ts';

const GALLERY_LENGTH = 12;

/** The first items of an aggregation, for its home. */
function findGallery(
  { site, catalog }: SiteServices,
  baseUrl: string,
  aggregation: string,
): Promise<{ total: number; items: PageModel[] } | undefined> {
  return ifIndexed(catalog, async () => {
    const filter = { aggregation, kind: 'file' } as const;
    const { total, items } = await catalog.list({ filter, sort: 'title', limit: GALLERY_LENGTH });
    return { total, items: items.map((summary) => listItem(site, baseUrl, summary)) };
  });
}

interface PageShowing {
  reader: Reader;
  visit: Visit;
  isInOwnDesign: boolean;
  manual: ManualView | undefined;
  citation: Citation;
  /** The pages under it, if it is a home. */
  under: PageFilter | undefined;
  past: PastPage | undefined;
  /** The time of the kept version that the present page is. */
  version: number | undefined;
}

/** What the skin says of a page's history, where that is kept. */
function describeHistory(model: PageModel, listUrl: string, { past, version }: PageShowing): object {
  const url = variantUrl(model);
  return {
    listUrl,
    permanentUrl: !past && version !== undefined ? versionUrl(url, version) : undefined,
    shown: past && { time: new Date(past.time).toISOString(), isCurrent: past.isCurrent },
  };
}

/** What a page's templates have on `view`, beside its model. */
export async function pageLocals(
  services: SiteServices,
  page: Page,
  model: PageModel,
  showing: PageShowing,
): Promise<Record<string, unknown>> {
  const { site, history } = services;
  const { reader, visit, isInOwnDesign, citation, under, past } = showing;
  const { summary } = page;
  const { baseUrl, path = `/${summary.address.url}` } = reader;
  const route = `pages/${encodeURIComponent(summary.id)}`;
  const own = site.routes.locate(route);
  const language = summary.languages.length > 1 ? summary.language : undefined;
  const tablesQuery = writeQuery({ l: language, version: past && toVersionName(past.time) });
  const locateTables = (ending: string): string => `${baseUrl}${own}/tables${ending}${tablesQuery}`;
  const shared = {
    editUrl:
      page.file && !past && baseUrl + site.routes.locate(`admin/${route}/edit${writeQuery({ language })}`),
    changesUrl: `${baseUrl}${own}/changes`,
    ...(!site.options.exportedFormats &&
      hasTables(past?.mainPage ?? page) && { tablesUrl: locateTables(''), locateTables }),
    ...describeCitation(citation, { own: summary.meta }),
  };
  if (isInOwnDesign && !past) return { ...shared, ownDocument: writeOwnDocument(site, visit, page, path) };
  // An old design's style sheets may be gone, and its scripts may fetch today's text. So its content is shown alone.
  const shown = isInOwnDesign && past ? past.mainPage : page;
  const hasGallery = summary.kind === 'home' && !past;
  return {
    ...shared,
    gallery: hasGallery ? await findGallery(services, baseUrl, summary.aggregation ?? '') : undefined,
    page: pageView(site, visit, shown, model, showing.manual),
    manual: showing.manual,
    shownContent: shown === page ? undefined : writeContent(site, visit, shown),
    subscriptions: await listSubscriptions(services, page.source, under),
    history: history && describeHistory(model, `${baseUrl}${own}/versions`, showing),
  };
}

/** When the skin's header or footer, or the page's navigation tree, last changed, in milliseconds. */
export function findFrameChange(site: Site, reader: Reader, visit: Visit, summary: PageSummary): number {
  const sitemap = findSitemap(site, summary.sitemap);
  const treeChange = (sitemap && site.folder.stat(sitemap.file)?.mtimeMs) ?? 0;
  const { skin } = visit;
  if (skin.headers.length + skin.footers.length === 0) return treeChange;
  return Math.max(treeChange, findSkinChange(site, skin, chooseFrameLanguage(site, reader, visit)));
}
