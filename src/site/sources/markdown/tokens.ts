import type { Token } from 'markdown-it';

/** A token that is written as this HTML. Its class is taken from another token, since the parser is not imported. */
export function createHtmlToken(other: Token, html: string): Token {
  const Class = other.constructor as new (type: string, tag: string, nesting: 0) => Token;
  return Object.assign(new Class('html_inline', '', 0), { content: html });
}
