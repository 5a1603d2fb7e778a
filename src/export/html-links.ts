// Skins, templates and pages in their own design write their links as they like, so finished HTML is gone over once more.
import { removalOf, replaceAttribute, writeChanged, type TextChange } from '../html/changes.ts';
import { scanStartTags } from '../html/start-tags.ts';
import type { HtmlElement } from '../html/tree.ts';
import { writeAttribute } from '../html/write.ts';
import {
  holdsAddress,
  NEEDS_SERVER,
  NO_LINK,
  resolveLink,
  type LinkResolver,
} from '../site/pages/fragment.ts';
import { rewriteBeforeAnchor } from './file-links.ts';

interface HtmlLinking {
  /** For a whole URL. */
  toLink: LinkResolver;
  /** The same for an address that starts with a slash, which under a sub-path may mean the site's own top. */
  fromTop: LinkResolver;
}

const REFRESH_ADDRESS = /^([\d.]*[;,\s]+(?:url\s*=\s*)?["']?)(.+?)(["']?)$/is;
const WITHIN_PAGE = /^\s*(?:#|$)/;
const FORM_END = /<\/form\s*>/gi;

const noDirectives = (): undefined => undefined;

/** A link that leads to a file already is left as it was written. */
function createResolver(base: string, { toLink, fromTop }: HtmlLinking): LinkResolver {
  const resolve = rewriteBeforeAnchor((written) => {
    const url = URL.parse(written, base)?.href ?? written;
    const link = toLink(/^\/(?!\/)/.test(written) ? fromTop(written) : url);
    return link === url ? written : link;
  });
  return (address) => (WITHIN_PAGE.test(address) ? address : resolve(address));
}

function resolveAttribute(
  { name, attributes }: HtmlElement,
  attribute: string,
  resolve: LinkResolver,
): string {
  const value = attributes[attribute] ?? '';
  if (holdsAddress(name, attribute, value)) return resolveLink({ attribute, value }, noDirectives, resolve);
  const isRefresh = attribute === 'content' && attributes['http-equiv']?.toLowerCase() === 'refresh';
  if (!isRefresh) return value;
  return value.replace(REFRESH_ADDRESS, (all, start: string, address: string, quote: string) => {
    const link = resolve(address);
    return link === NO_LINK ? all : start + link + quote;
  });
}

function rewriteTag(html: string, tag: HtmlElement, resolve: LinkResolver): TextChange | undefined {
  const { name, attributes, start, contentStart: end } = tag;
  let text: string | undefined;
  let needsServer = NEEDS_SERVER in attributes;
  for (const attribute in attributes) {
    const value = resolveAttribute(tag, attribute, resolve);
    if (value === attributes[attribute]) continue;
    needsServer ||= value === NO_LINK;
    const written = value === NO_LINK ? writeAttribute(NEEDS_SERVER, '') : writeAttribute(attribute, value);
    text = replaceAttribute(text ?? html.slice(start, end), attribute, (space) => space + written);
  }
  if (needsServer && name === 'link') return removalOf({ start, end });
  if (needsServer && name === 'form') {
    FORM_END.lastIndex = end;
    return removalOf({ start, end: FORM_END.test(html) ? FORM_END.lastIndex : end });
  }
  return text === undefined ? undefined : { start, end, text };
}

/**
 * Makes each link of the page at `url` lead to a file. Where only a server could answer, a form or a `<link>` goes,
 * and any other element loses that attribute.
 */
export function linkToFiles(html: string, url: string, linking: HtmlLinking): string {
  let resolve = createResolver(url, linking);
  const changes: TextChange[] = [];
  for (const tag of scanStartTags(html)) {
    const base = tag.name === 'base' && tag.attributes.href && URL.parse(tag.attributes.href, url);
    if (base) resolve = createResolver(base.href, linking);
    const change = base ? undefined : rewriteTag(html, tag, resolve);
    if (change) changes.push(change);
  }
  return writeChanged(html, changes);
}
