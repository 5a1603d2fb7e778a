import { findElements, findInside, type HtmlElement } from '../../html/tree.ts';
import { isPermalink } from '../../formats/simplify/permalinks.ts';
import type { SiteOptions } from '../options.ts';
import type { Markup } from '../pages/markup.ts';
import { findChromeAlone } from './alone/alone.ts';
import { Layout } from './alone/layout.ts';
import { findChrome, type Chrome } from './compared/chrome.ts';
import { findMarked, select } from './marked.ts';
import { groupByParent, removeAll, removeChrome } from './removal.ts';
import { readRuns, type Run } from './runs.ts';
import { compileSelector } from './selectors.ts';
import { isOwnAmong, type Shared } from './shared.ts';
import { readOpening } from './text.ts';
import { isKeptWhole } from './whole.ts';

/** A page without its chrome, which is the header, menus, sidebars and footer that its site puts around it. */
export interface MainContent {
  /** Its children are the content. Their offsets are still those of the page's source. */
  root: HtmlElement;
  /** True when it is all of the body. */
  isWholeBody: boolean;
  /** The heading that names the page. */
  heading: HtmlElement | undefined;
  opening: string | null;
  /** Links such as "¶" beside its headings. They have been emptied. */
  permalinks: HtmlElement[];
  /** Whether a menu that the neighbours have too was taken out. */
  hasSharedMenu: boolean;
}

interface OwnPart extends Omit<MainContent, 'opening'> {
  runs: Run[];
  /** Whether `contentSelector` named it. */
  isNamed: boolean;
}

interface PageNames {
  title: string;
  headline: HtmlElement | undefined;
}

type Selectors = Pick<SiteOptions, 'contentSelector' | 'ignoreSelector'>;

const NO_CHROME: Chrome = { nodes: new Map(), heading: undefined, hasSharedMenu: false };

/** A permalink is emptied and not removed, because other links may lead to its id. */
function emptyPermalinks(tree: HtmlElement): HtmlElement[] {
  const marks = findElements(tree, (element) => element.name === 'a' && isPermalink(element));
  for (const mark of marks) mark.children = [];
  return marks;
}

/**
 * Whether it is a custom element that shows a list, code or a table and has no controls, such as a tree of files.
 * Generators hide these from their own search, but they are part of the text.
 */
function isWritersComponent(element: HtmlElement): boolean {
  const isInteractive = ({ name }: HtmlElement): boolean =>
    name === 'a' || name === 'button' || name === 'input';
  return (
    element.name.includes('-') &&
    findInside(element, isKeptWhole) !== undefined &&
    !findInside(element, isInteractive)
  );
}

const isIgnoredByPage = (element: HtmlElement): boolean =>
  'data-pagefind-ignore' in element.attributes && !isWritersComponent(element);

/** Says whether there was anything to leave out. */
function removeIgnored({ tree, attributeNames }: Markup, ignoreSelector: string | undefined): boolean {
  if (!ignoreSelector && !attributeNames.has('data-pagefind-ignore')) return false;
  const isIgnored = ignoreSelector ? compileSelector(ignoreSelector) : undefined;
  return removeAll(tree, (element) => isIgnoredByPage(element) || !!isIgnored?.(element));
}

/**
 * The page's own part: what is left when the chrome that its neighbours share is taken out of `markup.tree`. This is
 * what its writers edit, so it still has its byline, its tags and the like.
 */
export function readOwnPart(
  markup: Markup,
  { title, headline }: PageNames,
  shared: Shared,
  selectors: Selectors,
): OwnPart {
  const { tree } = markup;
  const { contentSelector, ignoreSelector } = selectors;
  const permalinks = emptyPermalinks(tree);
  const hasIgnored = removeIgnored(markup, ignoreSelector);
  const named = contentSelector ? select(tree, compileSelector(contentSelector)) : undefined;
  const marked = named ?? findMarked(markup, headline);
  const { root, runs } = marked ?? { root: tree, runs: readRuns(tree) };
  const chrome = named ? NO_CHROME : findChrome({ root, runs, title, isMarked: !!marked, shared });
  return {
    root,
    runs: removeChrome(chrome.nodes, runs),
    isNamed: named !== undefined,
    isWholeBody: !marked && !hasIgnored && permalinks.length === 0 && chrome.nodes.size === 0,
    heading: headline ?? chrome.heading,
    permalinks,
    hasSharedMenu: chrome.hasSharedMenu,
  };
}

/** For a page that has no chrome. Only its permalinks, and what its owner has asked to ignore, are left out. */
export function readWholeContent(
  markup: Markup,
  { headline }: PageNames,
  { ignoreSelector }: Selectors,
): { main: MainContent; runs: Run[] } {
  const permalinks = emptyPermalinks(markup.tree);
  const isWholeBody = !removeIgnored(markup, ignoreSelector) && permalinks.length === 0;
  const runs = readRuns(markup.tree);
  const opening = readOpening(runs);
  return {
    main: { root: markup.tree, isWholeBody, heading: headline, opening, permalinks, hasSharedMenu: false },
    runs,
  };
}

/**
 * The page's own part, less the chrome that can be recognised with no neighbours, such as comments and share buttons.
 * `runs` is what a reader sees in it.
 */
export function readMainContent(
  markup: Markup,
  names: PageNames & { isArticle: boolean },
  shared: Shared,
  selectors: Selectors,
): { main: MainContent; runs: Run[] } {
  const { runs, isNamed, ...own } = readOwnPart(markup, names, shared, selectors);
  if (isNamed) return { main: Object.assign(own, { opening: readOpening(runs) }), runs };
  const layout = new Layout(own.root, runs, own.heading, isOwnAmong(shared));
  const chrome = findChromeAlone(layout, markup, names.isArticle);
  const left = removeChrome(groupByParent(chrome), runs);
  const isWholeBody = own.isWholeBody && chrome.length === 0;
  return { main: Object.assign(own, { opening: readOpening(left), isWholeBody }), runs: left };
}
