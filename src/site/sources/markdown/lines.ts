// Finds the line of a Markdown file that a part of its HTML came from. Marks that hold line numbers are written into
// the HTML and then taken out again. They are made of NUL, which the parser lets no document hold.
import type { Env, MarkdownIt, Token } from 'markdown-it';
import { lineAt } from '../../files/site-error.ts';
import { createHtmlToken } from './tokens.ts';

export interface TracedHtml {
  html: string;
  /** The line of the file, from 1, for an offset in the HTML. Undefined where there is none. */
  findLine: (offset: number) => number | undefined;
}

/** Where each link, image and tag starts in the text of its block. */
type Offsets = Map<Token, number>;

const MARK = /\0(\d+)\0/g;
const TRACED_TYPES = new Set(['link_open', 'image', 'html_inline']);

/** The line 0 stands for none. */
export const writeLineMark = (line: number): string => `\0${line}\0`;

/** The parser knows the lines of blocks only. Given `offsets` in its environment, it now notes more. */
export function useLineNotes({ inline }: MarkdownIt): void {
  inline.State = class extends inline.State {
    override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
      const token = super.push(type, tag, nesting);
      if (TRACED_TYPES.has(type)) (this.env.offsets as Offsets | undefined)?.set(token, this.pos);
      return token;
    }
  };
}

export const createTracingEnvironment = (): Env => ({ offsets: new Map() });

function markChildren({ children, content }: Token, firstLine: number, offsets: Offsets): Token[] {
  let [line, counted] = [firstLine, 0];
  return (children ?? []).flatMap((child) => {
    const offset = offsets.get(child);
    if (!TRACED_TYPES.has(child.type)) return child;
    if (offset !== undefined) {
      line += lineAt(content.slice(counted, offset), Infinity) - 1;
      counted = offset;
    }
    return [createHtmlToken(child, writeLineMark(offset === undefined ? 0 : line)), child];
  });
}

/** `firstLine` is the line of the file on which the parsed text starts. */
export function addLineMarks(tokens: Token[], { offsets }: Env, firstLine: number): void {
  let line = firstLine;
  for (const token of tokens) {
    // A cell has no line of its own, and takes that of its row.
    if (token.map) line = firstLine + token.map[0];
    if (token.type === 'html_block') token.content = writeLineMark(line) + token.content;
    if (token.children) token.children = markChildren(token, line, offsets as Offsets);
  }
}

export function takeLineMarks(marked: string): TracedHtml {
  const marks: { offset: number; line: number }[] = [];
  let removed = 0;
  const html = marked.replace(MARK, (mark, line: string, offset: number) => {
    marks.push({ offset: offset - removed, line: Number(line) });
    removed += mark.length;
    return '';
  });
  function findLine(offset: number): number | undefined {
    const mark = marks.findLast((candidate) => candidate.offset <= offset);
    return mark?.line ? mark.line + lineAt(html.slice(mark.offset, offset), Infinity) - 1 : undefined;
  }
  return { html, findLine };
}
