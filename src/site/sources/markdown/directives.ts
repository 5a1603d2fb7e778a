// Directives work in running text and in addresses. In code, and where they are escaped, they stay text.
import type { MarkdownIt, StateCore, StateInline } from 'markdown-it';
import { findDirectives } from '../../pages/directives.ts';

const CANDIDATE = /<%[^<>%]{1,510}%>|\[%[^[\]<>%]{1,510}%\]/y;
const IN_ADDRESS = /(\[%[?&]?[A-Za-z_]\w*%\])/;
const INCLUDE = /^.%\s?INCLUDE\s/i;
const WRITES_BLOCKS = /^.%\s?(?:LIST|INCLUDE)\s/i;

/** Turns directives in square brackets into text. Those in angle brackets are text once HTML is escaped. */
export function escapeDirectives(html: string): string {
  return html.replaceAll('%]', '%&#93;');
}

function findDirectiveAt(text: string, offset: number): string | undefined {
  if (text[offset + 1] !== '%') return undefined;
  CANDIDATE.lastIndex = offset;
  const [written = ''] = CANDIDATE.exec(text) ?? [];
  return INCLUDE.test(written) || findDirectives(written).length > 0 ? written : undefined;
}

function readDirective(state: StateInline, isSilent: boolean): boolean {
  const written = findDirectiveAt(state.src, state.pos);
  if (!written || state.pos + written.length > state.posMax) return false;
  if (!isSilent) state.push('html_inline', '', 0).content = written;
  state.pos += written.length;
  return true;
}

/** A list cannot stand in a paragraph, so a directive that is a paragraph by itself loses its `<p>`. */
function unwrapBlockDirectives({ tokens }: StateCore): void {
  for (const [index, { children, content }] of tokens.entries()) {
    if (children?.length !== 1 || children[0]?.type !== 'html_inline' || !WRITES_BLOCKS.test(content))
      continue;
    const [opening, closing] = [tokens[index - 1], tokens[index + 1]];
    if (opening?.type === 'paragraph_open' && closing) opening.hidden = closing.hidden = true;
  }
}

function allowInAddresses(parser: MarkdownIt): void {
  const { parseLinkDestination } = parser.helpers;
  const normalizeLink = parser.normalizeLink.bind(parser);
  // To CommonMark, an address that opens with `<` ends at `>`.
  function parseDestination(
    text: string,
    start: number,
    end: number,
  ): ReturnType<typeof parseLinkDestination> {
    const written = text[start] === '<' ? findDirectiveAt(text, start) : undefined;
    if (!written) return parseLinkDestination(text, start, end);
    const rest = parseLinkDestination(text, start + written.length, end);
    const address = `[${written.slice(1, -1)}]${rest.ok ? rest.str : ''}`;
    return { ok: true, pos: rest.ok ? rest.pos : start + written.length, str: address };
  }
  parser.helpers = { ...parser.helpers, parseLinkDestination: parseDestination };
  parser.normalizeLink = (address) =>
    address
      .split(IN_ADDRESS)
      .map((part, index) => (index % 2 === 1 ? part : normalizeLink(part)))
      .join('');
}

export function useDirectives(parser: MarkdownIt): void {
  const { inline, core, renderer, utils } = parser;
  inline.ruler.before('link', 'directive', readDirective);
  core.ruler.push('block_directives', unwrapBlockDirectives);
  renderer.rules.text = (tokens, index) => escapeDirectives(utils.escapeHtml(tokens[index]?.content ?? ''));
  allowInAddresses(parser);
}
