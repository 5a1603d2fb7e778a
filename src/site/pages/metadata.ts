import { toLanguage } from '../language-tags.ts';
import { isAddress, splitAuthors } from './authors.ts';
import { readDate, type DateOrder } from './dates.ts';
import { splitKeywords, splitSubjects } from './keywords.ts';
import { readLinkedData } from './linked-data.ts';
import type { Field, Markup } from './markup.ts';
import { normaliseTagName } from './tag-names.ts';

/** What a page's head says. Directives in it are not yet expanded. */
export interface Metadata {
  title: string | null;
  code: string | null;
  author: string | null;
  authors: string[];
  description: string | null;
  keywords: string[];
  date: string | null;
  dateText: string | null;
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
  ],
  thumbnail: ['og:image', 'og:image:url', 'twitter:image'],
  banner: [],
  sitemap: [],
  webskin: [],
} satisfies Record<string, string[]>;

type FieldName = keyof typeof FALLBACKS;

const LANGUAGE_TAGS = ['content-language', 'dc.language', 'citation_language'];

export function collapseSpace(text: string): string {
  // A single space, which is nearly all of them, needs no replacing.
  return text.replace(/[\s\0]{2,}|[^\S ]|\0/g, ' ').trim();
}

type TagFinder = (name: FieldName) => Field[];

function addTag(tags: Map<string, Field[]>, name: string, field: Field): void {
  const known = tags.get(name);
  if (known) known.push(field);
  else tags.set(name, [field]);
}

function createTagFinder(fields: readonly Field[]): TagFinder {
  const own = new Map<string, Field[]>();
  const others = new Map<string, Field[]>();
  for (const field of fields) {
    if (field.value.trim() === '') continue;
    const isOwn = Object.hasOwn(FALLBACKS, field.name);
    const name = isOwn ? field.name : normaliseTagName(field.name);
    const isAuthor = name === 'author' || FALLBACKS.author.includes(name);
    if (!isAuthor || !isAddress(field.value)) addTag(isOwn ? own : others, name, field);
  }
  return (name) =>
    own.get(name) ?? others.get(FALLBACKS[name].find((other) => others.has(other)) ?? '') ?? [];
}

/** The tags that give a field its value. */
export function fieldsFor(fields: readonly Field[], name: FieldName): Field[] {
  return createTagFinder(fields)(name);
}

export function declaredLanguage({ htmlAttributes, fields }: Markup): string | undefined {
  const findTag = (): Field | undefined =>
    fields.find(({ name }) => LANGUAGE_TAGS.includes(normaliseTagName(name)));
  return toLanguage(htmlAttributes.lang ?? htmlAttributes['xml:lang'] ?? findTag()?.value);
}

function readKeywords(tags: Field[], linked: string[] = []): string[] {
  const isList = ({ name }: Field): boolean => name.endsWith('keywords') && tags.length === 1;
  const split = (tag: Field): string[] =>
    (tag.name === 'keywords' || isList(tag) ? splitKeywords : splitSubjects)(collapseSpace(tag.value));
  if (tags.length > 0) return tags.flatMap(split);
  return linked.map(collapseSpace).flatMap(linked.length === 1 ? splitKeywords : splitSubjects);
}

export function readMetadata(markup: Markup, dateOrder: DateOrder | undefined): Metadata {
  const linked: Partial<Record<FieldName, string[]>> = readLinkedData(markup.linkedData) ?? {};
  const findTags = createTagFinder(markup.fields);
  const one = (name: FieldName): string | null => {
    const tags = findTags(name);
    // As in SobekCM, the later of two tags wins. Other vocabularies put the main value first.
    const tag = tags.findLast((field) => field.name === name) ?? tags[0];
    const written = tag?.value ?? linked[name]?.[0];
    return (written && collapseSpace(written)) || null;
  };
  const authorTags = findTags('author').map((field) => field.value);
  const credits = (authorTags.length > 0 ? authorTags : (linked.author ?? [])).map(collapseSpace);
  const author = [...new Set(credits)].filter((credit) => credit && !isAddress(credit)).join('; ') || null;
  const dateText = one('date');

  const meta = new Map<string, string[]>();
  for (const { name, value } of markup.fields) {
    if (Object.hasOwn(FALLBACKS, name)) continue;
    meta
      .set(name, meta.get(name) ?? [])
      .get(name)
      ?.push(collapseSpace(value));
  }
  return {
    title: one('title'),
    code: one('code')?.toLowerCase() ?? null,
    author,
    authors: splitAuthors(author),
    description: one('description'),
    keywords: [...new Set(readKeywords(findTags('keywords'), linked.keywords))],
    date: dateText && readDate(dateText, dateOrder).date,
    dateText,
    thumbnail: one('thumbnail'),
    banner: one('banner'),
    sitemap: one('sitemap'),
    webskin: one('webskin'),
    language: declaredLanguage(markup),
    meta: Object.fromEntries(meta),
  };
}
