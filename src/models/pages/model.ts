import type { Document } from '../../formats/shapes.ts';
import { DEEPEST_READ } from '../../formats/simplify/parse-shallow.ts';
import { formatAddress } from '../../site/addresses.ts';
import { readOutline } from '../../site/content/outline.ts';
import { cutMainContent } from '../../site/content/write.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import { pickLocalised } from '../../site/language-tags.ts';
import { splitAuthors } from '../../site/pages/authors.ts';
import { expand, findDirectives, type Directives } from '../../site/pages/directives.ts';
import { writeFragment, type Fragment, type LinkResolver } from '../../site/pages/fragment.ts';
import { readOwnDescription, type Page, type PageSummary, type Recording } from '../../site/pages/page.ts';
import { listHighlights, writeHighlights } from '../../site/rendering/highlights.ts';
import { findDestination, linkResolver } from '../../site/rendering/links.ts';
import { pageDirectives } from '../../site/rendering/page-directives.ts';
import type { Visit } from '../../site/rendering/visit.ts';
import type { Site } from '../../site/site.ts';
import type { Translation } from '../../site/translations/translations.ts';
import { visitOf } from '../reader.ts';
import { BUNDLED_ASSETS } from '../reserved.ts';
import type { Outline, PageModel } from './schemas.ts';

function resolverFor(site: Site, visit: Visit, summary: PageSummary, directives: Directives): LinkResolver {
  return linkResolver(
    site,
    visit.baseUrl,
    summary.linkBase,
    summary.baseHref && expand(summary.baseHref, directives),
  );
}

/** `DEFAULT` is the skin's banner, and an aggregation's pages have the aggregation's unless they say otherwise. */
function chooseBanner(
  site: Site,
  visit: Visit,
  summary: PageSummary,
  toUrl: (written: string) => string,
): string | null {
  const written = summary.banner?.toUpperCase();
  if (summary.banner && written !== 'DEFAULT') return written === 'NONE' ? null : toUrl(summary.banner);
  const own = summary.aggregation ? site.aggregations.find(summary.aggregation) : undefined;
  const choices = written
    ? [visit.skin.banners, (own ?? site.aggregations.default)?.banners]
    : [summary.kind === 'home' ? own?.frontBanners : undefined, own?.banners];
  const files = choices.find((candidates) => candidates?.length) ?? [];
  const file = pickLocalised(files, visit.options.l ?? summary.language, site.options.language)?.file;
  if (file) return visit.baseUrl + site.addresses.ofAsset(file);
  return written && !visit.skin.folder
    ? `${visit.baseUrl}${site.routes.prefix}${BUNDLED_ASSETS}/banner.svg`
    : null;
}

/** The size of a file that the site has is taken from the disk. */
function toMedia(
  site: Site,
  baseUrl: string,
  { address, type, size }: Recording,
  toUrl: (written: string) => string,
): PageModel['media'][number] {
  const written = toUrl(address);
  const url = URL.parse(written)?.href ?? written;
  const found = ifReadable(() => findDestination(site, url, baseUrl));
  const stats = found && 'asset' in found ? site.folder.stat(found.asset) : undefined;
  return { url, type, size: stats?.size ?? size ?? null };
}

/** The site's language comes first, as it does among a page's own. */
function listAllLanguages({ options }: Site, own: string[], translations: Translation[]): string[] {
  const all = [...own, ...translations.map(({ language }) => language)].sort((a, b) =>
    a.localeCompare(b, 'en'),
  );
  const first = pickLocalised(
    all.map((language) => ({ language })),
    options.language,
    options.language,
  )?.language;
  return all.sort((a, b) => Number(b === first) - Number(a === first));
}

/** The languages that a page has at its own address. */
export function listOwnLanguages({ languages, translations }: PageModel): string[] {
  return languages.filter((language) => !translations.some((other) => other.language === language));
}

/** A page without its content, as lists and `metadata` give it. */
export function pageModel(site: Site, visit: Visit, summary: PageSummary): PageModel {
  const { id, address, language, languages } = summary;
  const directives = pageDirectives(site, visit, summary);
  const text = (written: string): string => (summary.isLiteral ? written : expand(written, directives));
  const toUrl = (written: string): string => resolverFor(site, visit, summary, directives)(text(written));
  const ownDescription = readOwnDescription(summary);
  const query = languages.length > 1 ? `?l=${language}` : '';
  const link = (extension: string): string => visit.baseUrl + formatAddress(id, address, extension) + query;
  const translations = site.translations.find(summary);
  return {
    id,
    url: visit.baseUrl + address.url,
    kind: summary.kind,
    title: text(summary.title),
    // An index from an earlier version lacks some fields until the page has been read again.
    shortTitle: text(summary.shortTitle ?? summary.title),
    summary: ownDescription ? text(ownDescription) : (summary.opening ?? null),
    code: summary.code,
    author: summary.author && text(summary.author),
    authors: summary.authors?.map(text) ?? splitAuthors(summary.author),
    description: summary.description && text(summary.description),
    keywords: summary.keywords.map(text),
    date: summary.date,
    dateText: summary.dateText && text(summary.dateText),
    modified: summary.modified,
    thumbnail: summary.thumbnail && toUrl(summary.thumbnail),
    banner: chooseBanner(site, visit, summary, toUrl),
    language,
    languages: translations.length > 0 ? listAllLanguages(site, languages, translations) : languages,
    translations: translations.map(({ language: other, url }) => ({
      language: other,
      url: visit.baseUrl + url,
    })),
    aggregation: summary.aggregation,
    meta: Object.fromEntries(Object.entries(summary.meta).map(([name, values]) => [name, values.map(text)])),
    media: (summary.media ?? []).map((recording) => toMedia(site, visit.baseUrl, recording, toUrl)),
    events: summary.events ?? [],
    links: { html: link('html'), json: link('json'), xml: link('xml'), rss: link('rss') },
  };
}

/** The same, for what is kept or passed on, such as a list or a feed, and must not carry one reader's choices. */
export function listItem(site: Site, baseUrl: string, summary: PageSummary): PageModel {
  return pageModel(site, visitOf(site, { baseUrl }, summary), summary);
}

/** The page that an item of a list stands for. Undefined if it is gone, or would take too long to read for a list. */
export function readListedPage(site: Site, { id, language, modified }: PageSummary): Page | undefined {
  const source = site.findPage(id);
  if (!source || site.isLarge(source)) return undefined;
  const variant = source.variants.find((candidate) => candidate.language === language);
  const page = ifReadable(() => site.readPage(source, variant));
  return page && { ...page, summary: { ...page.summary, modified } };
}

/** The address of a page in the very language of its model. */
export function variantUrl(model: PageModel): string {
  const { url, language } = model;
  const languages = listOwnLanguages(model);
  return languages.length > 1 && language !== languages[0] ? `${url}?l=${language}` : url;
}

export function writeHead(site: Site, visit: Visit, { summary, markup }: Page): string {
  const directives = pageDirectives(site, visit, summary);
  return writeFragment(markup.head, directives, resolverFor(site, visit, summary, directives));
}

export function writeOutline({ main }: Page, model: PageModel): Outline {
  const url = variantUrl(model);
  return readOutline(main.root).map(({ level, text, anchor }) => ({
    level,
    text,
    url: anchor === undefined ? url : `${url}#${encodeURI(anchor.toWellFormed())}`,
  }));
}

/** The body, with directives expanded and links made absolute. */
export function writeContent(site: Site, visit: Visit, { summary, markup }: Page): string {
  return writeBodyPart(site, visit, summary, markup.body);
}

/** The same, without the site's chrome. */
export function writeMainContent(
  site: Site,
  visit: Visit,
  { summary, markup, main }: Page,
  range?: [number, number],
): string {
  return writeBodyPart(site, visit, summary, cutMainContent(markup, main, range));
}

/** The main content as it was parsed, unless something has yet to be put into it or it is too deep to read so. */
export function shareMainContent(
  site: Site,
  visit: Visit,
  { summary, markup, main }: Page,
): Document['parsed'] {
  if (summary.kind === 'home' || markup.depth > DEEPEST_READ || findDirectives(markup.source).length > 0)
    return undefined;
  return { root: main.root, resolve: linkResolver(site, visit.baseUrl, summary.linkBase, summary.baseHref) };
}

function writeBodyPart(site: Site, visit: Visit, summary: PageSummary, part: Fragment): string {
  const aggregation = summary.kind === 'home' ? site.aggregations.find(summary.aggregation ?? '') : undefined;
  const language = visit.options.l ?? summary.language;
  let unplaced = aggregation ? writeHighlights(listHighlights(site, aggregation, visit, language)) : '';
  const placeHighlights = (): string => {
    const html = unplaced;
    unplaced = '';
    return html;
  };
  const directives = pageDirectives(site, visit, summary, aggregation && { HIGHLIGHT: placeHighlights });
  const content = writeFragment(part, directives, resolverFor(site, visit, summary, directives));
  return content + unplaced;
}
