import {
  offer,
  Problem,
  type ActionContext,
  type Cell,
  type Column,
  type Offer,
} from '../negotiation/index.ts';
import type { Aggregation } from '../site/aggregations/aggregation.ts';
import { pickLocalised } from '../site/language-tags.ts';
import type { Page } from '../site/pages/page.ts';
import { listHighlights } from '../site/rendering/highlights.ts';
import type { Site } from '../site/site.ts';
import { readLimit, readWholeNumber } from './list-query.ts';
import { listItem } from './pages/list-offer.ts';
import type { PageModel } from './pages/model.ts';
import { pageOffer, readInLanguage } from './pages/page-offer.ts';
import { toDublinCore, toFeedItem } from './pages/shapes.ts';
import { FILES_SOURCE, stableUuid, type SiteServices } from './site-services.ts';
import {
  ADDRESS,
  arrayOf,
  CONTENT,
  FLAG,
  objectOf,
  OUTLINE,
  PAGE_FIELDS,
  TEXT,
  TEXT_OR_NULL,
} from './schemas.ts';

type AggregationModel = PageModel & { name: string };

const COLUMNS: Column[] = [
  { label: 'Name', width: 36 },
  { label: 'Code', width: 14 },
  { label: 'Description', width: 60 },
  { label: 'URL', type: 'url', width: 44 },
];
export const AGGREGATION_FIELDS = { ...PAGE_FIELDS, name: TEXT };
export const AGGREGATION = objectOf('Aggregation', {
  ...AGGREGATION_FIELDS,
  skins: arrayOf(TEXT),
  pages: arrayOf(
    objectOf('ChildPage', {
      id: TEXT,
      code: TEXT,
      kind: TEXT,
      title: TEXT,
      url: ADDRESS,
      parent: TEXT_OR_NULL,
      isTab: FLAG,
    }),
  ),
  highlights: arrayOf(
    objectOf('Highlight', {
      image: TEXT_OR_NULL,
      link: TEXT_OR_NULL,
      tooltip: TEXT_OR_NULL,
      text: TEXT_OR_NULL,
    }),
  ),
  outline: OUTLINE,
  content: CONTENT,
});

export const toAggregationPath = ({ code }: Aggregation): string =>
  `aggregations/${encodeURIComponent(code)}`;

function readHome(site: Site, aggregation: Aggregation, context: ActionContext): Page {
  return readInLanguage(site, site.aggregations.listPages(aggregation)[0], context);
}

/** An aggregation is told as its home page, under its own name and addresses. */
function toModel(site: Site, aggregation: Aggregation, home: PageModel, baseUrl: string): AggregationModel {
  const { code } = aggregation;
  const link = (extension: string): string => `${baseUrl}${toAggregationPath(aggregation)}.${extension}`;
  const name = site.aggregations.configuredName(code) ?? home.title;
  const links = { html: link('html'), json: link('json'), xml: link('xml'), rss: link('rss') };
  return { ...home, id: code, code, name, title: name, shortTitle: name, links };
}

function listChildren(site: Site, aggregation: Aggregation, language: string, baseUrl: string): object[] {
  const [, ...pages] = site.aggregations.listPages(aggregation);
  return pages.map((page, index) => {
    const { code, kind, parent, isInMenu, labels = [] } = aggregation.children[index] ?? {};
    const title = pickLocalised(labels, language, site.options.language)?.text ?? code;
    const url = baseUrl + site.addresses.of(page).url;
    return { id: page.id, code, kind, title, url, parent: parent ?? null, isTab: isInMenu };
  });
}

export async function offerAggregation(
  services: SiteServices,
  aggregation: Aggregation,
  context: ActionContext,
): Promise<Offer> {
  const { site } = services;
  const { model, options, visit } = await pageOffer(
    services,
    readHome(site, aggregation, context),
    context,
    'whole',
  );
  const { content, ...home } = model;
  const language = visit.options.l ?? home.language;
  return offer(
    {
      ...toModel(site, aggregation, home, context.baseUrl),
      skins: aggregation.skins,
      pages: listChildren(site, aggregation, language, context.baseUrl),
      highlights: listHighlights(site, aggregation, visit, language),
      content,
    },
    { ...options, root: 'aggregation', locate: undefined },
  );
}

export function offerAggregationList(services: SiteServices, context: ActionContext): Offer {
  const { site, uuid } = services;
  const { baseUrl } = context;
  context.dependsOn(FILES_SOURCE);
  const all = site.aggregations.all();
  const [offset, limit] = [readWholeNumber(context.query, 'offset', 0) ?? 0, readLimit(context.query)];
  const nextPage = offset + limit < all.length ? { offset: String(offset + limit) } : undefined;
  const describe = (aggregations: Aggregation[]): AggregationModel[] =>
    aggregations.flatMap((aggregation) => {
      try {
        const home = listItem(services, baseUrl, readHome(site, aggregation, context).summary);
        return [toModel(site, aggregation, home, baseUrl)];
      } catch (error) {
        // An unreadable home has been logged, and must not take the other aggregations with it.
        if (error instanceof Problem) return [];
        throw error;
      }
    });
  const items = describe(all.slice(offset, offset + limit));
  const title = `${site.name}, aggregations`;
  const rows = (): Cell[][] =>
    describe(all).map(({ name, code, description, url }) => [name, code, description, url]);
  return offer(
    { title, total: all.length, items, next: nextPage ? context.link(nextPage) : null },
    {
      root: 'list',
      nextPage,
      feed: () => ({
        id: `urn:uuid:${stableUuid(uuid, 'list/aggregations')}`,
        title,
        url: `${baseUrl}aggregations`,
        items: items.map((item) => toFeedItem(services, item)),
      }),
      table: () => ({ title, columns: COLUMNS, sections: [{ rows: rows() }] }),
      graph: () =>
        items.map((item) => ({
          ...toDublinCore(services, baseUrl, item),
          type: 'Collection',
          isPartOf: null,
        })),
    },
  );
}
