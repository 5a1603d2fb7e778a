import Type, { type Static } from 'typebox';
import {
  ADDRESS,
  COUNT,
  described,
  LINKS,
  listOf,
  mapOf,
  modelOf,
  objectOf,
  orNull,
  TEXT,
  TEXT_OR_NULL,
  TEXTS,
  TIME,
} from '../schemas.ts';

export const DATE_FIELDS = {
  date: described(TEXT_OR_NULL, 'ISO 8601, at the precision given'),
  dateText: described(TEXT_OR_NULL, 'The date as it was written'),
};
const RECORDING = modelOf('Recording', {
  url: ADDRESS,
  type: described(TEXT, 'A media type'),
  size: described(orNull(COUNT), 'In bytes'),
});
const EVENT = modelOf('Event', {
  title: TEXT,
  start: described(TEXT, 'ISO 8601, at the precision and in the zone given'),
  end: TEXT_OR_NULL,
  location: TEXT_OR_NULL,
});
export const PAGE_FIELDS = {
  id: TEXT,
  url: described(ADDRESS, 'The canonical address'),
  kind: Type.Enum(['page', 'home', 'browse', 'info', 'file']),
  title: TEXT,
  shortTitle: described(TEXT, 'The title without what the site’s pages all repeat'),
  code: TEXT_OR_NULL,
  author: described(TEXT_OR_NULL, 'The authors as one text'),
  authors: TEXTS,
  description: TEXT_OR_NULL,
  summary: described(TEXT_OR_NULL, 'Its own description, or else the start of the main content'),
  keywords: TEXTS,
  ...DATE_FIELDS,
  modified: described(TIME, 'What the page declares, or else when its content or metadata last changed'),
  thumbnail: TEXT_OR_NULL,
  banner: TEXT_OR_NULL,
  language: TEXT,
  languages: described(TEXTS, 'Its own, and those of its translations'),
  translations: described(
    Type.Array(objectOf({ language: TEXT, url: ADDRESS })),
    'The other pages that are this one in another language',
  ),
  aggregation: TEXT_OR_NULL,
  meta: described(mapOf(TEXTS), 'Every other meta tag'),
  media: described(Type.Array(RECORDING), 'The page’s own recordings'),
  events: Type.Array(EVENT),
  links: LINKS,
};
/** What `fields` can add to the items of a list. Both are null for a file, and for a page of over 2 MB. */
export const TEXT_FIELDS = {
  main: Type.Optional(described(TEXT_OR_NULL, 'In a list, if "fields" names it: the main content as HTML')),
  markdown: Type.Optional(described(TEXT_OR_NULL, 'In a list, if "fields" names it: the page as Markdown')),
};
export const CONTENT = described(TEXT, 'The body, with directives expanded and links made absolute');
export const OUTLINE = described(
  Type.Array(modelOf('Heading', { level: COUNT, text: TEXT, url: ADDRESS })),
  'The headings of the main content',
);
export const PAGE_METADATA = modelOf('PageMetadata', {
  ...PAGE_FIELDS,
  outline: Type.Optional(OUTLINE),
  ...TEXT_FIELDS,
});
export const PAGE = modelOf('Page', { ...PAGE_FIELDS, outline: OUTLINE, content: CONTENT });
export const PAGE_LIST = listOf('PageList', PAGE_METADATA);

/** A page without its content, as lists give it. */
export type PageModel = Static<typeof PAGE_METADATA>;
export type Outline = Static<typeof OUTLINE>;
