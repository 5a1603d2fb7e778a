import { worded } from '../../formats/wording.ts';
import { collapseSpace } from '../../html/space.ts';
import type { Aggregation } from '../aggregations/aggregation.ts';
import { saysItIsArticle } from '../content/alone/genre.ts';
import { readMainContent, readWholeContent, type MainContent } from '../content/main-content.ts';
import type { Shared } from '../content/shared.ts';
import { readVisibleText } from '../content/text.ts';
import { shortenTitle } from '../content/titles.ts';
import { LARGEST_SOURCE, type SiteFolder, type SourceFile } from '../files/folder.ts';
import { SiteError } from '../files/site-error.ts';
import type { SiteOptions } from '../options.ts';
import { readPageMarkup } from '../sources/read.ts';
import { readRelations, type PageRelations } from '../translations/relations.ts';
import { readCredits, type Credits } from './credits/credits.ts';
import { expand, findDirectives, withoutDirectives } from './directives.ts';
import type { PageEvent } from './events/event-fields.ts';
import { chooseEvents, findEvents, listEventDays } from './events/events.ts';
import { assemble, tooLargeWith, type Include } from './includes.ts';
import { readLinkedData } from './linked-data.ts';
import { isCalledListing } from './listings/hints.ts';
import { listsOtherPages } from './listings/listing.ts';
import { findPreviews } from './listings/previews.ts';
import type { Markup } from './markup.ts';
import { readMetadata, saysNoindex, saysNone, type Metadata } from './metadata.ts';
import { readDeclaredModified } from './modified.ts';
import { PagePlace } from './page-place.ts';
import {
  isNotFoundPage,
  type PageAddress,
  type PageKind,
  type PageSource,
  type Variant,
} from './page-source.ts';
import type { Recording } from './recordings/media-types.ts';
import { readRecordings } from './recordings/recordings.ts';
import { findShortTitle, nameByHeading, readNaming } from './short-title.ts';

/** All that a list needs of a page in one language. It holds no base URL, so it can be stored. */
export interface PageSummary extends Metadata, PageRelations {
  id: string;
  /** A search also finds uploaded files. */
  kind: PageKind | 'file';
  title: string;
  /** The title without the site's name, and whatever else the site's pages all repeat. */
  shortTitle: string;
  /** The start of its main content. */
  opening: string | null;
  /** Whether its description is one that its neighbours have too, and so says nothing of this page. */
  hasStockDescription?: boolean;
  language: string;
  languages: string[];
  aggregation: string | null;
  address: PageAddress;
  /** What relative links start from, relative to the base URL. */
  linkBase: string;
  /** The `href` of its `<base>`. */
  baseHref: string | undefined;
  /** ISO 8601. As a page is read, it is `declaredModified` or else the file's time. */
  modified: string;
  /** When the page itself says that it was last changed, as a full ISO 8601 timestamp in UTC. */
  declaredModified?: string;
  isNoindex: boolean;
  /** Whether it only lists other pages, as a page of tags, an archive or page 2 of a blog does. */
  isListing?: boolean;
  /** Whether its metadata is shown as it is, even what looks like a directive. */
  isLiteral?: boolean;
  media?: Recording[];
  events?: PageEvent[];
}

export type { PageEvent, Recording };

export interface Page {
  summary: PageSummary;
  source: PageSource;
  file: string | undefined;
  /** Its own file, with nothing put into it. */
  ownText: string;
  /** With its includes put in. */
  markup: Markup;
  main: MainContent;
  /** What its body says of its authors and its date, where its head says nothing. */
  credits: Partial<Credits>;
  /** Where it leads, as it is written, if it only redirects. */
  refreshTarget?: string;
  /** False for a not-found page and for one that only redirects. */
  isListed: boolean;
  /** The title that its author gave it, where `summary.title` may be a fallback. */
  givenTitle: string | undefined;
  /** The title in its own head. */
  windowTitle: string | undefined;
  includes: Include[];
  /** When it or anything put into it last changed, in milliseconds. */
  changed: number;
}

export interface PageSurroundings {
  folder: SiteFolder;
  options: SiteOptions;
  aggregation: Aggregation | undefined;
  /** The title of a home that has none of its own. */
  name: string | undefined;
  address: PageAddress;
  linkBase: string;
  /** What its neighbours have in common. */
  shared: Shared;
  /** The language that its folder is named for. */
  folderLanguage: string | undefined;
  draft?: string;
}

// "This page has moved. If you are not taken there in five seconds, follow this link."
const LONGEST_REDIRECT_TEXT = 300;
const REFRESH = /^[\d.]*[;,\s]+(?:url\s*=\s*)?(["']?)(.*?)\1$/is;

function readRefreshTarget({ meta }: Metadata, main: MainContent): string | undefined {
  const target = meta.refresh?.map((value) => REFRESH.exec(value)?.[2]?.trim()).find(Boolean);
  return target && collapseSpace(readVisibleText(main.root)).length <= LONGEST_REDIRECT_TEXT
    ? target
    : undefined;
}

/**
 * The title less what the neighbours' titles repeat. A prefix stays if the heading has it too, as in "Minutes: March".
 */
function shorten(title: string, { heading }: MainContent, { affixes }: Shared): string {
  if (affixes.length === 0) return title;
  const isWholeHeading = heading && collapseSpace(readVisibleText(heading)) === title;
  return shortenTitle(title, isWholeHeading ? affixes.filter((affix) => affix.isSuffix) : affixes);
}

/** An author or a date of "none" empties that field, whatever the byline says. */
function readDisclaimers({ author, dateText }: Metadata): Partial<Credits> {
  return {
    ...(saysNone(author) && { author: null, authors: [] }),
    ...(saysNone(dateText) && { dateText: null }),
  };
}

/** The description, if it is the page's own. */
export function readOwnDescription({ description, hasStockDescription }: PageSummary): string | null {
  return hasStockDescription ? null : description;
}

function readHeading({ heading = '' }: Markup): string {
  return collapseSpace(withoutDirectives(heading));
}

function readSource(file: string | undefined, { folder, aggregation, draft }: PageSurroundings): SourceFile {
  if (draft !== undefined) return { text: draft, modified: new Date() };
  if (file === undefined) {
    const standIn = aggregation?.configuration ?? aggregation?.folder ?? '';
    return { text: '', modified: folder.stat(standIn)?.mtime ?? new Date(0) };
  }
  const source = folder.read(file);
  if (/\0.*\0.*\0/s.test(source.text.slice(0, 64)))
    throw new SiteError(file, worded('problems.fault.notText', 'The file is not text.'));
  // It may have become a draft since its folder was listed.
  if (folder.sources.typeOf(file).isDraft?.(source.text, file)) {
    const wording = worded('problems.withheld.draft', 'It is a draft.');
    throw new SiteError(file, wording, { cause: { code: 'ENOENT' } });
  }
  return source;
}

function withCustomDirectives(text: string, file: string, { folder, aggregation }: PageSurroundings): string {
  if (!aggregation?.directives.size) return text;
  let size = text.length;
  return expand(text, (name) => {
    const source = aggregation.directives.get(name);
    const value = source && folder.read(source).text;
    size += value?.length ?? 0;
    if (size > LARGEST_SOURCE) throw tooLargeWith('directives', file);
    return value;
  });
}

/** Reads one variant of a page. Throws a `SiteError` when it cannot be read. */
export function readPage(source: PageSource, variant: Variant, surroundings: PageSurroundings): Page {
  const { folder, options, aggregation, name, address, linkBase, shared } = surroundings;
  const file = variant.file ?? '';
  const own = readSource(variant.file, surroundings);
  const prepare = (html: string): string => withCustomDirectives(html, file, surroundings);
  const assembled = assemble(own.text, file, folder, options.webcontent, prepare);
  const type = folder.sources.typeOf(file);
  const { hasChrome } = type;
  const markup = readPageMarkup(type, assembled.text, file);
  const linked = readLinkedData(markup.linkedData);
  const metadata = readMetadata(markup, options.dateOrder, linked);

  const isLiteral = !type.hasDirectivesInHead;
  const givenTitle =
    variant.label ?? metadata.title ?? (name === undefined ? type.nameByFile?.(file) : undefined);
  // A skin expands the directives of this title, and falls back on the model's.
  const windowTitle =
    isLiteral && findDirectives(metadata.title ?? '').length > 0 ? '' : (metadata.title ?? undefined);
  const language = variant.language ?? metadata.language ?? surroundings.folderLanguage ?? options.language;
  const title = givenTitle ?? name ?? (readHeading(markup) || (source.segments.at(-1) ?? ''));
  const naming = readNaming(markup, metadata, linked);
  // These need the tree as it is before `readMainContent` takes the chrome out of it.
  const marked = findEvents(markup, linked, options.dateOrder);
  const credits = hasChrome
    ? readCredits(markup, metadata, naming.headline, options.dateOrder, listEventDays(marked))
    : {};
  const declaredModified = readDeclaredModified(markup, metadata, linked, naming.headline, options.dateOrder);
  const place = new PagePlace(markup, metadata, { address, linkBase });
  const isCalled = isCalledListing(markup, linked, place);
  const isLikely = isCalled || address.url === '';
  const previews = hasChrome ? findPreviews(markup, place, { headline: naming.headline, isLikely }) : [];
  const ownShortTitle = hasChrome ? findShortTitle(title, naming, markup) : { text: title, isSure: true };
  const isArticle = saysItIsArticle(markup, metadata, credits);
  const names = { title: shortenTitle(title, shared.affixes), headline: naming.headline, isArticle };
  const { main, runs } = hasChrome
    ? readMainContent(markup, names, shared, options)
    : readWholeContent(markup, names, options);
  const sharedShortTitle = shorten(title, main, shared);
  // A label in an aggregation's configuration is already what its owner wants in lists.
  const goesByOwn = variant.label === undefined && (ownShortTitle.isSure || sharedShortTitle === title);
  const isHome = address.url === '';
  const headingAsTitle = isHome || variant.label ? undefined : nameByHeading(title, main.root, shared);
  const parts = [aggregation?.configuration, ...(aggregation?.directives.values() ?? [])];
  // Assigned, because adding fields after a spread is many times slower.
  const summary: PageSummary = Object.assign(metadata, credits, readDisclaimers(metadata), {
    id: source.id,
    kind: source.kind,
    title,
    shortTitle: headingAsTitle ?? (goesByOwn ? ownShortTitle.text : sharedShortTitle),
    hasStockDescription: !isHome && shared.stockTexts.includes(metadata.description ?? ''),
    opening: main.opening,
    code: source.aggregation ? (source.segments[1] ?? metadata.code) : metadata.code,
    language,
    languages: source.variants.map((other) => other.language ?? language),
    aggregation: source.aggregation,
    address,
    linkBase,
    baseHref: markup.baseHref,
    modified: declaredModified ?? own.modified.toISOString(),
    isNoindex: source.isNoindex || saysNoindex(metadata),
  });
  const isListing =
    hasChrome && listsOtherPages({ markup, summary, linked, place, previews, runs, isArticle, isCalled });
  const media = isListing ? [] : readRecordings({ markup, linked, place, previews, root: main.root });
  const events = chooseEvents(marked, main, summary.shortTitle);
  // Summaries are stored, so a field with nothing to say is left out.
  if (declaredModified) summary.declaredModified = declaredModified;
  if (isLiteral) summary.isLiteral = true;
  if (isListing) summary.isListing = true;
  if (media.length > 0) summary.media = media;
  if (events.length > 0) summary.events = events;
  if (!aggregation)
    Object.assign(summary, readRelations(markup, linkBase, { language, baseUrl: options.baseUrl }));
  const refreshTarget = readRefreshTarget(metadata, main);
  return {
    summary,
    source,
    file: variant.file,
    ownText: own.text,
    markup,
    main,
    credits,
    refreshTarget,
    isListed: !isNotFoundPage(source) && refreshTarget === undefined,
    givenTitle,
    windowTitle,
    includes: assembled.includes,
    changed: Math.max(
      own.modified.getTime(),
      assembled.modified,
      ...parts.map((part) => (part && folder.stat(part)?.mtimeMs) || 0),
    ),
  };
}

/** Whether a file that a page includes is only a part: it has no title, or opens a document that it does not end. */
export function isFragment({ windowTitle, markup, ownText }: Page): boolean {
  return windowTitle === undefined || (markup.isDocument && !/<\/(?:body|html)\s*>/i.test(ownText));
}
