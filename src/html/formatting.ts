import { FORMATTING, SCOPE, SPECIAL } from './groups.ts';
import { beginElement, type OpenElement, type OpenElements } from './open-elements.ts';
import { isElement, type HtmlElement } from './tree.ts';

/** A formatting element whose end tag has not come. */
interface Unended {
  /** As it was written. */
  original: HtmlElement;
  /** The original, or its latest copy. */
  latest: OpenElement;
  /** Its attributes as one text, once they have been compared. */
  description: string | undefined;
}

// The standard's own limits.
const MOST_ALIKE = 3;
const MOST_BLOCKS_LEFT = 8;
const MOST_CARRIED = 3;
// Limits of our own. Without them a short text could ask for any number of copies, or for copies of a very long tag.
const MOST_UNENDED = 16;
const COST_OF_ELEMENT = 16;
const ALLOWANCE_AT_START = 20_000;
const ALLOWANCE_PER_CHARACTER = 4;

function describeAttributes(unended: Unended): string {
  const { attributes } = unended.original;
  return (unended.description ??= JSON.stringify(
    Object.keys(attributes)
      .sort()
      .map((name) => [name, attributes[name]]),
  ));
}

function isAlike(one: Unended, other: Unended): boolean {
  return one.original.name === other.original.name && describeAttributes(one) === describeAttributes(other);
}

/** Makes bold type, links and the like last until their end tags, however those are nested among blocks. */
export class Formatting {
  readonly #stack: OpenElements;
  #unended: Unended[] = [];
  /** Formatting does not reach into a cell or the like. While one is open, the list from around it waits here. */
  readonly #setAside: Unended[][] = [];
  #spent = 0;

  constructor(stack: OpenElements) {
    this.#stack = stack;
  }

  add(open: OpenElement): void {
    const unended = this.#unended;
    const added: Unended = { original: open.element, latest: open, description: undefined };
    if (unended.length >= MOST_ALIKE) {
      const alike = unended.filter((each) => isAlike(each, added));
      if (alike.length >= MOST_ALIKE) this.#forget(alike[0]);
      if (unended.length >= MOST_UNENDED) unended.shift();
    }
    unended.push(added);
  }

  setAside(): void {
    this.#setAside.push(this.#unended);
    this.#unended = [];
  }

  takeBack(): void {
    this.#unended = this.#setAside.pop() ?? [];
  }

  /** Opens copies of the elements that a block's end has closed. The standard calls this reconstruction. */
  reopen(offset: number): void {
    const unended = this.#unended;
    if (unended.length === 0 || unended[unended.length - 1]?.latest.isOpen) return;
    const first = unended.findLastIndex(({ latest }) => latest.isOpen) + 1;
    for (const each of unended.slice(first)) {
      if (this.#canCopy(offset)) this.#openCopy(each, offset);
      else this.#forget(each);
    }
  }

  /** A link ends at the start of the next. */
  endLink(offset: number): void {
    const link = this.#findLast('a');
    if (!link) return;
    const { latest } = link;
    this.end('a', offset, offset);
    if (!latest.isOpen) return;
    this.#forget(link);
    this.#stack.closeAfterContent(latest, offset, offset);
  }

  /** Says whether the end tag belongs to an unended element. The standard calls this the adoption agency. */
  end(name: string, start: number, end: number): boolean {
    const stack = this.#stack;
    const last = this.#unended.at(-1);
    if (last?.latest === stack.current && stack.current.name === name) {
      this.#unended.pop();
      stack.close(stack.current, start, end);
      return true;
    }
    const unended = this.#findLast(name);
    if (!unended || (stack.current.name === name && !this.#findUnended(stack.current))) return false;
    if (!unended.latest.isOpen) this.#forget(unended);
    else this.#endOpen(unended, start, end);
    return true;
  }

  #endOpen(unended: Unended, start: number, end: number): void {
    for (let round = 0; round < MOST_BLOCKS_LEFT; round++) {
      const inside = this.#listInside(unended.latest);
      if (!inside) return;
      const place = inside.findIndex((open) => open.groups & SPECIAL);
      const block = inside[place];
      if (!block || !this.#canCopy(start)) {
        this.#forget(unended);
        return this.#stack.close(unended.latest, start, end);
      }
      this.#moveIntoBlock(unended, inside.slice(0, place), block, inside[place + 1]);
    }
  }

  /** What is open inside an element, from the outside in. Undefined if an end tag cannot reach the element. */
  #listInside(outer: OpenElement): OpenElement[] | undefined {
    const inside: OpenElement[] = [];
    for (let open = this.#stack.current; open !== outer; open = open.outer ?? outer) {
      if (open.groups & SCOPE) return undefined;
      if (open.name !== '') inside.push(open);
    }
    return inside.reverse();
  }

  /** Turns `<b>1<i>2<p>3` into `<b>1<i>2</i></b><i><p><b>3`. The text keeps its order. */
  #moveIntoBlock(
    unended: Unended,
    between: OpenElement[],
    block: OpenElement,
    inBlock: OpenElement | undefined,
  ): void {
    const stack = this.#stack;
    const innermost = stack.current;
    const { element } = block;
    for (const open of between.slice(0, -MOST_CARRIED)) this.#forget(this.#findUnended(open));
    const carried = between.flatMap((open) => this.#findUnended(open) ?? []);

    element.parent?.children.pop();
    stack.current = block.outer ?? stack.root;
    stack.close(unended.latest, element.start, element.start);
    for (const each of carried) this.#openCopy(each, element.start);
    stack.addContent(element);
    block.outer = stack.current;
    stack.current = block;

    const content = element.children;
    element.children = [];
    this.#openCopy(unended, element.contentStart);
    const copy = unended.latest;
    copy.element.children = content;
    for (const child of content) if (isElement(child)) child.parent = copy.element;
    if (inBlock) {
      inBlock.outer = copy;
      stack.current = innermost;
    }

    const lastCarried = carried.at(-1);
    if (!lastCarried) return;
    this.#forget(unended);
    this.#unended.splice(this.#unended.indexOf(lastCarried) + 1, 0, unended);
  }

  #canCopy(offset: number): boolean {
    return this.#spent < ALLOWANCE_AT_START + ALLOWANCE_PER_CHARACTER * offset;
  }

  #openCopy(unended: Unended, offset: number): void {
    const { name, attributes, start, contentStart } = unended.original;
    const copy = beginElement(name, offset);
    // A link to an anchor leads to the first element that has it, so a copy must not seem to be a target.
    const { id: _id, name: _name, ...others } = attributes;
    copy.attributes = others;
    this.#spent += COST_OF_ELEMENT + contentStart - start;
    unended.latest = this.#stack.openContent(copy, FORMATTING);
  }

  #findLast(name: string): Unended | undefined {
    return this.#unended.findLast(({ original }) => original.name === name);
  }

  #findUnended(open: OpenElement): Unended | undefined {
    return this.#unended.find(({ latest }) => latest === open);
  }

  #forget(unended: Unended | undefined): void {
    if (unended) this.#unended.splice(this.#unended.indexOf(unended), 1);
  }
}
