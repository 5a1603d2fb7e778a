import assert from 'node:assert/strict';
import { test } from 'node:test';
import { renderText } from './render.ts';

export const PAGE_URL = 'https://library.example/help/notes';

/** A page's content as `md`, `txt` or the HTML of a `feed`, without its metadata and title. */
export async function convert(extension: string, html: string, title = 'Notes'): Promise<string> {
  const url = PAGE_URL;
  if (extension === 'feed') {
    const feed = () => ({ title, url, items: [{ title, url, content: html }] });
    return JSON.parse(await renderText('jsonfeed', { feed })).items[0].content_html;
  }
  const whole = await renderText(extension, { document: () => ({ title, url, html }) });
  return whole
    .slice(whole.indexOf('\n\n'))
    .trim()
    .replace(/^(?:# Notes|Notes\n=+)\n*/, '');
}

/** Some HTML, and what it must become in each format that is given. */
export interface Case {
  html: string;
  md?: string;
  txt?: string;
  feed?: string;
}

export function testCases(cases: Record<string, Case>): void {
  for (const [name, { html, ...expected }] of Object.entries(cases)) {
    test(name, async () => {
      for (const [format, text] of Object.entries(expected)) assert.equal(await convert(format, html), text);
    });
  }
}

export const fenced = (language: string, code: string): string => `\`\`\`${language}\n${code}\n\`\`\``;
