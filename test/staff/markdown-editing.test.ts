import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { sendForm } from '../support/forms.ts';
import { openEditor, readEditorForm, serveForEditing } from '../support/markdown-editing.ts';
import { readHtml } from '../support/read-html.ts';

const AS_BROWSER = { accept: 'text/html' };
const ODD = {
  'crlf.md':
    '\uFEFF---\r\n# c\r\ntitle: "T"\r\ntags: a b\r\ndate: 2001-12-4 9:59:43 -5\r\n---\r\n\r\nOne  \r\ntwo',
  'mixed.markdown': '\n\n# T &amp; `c`\r\n\tone\rtwo\n</textarea>\n\n\n',
  'legacy.md': Buffer.from('---\ntitle: Café\n---\nDéjà two\n', 'latin1'),
  'wide.md': Buffer.from('\uFEFF# Wide\r\n\r\ntwo', 'utf16le'),
  'lists.md': '---\nauthors: [Ann Lee, {name: Bo}]\nsummary: |\n  A\n  B\ntags: ["Lee, Ann", x]\n---\ntwo',
  'broken.md': '---\ntitle: Maps: a guide\ntags: [a\n---\ntwo\n',
  'unclosed.md': '---\ntitle: Open\n\ntwo\n',
  'toml.md': '+++\ntitle = "T"\n+++\ntwo\n',
  '2020-01-02-post.md': 'two',
};
const { server, admin, editor, browser, bytesOf, textOf } = await serveForEditing({
  ...ODD,
  'README.md': '# Home\n\n[Guide](docs/guide.md)\n',
  'docs/guide.md': '# Guide\n\n[Home](../README.md) ![Map](map.png)\n',
  'docs/guide.fr.md': '# Le guide\n\n![Carte](map.png)\n',
  'shared.md': '---\ntitle: Shared\n---\n\nOne.\n\nTwo.\n',
  'later.md': '# Later\n\nOne.\n\nTwo.\n',
  'gone.md': '# Gone\n',
  'sample.md': '# Sample\n\n`<meta charset="iso-8859-1">`\n',
  'hidden.md': '---\ndraft: true\n---\nSecret\n',
});

test('an untouched form changes no byte, and a changed word changes only itself', async () => {
  for (const [file, content] of Object.entries(ODD)) {
    const id = file.replace(/\.\w+$/, '');
    const before = Buffer.from(content);
    assert.equal((await sendForm(browser, await openEditor(browser, id))).status, 303, file);
    assert.deepEqual(bytesOf(file), before, file);

    const form = await openEditor(browser, id);
    assert.equal(
      (await sendForm(browser, form, { main: form.fields.main.replace('two', 'six') })).status,
      303,
    );
    const encoding = file === 'wide.md' ? 'utf16le' : 'latin1';
    assert.equal(bytesOf(file).toString(encoding), before.toString(encoding).replace('two', 'six'), file);
  }
});

test('a script reads and writes Markdown, and the model says so', async () => {
  const { status, body } = await editor.call('POST', '/admin/pages', {
    title: 'A *b*',
    path: 'api.md',
    content: '*Hi*',
  });
  assert.deepEqual([status, body.file, body.sourceType, body.title], [201, 'api.md', 'markdown', 'A *b*']);
  assert.equal(textOf('api.md'), '# A \\*b\\*\n\n*Hi*\n');
  const changed = await editor.call('PUT', '/admin/pages/api', {
    ...body,
    content: '# B\n\n**Ho**',
    keywords: ['x'],
  });
  assert.equal(changed.body.frontMatter + changed.body.content, '---\ntags: [x]\n---\n# B\n\n**Ho**');
  assert.match(await server.text('/api', AS_BROWSER), /<strong>Ho<\/strong>/);
  assert.equal((await admin.edit('api', { content: '<div>'.repeat(20_000) })).status, 422);
});

test('the form makes a Markdown page, once for two clicks, and a post gets its date', async () => {
  const form = await openEditor(browser, 'new');
  const typed = { title: 'Open', path: 'news/open', main: '## Hours\r\n\r\nNine', language: 'es' };
  const replies = await Promise.all([sendForm(browser, form, typed), sendForm(browser, form, typed)]);
  assert.deepEqual(
    replies.map(({ status }) => status),
    [303, 303],
  );
  assert.match(textOf('news/open.md'), /^---\nlang: es\ndate: \d{4}-\S+\n---\n# Open\n\n## Hours\n\nNine\n$/);
});

test('the preview shows the rendered page, and writes nothing', async () => {
  const { fields } = await openEditor(browser, 'README');
  const typed = { ...fields, title: 'Start', main: `${fields.main}\n**bold**` };
  const page = readHtml((await browser.submit('/admin/pages/README/preview', typed)).text);
  assert.deepEqual(
    page.all('h1').map(({ text }) => text),
    ['Start'],
  );
  assert.ok(page.all('strong').some(({ text }) => text === 'bold'));
  assert.doesNotMatch(textOf('README.md'), /bold|Start/);
});

test('broken front matter stays until it is mended, and nothing typed is lost', async () => {
  const before = textOf('broken.md');
  assert.match((await editor.json('/admin/pages/broken.json')).frontMatterError, /^Line 2: /);
  const refused = await sendForm(browser, await openEditor(browser, 'broken'), {
    author: 'Ann',
    main: 'Typed',
  });
  assert.equal(refused.status, 422);
  assert.match(refused.text, /<details class="v-front-matter" open>/);
  const form = readEditorForm(refused.text);
  const stillBroken = await sendForm(browser, form, { frontMatter: '---\ntitle: Maps\ntags: [a\n---' });
  assert.match(stillBroken.text, /Line 3 of the front matter/);
  assert.equal(textOf('broken.md'), before);
  await sendForm(browser, readEditorForm(stillBroken.text), {
    frontMatter: 'title: "Maps: a guide"\ntags: [a]',
  });
  assert.equal(textOf('broken.md'), '---\ntitle: "Maps: a guide"\ntags: [a]\nauthor: Ann\n---\nTyped');

  assert.equal((await editor.edit('unclosed', { content: 'a\n\n---\nb' })).status, 422);
  assert.equal((await editor.edit('toml', { author: 'Ann' })).status, 422);
});

test('a character that the encoding lacks is a reference in prose, and is refused where that would show', async () => {
  assert.equal((await editor.edit('legacy', { content: 'Łódź' })).status, 200);
  assert.equal(bytesOf('legacy.md').toString('latin1'), '---\ntitle: Café\n---\n&#321;ód&#378;');
  assert.equal((await editor.edit('legacy', { title: 'Łódź' })).status, 422);
  assert.equal((await editor.edit('legacy', { content: '`Ł`' })).status, 422);
  await editor.edit('sample', { title: 'Été' });
  assert.match(textOf('sample.md'), /^# Été/);
});

test('a form that was left open merges with another’s save, or asks', async () => {
  const [first, second] = [await openEditor(browser, 'shared'), await openEditor(browser, 'shared')];
  await admin.edit('shared', { author: 'Ann', content: '\nOne!\n\nTwo.\n' });
  await sendForm(browser, first, { title: 'Ours', main: '\nOne.\n\nTwo!\n' });
  assert.equal(textOf('shared.md'), '---\ntitle: Ours\nauthor: Ann\n---\n\nOne!\n\nTwo!\n');

  const asked = await sendForm(browser, second, { main: '\nOne <b>?\n\nTwo.\n' });
  assert.equal(asked.status, 412);
  assert.match(readHtml(asked.text).one('fieldset')!.text, /One <b>\?.*One!/);
  assert.equal((await sendForm(browser, readEditorForm(asked.text))).status, 303);
  assert.equal(textOf('shared.md'), '---\ntitle: Ours\nauthor: Ann\n---\n\nOne <b>?\n\nTwo!\n');
});

test('a draft takes up a correction, is published at its time, and can be compared and undone', async () => {
  await editor.edit('later', { title: 'Soon', status: 'draft' });
  await admin.edit('later', { content: '# Later\n\nOne.\n\n**Three**.\n' }, '?status=published');
  assert.equal((await editor.json('/admin/pages.json')).drafts[0].title, 'Soon');
  await editor.edit('later', { publishAt: new Date(Date.now() + 500).toISOString() });
  await eventually(() => assert.equal(textOf('later.md'), '# Soon\n\nOne.\n\n**Three**.\n'));

  const oldest = (await editor.json('/admin/pages/later/revisions.json')).items.at(-1).id;
  const { differences, version } = await editor.json(`/admin/pages/later/diff.json?revision=${oldest}`);
  const added = differences.flatMap(({ parts }) => parts).filter(({ kind }) => kind === 'added');
  assert.deepEqual(
    added.map(({ text }) => text),
    ['Soon', 'Soon', 'Three'],
  );
  await editor.call('POST', '/admin/pages/later/restore', { revision: oldest, version });
  assert.equal(textOf('later.md'), '# Later\n\nOne.\n\nTwo.\n');
});

test('a move takes every language, keeps its links, and is followed by the links to it', async () => {
  assert.equal((await editor.json('/admin/pages/docs_guide/move.json')).linkCount, 1);
  const open = await openEditor(browser, 'docs_guide');
  await editor.call('POST', '/admin/pages/docs_guide/move', { path: 'manual', version: '*' });
  assert.equal(textOf('manual.fr.md'), '# Le guide\n\n![Carte](docs/map.png)\n');
  await sendForm(browser, open, { title: 'Manual' });
  assert.equal(textOf('manual.md'), '# Manual\n\n[Home](README.md) ![Map](docs/map.png)\n');
  const link = readHtml(await server.text('/', AS_BROWSER))
    .all('a')
    .find(({ text }) => text === 'Guide');
  const followed = await fetch(link!.attributes.href!, { headers: AS_BROWSER });
  assert.equal(followed.url, `${server.url}manual`);

  await editor.call('POST', '/admin/pages/mixed/move', { path: 'other.md', version: '*' });
  assert.ok(existsSync(join(server.folder, 'other.markdown')));
});

test('a translation is a Markdown file, and keeps the address when it is left alone', async () => {
  await editor.call('POST', '/admin/pages', { path: 'gone', language: 'fr', title: 'Parti' });
  assert.equal(textOf('gone.fr.md'), '# Parti\n');
  await editor.call('DELETE', '/admin/pages/gone?language=en', { version: '*' });
  assert.equal(textOf('gone.fr.md'), '---\nlang: fr\n---\n# Parti\n');

  const open = await openEditor(browser, 'gone');
  await admin.call('DELETE', '/admin/pages/gone', { version: '*' });
  const { text } = await sendForm(browser, open, { main: '*Typed*' });
  assert.match(text, /data-text-field="markdown"[^]*\*Typed\*/);
  assert.equal((await editor.call('POST', '/admin/pages/gone/restore', {})).body.title, 'Parti');
});

test('a file that says it is a draft is not written over, and no save makes one', async () => {
  const created = await editor.call('POST', '/admin/pages', { path: 'hidden', title: 'New' });
  assert.deepEqual([created.status, /hidden\.md/.test(created.body.detail)], [409, true]);
  assert.equal(
    (await editor.call('POST', '/admin/pages/shared/move', { path: 'hidden', version: '*' })).status,
    409,
  );
  assert.equal((await editor.call('POST', '/admin/pages', { path: '_drafts/a', title: 'A' })).status, 409);
  assert.match(textOf('hidden.md'), /Secret/);

  const refused = await sendForm(browser, await openEditor(browser, 'README'), {
    frontMatter: 'draft: true',
    main: 'Typed',
  });
  assert.deepEqual([refused.status, readEditorForm(refused.text).fields.main], [422, 'Typed']);

  const open = await openEditor(browser, 'sample');
  await editor.edit('later', { title: 'Drafted', status: 'draft' });
  server.write({
    'sample.md': '---\ndraft: true\n---\n# Sample\n',
    'later.md': '---\ndraft: true\n---\n# Later\n',
  });
  await eventually(async () => assert.equal((await server.get('/later')).status, 404));
  const late = await sendForm(browser, open, { main: 'Typed' });
  assert.deepEqual([late.status, readEditorForm(late.text).fields.main], [404, 'Typed']);
  assert.equal((await editor.get('/admin/pages/later/edit', AS_BROWSER)).status, 200);
  assert.equal((await editor.edit('later', { status: 'published' })).status, 409);
  assert.equal((await editor.call('POST', '/admin/pages/later/discard', { version: '*' })).status, 204);
  assert.equal(textOf('later.md'), '---\ndraft: true\n---\n# Later\n');
});
