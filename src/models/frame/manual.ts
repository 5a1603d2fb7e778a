// A manual is a site whose pages bring no menus of their own, so that the built-in skin leads readers through it.
import { readOutline } from '../../site/content/outline.ts';
import type { PageLabel } from '../../site/contents/page-labels.ts';
import { PagePosition } from '../../site/contents/page-position.ts';
import type { Page } from '../../site/pages/page.ts';
import { withOptions, type Visit } from '../../site/rendering/visit.ts';
import type { Site } from '../../site/site.ts';
import { NO_SKIN } from '../../site/skins/skins.ts';
import { findOwnLanguage, visitOf, type Reader } from '../reader.ts';
import { buildManualTree, type ManualNode } from './manual-tree.ts';
import { findSitemap, type NavigationItem } from './navigation.ts';

/** What the built-in skin puts around a page of a manual. Templates have it as `view.manual`. */
export interface ManualView {
  tree: ManualNode[];
  outline: NavigationItem[];
  previous?: NavigationItem;
  next?: NavigationItem;
  /** When a file behind the tree last changed, in milliseconds. */
  modified: number;
}

/** A longer outline keeps only its upper level. */
const MOST_HEADINGS = 150;

function toItem(title: string, url: string): NavigationItem {
  return { title, url, isCurrent: false, children: [] };
}

/** Two levels of the headings that can be linked to, without those that are only the page's title. */
function buildOutline({ main, summary }: Page): NavigationItem[] {
  const all = readOutline(main.root).filter(({ anchor }) => anchor !== undefined);
  const isOnlyOfLevel = (level: number): boolean => all.filter((one) => one.level === level).length === 1;
  const start = all.findIndex(
    ({ level, text }) => text !== summary.shortTitle && !(level === 1 && isOnlyOfLevel(1)),
  );
  const headings = start === -1 ? [] : all.slice(start);
  const [upper = 0, lower = upper] = [...new Set(headings.map(({ level }) => level))].sort((a, b) => a - b);
  const both = headings.filter(({ level }) => level <= lower);
  const shown = both.length > MOST_HEADINGS ? both.filter(({ level }) => level === upper) : both;
  const outline: NavigationItem[] = [];
  let parent: NavigationItem | undefined;
  for (const { level, text, anchor = '' } of shown) {
    const item = toItem(text, `#${encodeURI(anchor.toWellFormed())}`);
    if (level === upper) outline.push((parent = item));
    else (parent?.children ?? outline).push(item);
  }
  return shown.length > 1 ? outline : [];
}

/** A page with one language says nothing of the language in which the reader wants the titles of the others. */
function chooseTreeLanguage(site: Site, reader: Reader, { summary }: Page, visit: Visit): string {
  const own = summary.languages.length > 1 ? undefined : findOwnLanguage(site, reader);
  return visit.options.l ?? own ?? summary.language;
}

const isBuiltIn = ({ skin }: Visit): boolean => skin.headers.length === 0 && skin !== NO_SKIN;

/** The tree beside a list, which is where a reader of a manual with no home page arrives. */
export function listManualView(
  site: Site,
  reader: Reader,
  folder: readonly string[],
): ManualView | undefined {
  const visit = visitOf(site, reader);
  if (!site.folder.sources.types.some((type) => type.needsNavigation) || !isBuiltIn(visit)) return undefined;
  const language = findOwnLanguage(site, reader) ?? site.options.language;
  const position = new PagePosition(site, { folder }, language);
  // A partial also sees the model's fields, and a list has a `next` of its own.
  return {
    tree: buildManualTree(position, visit),
    outline: [],
    next: undefined,
    modified: position.modified,
  };
}

/** Undefined for a page that is not shown as part of a manual. One with a sitemap keeps that as its tree. */
export function manualView(site: Site, reader: Reader, visit: Visit, page: Page): ManualView | undefined {
  const { needsNavigation } = site.folder.sources.typeOf(page.file ?? '');
  if (!needsNavigation || !isBuiltIn(visit) || page.source.aggregation) return undefined;
  const outline = buildOutline(page);
  if (findSitemap(site, page.summary.sitemap)) return { tree: [], outline, modified: 0 };
  const position = new PagePosition(site, page.source, chooseTreeLanguage(site, reader, page, visit));
  const toLink = (label: PageLabel | undefined): NavigationItem | undefined =>
    label && toItem(label.title, withOptions(visit.baseUrl + label.url, visit));
  const tree = buildManualTree(position, visit);
  const [previous, next] = [toLink(position.findPrevious()), toLink(position.findNext())];
  const isOnlyPage = tree.length === 1 && tree[0]?.isCurrent && !next;
  return { tree: isOnlyPage ? [] : tree, outline, previous, next, modified: position.modified };
}
