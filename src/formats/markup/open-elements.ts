import { Element, Text, type ChildNode } from 'domhandler';
import { BLOCKS, HEADINGS, names } from './elements.ts';

const VOID = names(
  'area base basefont br col embed frame hr img input keygen link meta param source track wbr',
);
const IGNORED = names('html head body');
const FOREIGN = names('svg math');
const CONTAINERS = names('svg math template noscript object video audio button select');
const RAW_TEXT = names('script style title textarea iframe noembed noframes');
const TABLE = names('table template');
const CELL = names('table template td th caption object');
const LIST = new Set([...CELL, 'ul', 'ol', 'menu', 'dir', 'dl', 'blockquote']);
const TABLE_PARTS = names('table caption colgroup thead tbody tfoot tr td th');

/** The open elements that a start tag ends, and those that it cannot reach beyond. */
interface Ending {
  ends: Set<string>;
  within: Set<string>;
}

const PARAGRAPH: Ending = { ends: names('p'), within: new Set([...BLOCKS, 'button', 'object', 'template']) };
const ENDINGS = new Map<string, Ending>(
  (
    [
      ['li', 'li', LIST],
      ['dt dd', 'dt dd', LIST],
      ['td th', 'td th caption colgroup', TABLE],
      ['tr', 'tr td th caption colgroup', TABLE],
      ['thead tbody tfoot', 'thead tbody tfoot tr td th caption colgroup', TABLE],
      ['h1 h2 h3 h4 h5 h6', 'h1 h2 h3 h4 h5 h6', BLOCKS],
      ['rb rt rp', 'rb rt rp', names('ruby')],
    ] as const
  ).flatMap(([tags, ends, within]) => tags.split(' ').map((tag) => [tag, { ends: names(ends), within }])),
);

// Browsers bound nesting too. It lets everything that reads the tree be recursive.
const DEEPEST = 400;
// Old editors leave hundreds of these open, which must not use up the depth.
const DEEPEST_FONT = 50;

/** Builds a tree from tags, supplying the end tags that HTML lets authors leave out. */
export class OpenElements {
  readonly root = new Element('div', {});
  readonly #open: Element[] = [];
  #foreignCount = 0;

  /** Whether the current element is in SVG or MathML, where a tag may close itself. */
  get isForeign(): boolean {
    return this.#foreignCount > 0;
  }

  text(data: string): void {
    const last = (this.#open.at(-1) ?? this.root).children.at(-1);
    if (last instanceof Text) last.data += data;
    else this.#append(new Text(data));
  }

  start(name: string, attributes: Record<string, string>, closesItself: boolean): void {
    if (IGNORED.has(name)) return;
    if (name === 'a') this.end('a');
    if (BLOCKS.has(name)) this.#endImplied(PARAGRAPH);
    const ending = ENDINGS.get(name);
    if (ending) this.#endImplied(ending);

    const element = new Element(name === 'image' && !this.isForeign ? 'img' : name, attributes);
    this.#append(element);
    if (VOID.has(element.name) || (closesItself && (this.isForeign || FOREIGN.has(name)))) return;
    if (this.#open.length >= (name === 'font' ? DEEPEST_FONT : DEEPEST) && !RAW_TEXT.has(name)) return;
    this.#open.push(element);
    if (FOREIGN.has(name)) this.#foreignCount++;
  }

  end(name: string): void {
    if (name === 'br') return this.start(name, {}, true);
    const within = TABLE_PARTS.has(name) ? TABLE : CELL;
    let crossesBlock = false;
    for (let index = this.#open.length - 1; index >= 0; index--) {
      const open = this.#open[index]?.name ?? '';
      if (open === name || (HEADINGS.has(name) && HEADINGS.has(open))) {
        // In `<b><p>one</b> two</p>` the paragraph goes on.
        const isInline = !BLOCKS.has(name) && !TABLE_PARTS.has(name) && !CONTAINERS.has(name);
        if (crossesBlock && isInline) this.#open.splice(index, 1);
        else this.#closeFrom(index);
        return;
      }
      if (within.has(open) && name !== 'template') break;
      crossesBlock ||= BLOCKS.has(open);
    }
    // A stray `</p>` still parts what is around it.
    if (name === 'p') this.#append(new Element('p', {}));
  }

  #endImplied({ ends, within }: Ending): void {
    for (let index = this.#open.length - 1; index >= 0; index--) {
      const open = this.#open[index]?.name ?? '';
      if (ends.has(open)) this.#closeFrom(index);
      else if (within.has(open)) return;
    }
  }

  #closeFrom(index: number): void {
    while (this.#open.length > index) if (FOREIGN.has(this.#open.pop()?.name ?? '')) this.#foreignCount--;
  }

  #append(node: ChildNode): void {
    const parent = this.#open.at(-1) ?? this.root;
    const previous = parent.children.at(-1);
    if (previous) previous.next = node;
    node.prev = previous ?? null;
    node.parent = parent;
    parent.children.push(node);
  }
}
