import { NestingError, parseHtml, type HtmlListener } from '../../html/parse.ts';
import { createElement, type HtmlElement } from '../../html/tree.ts';

// Few enough levels for everything that reads the tree to be recursive.
export const DEEPEST_READ: number = 800;

function limitDepth(): HtmlListener {
  let depth = 0;
  return {
    onOpen: (element) => {
      if (++depth > DEEPEST_READ) throw new NestingError(element.start);
    },
    onClose: () => depth--,
  };
}

/** The page as a tree. Where it nests too deeply, all that is open is closed and it goes on from the top. */
export function parseShallow(html: string): HtmlElement {
  const parts: HtmlElement[] = [];
  let rest = html.toWellFormed();
  for (;;) {
    try {
      return createElement('div', {}, [...parts, parseHtml(rest, limitDepth())]);
    } catch (error) {
      if (!(error instanceof NestingError)) throw error;
      parts.push(parseHtml(rest.slice(0, error.offset)));
      rest = rest.slice(error.offset);
    }
  }
}
