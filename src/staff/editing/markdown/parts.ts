import { FieldProblem } from '../../../formats/field-problem.ts';
import { splitFrontMatter } from '../../../site/sources/markdown/front-matter.ts';
import { phrase } from '../../phrase.ts';

/** A Markdown file is just these two, one after the other. */
export interface MarkdownParts {
  /** With its opening and closing lines. Empty if there is none. */
  frontMatter: string;
  body: string;
}

export const EMPTY_FRONT_MATTER = '---\n---\n';

export function splitParts(text: string): MarkdownParts {
  const { body } = splitFrontMatter(text);
  return { frontMatter: text.slice(0, text.length - body.length), body };
}

/** Undefined if the text would not come apart at the same place, as when the front matter has no closing line. */
export function joinIfSound({ frontMatter, body }: MarkdownParts): string | undefined {
  // A closing line may have ended its file, and empty front matter keeps a body that starts with `---` a body.
  const starts = frontMatter === '' ? ['', EMPTY_FRONT_MATTER] : [frontMatter, `${frontMatter}\n`];
  return starts.map((start) => start + body).find((text) => splitFrontMatter(text).body === body);
}

export function joinParts(parts: MarkdownParts): string {
  const text = joinIfSound(parts);
  if (text === undefined) throw new FieldProblem({ frontMatter: phrase('problems.frontMatter.mendFirst') });
  return text;
}

/** Front matter as someone has written it, who may have left out the lines around it. Throws unless it is sound. */
export function settleFrontMatter(written: string): string {
  if (written.trim() === '') return '';
  const isFenced = /^\s*(?:---|\+\+\+)[ \t]*\n/.test(written);
  const text = isFenced ? `${written.trimEnd()}\n` : `---\n${written.trimEnd()}\n---\n`;
  const { frontMatter, body } = splitFrontMatter(text);
  if (frontMatter?.fault) {
    const { line, message } = frontMatter.fault;
    const values = { line: isFenced ? line : line - 1, reason: message };
    throw new FieldProblem({ frontMatter: phrase('problems.frontMatter.broken', values) });
  }
  if (body !== '') throw new FieldProblem({ frontMatter: phrase('problems.frontMatter.notKeys') });
  return text;
}
