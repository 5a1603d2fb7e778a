import type { Token } from 'markdown-it';
import type { MarkdownHeading } from './headings.ts';
import { findBanner } from './naming.ts';

/** With the link that it may stand in. */
const BANNER = /(?:<a\s[^<>]*>\s*)?<h1[\s>][^]*?<\/h1\s*>/i;
/** A picture, a link, or an id that a link may lead to. */
const WORTH_KEEPING = /<(?:a|img|picture|svg|video|object)[\s>]|<[^<>]*\sid\s*=/i;

function raiseToTop({ token }: MarkdownHeading, tokens: Token[]): void {
  const closing = tokens[tokens.indexOf(token) + 2];
  if (closing) token.tag = closing.tag = 'h1';
}

/** Leaves out a banner of mere words, which would be a second title. The page's own heading takes its rank. */
export function dropBanner(tokens: Token[], headings: MarkdownHeading[], path: string, title?: string): void {
  const { banner, own } = findBanner(headings, path) ?? {};
  if (!banner || !own || banner.text === title) return;
  const [written] = BANNER.exec(banner.token.content) ?? [];
  if (!written || WORTH_KEEPING.test(written)) return;
  // Its line ends stay, so that what follows in its block keeps its line.
  banner.token.content = banner.token.content.replace(written, written.replace(/[^\n]/g, ''));
  if (own.text === title) raiseToTop(own, tokens);
}
