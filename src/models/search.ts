import Type, { type Static } from 'typebox';
import type { SearchRequest } from '../catalog/search/search.ts';
import { destination, escapeMarkdown } from '../formats/prose/markdown-spans.ts';
import { offer, type Offer } from '../negotiation/index.ts';
import { addToQuery } from '../site/rendering/visit.ts';
import { inputOf, withDefault } from './inputs.ts';
import {
  FILTER_NAMES,
  FILTER_QUERY,
  LIMIT,
  linkPage,
  OFFSET,
  pickQuery,
  toFilter,
  type Paging,
} from './list-query.ts';
import { listOptions } from './pages/list-offer.ts';
import { listItem, variantUrl } from './pages/model.ts';
import { PAGE_FIELDS, type PageModel } from './pages/schemas.ts';
import { toFeedItem } from './pages/shapes.ts';
import { languagesOf, type Reader } from './reader.ts';
import {
  ADDRESS,
  COUNT,
  described,
  FLAG,
  listOf,
  modelOf,
  objectOf,
  orNull,
  TEXT,
  TEXT_OR_NULL,
} from './schemas.ts';
import { findHomes, listCrumbs, listFolders } from './search/folder-names.ts';
import { linkMarkdown, linkSection } from './search/links.ts';
import { INDEX_SOURCE, type SiteServices } from './site-services.ts';

const LONGEST_QUERY = 1000;
const MOST_SUGGESTIONS = 30;

export const SEARCH_QUERY = inputOf({
  q: described(TEXT, 'A question, or words, "a phrase", -word, word*, title:, author: and keyword:'),
  ...FILTER_QUERY.properties,
  limit: LIMIT,
  offset: OFFSET,
});
export const SUGGESTION_QUERY = inputOf({
  ...SEARCH_QUERY.properties,
  q: TEXT,
  limit: withDefault(LIMIT, 8),
});

const FACET = Type.Array(modelOf('FacetCount', { value: TEXT, count: COUNT }));
const SECTION = modelOf('Section', { title: TEXT, url: ADDRESS });
const SUGGESTION = modelOf('Suggestion', {
  title: TEXT,
  section: described(TEXT_OR_NULL, 'The title of the section'),
  url: ADDRESS,
});
const RESULT = modelOf('SearchResult', {
  ...PAGE_FIELDS,
  section: described(orNull(SECTION), 'The part that matches best'),
  markdown: described(ADDRESS, 'That part, or else the page, as Markdown. For a file, the file itself'),
  snippet: described(TEXT, 'Plain text'),
  highlights: described(
    Type.Array(objectOf({ start: COUNT, end: COUNT })),
    'The matches in the snippet, in UTF-16 units',
  ),
});
export const SUGGESTIONS = listOf('Suggestions', SUGGESTION);
export const RESULTS = listOf('SearchResults', RESULT, {
  previous: described(orNull(ADDRESS), 'The results before these'),
  query: TEXT,
  corrected: described(TEXT_OR_NULL, 'What was searched instead of a query that found nothing'),
  suggested: described(TEXT_OR_NULL, 'What may have been meant by a query that found little'),
  excluded: described(Type.Array(TEXT), 'The words and phrases whose pages were left out'),
  options: described(
    Type.Array(TEXT),
    'The words that were taken for a command’s options, and exclude nothing',
  ),
  partial: described(FLAG, 'No page has every word, so these have some of them'),
  facets: modelOf('Facets', {
    aggregation: FACET,
    author: FACET,
    keyword: FACET,
    language: FACET,
    year: FACET,
    folder: described(FACET, 'The folders directly under that of the filter, or else under the top'),
  }),
});

type SearchQuery = Static<typeof SEARCH_QUERY>;

export function toSearchText(typed: string = ''): string {
  return typed.trim().slice(0, LONGEST_QUERY).toWellFormed();
}

async function toSearchRequest(
  { site, catalog }: SiteServices,
  reader: Reader,
  query: SearchQuery,
): Promise<SearchRequest> {
  const { q, offset, limit } = query;
  const languages = await catalog.languages();
  const language = languagesOf(site, reader).choose(languages);
  const siteLanguage = site.options.language.toLowerCase();
  return {
    text: toSearchText(q),
    filter: toFilter(site, query),
    language,
    siteLanguage,
    languages,
    offset,
    limit,
  };
}

export async function offerResults(
  services: SiteServices,
  reader: Reader,
  { query, address }: Paging<SearchQuery>,
  signal?: AbortSignal,
): Promise<Offer> {
  const { site, catalog } = services;
  const { baseUrl } = reader;
  const request = await toSearchRequest(services, reader, query);
  const { text, offset, limit } = request;
  const { total, facets, corrected, suggested, excluded, options, isPartial, ...found } =
    await catalog.search(request, signal);

  const items = found.items.map(({ summary, section, ...snippet }) => {
    const page = listItem(site, baseUrl, summary);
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
  const nextPage = offset + limit < total ? { offset: String(offset + limit) } : undefined;
  const next = linkPage(address, nextPage);
  // From beyond the end, the way back leads to the last results.
  const before = Math.min(offset, total) - limit;
  const previousPage = offset > 0 ? { offset: before > 0 ? String(before) : undefined } : undefined;
  const previous = linkPage(address, previousPage);
  return offer<Static<typeof RESULTS>>(
    {
      title,
      query: text,
      corrected,
      suggested,
      excluded,
      options,
      partial: isPartial,
      total,
      items,
      next,
      previous,
      facets,
    },
    {
      ...listOptions(services, reader, {
        title,
        path: 'search',
        identity: pickQuery(address, ['q', ...FILTER_NAMES]),
        paging: pickQuery(address, ['limit', 'offset']),
        items,
        nextPage,
        feedItems: () => items.map((item) => ({ ...toFeedItem(services, item), summary: item.snippet })),
        filter: request.filter,
        each: (filter) => catalog.eachResult({ ...request, filter }),
      }),
      previousPage,
      async locals() {
        const folders = [
          ...items.flatMap(listFolders),
          ...facets.folder.map(({ value }) => value.split('/')),
        ];
        const homes = await findHomes(site, catalog, folders, request.language);
        return {
          previous,
          homes,
          listCrumbs: (item: PageModel) => listCrumbs(site, homes, item),
          escapeMarkdown,
          destination,
        };
      },
    },
  );
}

export async function offerSuggestions(
  services: SiteServices,
  reader: Reader,
  { query, address }: Paging<SearchQuery>,
  signal?: AbortSignal,
): Promise<Offer> {
  const { site, catalog } = services;
  const { baseUrl } = reader;
  const request = await toSearchRequest(services, reader, query);
  const found = await catalog.suggest({ ...request, limit: Math.min(query.limit, MOST_SUGGESTIONS) }, signal);
  const items = found.map(({ summary, section }) => {
    const page = listItem(site, baseUrl, summary);
    const url = section ? linkSection(page, section, baseUrl + summary.linkBase) : variantUrl(page);
    // The plain address gives a reader their own language, which may not be the one that has these words.
    const isOther = languagesOf(site, reader).choose(summary.languages) !== summary.language;
    const l = summary.languages.length > 1 && isOther ? summary.language : undefined;
    return { title: page.shortTitle, section: section?.title ?? null, url: addToQuery(url, { l }) };
  });
  const title = `${site.name}, suggestions${request.text && ` for ${request.text}`}`;
  return offer<Static<typeof SUGGESTIONS>>(
    { title, total: items.length, items, next: null },
    { root: 'list', query: pickQuery(address, ['q', 'limit']), sources: [INDEX_SOURCE] },
  );
}
