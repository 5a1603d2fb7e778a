import { BETWEEN_CELLS, CONTEXT, FOREIGN, TABLE_SCOPE, type Groups } from './groups.ts';
import { isElement, type HtmlElement, type HtmlNode } from './tree.ts';

export const DEEPEST_NESTING: number = 4096;

export class NestingError extends Error {
  readonly offset: number;

  constructor(offset: number) {
    super(`Its elements are nested more than ${DEEPEST_NESTING} deep.`);
    this.offset = offset;
  }
}

/** An element that has begun, as a link in the chain that leads from the innermost one out to the root. */
export interface OpenElement {
  element: HtmlElement;
  /** Empty once the element only waits for its content to end, so that no tag finds it. */
  name: string;
  groups: Groups;
  outer: OpenElement | undefined;
  /** The nearest part of a table, `select` or `template` at or around it. */
  context: OpenElement | undefined;
  isOpen: boolean;
}

export interface ElementListener {
  /** Elements with a start tag come in the order of the text. */
  onOpen(element: HtmlElement): void;
  /** Misnested formatting closes before the block that began in it. */
  onClose(element: HtmlElement): void;
}

export function beginElement(name: string, start: number): HtmlElement {
  return {
    name,
    attributes: {},
    children: [],
    parent: undefined,
    start,
    contentStart: start,
    contentEnd: start,
    end: start,
  };
}

/** Most elements have one child, and pushing to an empty array would make room for seventeen. */
export function addChild(parent: HtmlElement, child: HtmlNode): void {
  if (parent.children.length === 0) parent.children = [child];
  else parent.children.push(child);
}

/** The nearest element of these groups from `from` outwards, unless one of `limits` is nearer. */
export function findInGroups(from: OpenElement, groups: Groups, limits: Groups): OpenElement | undefined {
  for (let open: OpenElement | undefined = from; open; open = open.outer) {
    if (open.groups & groups) return open;
    if (open.groups & limits) break;
  }
  return undefined;
}

/** The standard's stack of open elements. It puts nodes in the tree, and gives elements their ends. */
export class OpenElements {
  readonly root: OpenElement;
  current: OpenElement;
  readonly #listener: ElementListener | undefined;
  #depth = 0;
  /** Most blocks start with no paragraph open, and need not look for one. */
  #paragraphs = 0;

  constructor(listener: ElementListener | undefined) {
    const element = beginElement('', 0);
    this.root = { element, name: '#root', groups: 0, outer: undefined, context: undefined, isOpen: true };
    this.current = this.root;
    this.#listener = listener;
  }

  /** The nearest HTML element of this name, unless one of `limits` is nearer. */
  find(name: string, limits: Groups): OpenElement | undefined {
    if (name === 'p' && this.#paragraphs === 0) return undefined;
    for (let open: OpenElement | undefined = this.current; open; open = open.outer) {
      if (open.name === name && !(open.groups & FOREIGN)) return open;
      if (open.groups & limits) break;
    }
    return undefined;
  }

  /** Content that stands between a table's cells goes before the table. */
  addContent(node: HtmlNode): void {
    if (this.current.name === 'colgroup' && !(this.current.groups & FOREIGN))
      this.close(this.current, node.start, node.start);
    const { current } = this;
    const table = current.groups & BETWEEN_CELLS ? findInGroups(current, TABLE_SCOPE, 0) : undefined;
    const tableParent = table?.name === 'table' ? table.element.parent : undefined;
    if (tableParent) tableParent.children.splice(-1, 0, node);
    else addChild(current.element, node);
    if (isElement(node)) node.parent = tableParent ?? current.element;
  }

  openContent(element: HtmlElement, groups: Groups): OpenElement {
    if (!(this.current.groups & BETWEEN_CELLS)) return this.openInPlace(element, groups);
    this.addContent(element);
    return this.enter(element, groups);
  }

  openInPlace(element: HtmlElement, groups: Groups): OpenElement {
    element.parent = this.current.element;
    addChild(element.parent, element);
    return this.enter(element, groups);
  }

  /** Opens an element that has its place in the tree, or that is to have none. */
  enter(element: HtmlElement, groups: Groups): OpenElement {
    if (++this.#depth > DEEPEST_NESTING) throw new NestingError(element.start);
    const open = this.#push(element, element.name, groups);
    if (open.name === 'p') this.#paragraphs++;
    this.#listener?.onOpen(element);
    return open;
  }

  /** Reads on as if this tag had been written, but leaves its element out of the tree. */
  assume(name: string, groups: Groups): void {
    this.#push(this.current.element, name, groups);
  }

  /** Also closes all that is open inside it. The offsets are those of its end tag, and equal if it has none. */
  close(open: OpenElement, tagStart: number, tagEnd: number): void {
    this.closeInside(open, tagStart);
    this.#pop(tagStart, tagEnd);
    while (this.current.name === '') this.#pop(tagEnd, tagEnd);
  }

  closeInside(open: OpenElement, offset: number): void {
    while (this.current !== open) this.#pop(offset, offset);
  }

  /** Lets what is open inside an element go on, and closes the element when that has ended. */
  closeAfterContent(open: OpenElement, tagStart: number, tagEnd: number): void {
    if (open === this.current) return this.close(open, tagStart, tagEnd);
    open.name = '';
    open.groups = 0;
  }

  #push(element: HtmlElement, name: string, groups: Groups): OpenElement {
    const outer = this.current;
    const open: OpenElement = { element, name, groups, outer, context: outer.context, isOpen: true };
    if (groups & CONTEXT) open.context = open;
    this.current = open;
    return open;
  }

  #pop(contentEnd: number, end: number): void {
    const open = this.current;
    const { element } = open;
    this.current = open.outer ?? this.root;
    open.isOpen = false;
    const isAssumed = element === this.current.element;
    if (isAssumed) return;
    element.contentEnd = contentEnd;
    element.end = end;
    this.#depth--;
    if (open.name === 'p') this.#paragraphs--;
    this.#listener?.onClose(element);
  }
}
