import { groupBy } from '../../formats/group-by.ts';
import { collapseSpace } from '../../html/space.ts';
import { toLanguage } from '../language-tags.ts';
import { isName, joinAuthors, type AuthorFields, type NamedAuthor } from './authors.ts';
import { NO_DATE, readDate, readDateFields, type DateFields, type DateOrder } from './dates.ts';
import { splitKeywords, splitSubjects } from './keywords.ts';
import { findLateFields } from './late-fields.ts';
import { readLinkedData, type LinkedData } from './linked-data.ts';
import type { MetadataTag, Markup } from './markup.ts';
import { normaliseTagName } from './tag-names.ts';

/** What a page's head says. Directives in it are not yet expanded. */
export interface Metadata extends AuthorFields, DateFields {
  title: string | null;
  code: string | null;
  description: string | null;
  keywords: string[];

  thumbnail: string | null;
  banner: string | null;
  sitemap: string | null;
  webskin: string | null;
  language: string | undefined;
  /** Every other meta tag. */
  meta: Record<string, string[]>;
}

export const NO_METADATA: Metadata = {
  title: null,
  code: null,
  author: null,
  authors: [],
  description: null,
  keywords: [],
  date: null,
  dateText: null,
  thumbnail: null,
  banner: null,
  sitemap: null,
  webskin: null,
  language: undefined,
  meta: {},
};

/** Each field's own name, and the normalised names that stand in for it, best first. */
const FALLBACKS = {
  title: ['dc.title', 'citation_title', 'prism.title', 'eprints.title', 'og:title', 'twitter:title'],
  code: [],
  author: [
    'dc.creator',
    'citation_author',
    'citation_authors',
    'eprints.creators_name',
    'article:author',
    'og:article:author',
    'book:author',
  ],
  description: [
    'dc.description',
    'dc.abstract',
    'citation_abstract',
    'prism.teaser',
    'eprints.abstract',
    'og:description',
    'twitter:description',
  ],
  keywords: [
    'dc.subject',
    'citation_keywords',
    'citation_keyword',
    'prism.keyword',
    'eprints.keywords',
    'article:tag',
    'book:tag',
  ],
  date: [
    'dc.date',
    'dc.issued',
    'dc.created',
    'citation_publication_date',
    'citation_date',
    'citation_cover_date',
    'prism.publicationdate',
    'prism.coverdate',
    'eprints.date',
    'article:published_time',
    'og:article:published_time',
    'book:release_date',
    'datepublished',
    'citation_online_date',
    'citation_year',
    'datecreated',
    'pubdate',
  ],
  thumbnail: ['og:image', 'og:image:url', 'twitter:image'],
  banner: [],
  sitemap: [],
  webskin: [],
} satisfies Record<string, string[]>;

export type FieldName = keyof typeof FALLBACKS;

const LANGUAGE_TAGS = ['content-language', 'dc.language', 'citation_language'];

type TagFinder = (name: FieldName) => MetadataTag[];

const PUBLICATION_TAG = /(?:^|[:._-])pub(?:lish(?:ed)?|lication)?[_-]?(?:date|time|at|on)?$/;

/** Sites spell a tag for the date of publication in many ways. All of them count as `pubdate`, if they hold a date. */
function toStandIn({ name: written, value }: MetadataTag): string {
  const name = normaliseTagName(written);
  if (!PUBLICATION_TAG.test(name) || FALLBACKS.date.includes(name)) return name;
  return readDate(value.trim()).date ? 'pubdate' : name;
}

const GENERATED_DATE_TAG = /published_time$|^(?:datepublished|datecreated|pubdate)$/;

/** A tag that holds no name, or only a placeholder for a date, leaves its field to the next. */
function isTelling(name: string, value: string): boolean {
  if (name === 'author' || FALLBACKS.author.includes(name)) return isName(value);
  const isDate = name === 'date' || FALLBACKS.date.includes(name);
  const writer = GENERATED_DATE_TAG.test(name) ? 'program' : 'person';
  return !isDate || readDateFields(value.trim(), undefined, writer).dateText !== null;
}

function addTag(tags: Map<string, MetadataTag[]>, name: string, field: MetadataTag): void {
  const known = tags.get(name);
  if (known) known.push(field);
  else tags.set(name, [field]);
}

function createTagFinder(fields: readonly MetadataTag[]): TagFinder {
  const own = new Map<string, MetadataTag[]>();
  const others = new Map<string, MetadataTag[]>();
  for (const field of fields) {
    if (field.value.trim() === '') continue;
    const isOwn = Object.hasOwn(FALLBACKS, field.name);
    const name = isOwn ? field.name : toStandIn(field);
    if (isTelling(name, field.value)) addTag(isOwn ? own : others, name, field);
  }
  return (name) =>
    own.get(name) ?? others.get(FALLBACKS[name].find((other) => others.has(other)) ?? '') ?? [];
}

/** The tags that give a field its value. */
export function fieldsFor(fields: readonly MetadataTag[], name: FieldName): MetadataTag[] {
  return createTagFinder(fields)(name);
}

export function declaredLanguage({ htmlAttributes, fields }: Markup): string | undefined {
  const findTag = (): MetadataTag | undefined =>
    fields.find(({ name }) => LANGUAGE_TAGS.includes(normaliseTagName(name)));
  return toLanguage(htmlAttributes.lang ?? htmlAttributes['xml:lang'] ?? findTag()?.value);
}

function readKeywords(tags: MetadataTag[], linked: string[] = []): string[] {
  const isList = ({ name }: MetadataTag): boolean => name.endsWith('keywords') && tags.length === 1;
  const split = (tag: MetadataTag): string[] =>
    (tag.name === 'keywords' || isList(tag) ? splitKeywords : splitSubjects)(collapseSpace(tag.value));
  if (tags.length > 0) return tags.flatMap(split);
  return linked.map(collapseSpace).flatMap(linked.length === 1 ? splitKeywords : splitSubjects);
}

/** Meta tags name the authors if they can, and JSON-LD may still say which of those are people. */
function readAuthors(tags: MetadataTag[], linked: NamedAuthor[] = []): AuthorFields {
  const described = linked.map(({ name, kind }) => ({ name: collapseSpace(name), kind }));
  const kinds = new Map(described.map(({ name, kind }) => [name, kind]));
  const tagged = tags.map((tag): NamedAuthor => {
    const name = collapseSpace(tag.value);
    return { name, kind: kinds.get(name) ?? readKindOfTag(tag.name) };
  });
  return joinAuthors(tagged.length > 0 ? tagged : described);
}

function readKindOfTag(name: string): NamedAuthor['kind'] {
  if (name.endsWith('corporatename')) return 'organisation';
  return /citation_authors?$|personalname$/.test(name) ? 'person' : undefined;
}

/** An author or a date of "none" says that the page has none, whatever its byline or its JSON-LD seems to say. */
export function saysNone(value: string | null): boolean {
  return value?.toLowerCase() === 'none';
}

export function saysNoindex({ meta }: Metadata): boolean {
  return /\b(?:noindex|none)\b/i.test(meta.robots?.join() ?? '');
}

export function readMetadata(
  markup: Markup,
  dateOrder: DateOrder | undefined,
  linkedData: LinkedData | undefined = readLinkedData(markup.linkedData),
): Metadata {
  const linked: Partial<Record<FieldName, string[]>> = linkedData ?? {};
  const fields = [...findLateFields(markup), ...markup.fields];
  const findTags = createTagFinder(fields);
  const one = (name: FieldName): string | null => {
    const tags = findTags(name);
    // As in SobekCM, the later of two tags wins. Other vocabularies put the main value first.
    const tag = tags.findLast((field) => field.name === name) ?? tags[0];
    const written = tag?.value ?? linked[name]?.[0];
    return (written && collapseSpace(written)) || null;
  };
  const { author, authors, authorKinds } = readAuthors(findTags('author'), linkedData?.authors);
  const dates = [
    readDateFields(findTags('date').length > 0 ? one('date') : null, dateOrder),
    ...(linked.date ?? []).map((text) => readDateFields(collapseSpace(text), dateOrder, 'program')),
  ];
  const { date, dateText } = dates.find((found) => found.dateText) ?? NO_DATE;

  const others = groupBy(
    fields.filter(({ name }) => !Object.hasOwn(FALLBACKS, name)),
    ({ name }) => name,
  );
  const meta = [...others].map(
    ([name, tags]) => [name, tags.map(({ value }) => collapseSpace(value))] as const,
  );
  return {
    title: one('title'),
    code: one('code')?.toLowerCase() ?? null,
    author,
    authors,
    authorKinds,
    description: one('description'),
    keywords: [...new Set(readKeywords(findTags('keywords'), linked.keywords))],
    date,
    dateText,
    thumbnail: one('thumbnail'),
    banner: one('banner'),
    sitemap: one('sitemap'),
    webskin: one('webskin'),
    language: declaredLanguage(markup),
    meta: Object.fromEntries(meta),
  };
}
