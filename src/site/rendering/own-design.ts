import { writeChanged, type TextChange, type TextRange } from '../../html/changes.ts';
import { hasStartTag, type HtmlElement } from '../../html/tree.ts';
import { writeTag } from '../../html/write.ts';
import { ENCODING_DECLARATION } from '../files/decode.ts';
import { parentOf } from '../files/names.ts';
import { decodePath } from '../hosting/rule.ts';
import { expand, findDirectives } from '../pages/directives.ts';
import { changeLink, listAddresses, resolveLink } from '../pages/fragment.ts';
import type { Page } from '../pages/page.ts';
import type { Site } from '../site.ts';
import { linkResolver } from './links.ts';
import { pageDirectives } from './page-directives.ts';
import type { Visit } from './visit.ts';

/** A page as its author wrote it, cut at the two places where the server adds markup. */
export interface OwnDocument {
  /** Up to the end of the head's elements, then up to the start of the body's content, then the rest. */
  head: string;
  opening: string;
  rest: string;
}

/** Stands for the path of a request for the top of a sub-path, when a proxy has hidden whether it had its slash. */
export const SLASH_UNKNOWN = '';
const ROOT_RELATIVE = /^\/(?!\/)/;
const NOT_RELATIVE = /^\s*(?:[a-z][a-z\d+.-]*:|[/#]|$|[<[]%)/i;
const RELATIVE_IN_STYLES = /(?:url\(|@import)\s*["']?(?![a-z]+:|url\()[\w.]/i;

/** Tools that compare a page with its Markdown pass over what has this attribute. */
function markAsLeftOut({ name, start }: HtmlElement): TextChange {
  const afterName = start + `<${name}`.length;
  return { start: afterName, end: afterName, text: ' data-markdown-ignore' };
}

/** Whether a browser gets the page as it is, and not inside a skin. `askedSkin` is the request's `?n=`. */
export function hasOwnDesign(site: Site, page: Page, askedSkin: string | undefined): boolean {
  const { frame, webcontent, defaultSkin, hasOwnViews } = site.options;
  const { markup, summary, main, file = '' } = page;
  if (frame === 'always' || site.skins.find(askedSkin)) return false;
  if (frame === 'never') return page.file !== undefined;
  if (webcontent !== '' || defaultSkin || hasOwnViews || site.skins.find(summary.webskin)) return false;
  // A skin would only flash by.
  if (page.refreshTarget !== undefined) return true;
  if (!markup.isDocument || !site.folder.sources.typeOf(file).hasChrome) return false;
  if (markup.hasStyleSheet || markup.isFrameset || site.neighbours.compare(parentOf(file)).hasFrames)
    return true;
  // Pages older than style sheets have their colours in the markup and their menus on every page.
  return markup.hasOwnStyles && main.hasSharedMenu && findDirectives(markup.source).length === 0;
}

/** Whether a browser that asked for this path, from the base URL, resolves relative links as the page's file means them. */
export function isInPlace({ summary }: Page, path: string): boolean {
  const readFolder = (address: string): string =>
    decodePath(address.replace(/\?.*/s, '').replace(/[^/]*$/, ''));
  return readFolder(path) === readFolder(`/${summary.linkBase}`);
}

/** A `<base>` makes a link to an anchor load another address, so a page that can do without one gets none. */
function hasRelativeLinks({ links, baseHref, source }: Page['markup']): boolean {
  const addresses = [...listAddresses(links), baseHref ?? ''];
  return addresses.some((address) => !NOT_RELATIVE.test(address)) || RELATIVE_IN_STYLES.test(source);
}

/**
 * `path` is what the browser asked for, from the base URL. Where relative links would go wrong from there, a
 * `<base>` is added.
 */
export function writeOwnDocument(site: Site, visit: Visit, page: Page, path: string): OwnDocument {
  const { summary, markup } = page;
  const { source, headRange, bodyRange, links } = markup;
  const { baseUrl } = visit;
  const directives = pageDirectives(site, visit, summary);
  const baseHref = summary.baseHref && expand(summary.baseHref, directives);
  const resolve = linkResolver(site, baseUrl, summary.linkBase, baseHref);
  const hasSubPath = new URL(baseUrl).pathname !== '/';
  const rootLinks = hasSubPath ? links.filter(({ value }) => ROOT_RELATIVE.test(value)) : [];

  const changes = [
    // A site that was built for the sub-path needs no change, and its scripts may compare these links with their own.
    ...rootLinks.flatMap((link) => {
      const resolved = resolveLink(link, directives, resolve);
      return resolved === URL.parse(link.value, baseUrl)?.href ? [] : changeLink(link, resolved);
    }),
    ...page.main.permalinks.filter(hasStartTag).map(markAsLeftOut),
  ];
  const write = (...range: TextRange): string => expand(writeChanged(source, changes, range), directives);
  const home = baseUrl + (path === SLASH_UNKNOWN ? '' : summary.linkBase);
  const needsBase = !isInPlace(page, path) && hasRelativeLinks(markup);
  const base = needsBase ? writeTag('base', { href: URL.parse(baseHref || '', home)?.href ?? home }) : '';
  const [headStart, headEnd] = headRange;
  const contentStart = markup.isFrameset ? headEnd : Math.max(bodyRange[0], headEnd);
  return {
    // A saved copy has no header to say that it is now UTF-8.
    head: write(0, headStart) + base + write(headStart, headEnd).replace(ENCODING_DECLARATION, '$1utf-8'),
    opening: write(headEnd, contentStart),
    rest: write(contentStart, source.length),
  };
}
