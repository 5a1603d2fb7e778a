import type { FastifyInstance } from 'fastify';
import { offer, type ActionContext, type Offer } from '../negotiation/index.ts';
import { FILTER_NAMES, pickQuery, readFilter, readLimit, readWholeNumber } from '../models/list-query.ts';
import { LIST_SHAPES } from './pages.ts';
import { listItem, listOptions } from '../models/pages/list-offer.ts';
import { toFeedItem } from '../models/pages/shapes.ts';
import type { SiteServices } from '../models/site-services.ts';
import {
  arrayOf,
  COUNT,
  described,
  FILTER_QUERY,
  listOf,
  objectOf,
  PAGE_FIELDS,
  TEXT,
} from '../models/schemas.ts';

const LONGEST_QUERY = 1000;
const FACET = arrayOf(objectOf('FacetCount', { value: TEXT, count: COUNT }));
const RESULTS = listOf(
  'SearchResults',
  objectOf('SearchResult', {
    ...PAGE_FIELDS,
    kind: { enum: ['page', 'home', 'browse', 'info', 'file'] },
    snippet: described(TEXT, 'Plain text'),
    highlights: described(
      arrayOf(objectOf(undefined, { start: COUNT, end: COUNT })),
      'The matches in the snippet, in UTF-16 units',
    ),
  }),
  {
    query: TEXT,
    facets: objectOf('Facets', {
      aggregation: FACET,
      author: FACET,
      keyword: FACET,
      language: FACET,
      year: FACET,
    }),
  },
);

async function search(services: SiteServices, context: ActionContext): Promise<Offer> {
  const { site, catalog, uuid } = services;
  const { query, baseUrl } = context;
  const text = (query.q ?? '').trim().slice(0, LONGEST_QUERY).toWellFormed();
  const [offset, limit] = [readWholeNumber(query, 'offset', 0) ?? 0, readLimit(query)];
  const language = context.languages.choose(await catalog.languages());
  const request = { text, filter: readFilter(query), language, offset, limit };
  const { total, facets, ...found } = await catalog.search(request);

  const items = found.items.map(({ summary, ...snippet }) => ({
    ...listItem(services, baseUrl, summary),
    ...snippet,
  }));
  const title = `${site.name}, search${text && ` for ${text}`}`;
  const nextPage = offset + limit < total ? { offset: String(offset + limit) } : undefined;
  return offer(
    { title, query: text, total, items, next: nextPage ? context.link(nextPage) : null, facets },
    listOptions(services, context, {
      title,
      path: 'search',
      identity: pickQuery(query, ['q', ...FILTER_NAMES]),
      paging: pickQuery(query, ['limit', 'offset']),
      items,
      nextPage,
      feedItems: () => items.map((item) => ({ ...toFeedItem(uuid, item), summary: item.snippet })),
      each: () => catalog.eachResult(request),
    }),
  );
}

export function routeSearch(app: FastifyInstance, services: SiteServices): void {
  const q = described(TEXT, 'Words, "a phrase", -word, word*, title:, author: and keyword:');
  app.resource(
    'search',
    { list: (context) => search(services, context) },
    {
      shared: true,
      describe: {
        list: {
          summary: 'The pages and uploaded files that match, best first',
          model: RESULTS,
          shapes: LIST_SHAPES,
          query: { q, ...FILTER_QUERY, offset: COUNT },
        },
      },
    },
  );
}
