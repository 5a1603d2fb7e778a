import type { CalendarEvent, Cell, Column, Document, DublinCore, FeedItem } from '../../negotiation/index.ts';
import { toStartTime } from '../../site/pages/dates.ts';
import { findDestination } from '../../site/rendering/links.ts';
import type { Site } from '../../site/site.ts';
import { stableUuid, type SiteServices } from '../site-services.ts';
import { variantUrl, type PageModel } from './model.ts';

export const PAGE_COLUMNS: Column[] = [
  { label: 'Title', width: 44 },
  { label: 'Author', width: 24 },
  { label: 'Date', type: 'date', width: 12 },
  { label: 'Keywords', width: 28 },
  { label: 'Description', width: 50 },
  { label: 'Language', width: 10 },
  { label: 'Aggregation', width: 14 },
  { label: 'Modified', type: 'datetime', width: 18 },
  { label: 'URL', type: 'url', width: 44 },
  { label: 'ID', width: 24 },
];

export function toRow(page: PageModel): Cell[] {
  const {
    shortTitle: title,
    author,
    date,
    keywords,
    description,
    language,
    aggregation,
    modified,
    id,
  } = page;
  return [
    title,
    author,
    date,
    keywords.join('; '),
    description,
    language,
    aggregation,
    modified,
    variantUrl(page),
    id,
  ];
}

export function toFeedItem(uuid: string, page: PageModel, content?: string): FeedItem {
  return {
    id: `urn:uuid:${stableUuid(uuid, page.id)}`,
    url: variantUrl(page),
    title: page.shortTitle,
    summary: page.summary,
    content,
    author: page.author,
    categories: page.keywords,
    language: page.language,
    published: toStartTime(page.date ?? page.modified),
    updated: new Date(page.modified),
    image: page.thumbnail,
  };
}

/** None for a page that has no date. */
export function toEvents(uuid: string, page: PageModel): CalendarEvent[] {
  const { shortTitle: title, date, description, keywords: categories } = page;
  if (date === null) return [];
  const id = stableUuid(uuid, page.id);
  return [
    {
      id,
      title,
      start: date,
      url: variantUrl(page),
      description,
      categories,
      updated: new Date(page.modified),
    },
  ];
}

export function toDublinCore({ site, uuid }: SiteServices, baseUrl: string, page: PageModel): DublinCore {
  const { meta } = page;
  const first = (term: string): string | undefined => (meta[`dc.${term}`] ?? meta[`dcterms.${term}`])?.[0];
  return {
    url: page.url,
    title: page.shortTitle,
    identifier: `urn:uuid:${stableUuid(uuid, page.id)}`,
    creator: page.author,
    description: page.description,
    subjects: page.keywords,
    date: page.date,
    modified: new Date(page.modified),
    language: page.language,
    publisher: first('publisher') ?? site.name,
    rights: first('rights') ?? first('license'),
    type: 'Text',
    format: page.kind === 'file' ? undefined : 'text/html',
    isPartOf: page.aggregation && `${baseUrl}aggregations/${encodeURIComponent(page.aggregation)}`,
  };
}

export function toDocument(site: Site, baseUrl: string, page: PageModel, html: string): Document {
  const { shortTitle: title, author, description, keywords, language, date } = page;
  const imageFile = (url: string): string | undefined => {
    const found = findDestination(site, url, baseUrl);
    return found && 'asset' in found ? site.folder.realPath(found.asset) : undefined;
  };
  const modified = new Date(page.modified);
  return {
    title,
    url: variantUrl(page),
    html,
    author,
    description,
    keywords,
    language,
    date,
    modified,
    imageFile,
    index: `${baseUrl}llms.txt`,
  };
}
