import { writeQuery } from '../../negotiation/context.ts';
import type { Page, PageSummary } from '../../site/pages/page.ts';
import { writeOwnDocument } from '../../site/rendering/own-design.ts';
import { findSkinChange } from '../../site/rendering/skin-frame.ts';
import type { Visit } from '../../site/rendering/visit.ts';
import type { Site } from '../../site/site.ts';
import { StoreError } from '../../store/database/errors.ts';
import { describeCitation, toCitation } from '../pages/citation.ts';
import { listItem } from '../pages/model.ts';
import type { PageModel } from '../pages/schemas.ts';
import { hasTables } from '../pages/tables.ts';
import { chooseFrameLanguage, type Reader } from '../reader.ts';
import type { SiteServices } from '../site-services.ts';
import { findSitemap, pageView } from './page-view.ts';

const GALLERY_LENGTH = 12;

/** The first items of an aggregation, for its home. The home is still served when the index cannot be read. */
async function findGallery(
  { site, catalog }: SiteServices,
  baseUrl: string,
  aggregation: string,
): Promise<{ total: number; items: PageModel[] } | undefined> {
  if (!catalog.indexSync.isReady) return undefined;
  try {
    const filter = { aggregation, kind: 'file' } as const;
    const { total, items } = await catalog.list({ filter, sort: 'title', limit: GALLERY_LENGTH });
    return { total, items: items.map((summary) => listItem(site, baseUrl, summary)) };
  } catch (error) {
    if (error instanceof StoreError) return undefined;
    throw error;
  }
}

/** What a page's templates have on `view`, beside its model. */
export async function pageLocals(
  services: SiteServices,
  page: Page,
  model: PageModel,
  { reader, visit, isInOwnDesign }: { reader: Reader; visit: Visit; isInOwnDesign: boolean },
): Promise<Record<string, unknown>> {
  const { site } = services;
  const { summary } = page;
  const { baseUrl, path = `/${summary.address.url}` } = reader;
  const own = `pages/${encodeURIComponent(summary.id)}`;
  const language = summary.languages.length > 1 ? summary.language : undefined;
  const shared = {
    editUrl: page.file && `${baseUrl}admin/${own}/edit${writeQuery({ language })}`,
    tablesUrl: hasTables(page) ? `${baseUrl}${own}/tables${writeQuery({ l: language })}` : undefined,
    ...describeCitation(toCitation(site, model, summary.authorKinds), { own: summary.meta }),
  };
  if (isInOwnDesign) return { ...shared, ownDocument: writeOwnDocument(site, visit, page, path) };
  const isHome = summary.kind === 'home';
  const gallery = isHome ? await findGallery(services, baseUrl, summary.aggregation ?? '') : undefined;
  return { ...shared, gallery, page: pageView(site, visit, page, model) };
}

/** When the skin's header or footer, or the page's navigation tree, last changed, in milliseconds. */
export function findFrameChange(site: Site, reader: Reader, visit: Visit, summary: PageSummary): number {
  const sitemap = findSitemap(site, summary.sitemap);
  const treeChange = (sitemap && site.folder.stat(sitemap.file)?.mtimeMs) ?? 0;
  const { skin } = visit;
  if (skin.headers.length + skin.footers.length === 0) return treeChange;
  return Math.max(treeChange, findSkinChange(site, skin, chooseFrameLanguage(site, reader, visit)));
}
