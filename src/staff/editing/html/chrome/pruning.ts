import { removalOf, type TextChange, type TextRange } from '../../../../html/changes.ts';
import {
  isCell,
  isElement,
  isHeading,
  namesIn,
  readText,
  type HtmlElement,
  type HtmlNode,
} from '../../../../html/tree.ts';
import { hasWords, OPAQUE } from './pieces.ts';
import type { Verdict } from './verdicts.ts';

/** What becomes of a node. One that is `blank` has no words, and one that is `named` has only the page's name. */
type Fate = 'kept' | 'named' | 'gone' | 'blank';

interface Child {
  node: HtmlNode;
  fate: Fate;
}

export interface Pruning {
  source: string;
  main: TextRange;
  verdicts: Map<HtmlNode, Verdict>;
}

const FATES: Record<Verdict, Fate> = { shared: 'kept', entry: 'kept', name: 'named', own: 'gone' };
const LABELS = namesIn('h2 h3 h4 h5 h6 label summary dt legend');
const USUAL_LABEL =
  /^\W*(?:next|prev(?:ious)?|up|(?:table of )?contents|on this page|in this \w+)(?: \w+)?\W*$/i;
const WORDS_AND_COLON = /^(?:\S+ ){0,2}\S+:$/;
const SEPARATOR = /^\s*[|·•»›>,/–—-]+\s*$/;
const LISTS = namesIn('ul ol');
const BOXES = namesIn('div nav aside section header footer');
// Looked for in the source, since the tree holds no comments, and an include is one.
const SCRIPT_OR_INCLUDE = /<script\b|<!--\s?#/i;

function isLabel(node: HtmlNode): boolean {
  if (isElement(node) && LABELS.has(node.name)) return true;
  const text = readText(node).trim();
  return USUAL_LABEL.test(text) || WORDS_AND_COLON.test(text);
}

function isLostList({ node, fate }: Child): boolean {
  return fate === 'gone' && isElement(node) && LISTS.has(node.name);
}

/** Styles and scripts may count on a box that has a name, and a table on its cells, so those are only emptied. */
function mustStay(element: HtmlElement): boolean {
  const { name, attributes } = element;
  return isCell(element) || (BOXES.has(name) && Boolean(attributes.id ?? attributes.class));
}

/**
 * The fates of what a label introduces. A bare text introduces the next thing, and an element all up to the next
 * heading.
 */
function listLabelled(children: Child[], place: number): Fate[] {
  const fates: Fate[] = [];
  for (const { node, fate } of children.slice(place + 1)) {
    if (isElement(node) && isHeading(node)) break;
    if (fate !== 'blank') fates.push(fate);
    if (fates.length > 0 && !isElement(children[place]?.node ?? node)) break;
  }
  return fates;
}

/** A label such as "Next topic" goes when all that it stood over has gone, and so does the "|" after a link. */
function isOrphan({ node, fate }: Child, place: number, children: Child[]): boolean {
  if (fate === 'blank')
    return !isElement(node) && SEPARATOR.test(node.text) && children[place - 1]?.fate === 'gone';
  const labelled = fate === 'kept' && isLabel(node) ? listLabelled(children, place) : [];
  return labelled.length > 0 && labelled.every((other) => other === 'gone');
}

/** The removals that take a neighbour's own pieces out of its chrome, with the lists and labels that they leave empty. */
export function prune(tree: HtmlElement, { source, main: [start, end], verdicts }: Pruning): TextChange[] {
  const removals: TextChange[] = [];
  const touchesMain = (node: HtmlNode): boolean => node.start < end && node.end > start;
  const remove = (node: HtmlNode): void => {
    if (!SCRIPT_OR_INCLUDE.test(source.slice(node.start, node.end))) removals.push(removalOf(node));
  };

  function settle(node: HtmlNode): Fate {
    if (node.start >= start && node.end <= end) return 'kept';
    const verdict = verdicts.get(node);
    if (verdict === 'own') remove(node);
    if (verdict) return FATES[verdict];
    if (!isElement(node)) return hasWords(node.text) ? 'kept' : 'blank';
    if (OPAQUE.has(node.name)) return ['svg', 'script', 'style'].includes(node.name) ? 'blank' : 'kept';

    const children = node.children.map((child) => ({ node: child, fate: settle(child) }));
    const hasLoss = children.some(({ fate }) => fate === 'gone');
    const orphans = hasLoss ? children.filter(isOrphan).filter((child) => !touchesMain(child.node)) : [];
    for (const orphan of orphans) remove(orphan.node);
    const left = children.filter((child) => !orphans.includes(child)).map(({ fate }) => fate);
    if (left.includes('kept') || touchesMain(node)) return 'kept';
    // The page's name over a list that has gone was the top of its table of contents.
    const hasLostList = children.some(isLostList);
    if (left.includes('named') && !hasLostList) return 'named';
    if (!left.includes('gone')) return 'blank';
    if (!mustStay(node)) remove(node);
    return 'gone';
  }
  settle(tree);
  return removals;
}
