import { BLOCK_ELEMENTS } from '../../../../html/omitted-tags.ts';
import { readLine } from '../../../../html/space.ts';
import { isElement, namesIn, type HtmlElement, type HtmlNode } from '../../../../html/tree.ts';
import { encodePath } from '../../../../site/files/names.ts';
import { toLinkKey } from '../../../../site/pages/link-keys.ts';

/** A whole link, a picture, or a text outside links: the unit that a new page takes from a neighbour or leaves. */
export interface ChromePiece {
  node: HtmlNode;
  parent: HtmlElement;
  /** The names of the blocks around it, and its words. So a menu's link differs from the same link under "Next". */
  label: string;
  /** Its address as written. Undefined for a text. */
  address: string | undefined;
  /** Where that leads, spelt alike on every page. */
  target: string | undefined;
}

/** What is in these is not compared, and stays. */
export const OPAQUE: ReadonlySet<string> = namesIn(
  'script style template noscript svg select textarea button input iframe',
);
// Any will do, since addresses are only compared.
const ORIGIN = 'http://site.invalid';

export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}

/** Where an address leads from the page in this file. The file's path starts at the top of the site's pages. */
export function resolveTarget(address: string, file: string): string {
  const url = URL.parse(address, `${ORIGIN}/${encodePath(file)}`);
  if (url?.origin !== ORIGIN) return address;
  return toLinkKey(url.pathname) + url.search + url.hash;
}

function readAddress({ name, attributes }: HtmlElement): string | undefined {
  if (name === 'a') return attributes.href?.trim();
  return name === 'img' ? attributes.src : undefined;
}

export function readPieces(parent: HtmlElement, file: string, blocks: string = ''): ChromePiece[] {
  return parent.children.flatMap((node): ChromePiece[] => {
    if (isElement(node) && OPAQUE.has(node.name)) return [];
    const address = isElement(node) ? readAddress(node) : undefined;
    if (isElement(node) && address === undefined)
      return readPieces(node, file, BLOCK_ELEMENTS.has(node.name) ? `${blocks} ${node.name}` : blocks);
    const text = readLine(node);
    if (address === undefined && !hasWords(text)) return [];
    const target = address === undefined ? undefined : resolveTarget(address, file);
    return [{ node, parent, label: `${blocks}: ${text}`, address, target }];
  });
}
