import type { Static } from 'typebox';
import { beingReplaced } from '../catalog/availability.ts';
import { offer, type Offer } from '../negotiation/index.ts';
import type { Site } from '../site/site.ts';
import { toAggregationPath } from './aggregations.ts';
import type { SiteWords } from './changes/what-changed.ts';
import { BUNDLED_ASSETS } from './reserved.ts';
import { ADDRESS, listOf, objectOf, TEXT } from './schemas.ts';
import type { SiteServices } from './site-services.ts';

const MOST_IN_A_SITEMAP = 50_000;

const FEED = objectOf({
  title: TEXT,
  url: ADDRESS,
  links: objectOf({ rss: ADDRESS, atom: ADDRESS, jsonfeed: ADDRESS }),
});
export const FEEDS = listOf('FeedList', FEED);

export async function listSitemap(
  { site, catalog }: SiteServices,
  baseUrl: string,
  part?: number,
): Promise<object | undefined> {
  if (catalog.indexSync.lacksPages) throw beingReplaced();
  const count = Math.ceil((await catalog.countIndexable()) / MOST_IN_A_SITEMAP);
  if (part === undefined && count > 1) {
    const parts = Array.from({ length: count }, (_, index) => `${baseUrl}sitemap.xml?part=${index + 1}`);
    return { parts: parts.map(site.toLink) };
  }
  if ((part ?? 1) > Math.max(count, 1)) return undefined;
  const pages = await catalog.indexable(((part ?? 1) - 1) * MOST_IN_A_SITEMAP, MOST_IN_A_SITEMAP);
  return { pages: pages.map(({ url, modified }) => ({ url: site.toLink(baseUrl + url), modified })) };
}

/** Where the log of changes is, without an extension. A site's own page called `changes` keeps its address. */
export function locateChanges({ addresses, routes }: Site): string {
  const isTaken = ['changes', 'changes.json'].some((name) =>
    addresses.resolve(routes.locate(name).split('/')),
  );
  return routes.locate(isTaken ? `${BUNDLED_ASSETS}/changes` : 'changes');
}

function describeFeed(title: string, url: string, stem: string = url): Static<typeof FEED> {
  return { title, url, links: { rss: `${stem}.rss`, atom: `${stem}.atom`, jsonfeed: `${stem}.jsonfeed` } };
}

export function offerFeeds(site: Site, baseUrl: string, say: SiteWords): Offer {
  const { name, aggregations, routes } = site;
  const others = aggregations
    .all()
    .map((each) =>
      describeFeed(aggregations.nameOf(each.code), baseUrl + routes.locate(toAggregationPath(each))),
    );
  const log = baseUrl + locateChanges(site);
  const changes = describeFeed(say('changes.of', { title: name }), log);
  const items = [describeFeed(name, baseUrl + routes.locate('pages'), `${baseUrl}index`), ...others, changes];
  return offer({ title: `${name}, feeds`, total: items.length, items, next: null }, { root: 'list' });
}
