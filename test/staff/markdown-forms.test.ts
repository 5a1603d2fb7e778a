import assert from 'node:assert/strict';
import { test } from 'node:test';
import { placePicture } from '../../src/browser/editor/markdown/picture-place.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { sendForm } from '../support/forms.ts';
import { openEditor, serveForEditing } from '../support/markdown-editing.ts';
import { readHtml } from '../support/read-html.ts';

const AS_BROWSER = { accept: 'text/html' };
const WITHHELD = '---\ndraft: true\n---\n# Hidden\n';
const ODD = {
  undated: '---\ndate: 2020-13-45\n---\n# T\n\ntwo\n',
  controls: '---\nx: "a\u0001"\n---\n# T\u0002\n\nA\0b\u0001\u000b\u000c\u001b\u007f\u0085\n\ntwo\n',
};
const { server, editor, browser, textOf } = await serveForEditing({
  'README.md': '# Home\n',
  'undated.md': ODD.undated,
  'controls.md': ODD.controls,
  'opening-hours.md': '---\nauthor: Ann\ndate: 2020-01-02\nx: 1\n---\nText\n',
  '2020-01-02-post.md': 'Text\n',
  'open.md': '# Open\n',
  'due.md': '# Due\n',
  'both.md': '# Both\n',
  'both.fr.md': '# Les deux\n',
});

test('sending back what was read changes no byte', async () => {
  for (const [id, text] of Object.entries(ODD)) {
    const read = await editor.json(`/admin/pages/${id}.json`);
    assert.equal((await editor.call('PUT', `/admin/pages/${id}`, read)).status, 200);
    assert.equal((await sendForm(browser, await openEditor(browser, id))).status, 303);
    assert.equal(textOf(`${id}.md`), text);
    await editor.call('PUT', `/admin/pages/${id}`, { ...read, content: read.content.replace('two', 'six') });
    assert.equal(textOf(`${id}.md`), text.replace('two', 'six'));
  }
  await editor.edit('undated', { date: null });
  assert.doesNotMatch(textOf('undated.md'), /date/);
  const { body } = await editor.edit('undated', { date: '2020-01-02' });
  await editor.call('PUT', '/admin/pages/undated', { ...body, date: null });
  assert.doesNotMatch(textOf('undated.md'), /date/);
});

test('a whole file that is pasted into a new page keeps its front matter', async () => {
  const paste = async (path: string, main: string, frontMatter = '') =>
    sendForm(browser, await openEditor(browser, 'new'), { title: 'Maps', path, main, frontMatter });
  const whole = '---\ntitle: Maps\nauthor: Ann\ntags: [a]\n---\n\nText\n';
  await paste('whole', whole);
  assert.equal(textOf('whole.md'), whole);
  const headings = readHtml(await server.text('/whole', AS_BROWSER)).all('h1');
  assert.deepEqual(
    headings.map(({ text }) => text),
    ['Maps'],
  );
  await paste('untitled', '---\nx: 1\n---\n\nText\n');
  assert.equal(textOf('untitled.md'), '---\nx: 1\n---\n# Maps\n\nText\n');
  assert.equal((await paste('twice', whole, 'x: 1')).status, 422);
  assert.equal((await paste('secret', WITHHELD)).status, 422);
});

test('staff screens call a page what readers do, and the form says how authors are parted', async () => {
  for (const screen of ['edit', 'move', 'delete']) {
    const html = await browser.text(`/admin/pages/opening-hours/${screen}`, AS_BROWSER);
    assert.match(readHtml(html).one('h1')!.text, /Opening hours/, screen);
    if (screen === 'edit') assert.match(html, /semicolons/);
  }
});

test('"none" removes a key, unless the file’s name would then give a date', async () => {
  await editor.edit('opening-hours', { author: 'none', date: 'None' });
  assert.equal(textOf('opening-hours.md'), '---\nx: 1\n---\nText\n');
  await editor.edit('2020-01-02-post', { author: 'none', date: 'none' });
  assert.equal(textOf('2020-01-02-post.md'), '---\ndate: none\n---\nText\n');
});

test('a picture goes at the caret, or else at the end, and never into a heading', () => {
  const cases = [
    ['# Title\n\nText', '# Title\n\nText\n\nP\n'],
    ['# Title\n', '# Title\n\nP\n'],
    ['', 'P\n'],
    ['|# Title\nText', '# Title\n\nP\n\nText'],
    ['# Ti|tle\n\nText', '# Title\n\nP\n\nText'],
    ['Title\n==|=\n', 'Title\n===\n\nP\n'],
    ['Text\n|\nTitle\n---\n', 'Text\n\nP\n\nTitle\n---\n'],
    ['<h1>A|</h1>\n', '<h1>A</h1>\n\nP\n'],
    ['# Title\n\nA | b', '# Title\n\nA P b'],
  ];
  for (const [marked, expected] of cases) {
    const [text, caret] = [marked.replace('|', ''), marked.indexOf('|')];
    const { start, end, before, after } = placePicture(text, caret < 0 ? undefined : [caret, caret]);
    assert.equal(`${text.slice(0, start)}${before}P${after}${text.slice(end)}`, expected);
  }
});

test('a save, a restore and a schedule say that the file has become a draft', async () => {
  const reason = /withheld, because the file \S+\.md is now marked as a draft/;
  await editor.edit('open', { title: 'Opened' });
  const form = await openEditor(browser, 'open');
  await editor.edit('due', { title: 'Soon', publishAt: new Date(Date.now() + 2000).toISOString() });
  server.write({ 'open.md': WITHHELD, 'due.md': WITHHELD, 'both.fr.md': WITHHELD });
  await eventually(async () => assert.equal((await server.get('/open')).status, 404));
  assert.match((await sendForm(browser, form, { main: 'Typed' })).text, reason);
  assert.match((await editor.call('POST', '/admin/pages/open/restore', {})).body.detail, reason);
  await eventually(async () =>
    assert.match((await editor.json('/admin/pages/due.json')).scheduleError, reason),
  );
  const french = await editor.call('PUT', '/admin/pages/both?language=fr', { title: 'A', version: '*' });
  assert.match(french.body.detail, reason);
  assert.equal(textOf('due.md'), WITHHELD);
});

test('a form that was left open says that Markdown files have stopped being pages', async () => {
  const form = await openEditor(browser, 'README');
  server.write({ 'first.html': page('First') });
  await eventually(async () => assert.equal((await server.get('/README.json')).status, 404));
  assert.match((await sendForm(browser, form, { main: 'Typed' })).text, /such as README\.md are not pages/);
});
