import { isHeading, type HtmlElement, type HtmlNode } from '../../../html/tree.ts';
import type { NodesByParent } from '../removal.ts';
import type { Run } from '../runs.ts';
import type { Shared } from '../shared.ts';
import { isKeptWhole } from '../whole.ts';
import { findBars, isBar } from './bars.ts';
import { findCore, type Range } from './core.ts';
import { isArticleHeader, isMostOfPage, isOwnReferences, isOwnTable, isRowOfTabs } from './own-parts.ts';
import { countOwn, splitIntoParts, tally, type Part, type Tally } from './parts.ts';
import { isChromeAround, isMenu, isPlainlyChrome, MOST_OWN_WORDS } from './signs.ts';

export interface Chrome {
  nodes: NodesByParent;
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
  shared: Pick<Shared, 'before' | 'after' | 'constant'>;
  title: string;
}

/**
 * How an element holds the core. A `wrapper` has all of it in one child, and the `holder` has it spread over several.
 * An `end` lies within the holder, and has only the core's first or last part.
 */
type CoreLevel = 'wrapper' | 'holder' | 'end';

/** The children of an element that lie on one side of the core. */
interface CoreSide {
  parent: HtmlElement;
  /** From the core outwards. */
  parts: Part[];
  isBefore: boolean;
  level: CoreLevel;
  /** Whether sites usually put chrome here, beside a box around the content. Weaker signs are then enough. */
  expectsChrome: boolean;
}

const DEEPEST_SEARCH = 200;

/** The place of the next part towards the core that has words, or -1. */
function findNearer(tallies: Tally[], index: number): number {
  let at = index - 1;
  while (tallies[at]?.words === 0) at--;
  return at;
}

/**
 * Looks for chrome around the core, which is the stretch from a page's heading to its last own sentence. It works from
 * the outermost element inwards, and needs more evidence the nearer to the core a part lies.
 */
class ChromeFinder {
  readonly nodes: NodesByParent = new Map();
  hasSharedMenu = false;
  readonly #search: ChromeSearch;
  readonly #core: Range;
  readonly #shared: Set<Run>;
  readonly #ownWords: number;
  /** Whether a `<main>`, or a footer found further out, has already shown where the content ends. */
  #isEndKnown: boolean;

  constructor(search: ChromeSearch, core: Range) {
    const { runs, shared } = search;
    // A contents page may list what the menu above it lists. Only what recurs on the same side counts.
    const isShared = ({ key, node }: Run): boolean => {
      if (node.start < core.start) return shared.before.has(key);
      return shared.after.has(key) && (node.start >= core.end || shared.before.has(key));
    };
    this.#search = search;
    this.#core = core;
    this.#shared = new Set(runs.filter(isShared));
    this.#ownWords = runs.reduce((sum, run) => sum + (this.#shared.has(run) ? 0 : run.words), 0);
    this.#isEndKnown = search.isMarked;
  }

  find(): void {
    this.#trim(this.#search.root, { holdsCore: true, depth: 0 });
    for (const bar of findBars(this.#search.runs, this.#shared, this.#core)) {
      if (bar.parent) this.#remove(bar.parent, [bar]);
    }
  }

  #remove(parent: HtmlElement, nodes: HtmlNode[]): void {
    const removed = this.nodes.get(parent) ?? new Set();
    for (const node of nodes) removed.add(node);
    this.nodes.set(parent, removed);
  }

  #trim(parent: HtmlElement, { holdsCore, depth }: { holdsCore: boolean; depth: number }): void {
    if (isKeptWhole(parent) || depth > DEEPEST_SEARCH) return;
    const core = this.#core;
    const parts = splitIntoParts(parent);
    const inner = parts.filter((part) => part.end > core.start && part.start < core.end);
    const [first, second] = inner;
    const only = second ? undefined : first?.element;
    const isWrapper = holdsCore && only !== undefined && !isKeptWhole(only) && !isHeading(only);
    const level = isWrapper ? 'wrapper' : holdsCore ? 'holder' : 'end';

    const hasChromeBefore = this.#trimSide({
      parent,
      parts: parts.filter((part) => part.end <= core.start).reverse(),
      isBefore: true,
      level,
      expectsChrome: isWrapper || (holdsCore && !this.#search.isMarked),
    });
    const hasChromeAfter = this.#trimSide({
      parent,
      parts: parts.filter((part) => part.start >= core.end),
      isBefore: false,
      level,
      expectsChrome: isWrapper || (holdsCore && (hasChromeBefore || !this.#isEndKnown)),
    });
    this.#isEndKnown ||= hasChromeAfter;
    for (const part of new Set([first, inner.at(-1)])) {
      if (part?.element) this.#trim(part.element, { holdsCore: isWrapper, depth: depth + 1 });
    }
  }

  #isChrome({ parts, isBefore, level, expectsChrome }: CoreSide, tallies: Tally[], index: number): boolean {
    const part = parts[index] as Part;
    const counts = tallies[index] as Tally;
    if (isMostOfPage(counts, this.#ownWords) || isOwnTable(part, counts) || isArticleHeader(part, counts))
      return false;
    const nearer = findNearer(tallies, index);
    if (nearer === -1 && isRowOfTabs(counts)) return false;
    const isRuledOff = parts.slice(nearer + 1, index).some(({ element }) => element?.name === 'hr');
    const followsText = !isBefore && !isRuledOff && level !== 'wrapper';
    if (followsText && isOwnReferences(part, counts, tallies[nearer], this.#search.shared.constant))
      return false;
    if (expectsChrome || (isRuledOff && level === 'holder'))
      return isChromeAround(part, counts, { isBefore, isRuledOff });
    return isPlainlyChrome(part, counts);
  }

  /** Removes the chrome at the far end of one side, and menus from anywhere in it. Says whether that end had any. */
  #trimSide(side: CoreSide): boolean {
    const { parent, parts, isBefore, expectsChrome } = side;
    const tallies = parts.map((part) => tally(this.#search.runs, this.#shared, part));
    /** The parts from this place outwards are removed. */
    let cut = parts.length;
    /** The page's own words between the cut and the part in hand. */
    let ownBeyond = 0;
    for (let index = findNearer(tallies, parts.length); index >= 0; index = findNearer(tallies, index)) {
      const counts = tallies[index] as Tally;
      if (!this.#isChrome(side, tallies, index)) {
        ownBeyond += counts.hasOwnSentence ? Infinity : Math.max(countOwn(counts), 1);
        continue;
      }
      const isSharedMenu = isMenu(counts);
      this.hasSharedMenu ||= isSharedMenu;
      // A few own words beyond a menu, such as a breadcrumb, go with it.
      const isLittle = ownBeyond <= MOST_OWN_WORDS && ownBeyond < this.#ownWords / 2;
      if (isSharedMenu && expectsChrome && isLittle) ownBeyond = 0;
      if (ownBeyond === 0) cut = index;
      else if (isSharedMenu || isBar(counts)) this.#remove(parent, (parts[index] as Part).nodes);
    }
    if (cut === parts.length) return false;
    // An `<hr>` between the chrome and the content goes too. An empty anchor before the core stays, as it may be the
    // heading's.
    while (tallies[cut - 1]?.words === 0 && (!isBefore || parts[cut - 1]?.element?.name === 'hr')) cut--;
    const nodes = parts.slice(cut).flatMap((part) => part.nodes);
    this.#remove(parent, nodes);
    return true;
  }
}

/**
 * The parts of a page that are chrome, because its neighbours have them too or they only lead to those. When unsure,
 * it finds none.
 */
export function findChrome(search: ChromeSearch): Chrome {
  const { runs, shared, title } = search;
  const isShared = ({ key }: Run): boolean => shared.before.has(key) || shared.after.has(key);
  const { range, heading } = findCore(runs, isShared, title);
  if (!range) return { nodes: new Map(), heading, hasSharedMenu: false };
  const finder = new ChromeFinder(search, range);
  finder.find();
  return { nodes: finder.nodes, heading, hasSharedMenu: finder.hasSharedMenu };
}
