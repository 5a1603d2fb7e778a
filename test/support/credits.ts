import assert from 'node:assert/strict';
import { test } from 'node:test';
import { siteOf } from './open-site.ts';

const site = siteOf({ 'page.html': '' });

/** The authors and the day of a page that has no neighbours. */
function readCredits(html: string): string {
  const { authors, date } = site.readPage(site.findPage('page')!, undefined, html).summary;
  return [...authors, date?.slice(0, 10)].filter(Boolean).join(' + ');
}

export const H1 = '<h1>Tide tables</h1>';
export const TEXT =
  '<p>The tables give the time and the height of high water at the quay for every day of the year.</p>';
export const DAY = '2010-03-08';
export const TIME = '<time datetime="2010-03-08">8 March 2010</time>';
export const BOTH = `Jane Smith + ${DAY}`;
export const BYLINE = '<p>By Jane Smith, 8 March 2010</p>';
export const CLOSING = '<p>Posted on 8 March 2010 by Jane Smith</p>';
export const PROPERTIES =
  '<meta itemprop="author" content="Jane Smith"><meta itemprop="datePublished" content="2010-03-08">';
export const LONG = TEXT.repeat(4);

export const document = (body: string, head = '') =>
  `<!doctype html><title>Tide tables</title>${head}<body>${body}`;
export const below = (html: string) => document(`${H1}${html}${LONG}`);
export const above = (html: string) => document(`<div>${html}${H1}</div>${LONG}`);
export const closing = (html: string) => document(`<article>${H1}${LONG}${html}</article>`);
export const far = (html: string) => document(`${H1}${LONG}${html}${LONG}`);
export const item = (type: string, html = PROPERTIES, more = '') =>
  `<div itemscope itemtype="https://schema.org/${type}" ${more}>${html}</div>`;
export const nest = (html: string, depth: number) =>
  `${'<div>'.repeat(depth)}${html}${'</div>'.repeat(depth)}`;
export const lines = (count: number) => '<p>tag</p>'.repeat(count);
export const script = (data: object) => `<script type="application/ld+json">${JSON.stringify(data)}</script>`;

export type Cases = Record<string, [html: string, credits: string]>;

export function testCredits(groups: Record<string, Cases>): void {
  for (const [group, cases] of Object.entries(groups)) {
    for (const [rule, [html, credits]] of Object.entries(cases)) {
      test(`${group.toLowerCase()}: ${rule}`, () => assert.equal(readCredits(html), credits));
    }
  }
}
