import { createRequire } from 'node:module';
import type { MarkdownIt, RendererRule, StateCore, Token } from 'markdown-it';

const require = createRequire(import.meta.url);

/** `number` is the footnote's, from 1. `mark` tells apart the places that refer to it: `2`, `2-2`, `2-3`. */
function toRule(write: (number: number, mark: string) => string): RendererRule {
  return (tokens, index) => {
    const { id, subId = 0 } = (tokens[index]?.meta ?? {}) as { id: number; subId?: number };
    return write(id + 1, subId > 0 ? `${id + 1}-${subId + 1}` : `${id + 1}`);
  };
}

/** Takes each footnote's definition out of the text. */
function takeDefinitions(state: StateCore): Map<unknown, Token[]> {
  const definitions = new Map<unknown, Token[]>();
  const open: Token[][] = [[]];
  for (const token of state.tokens) {
    if (token.type === 'footnote_reference_open') {
      const own: Token[] = [];
      open.push(own);
      if (!definitions.has(token.meta?.label)) definitions.set(token.meta?.label, own);
    } else if (token.type === 'footnote_reference_close') open.pop();
    else open.at(-1)?.push(token);
  }
  state.tokens = open[0] ?? [];
  return definitions;
}

/** Moves the footnotes to the end. The plugin's own rule for that takes time by the square of their number. */
function gatherFootnotes(state: StateCore): void {
  const used = state.env.footnotes as { list?: { label: string; count: number }[] } | undefined;
  if (!used) return;
  const definitions = takeDefinitions(state);
  if (!used.list) return;
  const { tokens } = state;
  const add = (type: string, meta: Token['meta'] = null): void =>
    void tokens.push(Object.assign(new state.Token(type, '', 0), { meta }));
  add('footnote_block_open');
  for (const [id, { label, count }] of used.list.entries()) {
    add('footnote_open', { id });
    for (const token of definitions.get(label) ?? []) tokens.push(token);
    const paragraphEnd = tokens.at(-1)?.type === 'paragraph_close' ? tokens.pop() : undefined;
    for (let subId = 0; subId < count; subId++) add('footnote_anchor', { id, subId });
    if (paragraphEnd) tokens.push(paragraphEnd);
    add('footnote_close');
  }
  add('footnote_block_close');
}

/** In GitHub's markup, less its hidden heading, which would stand in the page's outline. */
export function useFootnotes(parser: MarkdownIt): void {
  parser.use(require('markdown-it-footnote') as (parser: MarkdownIt) => void);
  // GitHub has no ^[inline notes], and patterns such as ^[a-z] would be taken for them.
  parser.disable('footnote_inline');
  parser.core.ruler.at('footnote_tail', gatherFootnotes);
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
