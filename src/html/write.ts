import { escapeUTF8 } from 'entities';
import { isElement, VOID_ELEMENTS, type HtmlNode } from './tree.ts';

const NAME = /^[a-z][\w:-]*$/;

/** A tree as text that is both HTML and XML. An element with no usable name gives only its content. */
export function writeHtml(node: HtmlNode): string {
  if (!isElement(node)) return escapeUTF8(node.text);
  const content = node.children.map(writeHtml).join('');
  if (!NAME.test(node.name)) return content;
  const attributes = Object.entries(node.attributes)
    .filter(([name]) => NAME.test(name))
    .map(([name, value = '']) => ` ${name}="${escapeUTF8(value)}"`);
  const opening = node.name + attributes.join('');
  return VOID_ELEMENTS.has(node.name) ? `<${opening}/>` : `<${opening}>${content}</${node.name}>`;
}
