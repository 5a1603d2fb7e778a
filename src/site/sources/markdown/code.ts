import type { Env, MarkdownIt } from 'markdown-it';
import { escapeDirectives } from './directives.ts';
import { highlight } from './highlight.ts';

/** The first word, also as `{js}`, `{.js}`, `js{1,3}`, `js:title=x` and `rust,no_run` have it. */
const LANGUAGE = /^\{?\s*\.?([\p{L}\p{N}_][\p{L}\p{N}_+#.-]*)(?![\w=])/u;
// Some grammars take time by the square of what they read. Code beyond these bounds is shown in one colour.
const LONGEST_HIGHLIGHTED = 20_000;
const MOST_HIGHLIGHTED_IN_PAGE = 200_000;
const LONGEST_LINE = 500;

function mayHighlight(code: string, page: Env): boolean {
  const total = Number(page.highlighted ?? 0) + code.length;
  if (code.length > LONGEST_HIGHLIGHTED || total > MOST_HIGHLIGHTED_IN_PAGE) return false;
  page.highlighted = total;
  return code.split('\n').every((line) => line.length <= LONGEST_LINE);
}

export function useCode({ renderer: { rules }, utils }: MarkdownIt): void {
  const escape = (code: string = ''): string => escapeDirectives(utils.escapeHtml(code));
  rules.code_inline = (tokens, index) => `<code>${escape(tokens[index]?.content)}</code>`;
  rules.code_block = (tokens, index) => `<pre><code>${escape(tokens[index]?.content)}</code></pre>\n`;
  rules.fence = (tokens, index, _options, page = {}) => {
    const { info = '', content = '' } = tokens[index] ?? {};
    const language = LANGUAGE.exec(utils.unescapeAll(info).trim())?.[1];
    if (!language) return `<pre><code>${escape(content)}</code></pre>\n`;
    const coloured = mayHighlight(content, page) ? highlight(content, language) : undefined;
    return coloured === undefined
      ? `<pre><code class="language-${language}">${escape(content)}</code></pre>\n`
      : `<pre><code class="language-${language} hljs">${escapeDirectives(coloured)}</code></pre>\n`;
  };
}
