import type { DefaultTreeAdapterTypes } from 'parse5';
import type { Style } from './blocks.ts';

export type Node = DefaultTreeAdapterTypes.ChildNode;
export type Element = DefaultTreeAdapterTypes.Element;

const names = (list: string): Set<string> => new Set(list.split(' '));

const UNREAD = names(
  'head title script style template svg iframe noembed noframes select datalist textarea rp',
);
const BLOCKS = names(
  'address article aside blockquote caption center dd details dir div dl dt fieldset figcaption figure footer ' +
    'form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main menu nav ol p pre section summary table ' +
    'td th tr ul xmp',
);
const STYLES: [Set<string>, Style][] = [
  [names('b strong dt caption legend summary'), { isBold: true }],
  [names('i em cite dfn var figcaption'), { isItalic: true }],
  [names('s strike del'), { isStruck: true }],
  [names('code kbd samp tt'), { isCode: true }],
  [names('sub'), { shift: 'sub' }],
  [names('sup'), { shift: 'sup' }],
];
const LINK_PROTOCOLS = names('http: https: ftp: mailto: tel:');

export function attribute(element: Element, name: string): string | undefined {
  return element.attrs.find((candidate) => candidate.name === name)?.value;
}

/** A whole number within bounds. A percentage is none. */
export function count(element: Element, name: string, least: number, most: number): number | undefined {
  const value = Number(/^\s*(\d+)(?:px)?\s*$/.exec(attribute(element, name) ?? '')?.[1]);
  return value >= least ? Math.min(value, most) : undefined;
}

/** An absolute address, unless it is one that runs or holds something. */
export function address(element: Element, name: string, base: string): string | undefined {
  const value = attribute(element, name);
  const url = value !== undefined && URL.canParse(value, base) ? new URL(value, base) : undefined;
  return url && LINK_PROTOCOLS.has(url.protocol) ? url.href : undefined;
}

export function isUnread(element: Element): boolean {
  return (
    UNREAD.has(element.tagName) ||
    attribute(element, 'hidden') !== undefined ||
    /\bdisplay\s*:\s*none\b/i.test(attribute(element, 'style') ?? '')
  );
}

export function isBlock(element: Element): boolean {
  return BLOCKS.has(element.tagName);
}

export function styleWithin(element: Element, outer: Style, base: string): Style {
  const link = element.tagName === 'a' ? address(element, 'href', base) : undefined;
  const own = link ? { link } : STYLES.find(([tags]) => tags.has(element.tagName))?.[1];
  return own ? { ...outer, ...own } : outer;
}

/** The text of `<pre>`, with its white space. */
export function preformattedText(element: Element): string {
  const parts: string[] = [];
  const pending: Node[] = [element];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if ('value' in node) parts.push(node.value);
    if (!('tagName' in node) || isUnread(node)) continue;
    if (node.tagName === 'br') parts.push('\n');
    for (const child of node.childNodes.toReversed()) pending.push(child);
  }
  return parts
    .join('')
    .replace(/[^\P{Cc}\t\n]/gu, '')
    .trimEnd();
}

export function codeLanguage(pre: Element): string | undefined {
  const classes = [pre, ...pre.childNodes.slice(0, 1)].map(
    (node) => 'tagName' in node && attribute(node, 'class'),
  );
  return /\blang(?:uage)?-([\w+#-]+)/.exec(classes.join(' '))?.[1];
}
