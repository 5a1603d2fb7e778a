import { languageName } from '../../negotiation/views/locale.ts';
import type { Aggregation } from '../../site/aggregations/aggregation.ts';
import { ifReadable } from '../../site/files/site-error.ts';
import { pickLocalised, readFolderLanguage } from '../../site/language-tags.ts';
import { withoutDirectives } from '../../site/pages/directives.ts';
import { toPageId } from '../../site/pages/page-id.ts';
import type { PageSource } from '../../site/pages/page-source.ts';
import { findDestination } from '../../site/rendering/links.ts';
import { withOptions, type Visit } from '../../site/rendering/visit.ts';
import type { Site } from '../../site/site.ts';
import type { Sitemap, SitemapNode } from '../../site/sitemap.ts';
import type { FolderHomes } from '../search/folder-names.ts';

/** A tab, a breadcrumb or a node of a navigation tree. */
export interface NavigationItem {
  /** Undefined for an aggregation's home tab, which the interface names. */
  title: string | undefined;
  url: string | undefined;
  description?: string;
  isCurrent: boolean;
  children: NavigationItem[];
}

const holdsCurrent = (item: NavigationItem): boolean => item.isCurrent || item.children.some(holdsCurrent);

/** The home and the browse pages. A page whose parent is a tab is listed under it. */
export function listTabs(
  site: Site,
  aggregation: Aggregation,
  visit: Visit,
  language: string,
  currentId: string,
): NavigationItem[] {
  const [home, ...pages] = site.aggregations.listPages(aggregation);
  const toItem = (page: PageSource, title?: string): NavigationItem => ({
    title,
    url: withOptions(
      visit.baseUrl + site.remember(`url ${page.id}`, () => site.addresses.of(page).url),
      visit,
    ),
    isCurrent: page.id === currentId,
    children: [],
  });
  const entries = aggregation.children.flatMap((child, index) => {
    const title = pickLocalised(child.labels, language, site.options.language)?.text ?? child.code;
    return child.isInMenu && pages[index] ? { child, item: toItem(pages[index], title) } : [];
  });
  const tabs = [toItem(home)];
  for (const { child, item } of entries) {
    const parent = entries.find((other) => other.child.code === child.parent && !other.child.parent);
    (parent?.item.children ?? tabs).push(item);
  }
  return tabs.length > 1 ? tabs : [];
}

export function findSitemap(site: Site, name: string | null): Sitemap | undefined {
  // The page is worth more than its tree.
  return name === null ? undefined : ifReadable(() => site.sitemap(name));
}

export function buildTree(
  site: Site,
  nodes: SitemapNode[],
  visit: Visit,
  currentId: string,
): NavigationItem[] {
  const { baseUrl } = visit;
  return nodes.map(({ title, url: written, description, children }) => {
    const parsed =
      written === undefined ? null : URL.parse(written.replace(/^(?:<%BASEURL%>)?\/?(?!\/)/, ''), baseUrl);
    const url = parsed && /^(?:https?|mailto):$/.test(parsed.protocol) ? parsed.href : undefined;
    const found = url ? findDestination(site, url, baseUrl) : undefined;
    return {
      title,
      url: url?.startsWith(baseUrl) ? withOptions(url, visit) : url,
      description,
      isCurrent: found !== undefined && 'page' in found && found.page.id === currentId,
      children: buildTree(site, children, visit, currentId),
    };
  });
}

/** The nodes above the current one, or undefined when the page is not in the tree. */
export function ancestorsIn(tree: NavigationItem[]): NavigationItem[] | undefined {
  const branch = tree.find(holdsCurrent);
  return branch && (branch.isCurrent ? [] : [branch, ...(ancestorsIn(branch.children) ?? [])]);
}

function readCrumb(
  site: Site,
  source: PageSource | undefined,
  name: string,
  visit: Visit,
  language: string,
): NavigationItem {
  const crumb = {
    title: name.charAt(0).toUpperCase() + name.slice(1),
    url: undefined,
    isCurrent: false,
    children: [],
  };
  if (!source) return crumb;
  const variant = pickLocalised(source.variants, language, site.options.language);
  const { title, url } = site.remember(`crumb ${source.id} ${variant?.language}`, () => {
    const page = ifReadable(() => site.readPage(source, variant));
    if (!page) return { title: crumb.title, url: undefined };
    const { givenTitle, markup, summary } = page;
    const isNamed = source.aggregation ?? givenTitle ?? markup.heading;
    return { title: isNamed ? withoutDirectives(summary.shortTitle) : crumb.title, url: summary.address.url };
  });
  return { ...crumb, title, url: url === undefined ? undefined : withOptions(visit.baseUrl + url, visit) };
}

function findFolderHome(
  site: Site,
  folder: string[],
  { isAggregation }: { isAggregation: boolean },
): PageSource | undefined {
  return site.remember(`home ${isAggregation} ${folder.join('/')}`, () =>
    isAggregation ? site.addresses.page(folder) : (site.webPages.home(folder) ?? site.webPages.find(folder)),
  );
}

/**
 * What to call the folder that a `folder` filter names: the title of its home, or else its own name. The home is read
 * unless `homes` are given.
 */
export function nameFolder(
  site: Site,
  path: string,
  language: string,
  visit: Visit,
  homes?: FolderHomes,
): string {
  const folder = path.split(/[/\\]/).filter(Boolean);
  const name = folder.at(-1) ?? path;
  const aggregation = folder.length === 1 ? site.aggregations.find(name) : undefined;
  if (aggregation) return site.aggregations.nameOf(aggregation.code);
  // Readers can type any path, and only those that exist are worth remembering.
  if (!ifReadable(() => site.folder.findFolder(folder, site.options.webcontent))) return name;
  // The homes of folders that are named for languages all have one title, or its translation.
  const ownLanguage = site.languageFolders.findLanguage([...folder, 'index']);
  if (ownLanguage && ownLanguage === readFolderLanguage(name)) return languageName(ownLanguage);
  const home = homes ? undefined : findFolderHome(site, folder, { isAggregation: false });
  const readable = name.replace(/(?<=\p{L})[-_](?=\p{L})/gu, ' ');
  return (
    homes?.get(toPageId(folder))?.title ?? readCrumb(site, home, readable, visit, language).title ?? name
  );
}

/** The folders, or the aggregation, between the site's home and a page. */
export function listAncestors(
  site: Site,
  source: Pick<PageSource, 'id' | 'segments' | 'aggregation'>,
  language: string,
  visit: Visit,
): NavigationItem[] {
  return source.segments.slice(0, -1).flatMap((name, index) => {
    const folder = source.segments.slice(0, index + 1);
    const home = findFolderHome(site, folder, { isAggregation: source.aggregation !== null });
    const isSiteHome = source.aggregation !== null && source.aggregation === site.aggregations.default?.code;
    return home?.id === source.id || isSiteHome ? [] : readCrumb(site, home, name, visit, language);
  });
}
