import type { SearchRequest } from '../catalog/search/search.ts';
import type { SectionLink } from '../catalog/search/suggestions.ts';
import { destination, escapeMarkdown } from '../formats/prose/markdown-spans.ts';
import { offer, type ActionContext, type Offer } from '../negotiation/index.ts';
import { formatAddress } from '../site/addresses.ts';
import { fromPageId } from '../site/pages/page-id.ts';
import type { PageSummary } from '../site/pages/page.ts';
import { listAncestors } from './frame/navigation.ts';
import { readVisit } from './reader.ts';
import { FILTER_NAMES, pickQuery, readFilter, readLimit, readWholeNumber } from './list-query.ts';
import { listItem, listOptions } from './pages/list-offer.ts';
import { variantUrl, type PageModel } from './pages/model.ts';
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
const USUAL_SUGGESTIONS = 8;
const MOST_SUGGESTIONS = 30;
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
    section: described(SECTION, 'The part that matches best'),
    markdown: described(ADDRESS, 'That part, or else the page, as Markdown. For a file, the file itself'),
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

async function readRequest({ catalog }: SiteServices, context: ActionContext): Promise<SearchRequest> {
  const { query } = context;
  const languages = await catalog.languages();
  return {
    text: (query.q ?? '').trim().slice(0, LONGEST_QUERY).toWellFormed(),
    filter: readFilter(query),
    language: context.languages.choose(languages),
    languages,
    offset: readWholeNumber(query, 'offset', 0) ?? 0,
    limit: readLimit(query),
  };
}

/** Browsers scroll to a heading that has no id if the address quotes its text. */
function linkSection(page: PageModel, { title, anchor }: SectionLink, fileUrl: string): string {
  if (page.kind === 'file') return `${fileUrl}#${anchor}`;
  const quoted = `:~:text=${encodeURIComponent(title.replace(/…$/, '')).replaceAll('-', '%2D')}`;
  return `${variantUrl(page)}#${anchor === null ? quoted : encodeURI(anchor.toWellFormed())}`;
}

function linkMarkdown(baseUrl: string, summary: PageSummary, section: SectionLink | null): string {
  const address = baseUrl + formatAddress(summary.id, summary.address, 'md');
  if (summary.kind === 'file') return baseUrl + summary.linkBase + (section ? `#${section.anchor}` : '');
  const query = new URLSearchParams(summary.languages.length > 1 ? { l: summary.language } : {});
  if (section) query.set('section', section.name);
  return query.size > 0 ? `${address}?${query.toString()}` : address;
}

export async function offerResults(services: SiteServices, context: ActionContext): Promise<Offer> {
  const { site, catalog } = services;
  const { query, baseUrl } = context;
  const request = await readRequest(services, context);
  const { text, offset, limit } = request;
  const { total, facets, corrected, isPartial, ...found } = await catalog.search(request);

  const items = found.items.map(({ summary, section, ...snippet }) => {
    const page = listItem(services, baseUrl, summary);
    return {
      ...page,
      section: section && {
        title: section.title,
        url: linkSection(page, section, baseUrl + summary.linkBase),
      },
      markdown: linkMarkdown(baseUrl, summary, section),
      ...snippet,
    };
  });
  const title = `${site.name}, search${text && ` for ${text}`}`;
  const listCrumbs = ({ id, kind, aggregation, language }: PageModel): string[] => {
    if (kind === 'file') return [];
    const source = { id, aggregation, segments: fromPageId(id) };
    return listAncestors(site, source, language, readVisit(site, context)).flatMap(
      ({ title }) => title ?? [],
    );
  };
  const nextPage = offset + limit < total ? { offset: String(offset + limit) } : undefined;
  return offer(
    {
      title,
      query: text,
      corrected,
      partial: isPartial,
      total,
      items,
      next: nextPage ? context.link(nextPage) : null,
      facets,
    },
    {
      ...listOptions(services, context, {
        title,
        path: 'search',
        identity: pickQuery(query, ['q', ...FILTER_NAMES]),
        paging: pickQuery(query, ['limit', 'offset']),
        items,
        nextPage,
        feedItems: () => items.map((item) => ({ ...toFeedItem(services, item), summary: item.snippet })),
        each: () => catalog.eachResult(request),
      }),
      locals: () => ({ listCrumbs, escapeMarkdown, destination }),
    },
  );
}

export async function offerSuggestions(services: SiteServices, context: ActionContext): Promise<Offer> {
  const { site, catalog } = services;
  const request = await readRequest(services, context);
  const { text } = request;
  const limit = context.query.limit ? Math.min(request.limit, MOST_SUGGESTIONS) : USUAL_SUGGESTIONS;
  const items = (await catalog.suggest({ ...request, limit })).map(({ summary, section }) => {
    const page = listItem(services, context.baseUrl, summary);
    const url = section ? linkSection(page, section, context.baseUrl + summary.linkBase) : variantUrl(page);
    return { title: page.shortTitle, section: section?.title ?? null, url };
  });
  context.dependsOn(INDEX_SOURCE);
  const title = `${site.name}, suggestions${text && ` for ${text}`}`;
  return offer(
    { title, total: items.length, items, next: null },
    { root: 'list', query: pickQuery(context.query, ['q', 'limit']) },
  );
}
