import type { Cell, Column, Document, DublinCore, FeedItem } from '../../negotiation/index.ts';
import { encodePath } from '../../site/files/names.ts';
import { splitAuthors } from '../../site/pages/authors.ts';
import { findSortDate, toStartTime } from '../../site/pages/dates.ts';
import { splitSubjects } from '../../site/pages/keywords.ts';
import { findElement, groupTags } from '../../site/pages/tag-names.ts';
import { findDestination, siteSegments } from '../../site/rendering/links.ts';
import { pageUuid, type SiteServices } from '../site-services.ts';
import { findDoi, findPublisher } from './citation.ts';
import { lazyField } from './lazy-field.ts';
import { variantUrl } from './model.ts';
import type { PageModel } from './schemas.ts';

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
  const { shortTitle, author, description, language, aggregation, modified, id } = page;
  const date = page.date ?? page.dateText;
  const keywords = page.keywords.join('; ');
  const url = variantUrl(page);
  return [shortTitle, author, date, keywords, description, language, aggregation, modified, url, id];
}

export function toFeedItem(services: SiteServices, page: PageModel, content?: string): FeedItem {
  return {
    id: `urn:uuid:${pageUuid(services, page.id)}`,
    url: variantUrl(page),
    title: page.shortTitle,
    summary: page.summary,
    content,
    author: page.author,
    authors: page.authors,
    categories: page.keywords,
    language: page.language,
    published: toStartTime(findSortDate(page) ?? page.modified),
    updated: new Date(page.modified),
    image: page.thumbnail,
    enclosures: page.media.map(({ url, type, size }) => ({ url, mediaType: type, size: size ?? undefined })),
  };
}

const DCMI_TYPES =
  'Collection Dataset Event Image InteractiveResource MovingImage PhysicalObject Service Software Sound StillImage Text'.split(
    ' ',
  );

function findDcmiType(written: string): string | undefined {
  const name = written.replace(/^.*\/| /g, '').toLowerCase();
  return DCMI_TYPES.find((type) => type.toLowerCase() === name);
}

/** All that a page's tags say in Dublin Core. */
function readElements(tags: Map<string, string[]>): NonNullable<DublinCore['elements']> {
  const elements: DublinCore['elements'] = {};
  for (const [name, values] of tags) {
    const element = findElement(name);
    // Other qualifiers of a creator give an address or an affiliation, and other dates are not the work's.
    if (!element || element === 'date' || (element === 'creator' && name !== 'dc.creator')) continue;
    (elements[element] ??= []).push(...values);
  }
  elements.creator &&= elements.creator.flatMap(splitAuthors);
  elements.subject &&= elements.subject.flatMap(splitSubjects);
  const doi = findDoi(tags);
  if (doi && !elements.identifier?.some((identifier) => identifier.includes(doi))) {
    (elements.identifier ??= []).push(`doi:${doi}`);
  }
  return elements;
}

export function toDublinCore(services: SiteServices, baseUrl: string, page: PageModel): DublinCore {
  const { site } = services;
  const tags = groupTags(page.meta);
  const { type: types = [], ...elements } = readElements(tags);
  const type = types.map(findDcmiType).find(Boolean) ?? 'Text';
  return {
    url: page.url,
    title: page.shortTitle,
    identifier: `urn:uuid:${pageUuid(services, page.id)}`,
    creator: page.author,
    creators: page.authors,
    description: page.description,
    subjects: page.keywords,
    date: page.date ?? page.dateText,
    modified: new Date(page.modified),
    language: page.language,
    publisher: findPublisher(tags) ?? site.name,
    rights: elements.rights?.[0] ?? tags.get('prism.copyright')?.[0],
    type,
    format: page.kind === 'file' ? undefined : 'text/html',
    isPartOf:
      page.aggregation &&
      site.toLink(`${baseUrl}${site.routes.prefix}aggregations/${encodeURIComponent(page.aggregation)}`),
    elements: { ...elements, type: types.filter((written) => findDcmiType(written) !== type) },
  };
}

const withHtml = lazyField('html');

async function findPictureFile(
  { site, moves }: SiteServices,
  baseUrl: string,
  url: string,
): Promise<string | undefined> {
  const found = findDestination(site, url, baseUrl);
  if (found) return 'asset' in found ? site.folder.realPath(found.asset) : undefined;
  const segments = siteSegments(url, baseUrl);
  const upload = segments && (await moves.findReplacement(encodePath(segments.join('/'))));
  return upload && site.folder.realPath(upload.path);
}

export function toDocument(
  services: SiteServices,
  baseUrl: string,
  page: PageModel,
  writeHtml: () => string,
  parsed?: Document['parsed'],
): Document {
  const { shortTitle: title, author, description, keywords, language } = page;
  const date = page.date ?? page.dateText;
  const imageFile: Document['imageFile'] = (address) => findPictureFile(services, baseUrl, address);
  const url = variantUrl(page);
  const modified = new Date(page.modified);
  const index = `${baseUrl}llms.txt`;
  return withHtml(
    { title, url, parsed, author, description, keywords, language, date, modified, imageFile, index },
    writeHtml,
  );
}
