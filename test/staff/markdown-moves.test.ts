import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sendForm } from '../support/forms.ts';
import { openEditor, serveForEditing } from '../support/markdown-editing.ts';

const { server, editor, browser, textOf } = await serveForEditing({
  'README.md': '# Home\n',
  'hugo/_index.md': '# Hugo\n',
  'own/README.md': '# Own\n',
  'spare.md': '# Spare\n',
  '2020-05-06-old.md': 'Text\n',
  '2020-05-06-headed.md': '# Headed\n',
  '2020-05-07-same.md': 'Text\n',
  'empty.md': '',
  'guide/gfm.md': '# GFM\n',
  'guide/gfm.fr.md': '# Le GFM\n',
  'long.markdown': '# Long\n',
});
const move = (id: string, path: string) =>
  editor.call('POST', `/admin/pages/${id}/move`, { path, version: '*' });
const create = (wish: object) => editor.call('POST', '/admin/pages', { title: 'New', ...wish });

test('no new or moved page takes the place of a folder’s home', async () => {
  for (const path of ['index', '_index', 'Index.md', 'hugo/index']) {
    for (const { status, body } of [await create({ path }), await move('spare', path)]) {
      assert.equal(status, 409, path);
      assert.match(body.fields.path, /would take the place of (?:README|hugo\/_index)\.md/);
    }
  }
  assert.equal((await create({ title: 'Index' })).status, 409);
  assert.equal((await create({ path: 'hugo/README' })).status, 201);
  assert.equal((await create({ path: 'fresh/index' })).status, 201);
  assert.equal((await move('own_README', 'own/index')).body.file, 'own/index.md');
});

test('a move keeps the title and the date that the file’s name gave', async () => {
  await editor.edit('2020-05-06-old', { content: 'More\n' });
  const open = await openEditor(browser, '2020-05-06-old');
  await move('2020-05-06-old', 'older');
  const frontMatter = '---\ndate: 2020-05-06\ntitle: Old\n---\n';
  assert.equal(textOf('older.md'), `${frontMatter}More\n`);
  assert.equal((await sendForm(browser, open, { main: 'Typed\n' })).status, 303);
  assert.equal(textOf('older.md'), `${frontMatter}Typed\n`);
  const revision = (await editor.json('/admin/pages/older/revisions.json')).items.at(-1).id;
  await editor.call('POST', '/admin/pages/older/restore', { revision, version: '*' });
  assert.equal(textOf('older.md'), `${frontMatter}Text\n`);

  await move('2020-05-06-headed', 'headed');
  assert.equal(textOf('headed.md'), '---\ndate: 2020-05-06\n---\n# Headed\n');
  await move('2020-05-07-same', 'sub/2020-05-07-same');
  assert.equal(textOf('sub/2020-05-07-same.md'), 'Text\n');
  await move('empty', 'blank');
  assert.equal(textOf('blank.md'), '---\ntitle: Empty\n---\n');
});

test('an old address keeps its format, but a browser that follows a link to the file gets the page', async () => {
  await move('guide_gfm', 'flavour');
  await move('long', 'longer');
  const cases = [
    ['guide/gfm.md', '*/*', 'flavour.md'],
    ['guide/gfm.md', 'text/html,*/*;q=0.8', 'flavour'],
    ['guide/gfm.fr.md', '*/*', 'flavour.md?l=fr'],
    ['guide/gfm.fr.md', 'text/html', 'flavour?l=fr'],
    ['guide/gfm.html.md', '*/*', 'flavour.html.md'],
    ['guide/gfm.html.md', 'text/html', 'flavour.html.md'],
    ['guide/gfm.json', '*/*', 'flavour.json'],
    ['long.markdown', '*/*', 'longer.md'],
  ];
  for (const [old, accept, now] of cases) {
    const { url, status } = await fetch(server.url + old, { headers: { accept } });
    assert.deepEqual([url, status], [server.url + now, 200], `${old} ${accept}`);
  }
  const { headers } = await fetch(`${server.url}guide/gfm.md`, { redirect: 'manual' });
  assert.match(headers.get('vary') ?? '', /\bAccept\b/);
  assert.equal(await (await fetch(`${server.url}guide/gfm.fr.md`)).text(), '# Le GFM\n');
});
