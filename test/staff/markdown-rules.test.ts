import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { serveForEditing } from '../support/markdown-editing.ts';
import { readHtml } from '../support/read-html.ts';
import { toParts } from '../support/staff.ts';

const AS_BROWSER = { accept: 'text/html' };
const SCRIPT = '<script>run()</script>';
const SHOWN = `# Shown\n\n\`\`\`html\n${SCRIPT}\n\`\`\`\n`;
const { server, admin, editor, uploader, textOf } = await serveForEditing(
  {
    'index.md': '# Home\n',
    'plain.md': '# Plain\n',
    'shown.md': SHOWN,
    'live.md': `# Live\n\n${SCRIPT}\n\nText\n`,
    'part.inc': SCRIPT,
  },
  { uploads: { top: { folder: '', extensions: ['.md', '.markdown'] } } },
);

test('an editor can neither save nor preview anything that runs script', async () => {
  const contents = [
    SCRIPT,
    `- a\n\n  > ${SCRIPT}`,
    '| a |\n|---|\n| <img src=x onerror=run()> |',
    'Note[^1]\n\n[^1]: <a href="javascript:run()">a</a>',
    '<div>\n`<img src=x onerror=run()>`\n</div>',
    '<div title="\n\n[a](onmouseover=run()//)',
    "<div><img src=x onerror=run() title='",
    "<div><img src=x title='",
    '[a](<%URLOPTS%>javascript:run())',
    '<%INCLUDE file="part.inc"%>',
    '<!--#include file="part.inc" -->',
    '<meta http-equiv="refresh" content="0;url=/x">',
  ];
  for (const content of contents) {
    assert.equal((await editor.edit('plain', { content })).status, 422, content);
    assert.equal((await editor.edit('plain', { content, status: 'draft' })).status, 422, content);
    assert.equal((await editor.call('POST', '/admin/pages/plain/preview', { content })).status, 422, content);
    assert.equal((await editor.call('POST', '/admin/pages', { title: 'New', content })).status, 422, content);
  }
  assert.equal(textOf('plain.md'), '# Plain\n');
});

test('what Markdown leaves as text may be saved, and does not run', async () => {
  const edits = [
    {
      content:
        '[a](javascript:run()) <javascript:run()> [b] ![c](data:text/html,run())\n\n[b]: JAVASCRIPT&colon;run()',
    },
    {
      content: `\`${SCRIPT}\`\n\n    ${SCRIPT}\n\n~~~\n<%INCLUDE file="part.inc"%> [%INCLUDE file="part.inc"%]\n~~~`,
    },
    {
      content: '# T\n\n> [!NOTE]\n> A[^1]\n\n- [x] done\n\n[^1]: B',
      title: SCRIPT,
      description: `">${SCRIPT}`,
    },
    {
      frontMatter: `title: '</title>${SCRIPT}'\nx: '<%INCLUDE file="part.inc"%>'\nrefresh: 0;url=javascript:run()`,
    },
  ];
  for (const edit of edits) {
    assert.equal((await editor.edit('plain', edit)).status, 200, JSON.stringify(edit));
    const isActive = ({ name, text, attributes: { href = '', src = '', ...others } }): boolean =>
      (name === 'script' && text === 'run()') ||
      /^(?:javascript|data:text)/i.test(href + src) ||
      'http-equiv' in others;
    assert.deepEqual(
      readHtml(await server.text('/plain', AS_BROWSER))
        .all('*')
        .filter(isActive),
      [],
    );
  }
});

test('script that is only shown cannot be brought to life, even by a merge', async () => {
  assert.equal((await editor.edit('shown', { content: SHOWN.replaceAll('```', '') })).status, 422);

  const base = `~~~\n\na\n\n\`\`\`\n\nb\n\n${SCRIPT}\n`;
  const { body } = await editor.edit('shown', { content: base });
  assert.equal((await editor.edit('shown', { content: base.replace('~~~', 'c') })).status, 200);
  const late = { content: base.replace('```', 'd'), version: body.version, merge: true };
  assert.equal((await editor.call('PUT', '/admin/pages/shown', late)).status, 422);
});

test('an admin’s script outlives an editor’s change', async () => {
  assert.equal((await editor.edit('live', { content: `# Live\n\n${SCRIPT}\n\nMore\n` })).status, 200);
  assert.equal((await editor.edit('live', { content: '<script>other()</script>' })).status, 422);
  await editor.edit('live', { content: '# Live\n' });
  assert.equal(textOf('live.md'), `# Live\n\n${SCRIPT}\n`);
  for (const content of ['```\ncode', '<!-- a', '~~~\n```', `<div title='${SCRIPT}`]) {
    const { status, body } = await editor.edit('live', { content });
    assert.deepEqual([status, /cannot be put back/.test(body.detail)], [422, true], content);
  }
  await admin.edit('live', { content: '# Live\n' });
  assert.equal(textOf('live.md'), '# Live\n');
});

test('only an admin publishes a page by uploading it', async () => {
  const { body } = await uploader.upload({ 'notes.md': SCRIPT });
  assert.equal((await server.get('/uploads/notes', AS_BROWSER)).status, 404);
  assert.match(
    (await server.get('/uploads/notes.md', AS_BROWSER)).headers['content-type']!,
    /^text\/(?:markdown|plain)/,
  );
  assert.equal((await uploader.replace(body.files[0].id, toParts({ 'more.md': SCRIPT }))).status, 200);
  assert.equal((await editor.call('POST', '/admin/pages', { path: 'uploads/a', title: 'A' })).status, 409);
  for (const name of ['a.md', 'a.MARKDOWN', 'index.fr.md'])
    assert.equal((await editor.upload({ [name]: SCRIPT }, '?target=top')).status, 403, name);

  const uploaded = await admin.upload({ 'sent.md': '# Sent' }, '?target=pages');
  assert.equal((await server.json('/sent.json')).title, 'Sent');
  assert.equal((await editor.call('DELETE', `/admin/files/${uploaded.body.files[0].id}`)).status, 403);
});

test('an HTML page is not let in to turn a Markdown site off', async () => {
  const { status, body } = await admin.upload({ 'a.html': page('A') }, '?target=pages');
  assert.deepEqual([status, /"?markdown.*always/.test(body.errors[0].detail)], [409, true]);
  const both = await serveForEditing({}, { markdown: 'always' });
  assert.equal((await both.admin.upload({ 'a.html': page('A') }, '?target=pages')).status, 201);
  assert.equal((await both.editor.call('POST', '/admin/pages', { title: 'B' })).body.file, 'b.md');
  assert.equal((await both.editor.json('/admin/pages/a.json')).sourceType, 'html');
});

test('what was uploaded to an empty or an HTML site is no page once the site is Markdown', async () => {
  const site = await serveForEditing({});
  assert.equal((await site.uploader.upload({ 'notes.md': SCRIPT })).status, 201);
  assert.equal((await site.editor.call('POST', '/admin/pages', { title: 'First' })).body.file, 'first.html');
  site.server.write({ 'README.md': '# Read me\n' });
  await site.editor.call('DELETE', '/admin/pages/first', { version: '*' });
  await eventually(async () => assert.equal((await site.server.get('/README.json')).status, 200));
  assert.equal((await site.server.get('/uploads/notes', AS_BROWSER)).status, 404);
  await eventually(async () => assert.deepEqual(await site.server.ids('/pages.json'), ['README']));

  await site.editor.call('POST', '/admin/pages', { title: 'Second', status: 'draft' });
  assert.equal((await site.editor.call('POST', '/admin/pages/first/restore', {})).status, 200);
  await eventually(async () => assert.equal((await site.server.get('/README.json')).status, 404));
  assert.equal((await site.editor.edit('second', { status: 'published' })).status, 409);
  assert.equal((await site.editor.call('POST', '/admin/pages/second/discard', { version: '*' })).status, 204);
});
