import { BLOCK_ELEMENTS } from '../../../html/omitted-tags.ts';
import { findFirstFrom, isElement, type HtmlElement, type HtmlNode } from '../../../html/tree.ts';
import { isSentence, type Run } from '../runs.ts';

/**
 * A part is what stays or goes in one piece among an element's children: a block, an `<hr>`, or one line of inline
 * content.
 */
export interface Part {
  nodes: HtmlNode[];
  /** Set when the part is one block or `<hr>`. */
  element: HtmlElement | undefined;
  start: number;
  end: number;
}

/**
 * How many words a part has, in links and outside them. Shared words are those that the page's neighbours have too,
 * and own words are the rest.
 */
export interface Tally {
  runs: Run[];
  words: number;
  ownText: number;
  ownLinks: number;
  sharedText: number;
  sharedLinks: number;
  /** How many links it has, and how many of those the neighbours have too. */
  links: number;
  knownLinks: number;
  hasOwnSentence: boolean;
}

const DEEPEST_WRAPPER = 3;

/** An inline element counts if it holds a block, since old pages wrap whole tables in a `<font>`. */
function isBlock(element: HtmlElement, depth: number = 0): boolean {
  const { name, children } = element;
  if (BLOCK_ELEMENTS.has(name) || name === 'hr' || name === 'body') return true;
  if (depth > 0 && name === 'br') return true;
  return depth < DEEPEST_WRAPPER && children.some((child) => isElement(child) && isBlock(child, depth + 1));
}

export function splitIntoParts(parent: HtmlElement): Part[] {
  const parts: Part[] = [];
  let line: Part | undefined;
  for (const node of parent.children) {
    const element = isElement(node) && isBlock(node) ? node : undefined;
    if (line && !element) {
      line.nodes.push(node);
      line.end = node.end;
    } else {
      line = { nodes: [node], element, start: node.start, end: node.end };
      parts.push(line);
    }
    if (element || (isElement(node) && node.name === 'br')) line = undefined;
  }
  return parts;
}

const startOf = (run: Run): number => run.node.start;

export function tally(
  all: readonly Run[],
  shared: ReadonlySet<Run>,
  range: Pick<Part, 'start' | 'end'>,
): Tally {
  const runs = all.slice(findFirstFrom(all, range.start, startOf), findFirstFrom(all, range.end, startOf));
  const counts = { ownText: 0, ownLinks: 0, sharedText: 0, sharedLinks: 0, links: 0, knownLinks: 0 };
  let words = 0;
  let hasOwnSentence = false;
  let lastLink: HtmlElement | undefined;
  let lastKnownLink: HtmlElement | undefined;
  for (const run of runs) {
    const { link } = run;
    const isShared = shared.has(run);
    words += run.words;
    hasOwnSentence ||= !isShared && isSentence(run);
    if (!link) {
      counts[isShared ? 'sharedText' : 'ownText'] += run.words;
      continue;
    }
    counts[isShared ? 'sharedLinks' : 'ownLinks'] += run.words;
    if (link !== lastLink) counts.links++;
    lastLink = link;
    if (!isShared || link === lastKnownLink) continue;
    counts.knownLinks++;
    lastKnownLink = link;
  }
  return Object.assign(counts, { runs, words, hasOwnSentence });
}

export function countOwn({ ownText, ownLinks }: Tally): number {
  return ownText + ownLinks;
}

export function countShared({ sharedText, sharedLinks }: Tally): number {
  return sharedText + sharedLinks;
}

export function hasHeading({ runs }: Tally): boolean {
  return runs.some((run) => run.heading);
}
