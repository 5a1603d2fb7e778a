import { namesIn, type HtmlElement, type HtmlNode } from '../../formats/html/tree.ts';
import { splitIntoParts, tally, type Part, type Tally } from './parts.ts';
import type { Run } from './runs.ts';
import { findCore, type Range } from './core.ts';
import type { Shared } from './shared.ts';
import {
  isBar,
  isChromeAround,
  isMenu,
  isPlainlyChrome,
  isSequenceLink,
  isTranslationLink,
  MOST_OWN_WORDS,
} from './signs.ts';

export interface Chrome {
  /** By their parents. */
  nodes: Map<HtmlElement, Set<HtmlNode>>;
  /** The heading that names the page. */
  heading: HtmlElement | undefined;
  /** Whether some of it is a menu that the neighbours have too. */
  hasSharedMenu: boolean;
}

export interface ChromeSearch {
  root: HtmlElement;
  /** Whether the page says that the root is its content. */
  isMarked: boolean;
  runs: Run[];
  shared: Pick<Shared, 'before' | 'after'>;
  title: string;
}

type Side = 'before' | 'after';

const NEVER_SPLIT = namesIn('pre h1 h2 h3 h4 h5 h6 dl ol');
const DEEPEST_SEARCH = 200;

const countOwn = ({ ownText, ownLinks }: Tally): number => ownText + ownLinks;

/** Whether a rule lies between a part and the last one before it that has words. */
function followsRule(parts: Part[], tallies: Tally[], index: number): boolean {
  for (let at = index - 1; tallies[at]?.words === 0; at--) if (parts[at]?.element?.name === 'hr') return true;
  return false;
}

/**
 * A page's core runs from its heading to its last sentence of its own. Chrome is looked for around that,
 * from the outside inwards, and needs the more evidence the nearer it lies.
 */
class ChromeFinder {
  readonly chrome: Chrome;
  readonly #search: ChromeSearch;
  readonly #shared: Set<Run>;
  readonly #ownWords: number;
  readonly #core: Range | undefined;
  #hasOuterEnd: boolean;

  constructor(search: ChromeSearch) {
    const { runs, shared, title } = search;
    const isShared = ({ key }: Run): boolean => shared.before.has(key) || shared.after.has(key);
    const { range: core, heading } = findCore(runs, isShared, title);
    // A contents page may list what the menu above it lists. Only what recurs on the same side counts.
    const isSharedHere = ({ key, node }: Run): boolean => {
      if (!core || node.start < core.start) return shared.before.has(key);
      return shared.after.has(key) && (node.start >= core.end || shared.before.has(key));
    };
    this.#search = search;
    this.#core = core;
    this.#shared = new Set(runs.filter(isSharedHere));
    this.#ownWords = runs.reduce((sum, run) => sum + (this.#shared.has(run) ? 0 : run.words), 0);
    this.#hasOuterEnd = search.isMarked;
    this.chrome = { nodes: new Map(), heading, hasSharedMenu: false };
  }

  find(): Chrome {
    if (!this.#core) return this.chrome;
    this.#trim(this.#search.root, this.#core, true, 0);
    this.#removeBars(this.#core);
    return this.chrome;
  }

  #tally(range: Range): Tally {
    return tally(this.#search.runs, this.#shared, range);
  }

  #remove(parent: HtmlElement, nodes: HtmlNode[]): void {
    const removed = this.chrome.nodes.get(parent) ?? new Set();
    for (const node of nodes) removed.add(node);
    this.chrome.nodes.set(parent, removed);
  }

  /** `holdsCore` says that all of the core is in this element, and not just one end of it. */
  #trim(element: HtmlElement, core: Range, holdsCore: boolean, depth: number): void {
    if (NEVER_SPLIT.has(element.name) || depth > DEEPEST_SEARCH) return;
    const parts = splitIntoParts(element);
    const inner = parts.filter((part) => part.end > core.start && part.start < core.end);
    const before = parts.filter((part) => part.end <= core.start).reverse();
    const after = parts.filter((part) => part.start >= core.end);
    const [first] = inner;
    const isWrapper = holdsCore && inner.length === 1 && !NEVER_SPLIT.has(first?.element?.name ?? 'pre');
    const isLoose = (hasChromeHere: boolean): boolean =>
      isWrapper || (holdsCore && (hasChromeHere || !this.#hasOuterEnd));
    const hasStart = this.#trimSide(
      element,
      before,
      'before',
      isWrapper || (holdsCore && !this.#search.isMarked),
      holdsCore,
    );
    const hasEnd = this.#trimSide(element, after, 'after', isLoose(hasStart), holdsCore);
    this.#hasOuterEnd ||= hasEnd;
    for (const part of new Set([first, inner.at(-1)])) {
      const isInside = part && part.start >= core.start && part.end <= core.end;
      if (part?.element && !isInside) this.#trim(part.element, core, isWrapper, depth + 1);
    }
  }

  /** `parts` run from the core outwards. Says whether any was chrome. */
  #trimSide(parent: HtmlElement, parts: Part[], side: Side, isLoose: boolean, holdsCore: boolean): boolean {
    const tallies = parts.map((part) => this.#tally(part));
    let cut = parts.length;
    let ownBeyond = 0;
    let isBlocked = false;
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      const counts = tallies[index];
      if (!part || !counts || counts.words === 0) continue;
      const isRuledOff = followsRule(parts, tallies, index);
      const place = { isBefore: side === 'before', isRuledOff };
      const isChrome =
        !this.#isMostOfPage(counts) &&
        (isLoose || (isRuledOff && holdsCore)
          ? isChromeAround(part, counts, place)
          : isPlainlyChrome(part, counts));
      if (!isChrome) {
        isBlocked = true;
        ownBeyond += counts.hasOwnSentence ? Infinity : countOwn(counts);
        continue;
      }
      const isSharedMenu = isMenu(counts);
      this.chrome.hasSharedMenu ||= isSharedMenu;
      // What little lies beyond a menu goes with it.
      if (isSharedMenu && isLoose && ownBeyond <= MOST_OWN_WORDS && ownBeyond < this.#ownWords / 2)
        isBlocked = false;
      if (!isBlocked) cut = index;
      else if (isSharedMenu || isBar(counts)) this.#remove(parent, part.nodes);
    }
    if (cut === parts.length) return false;
    while (tallies[cut - 1]?.words === 0 && (side === 'after' || parts[cut - 1]?.element?.name === 'hr'))
      cut--;
    this.#remove(
      parent,
      parts.slice(cut).flatMap((part) => part.nodes),
    );
    return true;
  }

  /** A table of contents is mostly links, and they are what it has to say. */
  #isMostOfPage(counts: Tally): boolean {
    const own = countOwn(counts);
    return own > this.#ownWords / 2 && own > 0.6 * counts.words && !counts.runs.some(isSequenceLink);
  }

  /** A long page may repeat its bar at every section. */
  #removeBars(core: Range): void {
    let reached = core.start;
    for (const run of this.#search.runs) {
      const isCandidate =
        run.link && (this.#shared.has(run) || isSequenceLink(run) || isTranslationLink(run));
      if (!isCandidate || run.node.start < reached) continue;
      const isCell = /^(?:td|li)$/.test(run.block.name);
      let bar = (isCell && run.block.parent) || run.block;
      reached = bar.start > core.start ? bar.end : run.node.end;
      if (bar.start <= core.start) continue;
      const counts = this.#tally(bar);
      if (!isBar(counts)) continue;
      while (bar.parent?.parent && this.#tally(bar.parent).words === counts.words) bar = bar.parent;
      if (bar.parent) this.#remove(bar.parent, [bar]);
    }
  }
}

/** The parts of a page that are its site's and not its own. When unsure, it finds none. */
export function findChrome(search: ChromeSearch): Chrome {
  return new ChromeFinder(search).find();
}
