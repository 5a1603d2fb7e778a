import assert from 'node:assert/strict';
import { test } from 'node:test';
import { agentAt } from '../../support/agent.ts';
import { eventually } from '../../support/eventually.ts';
import { holdIndex } from '../../support/held-index.ts';
import { serve, type TestServer } from '../../support/server.ts';

const plan = (isDraft: boolean) => `---\ntitle: Merger\ndraft: ${isDraft}\n---\nThe zebra deal.`;
const OTHERS = { 'index.md': '# Home\n\n<%LIST folder="news"%>', 'news/old.md': '# Old' };
const OWN = [
  '/news/plan',
  '/news/plan.md',
  '/news/plan.json',
  '/news/plan.html.md',
  '/pages/news_plan/main.txt',
];
const LISTS =
  '/ /pages.json /news/ /search.json?q=deal /index.rss /sitemap.xml /llms.txt /llms-full.txt /changes.json /news/plam.json';

async function assertWithheld(server: TestServer): Promise<void> {
  for (const address of [...OWN, '/design/webcontent/news/plan.md'])
    assert.equal(await server.status(address), 404, address);
  for (const address of LISTS.split(' '))
    assert.doesNotMatch((await server.get(address)).text, /Merger|zebra/, address);
}

test('a draft is withheld everywhere, whatever "include" says', async (t) => {
  const files = { ...OTHERS, 'news/plan.md': plan(true), 'a.md': '<!--#include file="news/plan.md" -->' };
  const server = await serve(files, { include: ['**'] });
  t.after(() => server.close());
  const agent = await agentAt(`${server.url}mcp`);
  t.after(() => agent.close());
  await assertWithheld(server);
  assert.equal((await server.json('/a')).content, '');
  assert.doesNotMatch(await server.text('/sitemap.xml'), /plan/);
  await agent.refusal('read', { url: `${server.url}news/plan.md` });
});

test('a page that becomes a draft goes at once, though the index is behind, and comes back', async (t) => {
  const server = await serve({ ...OTHERS, 'news/plan.md': plan(false) });
  t.after(() => server.close());
  for (const address of [...OWN, ...LISTS.split(' ')]) await server.get(address);
  const release = await holdIndex(server.app.settings.store);
  server.write({ 'news/plan.md': plan(true) });
  await eventually(() => assertWithheld(server));
  await release();
  server.write({ 'news/plan.md': plan(false) });
  await eventually(async () => assert.deepEqual(await server.ids('/search?q=zebra'), ['news_plan']));
  assert.equal(await server.text('/news/plan.md'), plan(false));
});

test('a draft gives way to another language, and to another home', async (t) => {
  const files = { 'a.md': '# A', 'a.fr.md': plan(true), 'index.md': plan(true), 'README.md': '# Read me' };
  const server = await serve(files);
  t.after(() => server.close());
  assert.deepEqual((await server.json('/a?l=fr')).languages, ['en']);
  assert.equal(await server.status('/a.fr.md'), 404);
  assert.equal(await server.text('/index.md'), '# Read me');
  server.write({ 'index.md': plan(false) });
  await eventually(async () => {
    const { items } = await server.json('/pages');
    assert.equal(items.find(({ id }) => id === 'README').url, `${server.url}README`);
  });
});
