import type { TextChange } from '../../html/changes.ts';
import { namesIn } from '../../html/tree.ts';
import { LAZY_SOURCES, SOURCE_SETS } from '../../formats/simplify/media.ts';
import { writeAttribute } from '../../html/write.ts';
import { expand, withoutDirectives, type Directives } from './directives.ts';

/** An attribute that holds an address, or several. */
export interface Link {
  attribute: string;
  value: string;
  element: string;
  /** Where the attribute starts and ends in the page's text. */
  offset: number;
  end: number;
}

/** HTML as its author wrote it, cut at each link so that it can be written for any base URL. */
export type Fragment = (string | Link)[];

export type LinkResolver = (address: string) => string;

/** What an address becomes in an export, where only a server could answer it. */
export const NO_LINK = '';
/** Stands in the place of the attribute that held such an address. */
export const NEEDS_SERVER = 'data-needs-server';

const ADDRESS_ATTRIBUTES = namesIn('href src action formaction poster cite background longdesc');
const CANDIDATE = /([^\s,]\S*?)(,*(?=\s|$)(?:(?<!,)[^,]*)?)/g;
const CSS_URL = /(url\(\s*["']?)([^"'()]+)/gi;

export function holdsAddress(element: string, attribute: string, value: string): boolean {
  if (attribute === 'style') return /url\(/i.test(value);
  if (attribute === 'data') return element === 'object';
  if (element === 'img' && LAZY_SOURCES.includes(attribute)) return true;
  return ADDRESS_ATTRIBUTES.has(attribute) || SOURCE_SETS.includes(attribute);
}

/** Rewrites each address in a link's value. */
export function resolveLink(
  { attribute, value }: Pick<Link, 'attribute' | 'value'>,
  directives: Directives,
  resolve: LinkResolver,
): string {
  const expanded = expand(value, directives);
  if (SOURCE_SETS.includes(attribute)) {
    return expanded.replace(CANDIDATE, (_all, address: string, size: string) => resolve(address) + size);
  }
  return attribute === 'style'
    ? expanded.replace(CSS_URL, (_all, start: string, address: string) => start + resolve(address))
    : resolve(expanded);
}

function writeLink(link: Link, value: string): string {
  const isLeftOut = value === NO_LINK && withoutDirectives(link.value).trim() !== '';
  return isLeftOut ? `${NEEDS_SERVER}=""` : writeAttribute(link.attribute, value);
}

/** The change that gives a link another value in its page's source. */
export function changeLink(link: Link, value: string): TextChange {
  return { start: link.offset, end: link.end, text: writeLink(link, value) };
}

/** Every address in these links, with its directives as they were written unless their values are given. */
export function listAddresses(links: readonly Link[], directives: Directives = () => undefined): string[] {
  const addresses = new Set<string>();
  const note = (address: string): string => {
    addresses.add(address);
    return address;
  };
  for (const link of links) resolveLink(link, directives, note);
  return [...addresses];
}

/** The addresses in the `url()` of a style sheet. */
export function listStyleAddresses(css: string): string[] {
  return [...css.matchAll(CSS_URL)].map(([, , address = '']) => address.trim());
}

export function writeFragment(fragment: Fragment, directives: Directives, resolve: LinkResolver): string {
  let html = '';
  for (const part of fragment) {
    html +=
      typeof part === 'string'
        ? expand(part, directives)
        : writeLink(part, resolveLink(part, directives, resolve));
  }
  return html.trim();
}

/** Gathers a fragment from ranges of a text, from start to end. */
export class FragmentBuilder {
  readonly fragment: Fragment = [];
  readonly #text: string;
  #from: number | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** Takes the text from here on. */
  resume(offset: number): void {
    this.#from ??= offset;
  }

  pause(offset: number): void {
    if (this.#from !== undefined && offset > this.#from)
      this.fragment.push(this.#text.slice(this.#from, offset));
    this.#from = undefined;
  }

  /** Puts something, or nothing, in the place of a range. */
  replace(start: number, end: number, part?: string | Link): void {
    if (this.#from === undefined) return;
    this.pause(start);
    if (part) this.fragment.push(part);
    this.resume(end);
  }
}
