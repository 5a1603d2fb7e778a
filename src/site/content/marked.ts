import { findElements, findInside, type ElementTest, type HtmlElement } from '../../html/tree.ts';
import { isUnseen } from '../../formats/simplify/unseen.ts';
import type { Markup } from '../pages/markup.ts';
import { isSentence, readRuns, type Run } from './runs.ts';

/** A part of a page, with what a reader sees in it. */
export interface Selection {
  root: HtmlElement;
  runs: Run[];
}

/** Only a root's children are written, so these, whose own tags matter, cannot be the root. */
const NO_CONTAINER = /^(?:table|[uod]l|pre|p|h\d)$/;
// React leaves such a template where a part was not ready, and sends that part at the end of the page.
const PLACEHOLDER_ID = /^[BP]:[\da-f]+$/;
/** A `<main>` with no sentence is taken for a mistake when the page's sentences have this many times its words. */
const MOST_TIMES_LARGER = 5;

const isPagefindBody: ElementTest = ({ attributes }) => 'data-pagefind-body' in attributes;
export const isMainLandmark: ElementTest = (element) =>
  (element.name === 'main' || element.attributes.role === 'main') && !isUnseen(element);
const isPlaceholder: ElementTest = ({ name, attributes }) =>
  name === 'template' && PLACEHOLDER_ID.test(attributes.id ?? '');
const countWords = (runs: Run[]): number => runs.reduce((sum, run) => sum + run.words, 0);

/** The elements that pass the test, under one root. Undefined when a reader sees nothing in them. */
export function select(tree: HtmlElement, test: ElementTest): Selection | undefined {
  const found = findElements(tree, test);
  const [only, another] = found;
  const root = only && !another && !NO_CONTAINER.test(only.name) ? only : { ...tree, children: found };
  const runs = readRuns(root);
  return runs.length > 0 ? { root, runs } : undefined;
}

function lacksContent({ root, runs }: Selection, markup: Markup, headline: HtmlElement | undefined): boolean {
  if (markup.elementNames.has('template') && findInside(root, isPlaceholder)) return true;
  if (!headline || runs.some((run) => run.heading === headline || isSentence(run))) return false;
  return countWords(readRuns(markup.tree).filter(isSentence)) > MOST_TIMES_LARGER * countWords(runs);
}

/**
 * What the page marks as its content with `data-pagefind-body` or `<main>`, unless the content plainly lies elsewhere.
 */
export function findMarked(markup: Markup, headline: HtmlElement | undefined): Selection | undefined {
  const { tree, elementNames, attributeNames } = markup;
  const forSearch = attributeNames.has('data-pagefind-body') ? select(tree, isPagefindBody) : undefined;
  if (forSearch || !(elementNames.has('main') || attributeNames.has('role'))) return forSearch;
  const main = select(tree, isMainLandmark);
  return main && !lacksContent(main, markup, headline) ? main : undefined;
}
