import { invertName, readName, toName } from '../../formats/citing/names.ts';
import { writeReference } from '../../formats/citing/reference.ts';
import { parseIsoDate } from '../../formats/iso-date.ts';
import type { Citation } from '../../negotiation/index.ts';
import type { AuthorFields } from '../../site/pages/authors.ts';
import { groupTags } from '../../site/pages/tag-names.ts';
import type { Site } from '../../site/site.ts';
import { variantUrl } from './model.ts';
import type { PageModel } from './schemas.ts';

type Tags = Map<string, string[]>;

const DOI = /^(?:doi: ?|info:doi\/|https?:\/\/(?:dx\.)?doi\.org\/)?(10\.\d{4,9}\/\S+)$/i;
const JOURNAL_TAGS = ['citation_journal_title', 'prism.publicationname'];
/** The tags that name what a work is part of, or who issued it, also tell what kind of work it is. */
const TYPES_BY_TAG: [tags: string[], type: Citation['type']][] = [
  [['citation_conference_title', 'citation_conference'], 'paper-conference'],
  [['citation_inbook_title', 'citation_book_title'], 'chapter'],
  [JOURNAL_TAGS, 'article-journal'],
  [['citation_dissertation_institution'], 'thesis'],
  [['citation_technical_report_institution'], 'report'],
];
const TYPES_BY_NAME = new Map<string, Citation['type']>([
  ['book', 'book'],
  ['dataset', 'dataset'],
  ['image', 'graphic'],
  ['stillimage', 'graphic'],
  ['photograph', 'graphic'],
  ['manuscript', 'manuscript'],
  ['map', 'map'],
  ['report', 'report'],
  ['thesis', 'thesis'],
]);

function findFirst(tags: Tags, ...names: string[]): string | undefined {
  if (tags.size === 0) return undefined;
  return tags.get(names.find((name) => tags.has(name)) ?? '')?.[0];
}

function chooseType(tags: Tags, kind: PageModel['kind']): Citation['type'] {
  const byTag = TYPES_BY_TAG.find(([names]) => findFirst(tags, ...names))?.[1];
  const named = findFirst(tags, 'dc.type')?.replace(/^.*\/| /g, '') ?? '';
  return byTag ?? TYPES_BY_NAME.get(named.toLowerCase()) ?? (kind === 'file' ? 'document' : 'webpage');
}

export function findDoi(tags: Tags): string | undefined {
  return ['citation_doi', 'prism.doi', 'dc.identifier.doi', 'dc.identifier']
    .flatMap((name) => tags.get(name) ?? [])
    .map((identifier) => DOI.exec(identifier)?.[1])
    .find(Boolean);
}

export function findPublisher(tags: Tags): string | undefined {
  const institutions = ['citation_dissertation_institution', 'citation_technical_report_institution'];
  return findFirst(tags, 'dc.publisher', 'citation_publisher', ...institutions);
}

/** How to cite a page or an item. What its model has no field for comes from its meta tags. */
export function toCitation(site: Site, page: PageModel, authorKinds?: AuthorFields['authorKinds']): Citation {
  const kinds = new Map(authorKinds);
  const tags = groupTags(page.meta);
  const first = (...names: string[]): string | undefined => findFirst(tags, ...names);
  const type = chooseType(tags, page.kind);
  const publisher = findPublisher(tags);
  const siteName = first('og:site_name') ?? site.name;
  const container = first(
    'citation_conference_title',
    'citation_conference',
    'citation_inbook_title',
    'citation_book_title',
    ...JOURNAL_TAGS,
  );
  const isOnItsOwn = type !== 'webpage' && container === undefined;
  const pages = [
    first('citation_firstpage', 'prism.startingpage'),
    first('citation_lastpage', 'prism.endingpage'),
  ];
  return {
    type,
    title: first('citation_title') ?? page.shortTitle,
    url: variantUrl(page),
    // A body whose name looks like a person's gives itself away by also being the publisher.
    authors: page.authors.map((name) =>
      name === publisher ? { literal: name } : readName(name, kinds.get(name)),
    ),
    date: page.date ?? page.dateText,
    container: type === 'webpage' ? siteName : container,
    publisher: publisher ?? (isOnItsOwn ? siteName : undefined),
    volume: first('citation_volume', 'prism.volume', 'dc.source.volume'),
    issue: first('citation_issue', 'prism.number', 'dc.source.issue', 'citation_technical_report_number'),
    pages: pages.filter(Boolean).join('-') || first('prism.pagerange'),
    doi: findDoi(tags),
    isbn: first('citation_isbn', 'prism.isbn', 'dc.identifier.isbn'),
    issn: first('citation_issn', 'prism.issn', 'prism.eissn', 'dc.source.issn'),
    description: page.description,
    keywords: page.keywords,
    language: page.language,
  };
}

/** What a template shows of a citation: a reference to copy, and the tags that Zotero and Google Scholar read. */
export function describeCitation(
  citation: Citation,
  { pdfUrl, own = {} }: { pdfUrl?: string; own?: PageModel['meta'] },
): { reference: string; citationTags: [name: string, value: string][] } {
  const { title, date, publisher, container, doi, language, url, type } = citation;
  const authors = citation.authors?.map(toName) ?? [];
  const tags = {
    citation_title: [title],
    citation_author: authors.map(invertName),
    citation_publication_date: [
      parseIsoDate(date ?? '') ? date?.slice(0, 10).replaceAll('-', '/') : /\d{4}/.exec(date ?? '')?.[0],
    ],
    citation_publisher: [publisher ?? (type === 'webpage' ? container : undefined)],
    citation_doi: [doi],
    citation_language: [language],
    citation_public_url: [url],
    citation_pdf_url: [pdfUrl],
  };
  const citationTags: [string, string][] = [];
  for (const [name, values] of Object.entries(tags)) {
    if (Object.hasOwn(own, name)) continue;
    for (const value of values) if (value) citationTags.push([name, value]);
  }
  return { reference: writeReference({ ...citation, authors }), citationTags };
}
