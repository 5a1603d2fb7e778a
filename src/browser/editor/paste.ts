import * as elements from './elements.ts';
import type { Origins } from './origins.ts';
import {
  applyStyleSheets,
  EFFECT_NAMES,
  readEffects,
  withoutImplied,
  type Effects,
} from './pasted-effects.ts';

const KEPT = new Set([
  ...'p h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre table caption thead tbody tfoot tr th td'.split(' '),
  ...'q br hr'.split(' '),
]);
const SAFE_LINK = /^(?:https?:|mailto:|tel:)/i;
const WORD_LIST = /mso-list:\s*l\d+\s+level(\d+)/i;
const WORD_MARKER = '[style*="mso-list:Ignore" i], [style*="mso-list: Ignore" i]';
/** Text that its writer hid, and reviewers' comments with their marks, as Word and LibreOffice write them. */
const PRIVATE = [
  '[hidden], [style*="mso-hide:all" i], [style*="mso-hide: all" i]',
  '[style*="mso-element:comment" i], [style*="mso-element: comment" i], .MsoCommentReference, .msocomanchor',
  'comment, .comment-indicator',
].join();
const NUMBERED = /^\(?(?:\d+(?:\.\d+)*[.)]?|[a-z]{1,4}[.)])$/i;

/** Word writes a list as paragraphs, each with its level in a style and its bullet as text. */
function rebuildWordLists(pasted: Document): void {
  let open: Element[] = [];
  for (const paragraph of pasted.querySelectorAll<HTMLElement>('p[style*="mso-list" i]')) {
    const level = Number(WORD_LIST.exec(paragraph.getAttribute('style') ?? '')?.[1]);
    if (!level) continue;
    const marker = paragraph.querySelector(WORD_MARKER);
    const name = NUMBERED.test(marker?.textContent.trim() ?? '') ? 'ol' : 'ul';
    marker?.remove();
    open = paragraph.previousElementSibling === open[0] ? open.slice(0, level) : [];
    if (open.length === level && open.at(-1)?.localName !== name) open.pop();
    if (open.length < level) {
      const list = pasted.createElement(name);
      const parentItem = open.at(-1)?.lastElementChild;
      if (parentItem) parentItem.append(list);
      else paragraph.before(list);
      open.push(list);
    }
    const item = pasted.createElement('li');
    item.style.cssText = paragraph.style.cssText;
    item.append(...paragraph.childNodes);
    open.at(-1)?.append(item);
    paragraph.remove();
  }
}

/** Undefined for an element that says nothing, or nothing but effects. */
function chooseName({ localName }: HTMLElement, hasTopHeading: boolean): string | undefined {
  const level = Number(/^h([1-6])$/.exec(localName)?.[1]);
  // The page's title is its top heading.
  if (level) return `h${Math.min(level + Number(hasTopHeading), 6)}`;
  if (KEPT.has(localName)) return localName;
  return elements.BLOCKS.has(localName) || elements.OTHER_BLOCKS.has(localName) ? 'p' : undefined;
}

function applyEffects(text: Text, effects: Effects): Node {
  const plain: Node = new Text(text.data);
  if (text.data.trim() === '') return plain;
  return withoutImplied(effects, text).reduceRight((inner, name) => elements.create(name, inner), plain);
}

/** Each text gets its effects by itself, so neighbours that share one are then joined, across a space too. */
function joinEffects(parent: ParentNode): void {
  const isEffect = (node: Node | null): node is Element =>
    node instanceof Element && EFFECT_NAMES.has(node.localName) && !node.className;
  for (let element = parent.firstElementChild; element; element = element.nextElementSibling) {
    while (isEffect(element)) {
      const { nextSibling: next, localName } = element;
      const space = next instanceof Text && next.data.trim() === '' && /^[bi]$/.test(localName) ? [next] : [];
      const other = space[0] ? space[0].nextSibling : next;
      if (!isEffect(other) || other.localName !== localName) break;
      element.append(...space, ...other.childNodes);
      other.remove();
    }
    joinEffects(element);
  }
}

function fill(name: string, children: Node[]): Node[] {
  const blocks = children.filter(elements.isBlock);
  if (blocks.length === 0) {
    const element = elements.create(name, ...children);
    const isNeeded = elements.VOID.has(name) || name === 'td' || name === 'th';
    if (isNeeded || element.textContent.trim() || element.querySelector('img, hr')) return [element];
    return elements.isBlock(element) ? [] : children;
  }
  if (name === 'p' || !elements.BLOCKS.has(name)) return elements.wrapInParagraphs(children);
  const wrapped = elements.wrapLooseText(children, elements.createBare);
  const [only] = wrapped;
  const isLoneParagraph = wrapped.length === 1 && only?.nodeName === 'P' && name !== 'blockquote';
  return [elements.create(name, ...(isLoneParagraph ? only.childNodes : wrapped))];
}

/** Rebuilds pasted HTML from its meaning alone: no styles, classes or scripts come with it. */
export function cleanPaste(html: string, origins: Origins): DocumentFragment {
  // A parsed document is inert: it runs nothing and fetches nothing.
  const pasted = new DOMParser().parseFromString(html, 'text/html');
  // Setting a style drops Word's own properties from it, so those are read first.
  rebuildWordLists(pasted);
  for (const hidden of pasted.querySelectorAll(PRIVATE)) hidden.remove();
  applyStyleSheets(pasted);
  const hasTopHeading = pasted.querySelector('h1') !== null;

  function copyOwn(node: HTMLElement, children: Node[]): Node[] {
    const copy = elements.create(node.localName, ...children);
    for (const { name, value } of node.attributes)
      if (/^(?:class|contenteditable|src|alt|width|(?:col|row)span|data-\w+)$/.test(name))
        copy.setAttribute(name, value);
    return [copy];
  }

  function clean(node: Node, outer: Effects): Node[] {
    if (node instanceof Text) return [applyEffects(node, outer)];
    if (!(node instanceof HTMLElement)) return [];
    if (node.style.display === 'none' || node.style.visibility === 'hidden') return [];
    if (elements.UNSEEN.has(node.localName) || elements.SEALED.has(node.localName)) return [];
    const isOwn = origins.find(node) !== undefined;
    const effects = isOwn ? outer : readEffects(node, outer);
    const children = [...node.childNodes].flatMap((child) => clean(child, effects));
    if (isOwn) return copyOwn(node, children);
    if (node instanceof HTMLImageElement) return cleanPicture(node);
    const href = node.localName === 'a' ? (node.getAttribute('href') ?? '') : '';
    const name = SAFE_LINK.test(href) ? 'a' : chooseName(node, hasTopHeading);
    const cleaned = name ? fill(name, children) : children;
    const [made] = cleaned;
    if (made instanceof HTMLAnchorElement && name === 'a') made.dataset.address = href;
    if (made instanceof HTMLOListElement && node instanceof HTMLOListElement && node.start !== 1)
      made.start = node.start;
    if (made instanceof HTMLTableCellElement && node instanceof HTMLTableCellElement) {
      if (node.colSpan > 1) made.colSpan = node.colSpan;
      if (node.rowSpan > 1) made.rowSpan = node.rowSpan;
    }
    return cleaned;
  }

  const nodes = [...pasted.body.childNodes].flatMap((node) => clean(node, []));
  const fragment = new DocumentFragment();
  fragment.append(...(nodes.some(elements.isBlock) ? elements.wrapInParagraphs(nodes) : nodes));
  joinEffects(fragment);
  return fragment;
}

/** Word's pictures are files on the writer's own disk, which no reader could see. */
function cleanPicture(pasted: HTMLImageElement): Node[] {
  const address = pasted.getAttribute('src') ?? '';
  if (!/^(?:https?:|data:image\/)/i.test(address)) return [];
  const picture = new Image();
  picture.src = address;
  picture.alt = pasted.alt;
  picture.dataset.address = pasted.dataset.address ?? address;
  return [picture];
}
