// Squire's own block commands split every element round the selection, up to the top. These leave them whole.
import type { Editing } from './editing.ts';
import { create, createBare, isBare, isBlock, isEmpty, wrapInParagraphs } from './elements.ts';
import { isolateLines, narrowSelection } from './lines.ts';

const PARAGRAPH = 'p, h1, h2, h3, h4, h5, h6, pre, [data-bare]';

function selectedBlocks(editor: Editing): HTMLElement[] {
  const blocks: HTMLElement[] = [];
  editor.forEachBlock((block) => void blocks.push(block), false);
  return blocks;
}

/** The lines that a command is for, each run of them in a block of its own. */
function chosenBlocks(editor: Editing): HTMLElement[] {
  const blocks = selectedBlocks(editor);
  const range = editor.getSelection();
  for (const block of blocks.filter((one) => one.matches('p, [data-bare]'))) isolateLines(block, range);
  return blocks;
}

function changeBlocks(editor: Editing, work: () => Node | void): void {
  narrowSelection(editor);
  editor.change(work);
}

/** A cell or an item stays what it is, and its text becomes a paragraph inside it. */
function toParagraph(block: HTMLElement): HTMLElement {
  if (block.matches(PARAGRAPH)) return block;
  return block.appendChild(createBare(...block.childNodes));
}

function rename(element: HTMLElement, name: string): HTMLElement {
  if (element.localName === name) return element;
  const renamed = create(name, ...element.childNodes);
  if (element.className) renamed.className = element.className;
  element.replaceWith(renamed);
  return renamed;
}

/** With no text to follow, the caret has to be told where to go. */
const ifEmpty = (block: HTMLElement | undefined): Node | undefined =>
  block && isEmpty(block) ? block : undefined;

export function setBlockKind(editor: Editing, name: string): void {
  changeBlocks(editor, () => {
    const blocks = chosenBlocks(editor).filter((block) => name !== 'p' || block.matches(PARAGRAPH));
    return ifEmpty(blocks.map((block) => rename(toParagraph(block), name))[0]);
  });
}

/** Wraps each run of neighbours. */
function wrap(blocks: HTMLElement[], name: string): void {
  let wrapper: HTMLElement | undefined;
  for (const block of blocks) {
    if (!wrapper || block.previousElementSibling !== wrapper) {
      wrapper = create(name);
      block.before(wrapper);
    }
    wrapper.append(block);
  }
}

function unwrap(element: HTMLElement): Node[] {
  const blocks = wrapInParagraphs([...element.childNodes]);
  if (blocks.length === 0) blocks.push(create('p', create('br')));
  element.replaceWith(...blocks);
  return blocks;
}

export function toggleQuotation(editor: Editing): void {
  changeBlocks(editor, () => {
    const quotation = editor.findAtCaret('blockquote');
    if (quotation) return ifEmpty(unwrap(quotation)[0] as HTMLElement);
    const blocks = chosenBlocks(editor).map(toParagraph);
    wrap(blocks, 'blockquote');
    return ifEmpty(blocks[0]);
  });
}

/** Takes an item out of its list, which is split round it. */
function liftItem(item: HTMLElement): HTMLElement | undefined {
  const list = item.parentElement;
  if (!list) return undefined;
  const rest = list.cloneNode() as HTMLElement;
  while (item.nextSibling) rest.append(item.nextSibling);
  list.after(item, rest);
  for (const part of [list, rest]) if (!part.firstElementChild) part.remove();
  return unwrap(item)[0] as HTMLElement;
}

export function toggleList(editor: Editing, name: 'ul' | 'ol'): void {
  changeBlocks(editor, () => {
    const list = editor.findAtCaret('ul, ol');
    if (list?.localName === name) {
      const items = new Set(selectedBlocks(editor).flatMap((block) => block.closest('li') ?? []));
      return ifEmpty([...items].map(liftItem)[0]);
    }
    if (list) return void rename(list, name);
    const items = chosenBlocks(editor).map((block) => rename(toParagraph(block), 'li'));
    wrap(items, name);
    return ifEmpty(items[0]);
  });
}

/** Puts blocks at the caret, between the two halves of its paragraph. */
export function insertBlocks(editor: Editing, blocks: Node[], caret?: Node): void {
  editor.change(() => {
    const range = editor.getSelection();
    range.deleteContents();
    const block = selectedBlocks(editor)[0] ?? editor.getRoot().appendChild(create('p'));
    const tail = new Range();
    tail.selectNodeContents(block);
    if (block.contains(range.startContainer)) tail.setStart(range.startContainer, range.startOffset);
    else tail.collapse(false);
    const rest = tail.extractContents();
    const paragraph = toParagraph(block);
    const after = isBare(paragraph) ? create('p') : (paragraph.cloneNode() as HTMLElement);
    after.append(rest);
    const following = isEmpty(after) ? create('p', create('br')) : after;
    paragraph.after(...wrapInParagraphs(blocks), following);
    if (isEmpty(paragraph)) paragraph.remove();
    return caret ?? findLastLine(following);
  });
}

/** The end of what was inserted if that is a paragraph, or else the line after it. */
function findLastLine(following: HTMLElement): Node {
  const last = following.previousElementSibling;
  if (!last?.matches('p') || [...last.children].some(isBlock)) return following;
  if (isEmpty(following)) following.remove();
  return last;
}
