import { escapeUTF8 } from 'entities';
import { STRUCTURE } from '../../formats/html/parse.ts';
import { isElement, VOID_ELEMENTS, type HtmlElement, type HtmlNode } from '../../formats/html/tree.ts';
import type { Fragment } from '../pages/fragment.ts';
import type { Markup } from '../pages/markup.ts';
import type { MainContent } from './main-content.ts';

const isBlank = (node: HtmlNode): boolean =>
  isElement(node) ? node.name === 'head' && node.children.every(isBlank) : node.text.trim() === '';

/** The innermost element that holds all of the content, and is only there to hold it. */
export function findContainer(root: HtmlElement): HtmlElement {
  const [only, another] = root.children.filter((child) => !isBlank(child));
  const isWrapper = only && !another && isElement(only) && (only.name === 'div' || STRUCTURE.has(only.name));
  return isWrapper ? findContainer(only) : root;
}

/** The main content as its author wrote it, with every element closed. `range` keeps only a part of the source. */
export function cutMainContent(
  { source, links, body }: Markup,
  main: MainContent,
  range?: [start: number, end: number],
): Fragment {
  if (main.isWholeBody && !range) return body;
  const fragment: Fragment = [];
  const permalinks = new Set(main.permalinks);
  let text = '';
  let next = 0;

  const writeStartTag = ({ name, start, contentStart }: HtmlElement): void => {
    // A layout table's cell has become a div, and a stray end tag has no start tag.
    if (source.slice(start + 1, start + 1 + name.length).toLowerCase() !== name || start === contentStart) {
      text += `<${name}>`;
      return;
    }
    let from = start;
    for (let link = links[next]; link && link.offset < contentStart; link = links[++next]) {
      if (link.offset < start) continue;
      fragment.push(text + source.slice(from, link.offset), link);
      text = '';
      from = link.end;
    }
    const rest = source.slice(from, contentStart);
    text += VOID_ELEMENTS.has(name) || !rest.endsWith('/>') ? rest : `${rest.slice(0, -'/>'.length)}>`;
  };
  const writeChildren = (parent: HtmlElement): void => {
    for (const node of parent.children) {
      if (range && (node.end <= range[0] || node.start >= range[1])) continue;
      if (!isElement(node)) {
        text += source.slice(node.start, node.end);
      } else if (permalinks.has(node)) {
        const id = node.attributes.id ?? node.attributes.name;
        if (id) text += `<a id="${escapeUTF8(id)}"></a>`;
      } else if (STRUCTURE.has(node.name)) {
        writeChildren(node);
      } else {
        writeStartTag(node);
        writeChildren(node);
        if (!VOID_ELEMENTS.has(node.name)) text += `</${node.name}>`;
      }
    }
  };
  writeChildren(findContainer(main.root));
  fragment.push(text);
  return fragment;
}
