import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SourceFollower } from '../../../src/catalog/source-follower.ts';
import { eventually } from '../../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../../support/files.ts';
import { siteOf } from '../../support/open-site.ts';
import { serve } from '../../support/server.ts';

test('under "auto", Markdown files are pages unless an HTML page is published', () => {
  const hasPage = (files, settings = {}) =>
    siteOf({ 'a.md': 'A', ...files }, settings).findPage('a') !== undefined;
  assert.ok(hasPage({ 'node_modules/x/b.html': 'B', '.cache/b.html': 'B', 'b.html.gz': 'B' }));
  assert.ok(hasPage({ '_site/b.html': 'B' }, { exclude: ['_site'] }));
  assert.ok(!hasPage({ 'deep/down/b.htm': 'B' }));
  assert.ok(hasPage({ 'b.html': 'B' }, { markdown: 'always' }));
  assert.ok(!hasPage({}, { markdown: 'never' }));
});

test('beside HTML, a Markdown file is an asset and a document, until the setting changes', async () => {
  const text = '---\ndraft: false\n---\n# Zebra';
  const folder = makeFolder({ 'a.html': page('A', '<a href="README.md">b</a>'), 'README.md': text });
  const data = makeFolder();
  for (const markdown of ['auto', 'always', 'auto']) {
    const server = await serve(folder, { data, markdown });
    try {
      const isPage = markdown === 'always';
      assert.deepEqual(await server.ids('/search?q=zebra'), [isPage ? 'README' : 'files/README.md']);
      assert.equal(
        (await server.json('/a')).content,
        `<a href="${server.url}${isPage ? '' : 'README.md'}">b</a>`,
      );
      assert.equal(await server.text('/README.md'), text);
    } finally {
      await server.close();
    }
  }
});

test('a running server follows its folder from empty to Markdown to HTML', async (t) => {
  const server = await serve({});
  t.after(() => server.close());
  server.write({ 'guide/a.md': '# A' });
  await eventually(async () => assert.deepEqual(await server.ids('/pages'), ['guide_a']));
  server.write({ 'more/b.html': page('B') });
  await eventually(async () => assert.deepEqual(await server.ids('/pages'), ['more_b']));
  assert.equal(await server.status('/guide/a.json'), 404);
  assert.match(server.log.join(), /no longer pages.*more\/b\.html/);
});

test('a rebuild that takes the pages away for a while changes nothing', (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const site = siteOf({ 'a.html': 'A', 'b.md': 'B' });
  const choice = site.sourceChoice;
  let lacksPages = false;
  const follower = new SourceFollower({ choice, lacksPages: () => lacksPages, onChange: () => undefined });
  const change = (path: string, text?: string, wait = 0): boolean => {
    if (text === undefined) rmSync(join(site.folder.root, path));
    else writeFiles(site.folder.root, { [path]: text });
    follower.notice(site.forget([path]));
    t.mock.timers.tick(wait);
    return choice.hasMarkdown;
  };
  assert.equal(change('a.html', undefined, 5000), false);
  assert.equal(change('a.html', 'A', 60_000), false);
  lacksPages = true;
  assert.equal(change('a.html', undefined, 60_000), false);
  lacksPages = false;
  assert.equal(change('c.css', '', 6000), true);
  assert.equal(change('stray.html', '', 1000), true);
  assert.equal(change('stray.html', undefined, 60_000), true);
  assert.equal(change('b.md', undefined, 60_000), true);
});
