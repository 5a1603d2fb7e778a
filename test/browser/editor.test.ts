import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { page } from '../support/files.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { EditorPage } from './pages/editor.ts';
import { serveDemo } from './visit.ts';

const HAND_WRITTEN = `<HTML><HEAD><TITLE>Old</TITLE></HEAD>\r
<BODY BGCOLOR=white><!-- kept -->\r
<P ALIGN=center>Caf&eacute; <B>open <I>daily</B></I><%INCLUDE FILE="part.txt"%>\r
<P>The libary is <FONT color=red>closed</FONT> <A HREF="<%BASEURL%>visit" onclick="go()">today</A>.<x-map zoom=3></x-map>\r
<script>window.hasRun = true</script>\r
<TABLE><TR><TD>One<TD>Two</TABLE></BODY></HTML>\r\n`;
const WRAPPED = page(
  'Wrapped',
  `<p>Ask for the\nfirst box, the second\n\t  box or the third\nbox, or the\nfourth\nbox.</p>
<p>See <a href="visit">hours</a>, <b>fees</b> and <code>rules</code> here.</p><pre>one\n\ttwo</pre>
<pre>let&nbsp;a = <span class="note"># or  maybe not</span> last</pre>`,
);
const WORD = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><style>p{color:red}</style>
<p class=MsoNormal style="margin:0"><b><span style="font-family:Calibri">Agenda<o:p></o:p></span></b></p>
<p class=MsoListParagraph style="mso-list:l0 level1 lfo1"><span style="mso-list:Ignore">1.</span>Minutes</p>
<p class=MsoListParagraph style="mso-list:l0 level1 lfo1"><span style="mso-list:Ignore">2.</span>Budget</p>`;

const { server, admin, as, signIn } = await serveDemo(
  {},
  {
    'webcontent/old.html': HAND_WRITTEN,
    'webcontent/wrapped.html': WRAPPED,
    'webcontent/part.txt': 'Included',
    'webcontent/two.html': page('Two', '<p>First part.</p><p>Second part.</p>'),
    'webcontent/empty.html': page('Empty', ''),
    'webcontent/link.html': page('Link', ''),
    'webcontent/kept.html': page('Kept', '<p>Saved.</p>'),
  },
);
await as('writer', 'editor');
const readFile = (name: string) => readFileSync(join(server.folder, 'webcontent', name), 'utf8');

test('opening and saving changes no byte, and mending a word changes that word', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  const editor = await new EditorPage(tab).open('old');
  await editor.press('Save');
  assert.equal(readFile('old.html'), HAND_WRITTEN);
  await editor.replaceWord('libary', 'library');
  await editor.press('Save');
  assert.equal(readFile('old.html'), HAND_WRITTEN.replace('libary', 'library'));
  assert.equal(await tab.evaluate('window.hasRun'), undefined);
});

test('a word typed anew keeps the line breaks and the markup round it', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  const editor = await new EditorPage(tab).open('wrapped');
  const changes = {
    first: 'red',
    second: 'Blue',
    hours: 'times',
    fees: 'Prices',
    rules: 'terms',
    two: 'six',
    maybe: 'surely',
    last: 'final',
  };
  for (const [word, typed] of Object.entries(changes)) await editor.replaceWord(word, typed);
  await editor.replaceWord('third', '');
  await tab.keyboard.press('Delete');
  await tab.keyboard.type('green');
  await editor.replaceWord('fourth', '');
  await tab.keyboard.press('ArrowRight');
  for (const _letter of 'fourth') await tab.keyboard.press('Backspace');
  await tab.keyboard.type('grey');
  await editor.press('Save');
  const all = Object.entries({ ...changes, third: 'green', fourth: 'grey' });
  const expected = all.reduce((text, [word, typed]) => text.replace(word, typed), WRAPPED);
  assert.equal(readFile('wrapped.html'), expected);
});

test('text from Word arrives clean, and a table and a list of pages can be put in', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  const editor = await new EditorPage(tab).open('empty');
  await editor.paste(WORD);
  await tab.getByRole('button', { name: 'List of pages' }).click();
  await tab.getByLabel('Only pages under').fill('news');
  await assertAccessible(tab, 'list of pages');
  await tab.getByRole('button', { name: 'Insert' }).click();
  await tab.locator('[data-sealed]').waitFor();
  await tab.getByRole('button', { name: 'Table', exact: true }).click();
  await tab.keyboard.type('Day');
  await editor.press('Save');
  const { content } = await admin.json('/admin/pages/empty');
  const row = '<tr><td></td><td></td><td></td></tr>';
  assert.equal(
    content.replace(/\s*\n\s*/g, ''),
    '<p><strong>Agenda</strong></p><ol><li>Minutes</li><li>Budget</li></ol><%LIST folder="news" limit="10"%>' +
      `<table><thead><tr><th scope="col">Day</th><th scope="col"></th><th scope="col"></th></tr></thead><tbody>${row}${row}</tbody></table>`,
  );
});

test('two people’s changes to different parts are both kept', { skip }, async (t) => {
  const editor = await new EditorPage(await signIn(t, 'writer')).open('two');
  await admin.edit('two', { content: '<p>First part.</p><p>Last part.</p>' });
  await editor.replaceWord('First', 'Opening');
  assert.match(await editor.press('Save'), /are saved/);
  assert.equal((await server.json('/two')).content, '<p>Opening part.</p><p>Last part.</p>');
});

test('leaving unsaved text asks first, and the text is offered again', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  const editor = await new EditorPage(tab).open('kept');
  await editor.text.click();
  await editor.replaceWord('Saved', 'Unsaved');
  const asked: string[] = [];
  tab.on('dialog', (dialog) => void (asked.push(dialog.type()), dialog.accept()));
  await tab.reload();
  await tab.getByRole('button', { name: 'Bring it back' }).click();
  assert.deepEqual(
    { asked, text: (await editor.text.innerText()).trim() },
    { asked: ['beforeunload'], text: 'Unsaved.' },
  );
});

test('what is typed after a new link is no part of it, and a draft takes no time', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  const editor = await new EditorPage(tab).open('link');
  await editor.text.focus();
  await tab.keyboard.type('See ');
  await tab.getByRole('button', { name: 'Link', exact: true }).click();
  await tab.locator('dialog[open] [name="address"]').fill('https://library.example/');
  await tab.locator('dialog[open] [name="text"]').fill('us');
  await tab.locator('dialog[open] [value="apply"]').click();
  await editor.text.locator('a').waitFor();
  await tab.keyboard.type(' for hours.');
  await editor.fill({ 'Publish later': '2099-01-01T09:00' });
  assert.match(await editor.press('Keep as draft'), /A draft has no time/);
  await editor.fill({ 'Publish later': '' });
  await editor.press('Keep as draft');
  assert.match(await editor.press('Publish'), /saved and published/);
  const { content } = await admin.json('/admin/pages/link');
  assert.equal(content.trim(), '<p>See <a href="https://library.example/">us</a> for hours.</p>');
});

test('a picked colour is used, and a menu address of another site gets its scheme', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  const save = async () => {
    await Promise.all([tab.waitForEvent('load'), tab.getByRole('button', { name: 'Save' }).click()]);
    return admin.json('/admin/settings');
  };
  await tab.goto('/admin/settings');
  assert.deepEqual((await save()).colors, {});
  await tab.getByLabel('Links').fill('#003366');
  await tab.locator('[name="menu.0.title"]').fill('County');
  await tab.locator('[name="menu.0.url"]').fill('www.county.example');
  const { colors, menu } = await save();
  assert.deepEqual([colors.accent, menu[0].url], ['#003366', 'https://www.county.example']);
  await tab.getByLabel('Use these colours').uncheck();
  assert.deepEqual((await save()).colors, {});
});
