// Other generators' ways to write an alert: MkDocs's `!!! note`, and the `:::note` of Docusaurus and VitePress.
import type { MarkdownIt, StateBlock } from 'markdown-it';
import { readKindWord } from '../../../formats/simplify/note-kinds.ts';

interface Admonition {
  /** The word for its kind, in lower case. */
  word: string;
  title: string;
  /** Undefined unless a reader can fold it away. */
  fold: 'open' | 'closed' | undefined;
}

/** Where an admonition's content is. It starts on the line after the opening one. */
interface AdmonitionBody {
  end: number;
  indent: number;
  hasClosingLine: boolean;
}

const INDENTED = /^(!!!|\?\?\?\+?) ?([a-z][\w-]*)(?:[ \t]+(.*))?$/i;
const FENCED = /^:{3,}[ \t]*([a-z]+)(?=$|[\s[{])(.*)$/i;
const ANY_OPENING = /^:{3,}[ \t]*[^\s:]/;
const CLOSING = /^:{3,}$/;
const CODE_FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
/** Such as `{#id}` or `{open}`, after the title. */
const ATTRIBUTES = /\{[^{}]*\}$/;
const INDENT = 4;

function readLine({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]).trimEnd();
}

const indentOf = (state: StateBlock, line: number): number => state.sCount[line] ?? 0;

function readIndentedOpening(text: string): Admonition | undefined {
  const [, mark, word, rest = ''] = INDENTED.exec(text) ?? [];
  if (!word) return undefined;
  // Words before a quoted title are classes for MkDocs's theme.
  const title = /^[\w -]*"(.*)"$/.exec(rest)?.[1] ?? rest.replace(/^inline(?: end)?$/, '');
  const fold = mark === '???' ? 'closed' : 'open';
  return { word: word.toLowerCase(), title, fold: mark === '!!!' ? undefined : fold };
}

function readFencedOpening(text: string): Admonition | undefined {
  const [, written = '', rest = ''] = FENCED.exec(text) ?? [];
  const word = written.toLowerCase();
  // Other words open tabs, columns and much else.
  if (word !== 'details' && !readKindWord(word)) return undefined;
  const title = rest
    .replace(ATTRIBUTES, '')
    .trim()
    .replace(/^\[(.*)\]$/, '$1');
  const fold = rest.endsWith('{open}') ? 'open' : 'closed';
  return { word, title, fold: word === 'details' ? fold : undefined };
}

/** The indent of the first line of content, or undefined if nothing is indented under the opening line. */
function findBodyIndent(state: StateBlock, start: number, limit: number): number | undefined {
  const first = state.skipEmptyLines(start + 1);
  const [own, indent] = [indentOf(state, start), indentOf(state, first)];
  return first < limit && indent > own + 1 ? Math.min(indent, own + INDENT) : undefined;
}

function findIndentedBody(state: StateBlock, start: number, limit: number): AdmonitionBody {
  const indent = findBodyIndent(state, start, limit) ?? Infinity;
  let end = start + 1;
  for (let line = end; line < limit; line++) {
    if (state.isEmpty(line)) continue;
    if (indentOf(state, line) < indent) break;
    end = line + 1;
  }
  return { end, indent, hasClosingLine: false };
}

/** Without a closing line, it ends with the block that it is in. */
function findFencedBody(state: StateBlock, start: number, limit: number): AdmonitionBody {
  const indent = state.blkIndent;
  let depth = 1;
  let codeFence: string | undefined;
  for (let line = start + 1; line < limit; line++) {
    if (state.isEmpty(line)) continue;
    if (indentOf(state, line) < indent) return { end: line, indent, hasClosingLine: false };
    const text = readLine(state, line);
    const fence = CODE_FENCE.exec(text)?.[0];
    if (codeFence) codeFence = fence === text && fence.startsWith(codeFence) ? undefined : codeFence;
    else if (fence) codeFence = fence;
    else if (ANY_OPENING.test(text)) depth++;
    else if (CLOSING.test(text) && --depth === 0) return { end: line, indent, hasClosingLine: true };
  }
  return { end: limit, indent, hasClosingLine: false };
}

function pushTitle(state: StateBlock, { word, title, fold }: Admonition, line: number): void {
  const tag = fold ? 'summary' : 'p';
  state.push('admonition_title_open', tag, 1).attrSet('class', 'markdown-alert-title');
  const content = title || word.charAt(0).toUpperCase() + word.slice(1);
  Object.assign(state.push('inline', '', 0), { content, map: [line, line + 1], children: [] });
  state.push('admonition_title_close', tag, -1);
}

function pushAdmonition(
  state: StateBlock,
  admonition: Admonition,
  start: number,
  body: AdmonitionBody,
): void {
  const { blkIndent, lineMax } = state;
  const tag = admonition.fold ? 'details' : 'div';
  const opening = state.push('admonition_open', tag, 1);
  opening.attrSet('class', `markdown-alert markdown-alert-${readKindWord(admonition.word) ?? 'note'}`);
  if (admonition.fold === 'open') opening.attrSet('open', '');
  pushTitle(state, admonition, start);
  Object.assign(state, { blkIndent: body.indent, lineMax: body.end });
  state.md.block.tokenize(state, start + 1, body.end);
  Object.assign(state, { blkIndent, lineMax, line: body.end + Number(body.hasClosingLine) });
  state.push('admonition_close', tag, -1);
}

function readAdmonition(state: StateBlock, start: number, limit: number, isSilent: boolean): boolean {
  if (indentOf(state, start) - state.blkIndent >= INDENT) return false;
  const text = readLine(state, start);
  const isFenced = text.startsWith(':');
  const admonition = isFenced ? readFencedOpening(text) : readIndentedOpening(text);
  if (!admonition) return false;
  // "!!! Do not edit" is prose. Any word may name a kind, but only with content under it.
  const isSure = isFenced || (readKindWord(admonition.word) !== undefined && text.endsWith('"'));
  if (!isSure && findBodyIndent(state, start, limit) === undefined) return false;
  if (isSilent) return true;
  pushAdmonition(
    state,
    admonition,
    start,
    (isFenced ? findFencedBody : findIndentedBody)(state, start, limit),
  );
  return true;
}

export function useAdmonitions({ block }: MarkdownIt): void {
  const alt = ['paragraph', 'reference', 'blockquote', 'list'];
  block.ruler.before('fence', 'admonition', readAdmonition, { alt });
}
