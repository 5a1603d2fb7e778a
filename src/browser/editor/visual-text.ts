import Squire from 'squire-rte';
import { insertBlocks } from './blocks.ts';
import { create, isBlock } from './elements.ts';
import { narrowSelection } from './lines.ts';
import { startAfresh } from './new-line.ts';
import { Origins } from './origins.ts';
import { cleanPaste } from './paste.ts';
import { readSource } from './read-source.ts';
import type { Surroundings } from './surroundings.ts';
import { protectCells } from './tables.ts';
import { readTokens, type Token } from './tokens.ts';
import { writeSource } from './write-source.ts';

type PasteEvent = CustomEvent<{ fragment?: DocumentFragment }>;

const UNDO = { documentSizeThreshold: 200_000, undoLimit: 100 };
// Each of these would split the sections round the caret, which the toolbar's commands leave whole.
const DROPPED_KEYS = ['Shift-8', 'Shift-9', '[', ']', 'd'];

/** Squire, on a page's source: what comes out differs from what went in only where it was edited. */
export class VisualText extends Squire {
  #origins = new Origins('');
  #loaded: Token[] = [];

  constructor(root: HTMLElement) {
    super(root, { blockTag: 'P', undo: UNDO, sanitizeToDOMFragment: () => new DocumentFragment() });
    this._config.sanitizeToDOMFragment = (html) => cleanPaste(html, this.#origins);
    // Its handles write sizes in pixels, and it takes every key while a picture is selected.
    this._imageResizer.destroy();
    for (const key of DROPPED_KEYS)
      for (const modifier of ['Ctrl', 'Meta']) this.setKeyHandler(`${modifier}-${key}`, () => undefined);
    this.setKeyHandler('PageUp', () => undefined);
    this.setKeyHandler('PageDown', () => undefined);
    this.addEventListener('willPaste', (event) => this.#pasteBlocks(event as PasteEvent));
    root.addEventListener('beforeinput', (event) => this.#leaveLink(event));
    // Typing or pasting over a line must not join the next one to it.
    root.addEventListener('click', ({ detail }) => detail >= 3 && narrowSelection(this));
    // Before Squire, which listens on the root itself.
    root.parentElement?.addEventListener('keydown', (event) => this.#typeOver(event), true);
    protectCells(root);
  }

  /** Squire's own `setHTML` would tidy the markup. */
  load(source: string, surroundings: Surroundings): void {
    const { nodes, origins } = readSource(source, surroundings);
    const root = this.getRoot();
    this.setHTML('');
    this.modifyDocument(() => {
      if (nodes.length > 0) root.replaceChildren();
      for (const node of nodes) root.append(node);
      this.#origins = origins;
      this.#loaded = readTokens(root, origins);
      // There must be a way to write after a last table or list.
      if (!root.lastElementChild?.matches('p')) root.append(create('p', create('br')));
    });
    this._undoIndex = -1;
    this._undoStackLength = 0;
    this._isInUndoState = false;
    this.moveCursorToStart();
    this.saveUndoState();
  }

  write(): string {
    return writeSource(this.#origins.source, this.#loaded, readTokens(this.getRoot(), this.#origins));
  }

  /** The nearest element round the caret, or the selected picture, that matches. */
  findAtCaret(selector: string): HTMLElement | undefined {
    const { startContainer, startOffset, endContainer, endOffset } = this.getSelection();
    const isOneNode = startContainer === endContainer && endOffset === startOffset + 1;
    const node = (isOneNode && startContainer.childNodes[startOffset]) || startContainer;
    const found = (node instanceof Element ? node : node.parentElement)?.closest<HTMLElement>(selector);
    return found && found !== this.getRoot() && this.getRoot().contains(found) ? found : undefined;
  }

  /** Makes one step that can be undone. The selection stays with its text, unless `work` gives a new place. */
  change(work: () => Node | void): void {
    this.saveUndoState();
    const { startContainer, startOffset, endContainer, endOffset } = this.getSelection();
    const place = work();
    const range = new Range();
    if (place) {
      range.selectNodeContents(place);
      range.collapse(!place.textContent);
    } else if (startContainer.isConnected && endContainer.isConnected) {
      range.setStart(startContainer, Math.min(startOffset, measure(startContainer)));
      range.setEnd(endContainer, Math.min(endOffset, measure(endContainer)));
    } else range.setStart(this.getRoot(), 0);
    this._docWasChanged();
    this.focus();
    this.setSelection(range);
    this._updatePath(range, true);
  }

  override splitBlock(lineBreakOnly: boolean, range?: Range): Squire {
    super.splitBlock(lineBreakOnly, range);
    if (!lineBreakOnly) startAfresh(this, this.#origins);
    return this;
  }

  /** The link that the caret has just left, or that a space or a sign is about to end. */
  #findEndedLink(typed: string): Element | undefined {
    const rest = this.getSelection().cloneRange();
    const { collapsed, startContainer, startOffset } = rest;
    if (!collapsed) return undefined;
    const isAtStart = startContainer instanceof Text && startOffset === 0;
    const before = isAtStart ? startContainer.previousSibling : startContainer.childNodes[startOffset - 1];
    if (before instanceof HTMLAnchorElement) return before;
    const link = this.findAtCaret('a');
    if (!link || /^[\p{L}\p{N}]/u.test(typed)) return undefined;
    rest.setEnd(link, link.childNodes.length);
    return rest.toString() === '' ? link : undefined;
  }

  /** The browser would go on with a link, since links here have no `href`. */
  #leaveLink(event: InputEvent): void {
    const typed = event.inputType === 'insertText' ? event.data : null;
    const link = typed && this.#findEndedLink(typed);
    if (!link) return;
    event.preventDefault();
    // A plain space at the end of a line has no width, and the caret would fall back into the link.
    const text = new Text(typed.replace(/ $/, '\u00a0'));
    this.change(() => {
      link.after(text);
      return text;
    });
  }

  /** Squire would delete a link or an emphasis along with the last of its text. */
  #typeOver(event: KeyboardEvent): void {
    const range = this.getSelection();
    const isTyped = /^\S$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
    if (!isTyped || range.collapsed || event.target !== this.getRoot()) return;
    const ends = [range.startContainer, range.endContainer].filter((node) => node instanceof Text);
    const text = ends.find(({ data }) => data === range.toString());
    if (!text) return;
    event.preventDefault();
    this.change(() => {
      text.data = event.key;
      return text;
    });
  }

  #pasteBlocks(event: PasteEvent): void {
    const nodes = [...(event.detail.fragment?.childNodes ?? [])];
    const isOneLine = nodes.length === 1 && nodes[0]?.nodeName === 'P';
    if (isOneLine || !nodes.some(isBlock)) return;
    event.preventDefault();
    // Squire puts the old selection back once this event is over.
    queueMicrotask(() => insertBlocks(this, nodes));
  }
}

const measure = (node: Node): number => (node instanceof Text ? node.length : node.childNodes.length);
