import { createRequire } from 'node:module';
import type { MarkdownIt, RendererRule } from 'markdown-it';

const require = createRequire(import.meta.url);

/** `number` is the footnote's, from 1. `mark` tells apart the places that refer to it: `2`, `2-2`, `2-3`. */
function toRule(write: (number: number, mark: string) => string): RendererRule {
  return (tokens, index) => {
    const { id, subId = 0 } = (tokens[index]?.meta ?? {}) as { id: number; subId?: number };
    return write(id + 1, subId > 0 ? `${id + 1}-${subId + 1}` : `${id + 1}`);
  };
}

/** In GitHub's markup, less its hidden heading, which would stand in the page's outline. */
export function useFootnotes(parser: MarkdownIt): void {
  parser.use(require('markdown-it-footnote') as (parser: MarkdownIt) => void);
  // GitHub has no ^[inline notes], and patterns such as ^[a-z] would be taken for them.
  parser.disable('footnote_inline');
  const { rules } = parser.renderer;
  rules.footnote_ref = toRule(
    (number, mark) =>
      `<sup><a href="#user-content-fn-${number}" id="user-content-fnref-${mark}" data-footnote-ref>${number}</a></sup>`,
  );
  rules.footnote_block_open = () =>
    '<section class="footnotes" data-footnotes aria-label="Footnotes">\n<ol>\n';
  rules.footnote_open = toRule((number) => `<li id="user-content-fn-${number}">\n`);
  rules.footnote_anchor = toRule(
    (_number, mark) =>
      ` <a href="#user-content-fnref-${mark}" class="data-footnote-backref" data-footnote-backref aria-label="Back to reference ${mark}">↩\uFE0E</a>`,
  );
}
