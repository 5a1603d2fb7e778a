// No cookie holds a reader's choice of language, so every link and form of a page has to pass it on, as `l`.
import { replaceAttribute, writeChanged, type TextChange } from '../../html/changes.ts';
import { scanStartTags } from '../../html/start-tags.ts';
import type { HtmlElement } from '../../html/tree.ts';
import { writeAttribute, writeTag } from '../../html/write.ts';
import { ifReadable } from '../files/site-error.ts';
import type { Site } from '../site.ts';
import { findDestination } from './links.ts';
import { addToQuery } from './visit.ts';

export interface KeptLanguage {
  language: string;
  /** False where the browser names it with each request, so that most addresses need not. */
  isChosen: boolean;
  baseUrl: string;
  /** The address that relative ones start from. */
  from: string;
}

type Additions = Record<string, string> | undefined;

/** What the address of a screen needs in its query. A file or another format has no interface, and needs nothing. */
function findAdditions(site: Site, url: URL, { language, isChosen, baseUrl }: KeptLanguage): Additions {
  const found = ifReadable(() => findDestination(site, url.href, baseUrl));
  if (found && 'asset' in found) return undefined;
  // OAI-PMH refuses a request that has a parameter of any other protocol.
  if (!found && url.href.split(/[?#]/)[0] === baseUrl + site.routes.locate('oai')) return undefined;
  const extension = found ? found.extension : /\.(\w+)$/.exec(url.pathname)?.[1];
  if (extension && extension !== 'html' && site.options.extensions.includes(extension)) return undefined;
  // The address of a variant's own file, such as `visit.fr.html`, would otherwise choose that language.
  if (found?.language && found.language !== language) return { l: language, variant: found.language };
  return isChosen ? { l: language } : undefined;
}

/** Gives a function that adds the language to an address within the site, unless that names one already. */
export function createLanguageKeeper(site: Site, kept: KeptLanguage): (address: string) => string {
  const byPath = new Map<string, Additions>();
  return (address) => {
    const url = /^\s*(?:#|$)/.test(address) ? null : URL.parse(address, kept.from);
    const isInSite = url && `${url.origin}${url.pathname}/`.startsWith(kept.baseUrl);
    if (!isInSite || url.searchParams.has('l')) return address;
    if (!byPath.has(url.pathname)) byPath.set(url.pathname, findAdditions(site, url, kept));
    const additions = byPath.get(url.pathname);
    return additions ? addToQuery(address.trim(), additions) : address;
  };
}

/** Adds the language to the links and the forms of a whole page, whoever wrote them. */
export function keepLanguageInPage(site: Site, html: string, kept: KeptLanguage): string {
  const keep = createLanguageKeeper(site, kept);
  const changes: TextChange[] = [];
  let lastField: TextChange | undefined;

  function keepIn({ attributes, start, contentStart: end }: HtmlElement, name: string): void {
    const address = attributes[name];
    const changed = address && keep(address);
    if (!changed || changed === address) return;
    const rewrite = (space: string): string => space + writeAttribute(name, changed);
    changes.push({ start, end, text: replaceAttribute(html.slice(start, end), name, rewrite) });
  }

  // A browser replaces the query of a GET form's address with its fields, so such a form needs one more of those.
  function addField({ attributes, contentStart: at }: HtmlElement): TextChange | undefined {
    const path = (attributes.action || kept.from).replace(/[?#].*/s, '') || '?';
    if (!kept.isChosen || keep(path) === path) return undefined;
    const field = {
      start: at,
      end: at,
      text: writeTag('input', { type: 'hidden', name: 'l', value: kept.language }),
    };
    changes.push(field);
    return field;
  }

  for (const tag of scanStartTags(html)) {
    const { name, attributes } = tag;
    if (name === 'a' || name === 'area') keepIn(tag, 'href');
    else if (name === 'form') {
      const isGet = (attributes.method?.toLowerCase() || 'get') === 'get';
      if (!isGet) keepIn(tag, 'action');
      lastField = isGet ? addField(tag) : undefined;
    } else {
      keepIn(tag, 'formaction');
      // The form has such a field of its own.
      if (lastField && attributes.name === 'l') lastField.text = '';
    }
  }
  return writeChanged(html, changes);
}
