import { writeChanged, type TextChange, type TextRange } from '../../html/changes.ts';
import { hasStartTag, type HtmlElement } from '../../html/tree.ts';
import { writeTag } from '../../html/write.ts';
import { ENCODING_DECLARATION } from '../files/decode.ts';
import { parentOf } from '../files/names.ts';
import { expand, findDirectives } from '../pages/directives.ts';
import { changeLink } from '../pages/fragment.ts';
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

const ROOT_RELATIVE = /^\/(?!\/)/;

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
  if (!markup.isDocument) return false;
  if (markup.hasStyleSheet || markup.isFrameset || site.neighbours.compare(parentOf(file)).hasFrames)
    return true;
  // Pages older than style sheets have their colours in the markup and their menus on every page.
  return markup.hasOwnStyles && main.hasSharedMenu && findDirectives(markup.source).length === 0;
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
    ...rootLinks.map((link) => changeLink(link, resolve(link.value))),
    ...page.main.permalinks.filter(hasStartTag).map(markAsLeftOut),
  ];
  const write = (...range: TextRange): string => expand(writeChanged(source, changes, range), directives);
  const home = baseUrl + summary.linkBase;
  // Under a sub-path, the top may have been asked for without its slash.
  const mayLackSlash = hasSubPath && /^\/(?:\?|$)/.test(path);
  const isInPlace =
    !mayLackSlash && URL.parse('.', baseUrl + path.slice(1))?.href === URL.parse('.', home)?.href;
  const base = isInPlace ? '' : writeTag('base', { href: URL.parse(baseHref || '', home)?.href ?? home });
  const [headStart, headEnd] = headRange;
  const contentStart = markup.isFrameset ? headEnd : Math.max(bodyRange[0], headEnd);
  return {
    // A saved copy has no header to say that it is now UTF-8.
    head: write(0, headStart) + base + write(headStart, headEnd).replace(ENCODING_DECLARATION, '$1utf-8'),
    opening: write(headEnd, contentStart),
    rest: write(contentStart, source.length),
  };
}
