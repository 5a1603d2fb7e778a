import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { marked } from 'marked';
import { groupByFolder, planIndex, writeEntry } from '../../src/models/llms/outline.ts';
import { page, type Files } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';

const description = 'A long description of one sheet. '.repeat(10);
const fill = (folder: string, count: number): Files =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [
      `${folder}/p${n}.html`,
      page(`Sheet ${n}`, undefined, { description }),
    ]),
  );
const files = {
  'index.html': page('Home'),
  'about/index.html': page('About'),
  ...fill('help', 2),
  ...fill('old maps', 220),
  ...fill('old maps/é', 12),
  ...fill('reports', 12),
};
const server = await serve({ ...files, 'private.html': page('Private', undefined, { robots: 'noindex' }) });
after(() => server.close());

async function readIndex(address: string) {
  const text = await server.text(address);
  const html = readHtml(await marked(text));
  return {
    length: text.length,
    hasSummary: html.all('blockquote').length === 1,
    sections: html.all('h2').map((heading) => heading.text),
    links: html.all('a').map((link) => link.attributes.href!),
  };
}

test('llms.txt has a summary, and a section for each small folder', async () => {
  const { hasSummary, sections } = await readIndex('/llms.txt');
  assert.deepEqual(
    { hasSummary, sections },
    { hasSummary: true, sections: ['Pages', 'help/', 'reports/', 'Indexes'] },
  );
});

test('every page is listed once within two requests, in files under 50,000 characters', async () => {
  const top = await readIndex('/llms.txt');
  const nested = await Promise.all(top.links.filter((link) => link.includes('llms.txt')).map(readIndex));
  const pages = [top, ...nested].flatMap(({ links }) => links.filter((link) => link.endsWith('.md')));
  const count = Object.keys(files).length;
  assert.deepEqual(
    { listed: pages.length, distinct: new Set(pages).size },
    { listed: count, distinct: count },
  );
  for (const { length } of [top, ...nested]) assert.ok(length < 50_000, `${length} characters`);
  assert.match(await server.text(pages.at(-1)!), /^# Sheet \d+$/m);
});

test('any folder has an index, and nothing else has', async () => {
  assert.equal((await readIndex('/help/llms.txt')).links.length, 2);
  for (const address of ['/nowhere/llms.txt', '/help/llms.txt?part=2']) {
    assert.equal(await server.status(address), 404, address);
  }
});

test('Markdown names the index', async () => {
  assert.ok((await server.text('/help/p1.md')).startsWith(`---\nindex: ${server.url}llms.txt\n`));
});

test('links to more indexes than fit one file go on in further files', () => {
  const pages = Array.from({ length: 400 }, (_, n) => ({
    id: `${n}`,
    title: `${n}`,
    path: `${n}.md`,
    folder: '',
  }));
  const { parts } = planIndex(groupByFolder(pages).get('')!, {
    room: 300,
    baseUrl: '/',
    canHaveIndex: () => true,
  });
  const reach = (part: number): string[] => {
    const { pages: own, indexes } = parts[part - 1]!;
    const lines = own.map((entry) => writeEntry(entry, '/'));
    return [...lines, ...indexes.flatMap(({ path }) => reach(Number(path.split('=')[1])))];
  };
  assert.deepEqual(
    reach(1),
    pages.map((entry) => `- [${entry.title}](/${entry.path})`),
  );
});
