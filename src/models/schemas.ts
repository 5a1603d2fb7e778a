import { SORTS } from '../catalog/catalog.ts';
import type { JsonSchema } from '../negotiation/index.ts';
import { LARGEST_LIMIT } from './list-query.ts';

export const TEXT: JsonSchema = { type: 'string' };
export const TEXT_OR_NULL: JsonSchema = { type: ['string', 'null'] };
export const ADDRESS: JsonSchema = { type: 'string', description: 'An absolute URL' };
export const COUNT: JsonSchema = { type: 'integer', minimum: 0 };
export const FLAG: JsonSchema = { type: 'boolean' };
export const TIME: JsonSchema = { type: 'string', format: 'date-time' };

export function arrayOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items };
}

/** All of `required` is always there, and nothing is but that and `optional`. A title shares it under that name. */
export function objectOf(
  title: string | undefined,
  required: Record<string, JsonSchema>,
  optional: Record<string, JsonSchema> = {},
): JsonSchema {
  return {
    ...(title && { title }),
    type: 'object',
    properties: { ...required, ...optional },
    required: Object.keys(required),
    additionalProperties: false,
  };
}

export function listOf(title: string, item: JsonSchema, more: Record<string, JsonSchema> = {}): JsonSchema {
  return objectOf(title, { title: TEXT, total: COUNT, items: arrayOf(item), next: TEXT_OR_NULL, ...more });
}

export function described(schema: JsonSchema, description: string): JsonSchema {
  return { ...schema, description };
}

export const LINKS: JsonSchema = objectOf('Links', {
  html: ADDRESS,
  json: ADDRESS,
  xml: ADDRESS,
  rss: ADDRESS,
});

export const PAGE_FIELDS: Record<string, JsonSchema> = {
  id: TEXT,
  url: described(ADDRESS, 'The canonical address'),
  kind: { enum: ['page', 'home', 'browse', 'info', 'file'] },
  title: TEXT,
  shortTitle: described(TEXT, 'The title without what the site’s pages all repeat'),
  code: TEXT_OR_NULL,
  author: described(TEXT_OR_NULL, 'The authors as one text'),
  authors: arrayOf(TEXT),
  description: TEXT_OR_NULL,
  summary: described(TEXT_OR_NULL, 'Its own description, or else the start of the main content'),
  keywords: arrayOf(TEXT),
  date: described(TEXT_OR_NULL, 'ISO 8601, at the precision given'),
  dateText: described(TEXT_OR_NULL, 'The date as it was written'),
  modified: TIME,
  thumbnail: TEXT_OR_NULL,
  banner: TEXT_OR_NULL,
  language: TEXT,
  languages: arrayOf(TEXT),
  aggregation: TEXT_OR_NULL,
  meta: { type: 'object', additionalProperties: arrayOf(TEXT), description: 'Every other meta tag' },
  links: LINKS,
};
export const CONTENT: JsonSchema = described(
  TEXT,
  'The body, with directives expanded and links made absolute',
);
export const OUTLINE: JsonSchema = described(
  arrayOf(objectOf('Heading', { level: COUNT, text: TEXT, url: ADDRESS })),
  'The headings of the main content',
);
export const PAGE_METADATA: JsonSchema = objectOf('PageMetadata', PAGE_FIELDS, { outline: OUTLINE });
export const PAGE: JsonSchema = objectOf('Page', { ...PAGE_FIELDS, outline: OUTLINE, content: CONTENT });
export const PAGE_LIST: JsonSchema = listOf('PageList', PAGE_METADATA);

export const LIMIT: JsonSchema = { type: 'integer', minimum: 1, maximum: LARGEST_LIMIT, default: 50 };
export const READER_QUERY: Record<string, JsonSchema> = {
  l: described(TEXT, 'A language, instead of Accept-Language'),
  n: described(TEXT, 'A skin'),
  section: described(TEXT, 'An anchor or a heading. Documents and `main` then hold only that section'),
};
export const FILTER_QUERY: Record<string, JsonSchema> = {
  aggregation: described(TEXT, 'An aggregation’s code'),
  author: described(TEXT, 'A whole name, in any letter case'),
  keyword: described(TEXT, 'A whole keyword, in any letter case'),
  language: described(TEXT, 'A language tag'),
  since: described(TEXT, 'The earliest date, such as 2010 or 2010-03-08'),
  until: described(TEXT, 'The latest date'),
  limit: LIMIT,
};
export const LIST_QUERY: Record<string, JsonSchema> = {
  ...FILTER_QUERY,
  sort: { enum: [...SORTS], default: 'date' },
  after: described(TEXT, 'From the "next" address'),
};
