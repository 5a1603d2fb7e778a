import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { EditorPage } from './pages/editor.ts';
import { serveToBrowser } from './visit.ts';

const GUIDE = `---
# Kept for the printed manual.
tags: [maps]
weight: 2
---

# Reading maps

Start at [the home page](../README.md).

> [!TIP]
> North is not always up.

\`\`\`js
const scale = 1 / 25000;
\`\`\`

<script>document.title = 'ran'</script>
`.replaceAll('\n', '\r\n');
const { server, as, admin, signIn } = await serveToBrowser({
  'README.md': '# Map room\n',
  'guide/maps.md': GUIDE,
  'broken.md': '---\ntitle: Maps: a guide\n---\nText\n',
});
await as('writer', 'editor');
const textOf = (file: string): string => readFileSync(join(server.folder, file), 'utf8');

test(
  'an editor writes Markdown, previews it, adds a picture, and meets a colleague’s change',
  { skip },
  async (t) => {
    const tab = await signIn(t, 'writer');
    const editor = await new EditorPage(tab).open('guide_maps');
    const source = editor.field('Content');
    const press = (name: string) => tab.getByRole('button', { name, exact: true }).click();
    const preview = tab.frameLocator('.v-preview iframe');
    await editor.press('Save');
    assert.equal(textOf('guide/maps.md'), GUIDE);
    await assertAccessible(tab, 'markdown editor');

    const typed = (await source.inputValue()).replace('Start', '**Begin**');
    await source.fill(`${typed}\n<img src=x onerror=run()>`);
    await press('Preview');
    await tab.getByText('Only an admin may add').waitFor();
    await press('Write');
    await source.fill(typed);
    await press('Preview');
    await preview.locator('strong', { hasText: 'Begin' }).waitFor();
    await editor.fill({ Title: 'Old maps' });
    await editor.field('Author').focus();
    await preview.getByRole('heading', { name: 'Old maps' }).waitFor();
    assert.notEqual(await tab.frames()[1].title(), 'ran');
    await assertAccessible(tab, 'markdown preview');

    await press('Write');
    await source.press('Control+End');
    await press('Picture');
    const buffer = readFileSync('test/support/scans/gps.png');
    await tab
      .getByLabel('Upload a picture')
      .setInputFiles({ name: 'a map.png', mimeType: 'image/png', buffer });
    await tab.getByLabel('What does it show?').fill('A [small] map');
    await press('Insert');
    await tab.locator('textarea[name=main]:focus').waitFor();
    await press('Preview');
    await preview
      .locator(`img[alt="A [small] map"][src="${server.url}uploads/a%20map.png"]`)
      .waitFor({ state: 'attached' });

    // The tab is reloaded by mistake, and a colleague saves meanwhile.
    tab.once('dialog', (dialog) => void dialog.accept());
    await admin.edit('guide_maps', { content: typed.replace('**Begin**', 'Set out'), author: 'Ann' });
    await tab.reload();
    await press('Bring it back');
    assert.match(await editor.press('Save'), /Nothing was saved yet/);
    await assertAccessible(tab, 'markdown conflict');
    await editor.press('Save');
    const edited = GUIDE.replace('Reading', 'Old')
      .replace('Start', '**Begin**')
      .replace('2\r\n', '2\r\nauthor: Ann\r\n');
    assert.equal(textOf('guide/maps.md'), `${edited}![A \\[small\\] map](../uploads/a%20map.png)`);
  },
);

test('a picture goes at the end of a text that was never clicked', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  const editor = await new EditorPage(tab).open('README');
  await tab.getByRole('button', { name: 'Picture', exact: true }).click();
  const buffer = readFileSync('test/support/scans/gps.png');
  await tab.getByLabel('Upload a picture').setInputFiles({ name: 'b.png', mimeType: 'image/png', buffer });
  await tab.getByLabel('What does it show?').fill('B');
  await tab.getByRole('button', { name: 'Insert', exact: true }).click();
  await tab.locator('textarea[name=main]:focus').waitFor();
  assert.match(await editor.field('Content').inputValue(), /^# Map room\n\n!\[B\]\(\S+\.png\)\n$/);
});

test('broken front matter is shown, and can be mended', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  const editor = await new EditorPage(tab).open('broken');
  await tab.getByText('The front matter cannot be read').waitFor();
  await assertAccessible(tab, 'markdown broken');
  await editor.fill({ 'The lines that open the file': '---\ntitle: "Maps: a guide"\n---' });
  await editor.press('Save');
  assert.equal(textOf('broken.md'), '---\ntitle: "Maps: a guide"\n---\nText\n');
});
