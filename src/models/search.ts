import { offer, type ActionContext, type Offer } from '../negotiation/index.ts';
import { FILTER_NAMES, pickQuery, readFilter, readLimit, readWholeNumber } from './list-query.ts';
import { listItem, listOptions } from './pages/list-offer.ts';
import { toFeedItem } from './pages/shapes.ts';
import { INDEX_SOURCE, type SiteServices } from './site-services.ts';
import {
  ADDRESS,
  TEXT_OR_NULL,
  arrayOf,
  COUNT,
  described,
  listOf,
  objectOf,
  PAGE_FIELDS,
  TEXT,
} from './schemas.ts';

const LONGEST_QUERY = 1000;
const FACET = arrayOf(objectOf('FacetCount', { value: TEXT, count: COUNT }));
const SECTION = { anyOf: [objectOf('Section', { title: TEXT, url: ADDRESS }), { type: 'null' }] };
export const SUGGESTIONS = listOf(
  'Suggestions',
  objectOf('Suggestion', {
    title: TEXT,
    section: described(TEXT_OR_NULL, 'The title of the section'),
    url: ADDRESS,
  }),
);
export const RESULTS = listOf(
  'SearchResults',
  objectOf('SearchResult', {
    ...PAGE_FIELDS,
    kind: { enum: ['page', 'home', 'browse', 'info', 'file'] },
    section: described(SECTION, 'The part that matches best'),
    snippet: described(TEXT, 'Plain text'),
    highlights: described(
      arrayOf(objectOf(undefined, { start: COUNT, end: COUNT })),
      'The matches in the snippet, in UTF-16 units',
    ),
  }),
  {
    query: TEXT,
    corrected: described(TEXT_OR_NULL, 'What was searched instead of a query that found nothing'),
    partial: described({ type: 'boolean' }, 'No page has every word, so these have some of them'),
    facets: objectOf('Facets', {
      aggregation: FACET,
      author: FACET,
      keyword: FACET,
      language: FACET,
      year: FACET,
    }),
  },
);

export async function offerResults(services: SiteServices, context: ActionContext): Promise<Offer> {
  const { site, catalog, uuid } = services;
  const { query, baseUrl } = context;
  const text = (query.q ?? '').trim().slice(0, LONGEST_QUERY).toWellFormed();
  const [offset, limit] = [readWholeNumber(query, 'offset', 0) ?? 0, readLimit(query)];
  const language = context.languages.choose(await catalog.languages());
  const request = { text, filter: readFilter(query), language, offset, limit };
  const { total, facets, ...found } = await catalog.search(request);

  const items = found.items.map(({ summary, ...snippet }) => ({
    ...listItem(services, baseUrl, summary),
    section: null,
    ...snippet,
  }));
  const title = `${site.name}, search${text && ` for ${text}`}`;
  const nextPage = offset + limit < total ? { offset: String(offset + limit) } : undefined;
  return offer(
    {
      title,
      query: text,
      corrected: null,
      partial: false,
      total,
      items,
      next: nextPage ? context.link(nextPage) : null,
      facets,
    },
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

export async function offerSuggestions(services: SiteServices, context: ActionContext): Promise<Offer> {
  const { site, catalog } = services;
  const text = (context.query.q ?? '').trim().slice(0, LONGEST_QUERY).toWellFormed();
  const language = context.languages.choose(await catalog.languages());
  const found = await catalog.search({ text: `${text}*`, filter: {}, language, offset: 0, limit: 8 });
  const items = found.items.map(({ summary }) => {
    const { shortTitle, url } = listItem(services, context.baseUrl, summary);
    return { title: shortTitle, section: null, url };
  });
  context.dependsOn(INDEX_SOURCE);
  const title = `${site.name}, suggestions${text && ` for ${text}`}`;
  return offer(
    { title, total: items.length, items, next: null },
    { root: 'list', query: pickQuery(context.query, ['q', 'limit']) },
  );
}
