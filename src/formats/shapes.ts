/** The neutral shapes that an entity hands over and a format is written against. */

import type { HtmlElement } from '../html/tree.ts';

export interface Feed {
  /** A URI that never changes. Defaults to `url`. */
  id?: string;
  title: string;
  description?: string | null;
  /** The page that the feed is about. */
  url: string;
  language?: string | null;
  /** Stands in for items that have no author, where a format demands one. */
  author?: string | null;
  /** Defaults to the newest item's time, so that unchanged content gives identical bytes. */
  updated?: Date;
  items: FeedItem[];
}

export interface FeedItem {
  /** A URI that never changes. Defaults to `url`. */
  id?: string;
  url: string;
  title: string;
  /** Plain text. */
  summary?: string | null;
  /** HTML. The format sanitises it and resolves its links against `url`. */
  content?: string | null;
  author?: string | null;
  /** Replaces `author` where there are several. */
  authors?: string[];
  categories?: string[];
  language?: string | null;
  published?: Date;
  updated?: Date;
  image?: string | null;
  enclosure?: Required<Enclosure>;
  /** Replaces `enclosure` where there are several. RSS has room for only the first. */
  enclosures?: Enclosure[];
}

export interface Enclosure {
  url: string;
  mediaType: string;
  /** In bytes, if that is known. */
  size?: number;
}

/** A `date` cell is ISO 8601 at any precision (`1923`, `1923-04`), a `datetime` cell a full timestamp. */
export type Cell = string | number | null;

export interface Column {
  label: string;
  type?: 'text' | 'number' | 'date' | 'datetime' | 'url';
  /** In characters. */
  width?: number;
}

export interface TableSection {
  /** Names a sub-report. A plain list is one section with no title. */
  title?: string;
  /** Replaces the table's, in CSV and Excel, where sections have nothing in common. */
  columns?: Column[];
  /** Read once, so that a long list can be streamed. */
  rows: Iterable<Cell[]> | AsyncIterable<Cell[]>;
}

export interface Table {
  title: string;
  columns: Column[];
  sections: TableSection[];
  /** Heads the column that holds each row's section title, in formats that have no sections. */
  sectionLabel?: string;
}

/** Something that a person would read or print. */
export interface Document {
  title: string;
  url: string;
  html: string;
  /** The same as a tree, from a source that has one. It is not changed, and `resolve` makes its links absolute. */
  parsed?: { root: HtmlElement; resolve: (address: string) => string };
  author?: string | null;
  description?: string | null;
  keywords?: string[];
  language?: string | null;
  /** ISO 8601 at any precision, or words such as `circa 1923`. */
  date?: string | null;
  modified?: Date;
  /** Whether `html` has a heading that is the title. If this is not given, its first few blocks decide. */
  showsTitle?: boolean;
  /** The Markdown that it was written in. That format then gives this, and makes none of its own. */
  markdown?: () => string;
  /** The address of an `llms.txt` that lists this document and its neighbours. Markdown names it. */
  index?: string;
  /** The file behind an image's absolute URL. A format opens no other file and fetches nothing. */
  imageFile?: (url: string) => string | undefined | Promise<string | undefined>;
}

export interface Calendar {
  title: string;
  events: CalendarEvent[];
}

export interface CalendarEvent {
  /** Never changes. */
  id: string;
  title: string;
  /** ISO 8601 at any precision: a year, a month and a day are all-day events. */
  start: string;
  end?: string;
  url?: string;
  description?: string | null;
  location?: string | null;
  categories?: string[];
  updated?: Date;
}

export type DublinCoreElement =
  | 'title'
  | 'creator'
  | 'subject'
  | 'description'
  | 'publisher'
  | 'contributor'
  | 'date'
  | 'type'
  | 'format'
  | 'identifier'
  | 'source'
  | 'language'
  | 'relation'
  | 'coverage'
  | 'rights';

/** One thing, described in Dublin Core. */
export interface DublinCore {
  url: string;
  title: string;
  identifier?: string | null;
  creator?: string | null;
  /** Replaces `creator` where there are several. */
  creators?: string[];
  description?: string | null;
  subjects?: string[];
  /** ISO 8601 at any precision, or else words such as `circa 1923`. */
  date?: string | null;
  modified?: Date;
  language?: string | null;
  publisher?: string | null;
  rights?: string | null;
  /** A DCMI type such as `Text` or `Collection`. */
  type?: string;
  /** A media type. */
  format?: string;
  /** URLs. */
  isPartOf?: string | null;
  hasPart?: string[];
  /** Further values of any of the fifteen elements, as text. */
  elements?: Partial<Record<DublinCoreElement, string[]>>;
}

/** A person, or a body whose name is never taken apart. */
export type Name = { family: string; given?: string; suffix?: string } | { literal: string };

/** One work, as a bibliography lists it. */
export interface Citation {
  title: string;
  url: string;
  /** As the Citation Style Language names it. Defaults to `webpage`. */
  type?:
    | 'webpage'
    | 'article-journal'
    | 'paper-conference'
    | 'chapter'
    | 'book'
    | 'thesis'
    | 'report'
    | 'manuscript'
    | 'graphic'
    | 'map'
    | 'dataset'
    | 'document';
  /** A text is taken apart if it looks like a person's name. */
  authors?: (string | Name)[];
  /** ISO 8601 at any precision, or else words such as `circa 1923`. */
  date?: string | null;
  /** The site, journal or book that it is part of. */
  container?: string | null;
  publisher?: string | null;
  volume?: string | null;
  issue?: string | null;
  /** Such as `12-19`. */
  pages?: string | null;
  /** Without a prefix: `10.5555/12345`. */
  doi?: string | null;
  isbn?: string | null;
  issn?: string | null;
  description?: string | null;
  keywords?: string[];
  language?: string | null;
}

/** Read once, so that a long list can be streamed. */
export type Citations = Iterable<Citation> | AsyncIterable<Citation>;

/** Every item of a list, as its model has them, and not only those of one part. Read once. */
export type ListMembers = Iterable<unknown> | AsyncIterable<unknown>;

export interface Chart {
  title: string;
  valueLabel: string;
  bars: { label: string; value: number }[];
}

type Lazy<Shape> = () => Shape | Promise<Shape>;

/** Each shape is made only when a format asks for it. */
export interface Shapes {
  feed?: Lazy<Feed>;
  table?: Lazy<Table>;
  document?: Lazy<Document>;
  calendar?: Lazy<Calendar>;
  graph?: Lazy<DublinCore[]>;
  chart?: Lazy<Chart>;
  citations?: Lazy<Citations>;
  members?: Lazy<ListMembers>;
  /** Plain text that is already written, a piece at a time. It is streamed as `txt`. */
  text?: Lazy<AsyncIterable<string>>;
}
