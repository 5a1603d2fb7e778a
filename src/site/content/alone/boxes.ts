import { BLOCK_ELEMENTS } from '../../../html/omitted-tags.ts';
import { isElement, isHeading, namesIn, type HtmlElement, type HtmlNode } from '../../../html/tree.ts';
import { isPanelControl } from '../../../formats/simplify/panels.ts';
import { isTab } from '../../../formats/simplify/tab-sets.ts';
import { SENTENCE_WORDS, type Run } from '../runs.ts';
import { isDataTable } from '../whole.ts';

/** How much of each kind of thing a box holds, at any depth. */
export interface Amounts {
  words: number;
  /** Words in links. */
  linked: number;
  /** Words in blocks that are long enough to be sentences, and not labels. It includes `data`. */
  prose: number;
  /** Words in code and in tables of data. */
  data: number;
  links: number;
  /** Buttons and fields. */
  controls: number;
  headings: number;
}

/** A box is a block of the page that has something to see in it, with totals of what it holds. */
export interface Box extends Amounts {
  element: HtmlElement;
  parent: Box | undefined;
  children: Box[];
  /** Its runs are those of the page from `first` up to, but not including, `end`. */
  first: number;
  end: number;
  /** The part of `prose` that is in none of its children. */
  ownProse: number;
}

const TEXT_BLOCKS = namesIn('p pre ul ol dl blockquote figure h1 h2 h3 h4 h5 h6');
// Tabs and lists of tasks are made with radio buttons and check boxes.
const INPUTS_OF_CONTENT = /^(?:radio|checkbox|hidden)$/i;
// Anything nested more deeply counts as part of the box at this depth, which bounds the work.
const DEEPEST_BOX = 200;

export function addAmounts(sum: Amounts, part: Amounts, sign: 1 | -1): void {
  sum.words += sign * part.words;
  sum.linked += sign * part.linked;
  sum.prose += sign * part.prose;
  sum.data += sign * part.data;
  sum.links += sign * part.links;
  sum.controls += sign * part.controls;
  sum.headings += sign * part.headings;
}

export function isMostlyLinks({ words, linked }: Box): boolean {
  return 2 * linked >= words;
}

/** Whether a reader can do something with it. Most chrome is there to be used. */
export function isInteractive({ links, controls }: Box): boolean {
  return links + controls > 0;
}

/** Whether code and tables are a good part of it. A sidebar's calendar is a table too, but a small one. */
export function hasMuchData({ words, data }: Box): boolean {
  return data > words / 4;
}

/** Whether it is one of the blocks that a text is made of, such as a paragraph, a list or a table of data. */
export function isTextBlock({ element, words, data }: Box): boolean {
  return TEXT_BLOCKS.has(element.name) || (data > 0 && data === words);
}

/** Whether a box, or one around it, passes the test. */
export function isWithin(box: Box | undefined, test: (box: Box) => boolean): boolean {
  return box !== undefined && (test(box) || isWithin(box.parent, test));
}

function createBox(element: HtmlElement, parent: Box | undefined, first: number): Box {
  return {
    element,
    parent,
    children: [],
    first,
    end: first,
    ownProse: 0,
    words: 0,
    linked: 0,
    prose: 0,
    data: 0,
    links: 0,
    controls: 0,
    headings: 0,
  };
}

const isBlock = (node: HtmlNode): boolean => isElement(node) && BLOCK_ELEMENTS.has(node.name);

// A link or a custom element may be wrapped around blocks.
const isBox = (element: HtmlElement): boolean => isBlock(element) || element.children.some(isBlock);

const opensPanel = (element: HtmlElement): boolean => isPanelControl(element) || isTab(element);

function isControl(element: HtmlElement): boolean {
  const { name, attributes } = element;
  if (name === 'input') return !INPUTS_OF_CONTENT.test(attributes.type ?? '');
  return name === 'textarea' || name === 'select' || (name === 'button' && !opensPanel(element));
}

/** A link that only opens a tab is a label, and so is a heading that links to itself. */
function findLink({ link, heading }: Run): HtmlElement | undefined {
  const isLabel = link?.attributes.href?.startsWith('#') && (heading || opensPanel(link));
  return isLabel ? undefined : link;
}

class BoxReader {
  readonly #runs: readonly Run[];
  #next = 0;
  #lastLink: HtmlElement | undefined;

  constructor(runs: readonly Run[]) {
    this.#runs = runs;
  }

  read(element: HtmlElement, parent: Box | undefined, depth: number): Box {
    const box = createBox(element, parent, this.#next);
    this.#fill(box, element, depth);
    box.end = this.#next;
    if (isHeading(element)) box.headings = 1;
    else if (box.words - box.linked >= SENTENCE_WORDS) box.prose = box.words;
    box.ownProse = box.prose;
    for (const child of box.children) addAmounts(box, child, 1);
    if (element.name !== 'pre' && !isDataTable(element)) return box;

    box.children = [];
    if (element.name === 'pre' || box.linked < box.words) box.data = box.words;
    box.prose = box.data;
    box.ownProse = box.data;
    return box;
  }

  /**
   * It recurses with no helper or callback between, to spare the call stack on a page that nests thousands of
   * elements.
   */
  #fill(box: Box, parent: HtmlElement, depth: number): void {
    for (const node of parent.children) {
      const run = this.#runs[this.#next];
      if (isElement(node) && isControl(node)) box.controls++;
      if (run?.node === node) this.#count(box, run);
      else if (!isElement(node)) continue;
      else if (depth < DEEPEST_BOX && isBox(node)) this.#addChild(box, node, depth + 1);
      else this.#fill(box, node, depth);
    }
  }

  #addChild(box: Box, element: HtmlElement, depth: number): void {
    const child = this.read(element, box, depth);
    if (child.end > child.first) box.children.push(child);
  }

  #count(box: Box, run: Run): void {
    const link = findLink(run);
    if (link && link !== this.#lastLink) box.links++;
    this.#lastLink = link;
    this.#next++;
    if (isElement(run.node)) return;
    box.words += run.words;
    if (link) box.linked += run.words;
  }
}

/** The blocks under an element as a tree. Code and tables of data have no children, so nothing can be cut from them. */
export function readBoxes(root: HtmlElement, runs: readonly Run[]): Box {
  return new BoxReader(runs).read(root, undefined, 0);
}
