import { findElements, isElement, namesIn, type HtmlElement } from '../../formats/html/tree.ts';
import { isPermalink } from '../../formats/simplify/simplify.ts';
import type { SiteOptions } from '../options.ts';
import type { Markup } from '../pages/markup.ts';
import { findChrome, type Chrome } from './chrome.ts';
import { isUnseen, readRuns, type Run } from './runs.ts';
import { compileSelector, type ElementTest } from './selectors.ts';
import type { Shared } from './shared.ts';
import { readOpening } from './text.ts';

/** A page without its site's header, menus, sidebars and footer. */
export interface MainContent {
  /** Its children are the content. Their offsets are still those of the page's source. */
  root: HtmlElement;
  /** True when it is all of the body. */
  isWholeBody: boolean;
  /** The heading that names the page. */
  heading: HtmlElement | undefined;
  opening: string | null;
  /** The marks beside its headings, which have been emptied. */
  permalinks: HtmlElement[];
  /** Whether a menu that the neighbours have too was taken out. */
  hasSharedMenu: boolean;
}

type Selectors = Pick<SiteOptions, 'contentSelector' | 'ignoreSelector'>;

const isPagefindBody: ElementTest = ({ attributes }) => 'data-pagefind-body' in attributes;
const isMainLandmark: ElementTest = (element) =>
  (element.name === 'main' || element.attributes.role === 'main') && !isUnseen(element);
const TABLE_PARTS = namesIn('table tbody thead tfoot tr td th');
const NO_CHROME: Chrome = { nodes: new Map(), heading: undefined, hasSharedMenu: false };

/** Other links may lead to a mark that has a name, so that stays as an empty anchor. */
function emptyPermalinks(tree: HtmlElement): HtmlElement[] {
  const marks = findElements(tree, (element) => element.name === 'a' && isPermalink(element));
  for (const mark of marks) mark.children = [];
  return marks;
}

function removeAll(root: HtmlElement, test: ElementTest): boolean {
  const found = new Set(findElements(root, test));
  for (const parent of new Set([...found].map((element) => element.parent))) {
    if (parent) parent.children = parent.children.filter((child) => !found.has(child as HtmlElement));
  }
  return found.size > 0;
}

/** The elements that pass the test as one, with what a reader sees in them. Undefined when that is nothing. */
function select(tree: HtmlElement, test: ElementTest): { root: HtmlElement; runs: Run[] } | undefined {
  const found = findElements(tree, test);
  const [only] = found;
  const isContainer = found.length === 1 && !/^(?:table|[uod]l|pre|p|h\d)$/.test(only?.name ?? '');
  const root = only && isContainer ? only : { ...tree, children: found };
  const runs = readRuns(root);
  return runs.length > 0 ? { root, runs } : undefined;
}

/** A table that held chrome was there for layout. */
function unwrapLayoutTable(from: HtmlElement): void {
  const unwrap = (element: HtmlElement): void => {
    const isCell = element.name === 'td' || element.name === 'th';
    element.name = 'div';
    if (isCell) return;
    for (const child of element.children) if (isElement(child) && TABLE_PARTS.has(child.name)) unwrap(child);
  };
  for (let above: HtmlElement | undefined = from; above; above = above.parent) {
    if (above.name === 'table') unwrap(above);
  }
}

function removeChrome({ nodes }: Chrome, runs: Run[]): Run[] {
  const ranges = [...nodes.values()].flatMap((removed) => [...removed]).sort((a, b) => a.start - b.start);
  for (const [parent, removed] of nodes) {
    parent.children = parent.children.filter((child) => !removed.has(child));
    unwrapLayoutTable(parent);
  }
  let next = 0;
  return runs.filter(({ node }) => {
    while ((ranges[next]?.end ?? Infinity) <= node.start) next++;
    return node.start < (ranges[next]?.start ?? Infinity);
  });
}

/** It takes the chrome out of `markup.tree`. */
export function readMainContent(
  markup: Markup,
  title: string,
  shared: Shared,
  selectors: Selectors,
): MainContent {
  const { tree, elementNames, attributeNames } = markup;
  const { contentSelector, ignoreSelector } = selectors;
  const isIgnored = ignoreSelector ? compileSelector(ignoreSelector) : undefined;
  const permalinks = emptyPermalinks(tree);
  const hasIgnored =
    (isIgnored !== undefined || attributeNames.has('data-pagefind-ignore')) &&
    removeAll(tree, (element) => 'data-pagefind-ignore' in element.attributes || !!isIgnored?.(element));
  const named = contentSelector ? select(tree, compileSelector(contentSelector)) : undefined;
  let marked = named;
  if (attributeNames.has('data-pagefind-body')) marked ??= select(tree, isPagefindBody);
  if (elementNames.has('main') || attributeNames.has('role')) marked ??= select(tree, isMainLandmark);
  const { root, runs } = marked ?? { root: tree, runs: readRuns(tree) };
  const chrome = named ? NO_CHROME : findChrome({ root, runs, title, isMarked: !!marked, shared });
  return {
    root,
    isWholeBody: !marked && !hasIgnored && permalinks.length === 0 && chrome.nodes.size === 0,
    heading: chrome.heading,
    permalinks,
    opening: readOpening(removeChrome(chrome, runs)),
    hasSharedMenu: chrome.hasSharedMenu,
  };
}
