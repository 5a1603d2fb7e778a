import { offer, type ActionContext, type Offer } from '../negotiation/index.ts';
import { readWholeNumber } from './list-query.ts';
import { type SiteServices } from './site-services.ts';
import { ADDRESS, listOf, objectOf, TEXT } from './schemas.ts';

const MOST_IN_A_SITEMAP = 50_000;

export async function listSitemap(
  { catalog }: SiteServices,
  { query, baseUrl }: ActionContext,
): Promise<object | undefined> {
  const count = Math.ceil((await catalog.countIndexable()) / MOST_IN_A_SITEMAP);
  const part = readWholeNumber(query, 'part', 1);
  if (part === undefined && count > 1) {
    return { parts: Array.from({ length: count }, (_, index) => `${baseUrl}sitemap.xml?part=${index + 1}`) };
  }
  if ((part ?? 1) > Math.max(count, 1)) return undefined;
  const pages = await catalog.indexable(((part ?? 1) - 1) * MOST_IN_A_SITEMAP, MOST_IN_A_SITEMAP);
  return { pages: pages.map(({ url, modified }) => ({ url: baseUrl + url, modified })) };
}

export function offerFeeds({ site }: SiteServices, { baseUrl }: ActionContext): Offer {
  const describeFeed = (title: string, path: string): object => ({
    title,
    url: baseUrl + path,
    links: {
      rss: `${baseUrl}${path}.rss`,
      atom: `${baseUrl}${path}.atom`,
      jsonfeed: `${baseUrl}${path}.jsonfeed`,
    },
  });
  const { aggregations } = site;
  const items = [
    describeFeed(site.name, 'pages'),
    ...aggregations
      .all()
      .map(({ code }) => describeFeed(aggregations.nameOf(code), `aggregations/${encodeURIComponent(code)}`)),
  ];
  return offer({ title: `${site.name}, feeds`, total: items.length, items, next: null }, { root: 'list' });
}

export const FEEDS = listOf(
  'FeedList',
  objectOf(undefined, {
    title: TEXT,
    url: ADDRESS,
    links: objectOf(undefined, { rss: ADDRESS, atom: ADDRESS, jsonfeed: ADDRESS }),
  }),
);
