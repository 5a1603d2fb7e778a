import { childElements, findElements, readText, type HtmlElement } from '../../html/tree.ts';
import { unmask } from './directives.ts';
import type { MetadataTag, Markup } from './markup.ts';

function toField(tag: HtmlElement): MetadataTag[] {
  const { attributes, start, end } = tag;
  if (tag.name === 'title')
    return [{ name: 'title', value: unmask(readText(tag)), element: 'title', start, end }];
  const name = (attributes.name ?? attributes.property)?.trim().toLowerCase();
  if (tag.name !== 'meta' || !name) return [];
  return [{ name, value: unmask(attributes.content ?? ''), element: 'meta', start, end }];
}

/**
 * The title and the meta tags beside it, where the body has them and the head has no title. A server that streams its
 * pages sends them last.
 */
export function findLateFields({ fields, elementNames, tree }: Markup): MetadataTag[] {
  if (!elementNames.has('title') || fields.some(({ element }) => element === 'title')) return [];
  // The title of a drawing is not the page's.
  const found = findElements(tree, ({ name }) => name === 'title' || name === 'svg');
  const box = found.find(({ name }) => name === 'title')?.parent;
  return box ? childElements(box).flatMap(toField) : [];
}
