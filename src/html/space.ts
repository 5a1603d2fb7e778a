import { readText, type HtmlNode } from './tree.ts';

export function collapseSpace(text: string): string {
  // A single space, which is nearly all of them, needs no replacing.
  return text.replace(/[\s\0]{2,}|[^\S ]|\0/g, ' ').trim();
}

/** A node's text on one line. */
export function readLine(node: HtmlNode): string {
  return collapseSpace(readText(node));
}

export function withUnixLines(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
