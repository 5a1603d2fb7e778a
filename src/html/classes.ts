import type { HtmlElement } from './tree.ts';

/** A pattern for a `class` attribute that has one of these names, each of which may be a pattern. */
export function classPattern(list: string): RegExp {
  return new RegExp(`(?:^|\\s)(?:${list.replaceAll(' ', '|')})(?:\\s|$)`, 'i');
}

/** A pattern for a class or an id that has one of these words, which it captures. `main-menu` has two. */
export function wordPattern(list: string): RegExp {
  return new RegExp(`(?:^|[^a-z])(${list.replaceAll(' ', '|')})(?![a-z])`, 'i');
}

export function hasClass(element: HtmlElement, pattern: RegExp): boolean {
  return element.attributes.class !== undefined && pattern.test(element.attributes.class);
}
