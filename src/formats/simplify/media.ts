import {
  childElements,
  createElement,
  findInside,
  findSibling,
  readText,
  type HtmlElement,
} from '../../html/tree.ts';
import { count } from './elements.ts';

// A script that loads pictures late keeps the real address in one of these, and a stand-in in `src`.
export const LAZY_SOURCES: readonly string[] = [
  'data-src',
  'data-lazy-src',
  'data-original',
  'data-lazy',
  'data-echo',
];
export const SOURCE_SETS: readonly string[] = ['data-srcset', 'data-lazy-srcset', 'srcset'];
const PICTURE_FILE = /\.(?:svg|png|jpe?g|gif|webp)(?:[?#]|$)/i;

const isAddress = (value: string | undefined): value is string =>
  value !== undefined && !/^\s*(?:$|data:|blob:|about:|javascript:|#)/i.test(value);

function findLargest({ attributes }: HtmlElement): string | undefined {
  const set = SOURCE_SETS.map((name) => attributes[name]).find(isAddress) ?? '';
  // An address may hold commas, but does not end in one.
  const candidates = [...set.matchAll(/([^\s,](?:\S*[^\s,])?)(?:\s+([\d.]+)[wx])?/g)];
  return candidates.sort((a, b) => Number(b[2] ?? 1) - Number(a[2] ?? 1))[0]?.[1];
}

function findPicture(image: HtmlElement): string | undefined {
  const { attributes, parent } = image;
  const lazy = LAZY_SOURCES.map((name) => attributes[name]).find(isAddress);
  if (lazy) return lazy;
  if (isAddress(attributes.src) && attributes['data-srcset'] === undefined) return attributes.src;
  const sources = parent?.name === 'picture' ? childElements(parent) : [];
  return [image, ...sources].map(findLargest).find(isAddress);
}

/** The picture with its real address in `src`. Without one, its description is all that is left. */
export function simplifyImage(image: HtmlElement): HtmlElement {
  const src = findPicture(image);
  if (src === undefined) return createElement('span', {}, [image.attributes.alt ?? '']);
  return src === image.attributes.src ? image : createElement('img', { ...image.attributes, src });
}

/** Whether a `<noscript>` only repeats the picture before it, for browsers that cannot load that late. */
export function repeatsPicture(noscript: HtmlElement): boolean {
  const previous = findSibling(noscript, -1);
  const isPicture = findInside(noscript, ({ name }) => name === 'img') && !readText(noscript).trim();
  return Boolean(isPicture && previous?.name === 'img' && findPicture(previous));
}

function nameFile(address: string): string {
  const name = address
    .replace(/[?#].*/s, '')
    .replace(/\/+$/, '')
    .replace(/^.*\//s, '');
  return new URLSearchParams(`name=${name.replace(/[+&]/g, encodeURIComponent)}`).get('name') || address;
}

/** What plays or is shown inside the page, as a link to it, or as a picture if it is one. */
export function linkToEmbedded(element: HtmlElement): HtmlElement | undefined {
  const { name, attributes } = element;
  const sources = [element, ...childElements(element).filter((child) => child.name === 'source')];
  const href = sources.flatMap(({ attributes: own }) => [own['data-src'], own.src, own.data]).find(isAddress);
  const isSpeck = (count(element, 'width', 0, 2) ?? 2) < 2 && (count(element, 'height', 0, 2) ?? 2) < 2;
  if (href === undefined || isSpeck) return name === 'object' ? element : undefined;

  const title = attributes.title?.trim() || attributes['aria-label']?.trim();
  const fallback = name === 'object' ? readText(element).trim() : '';
  if (PICTURE_FILE.test(href)) return createElement('img', { src: href, alt: title ?? fallback });
  const label = title || nameFile(href);
  const shown = isAddress(attributes.poster)
    ? createElement('img', { src: attributes.poster, alt: label })
    : label;
  const link = createElement('a', { href }, [shown]);
  return createElement('span', {}, fallback ? [link, ' ', ...element.children] : [' ', link, ' ']);
}
