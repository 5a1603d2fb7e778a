import type { Client } from './client.ts';
import type { Files } from './files.ts';
import { readHtml, type HtmlElement } from './read-html.ts';

/** A Markdown page, with front matter if any is given. */
export function markdownPage(title: string, fields: Record<string, string | number> = {}, body = ''): string {
  const lines = Object.entries(fields).map(([key, value]) => `${key}: ${value}\n`);
  return `${lines.length > 0 ? `---\n${lines.join('')}---\n` : ''}# ${title}\n\n${body}\n`;
}

/** `page-1.md` and so on, called "Page 1". */
export function numberedPages(folder: string, count: number): Files {
  const numbers = Array.from({ length: count }, (_, at) => at + 1);
  return Object.fromEntries(numbers.map((n) => [`${folder}page-${n}.md`, markdownPage(`Page ${n}`)]));
}

/** What the built-in skin puts around a page of a manual. Addresses are given as paths. */
export async function readNavigation(client: Client, address: string, headers: Record<string, string> = {}) {
  const html = readHtml(await client.text(address, headers));
  const toPath = (link: HtmlElement | undefined) => link?.attributes.href?.replace(client.url, '/');
  const tree = html.one('nav', { 'aria-labelledby': 'v-contents' });
  const links = tree?.all('a') ?? [];
  return {
    html,
    tree,
    titles: links.map(({ text }) => text),
    paths: links.map(toPath),
    current: tree?.all('a', { 'aria-current': 'page' }).map(({ text }) => text),
    outline: html.one('nav', { 'aria-labelledby': 'v-outline' }),
    previous: toPath(html.one('a', { rel: 'prev' })),
    next: toPath(html.one('a', { rel: 'next' })),
  };
}
