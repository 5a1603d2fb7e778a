import { createRequire } from 'node:module';
import type { MarkdownIt } from 'markdown-it';
import { splitFrontMatter } from './front-matter.ts';

const require = createRequire(import.meta.url);
let parser: MarkdownIt | undefined;

export function markdownToHtml(text: string): string {
  parser ??= (require('markdown-it') as typeof import('markdown-it').default)({ html: true });
  const { frontMatter, body } = splitFrontMatter(text);
  const title = frontMatter?.values.title;
  return (
    (typeof title === 'string' ? `<title>${parser.utils.escapeHtml(title)}</title>` : '') +
    parser.render(body)
  );
}
