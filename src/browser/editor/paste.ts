import * as elements from './elements.ts';
import type { Origins } from './origins.ts';

const KEPT = new Set([
  ...'p h2 h3 h4 h5 h6 ul ol li dl dt dd blockquote pre table caption thead tbody tfoot tr th td'.split(' '),
  ...'b i sub sup code br hr'.split(' '),
]);
const SAFE_LINK = /^(?:https?:|mailto:|tel:)/i;
const WORD_LIST = /mso-list:\s*l\d+\s+level(\d+)/i;
const WORD_MARKER = '[style*="mso-list:Ignore" i], [style*="mso-list: Ignore" i]';
const NUMBERED = /^\(?(?:\d+(?:\.\d+)*[.)]?|[a-z]{1,4}[.)])$/i;

/** Word writes a list as paragraphs, each with its level in a style and its bullet as text. */
function rebuildWordLists(pasted: Document): void {
  let open: Element[] = [];
  for (const paragraph of pasted.querySelectorAll('p[style*="mso-list" i]')) {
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
    item.append(...paragraph.childNodes);
    open.at(-1)?.append(item);
    paragraph.remove();
  }
}

/** Google Docs says bold and italic in styles, and wraps everything in a `b` that is not bold. */
function chooseNames({ localName, style }: HTMLElement, hasTopHeading: boolean): string[] {
  const level = Number(/^h([1-6])$/.exec(localName)?.[1]);
  // The page's title is its top heading.
  if (level) return [`h${Math.min(level + Number(hasTopHeading), 6)}`];
  const name = elements.INLINE_STAND_INS.get(localName) ?? localName;
  if (name === 'b' && /normal|400/.test(style.fontWeight)) return [];
  if (KEPT.has(name)) return [name];
  if (elements.BLOCKS.has(name) || elements.OTHER_BLOCKS.has(name)) return ['p'];
  const names = /bold|[6-9]00/.test(style.fontWeight) ? ['b'] : [];
  return style.fontStyle === 'italic' ? [...names, 'i'] : names;
}

function fill(name: string, children: Node[]): Node[] {
  const blocks = children.filter(elements.isBlock);
  if (blocks.length === 0) {
    const element = elements.create(name, ...children);
    const isNeeded = elements.VOID.has(name) || name === 'td' || name === 'th';
    if (isNeeded || element.textContent.trim() || element.querySelector('img, hr')) return [element];
    return elements.isBlock(element) ? [] : children;
  }
  if (name === 'p' || !elements.BLOCKS.has(name)) return wrapInParagraphs(children);
  const wrapped = elements.wrapLooseText(children, elements.createBare);
  const [only] = wrapped;
  const isLoneParagraph = wrapped.length === 1 && only?.nodeName === 'P' && name !== 'blockquote';
  return [elements.create(name, ...(isLoneParagraph ? only.childNodes : wrapped))];
}

function wrapInParagraphs(nodes: Node[]): Node[] {
  return elements.wrapLooseText(nodes, (...run) => elements.create('p', ...run));
}

/** Rebuilds pasted HTML from its meaning alone: no styles, classes or scripts come with it. */
export function cleanPaste(html: string, origins: Origins): DocumentFragment {
  // A parsed document is inert: it runs nothing and fetches nothing.
  const pasted = new DOMParser().parseFromString(html, 'text/html');
  rebuildWordLists(pasted);
  const hasTopHeading = pasted.querySelector('h1') !== null;

  function copyOwn(node: HTMLElement, children: Node[]): Node[] {
    const copy = elements.create(node.localName, ...children);
    for (const { name, value } of node.attributes)
      if (/^(?:class|contenteditable|src|alt|width|(?:col|row)span|data-\w+)$/.test(name))
        copy.setAttribute(name, value);
    return [copy];
  }

  function clean(node: Node): Node[] {
    if (node instanceof Text) return [new Text(node.data)];
    if (!(node instanceof HTMLElement)) return [];
    if (elements.UNSEEN.has(node.localName) || elements.SEALED.has(node.localName)) return [];
    const children = [...node.childNodes].flatMap(clean);
    if (origins.find(node)) return copyOwn(node, children);
    if (node instanceof HTMLImageElement) return cleanPicture(node);
    const href = node.localName === 'a' ? (node.getAttribute('href') ?? '') : '';
    const names = SAFE_LINK.test(href) ? ['a'] : chooseNames(node, hasTopHeading);
    const cleaned = names.reduce((inner, name) => fill(name, inner), children);
    const [made] = cleaned;
    if (made instanceof HTMLAnchorElement && names[0] === 'a') made.dataset.address = href;
    if (made instanceof HTMLTableCellElement && node instanceof HTMLTableCellElement) {
      if (node.colSpan > 1) made.colSpan = node.colSpan;
      if (node.rowSpan > 1) made.rowSpan = node.rowSpan;
    }
    return cleaned;
  }

  const nodes = [...pasted.body.childNodes].flatMap(clean);
  const fragment = new DocumentFragment();
  fragment.append(...(nodes.some(elements.isBlock) ? wrapInParagraphs(nodes) : nodes));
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
