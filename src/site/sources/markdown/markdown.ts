import { lineAt } from '../../files/site-error.ts';
import { dropBanner } from './banner.ts';
import { findKeyLine, splitFrontMatter } from './front-matter.ts';
import { toTexts, writeHead } from './head.ts';
import { anchorHeadings } from './headings.ts';
import { addLineMarks, createTracingEnvironment, takeLineMarks, writeLineMark } from './lines.ts';
import type { TracedHtml } from './lines.ts';
import { findTitleHeading, readDateInName } from './naming.ts';
import { loadParser } from './parser.ts';

function render(text: string, path: string | undefined, { hasLineMarks }: { hasLineMarks: boolean }): string {
  const parser = loadParser();
  const { frontMatter, body } = splitFrontMatter(text);
  const environment = hasLineMarks ? createTracingEnvironment() : {};
  const tokens = parser.parse(body, environment);
  const headings = anchorHeadings(parser, tokens);
  const values = frontMatter?.values ?? {};
  const title = path === undefined ? undefined : findTitleHeading(headings, path);
  if (path !== undefined) dropBanner(tokens, headings, path, toTexts(values.title)[0] ?? title);
  if (hasLineMarks) addLineMarks(tokens, environment, lineAt(text, text.length - body.length));
  const html = parser.renderer.render(tokens, parser.options, environment);
  if (path === undefined) return html;

  const fallbacks = { title, date: readDateInName(path) };
  const markKey = (key: string): string =>
    hasLineMarks ? writeLineMark((frontMatter && findKeyLine(text, frontMatter, key)) ?? 0) : '';
  return `${writeHead(values, fallbacks, markKey)}<body>\n${html}</body>\n</html>\n`;
}

/** A whole document for the file at `path`. Without a path it is the body alone, for including in a page. */
export function markdownToHtml(text: string, path?: string): string {
  return render(text, path, { hasLineMarks: false });
}

/** The same HTML, with the lines that it came from. */
export function traceMarkdown(text: string, path?: string): TracedHtml {
  return takeLineMarks(render(text, path, { hasLineMarks: true }));
}
