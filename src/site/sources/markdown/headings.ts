import { createRequire } from 'node:module';
import { decodeHTML } from 'entities';
import type { MarkdownIt, Token } from 'markdown-it';
import { collapseSpace } from '../../../html/space.ts';
import { escapeDirectives } from './directives.ts';
import { createHtmlToken } from './tokens.ts';

export interface MarkdownHeading {
  level: number;
  /** As a reader sees it. For a heading that is only a picture, the picture's `alt`. */
  text: string;
  /** Whether it is written in HTML. */
  isRaw: boolean;
  /** Whether it is in the first block of the page. */
  isAtTop: boolean;
  /** Whether a heading in Markdown comes straight after it. */
  isBeforeHeading: boolean;
  /** The token that opens it, or the block of HTML that holds it. */
  token: Token;
}

type Slugger = InstanceType<typeof import('github-slugger').default>;

/** Hugo, Jekyll and others let a writer choose the id. */
const CHOSEN_ID = /\s\{#([\p{L}\p{N}_][\p{L}\p{N}_.:-]{0,200})\}$/u;
const RAW_HEADING = /<h([1-6])(\s[^<>]{0,500})?>((?:(?!<\/?h[1-6])[^]){0,4000})(?=<\/h\1)/gi;
const UNPARSED_BLOCK = /^\s*<(?:!--|script|style|pre|textarea)/i;
const TAG = /<[a-z/!][^<>]*>/gi;
const ALT = /<img\s[^<>]*?\balt=(?:"([^"]*)"|'([^']*)')/i;

const require = createRequire(import.meta.url);

function readText({ type, content }: Token): string {
  if (type === 'text' || type === 'code_inline') return content;
  const isBreak = type.endsWith('break') || (type === 'html_inline' && /^<br\b/i.test(content));
  return isBreak ? ' ' : '';
}

function readAlt(html: string): string {
  return decodeHTML(ALT.exec(html)?.slice(1).join('') ?? '');
}

function takeChosenId(children: Token[]): string | undefined {
  const last = children.at(-1);
  const [written, id] = (last?.type === 'text' && CHOSEN_ID.exec(last.content)) || [];
  if (last && written) last.content = last.content.slice(0, -written.length).trimEnd();
  return id;
}

/** Gives the heading its id and its permalink, and returns its text. */
function anchorHeading({ utils }: MarkdownIt, slugger: Slugger, opening: Token, inline: Token): string {
  const children = inline.children ?? [];
  const chosen = takeChosenId(children);
  const written = children.map(readText).join('');
  const alt = children.find(({ type }) => type === 'image')?.content ?? readAlt(inline.content);
  const text = collapseSpace(written) || collapseSpace(alt);
  if (text === '') return text;
  // GitHub's id for a heading of signs alone is empty, which no link can name.
  const id = chosen ?? slugger.slug(/[\p{L}\p{N}_-]/u.test(written) ? written : 'section');
  const label = escapeDirectives(utils.escapeHtml(text));
  const content = `<a class="anchor" href="#${id}" aria-label="Permalink: ${label}"></a>`;
  opening.attrSet('id', id);
  children.push(createHtmlToken(inline, content));
  return text;
}

/** Those below the first level get an id, so that links and the outline can lead to them. */
function anchorRawHeadings(
  slugger: Slugger,
  block: Token,
  next: Token | undefined,
): Omit<MarkdownHeading, 'isAtTop'>[] {
  if (UNPARSED_BLOCK.test(block.content)) return [];
  const headings: Omit<MarkdownHeading, 'isAtTop'>[] = [];
  const isBeforeHeading = next?.type === 'heading_open' && /<\/h1>\s*$/i.test(block.content);
  block.content = block.content.replace(RAW_HEADING, (all, level: string, attributes = '', inner: string) => {
    const written = collapseSpace(decodeHTML(inner.replace(/<br\b[^<>]*>/gi, ' ').replace(TAG, '')));
    const text = written || collapseSpace(readAlt(inner));
    headings.push({ level: Number(level), text, isRaw: true, isBeforeHeading, token: block });
    const id = level === '1' || /\sid\s*=/i.test(attributes as string) ? '' : slugger.slug(written);
    return id ? `<h${level}${attributes as string} id="${id}">${inner}` : all;
  });
  return headings;
}

/** Gives the headings the ids that GitHub would, and lists them. */
export function anchorHeadings(parser: MarkdownIt, tokens: Token[]): MarkdownHeading[] {
  const { default: GitHubSlugger } = require('github-slugger') as typeof import('github-slugger');
  const slugger = new GitHubSlugger();
  return tokens.flatMap((token, index) => {
    const next = tokens[index + 1];
    const isAtTop = index === 0;
    if (token.type === 'html_block')
      return anchorRawHeadings(slugger, token, next).map((heading) => Object.assign(heading, { isAtTop }));
    if (token.type !== 'heading_open' || !next) return [];
    const text = anchorHeading(parser, slugger, token, next);
    return { level: Number(token.tag[1]), text, isRaw: false, isAtTop, isBeforeHeading: false, token };
  });
}
