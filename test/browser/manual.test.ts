import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { markdownPage as md, numberedPages } from '../support/manual-pages.ts';
import { serve } from '../support/server.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { openProfile } from './visit.ts';

const CODE = `// A comment\nconst wide = await fetch('${'long/'.repeat(40)}', { tries: 3 });`;
const ALERTS = ['NOTE', 'TIP', 'IMPORTANT', 'WARNING', 'CAUTION'].map(
  (kind) => `> [!${kind}]\n> Some \`code\` and [a link](page-1.md).`,
);
const BODY = [
  '## Code',
  `\`\`\`js\n${CODE}\n\`\`\``,
  '### A table',
  `|${' Unbreakable |'.repeat(14)}\n|${' - |'.repeat(14)}\n|${' 1 |'.repeat(14)}`,
  '## Notes',
  ...ALERTS,
  '- [x] Done[^1]\n- [ ] Not yet',
  '> Quoted',
  ...Array.from({ length: 30 }, () => 'A line of text.'),
  '[^1]: A footnote.',
].join('\n\n');

const server = await serve({
  'index.md': md('Welcome'),
  ...numberedPages('', 60),
  'page-55.md': md('Everything', {}, BODY),
  'extras/index.md': md('Extras'),
  'extras/one.md': md('One extra', {}, '## Use reply.getSerializer(schema) inShort\n\n## B\n\n## C'),
});
after(() => server.close());

test('a manual is read on a phone with no script', { skip }, async (t) => {
  const viewport = { width: 390, height: 800 };
  const tab = await (await openProfile(t, { javaScriptEnabled: false, viewport })).newPage();
  await tab.goto(`${server.url}page-55`);
  assert.ok((await tab.getByRole('heading', { name: 'Everything' }).boundingBox())!.y < 400);
  const tree = tab.getByRole('navigation', { name: 'Contents' });
  assert.equal(await tree.getByRole('link').count(), 0);
  await tree.getByText('Contents').press('Enter');
  await tree.getByRole('link', { name: 'Welcome' }).waitFor();
  assert.ok((await tree.getByText('Contents').boundingBox())!.y > 0, 'Unfolding scrolled the window.');
  await tree.getByLabel('Pages in Extras').press('Enter');
  await tree.getByRole('link', { name: 'One extra' }).click();
  await tab.getByRole('link', { name: 'Previous Extras' }).click();
  await tab.getByRole('heading', { name: 'Extras' }).waitFor();
});

test('on a wide screen the lists stand beside the text and follow the reader', { skip }, async (t) => {
  const viewport = { width: 1400, height: 700 };
  const permissions = ['clipboard-read', 'clipboard-write'];
  const tab = await (await openProfile(t, { viewport, permissions })).newPage();
  await tab.goto(`${server.url}page-55`);
  const current = (await tab.locator('.v-contents [aria-current]').boundingBox())!;
  assert.ok(current.y > 0 && current.y + current.height <= viewport.height, 'The page is out of sight.');
  assert.equal(await tab.evaluate('scrollY'), 0);

  await tab.getByRole('link', { name: 'Skip to the list of pages' }).press('Enter');
  await tab.keyboard.press('Tab');
  assert.equal(await tab.locator(':focus').textContent(), 'Welcome');

  await tab.getByRole('button', { name: 'Copy' }).press('Enter');
  await tab.getByRole('button', { name: 'Copied' }).waitFor();
  assert.equal(await tab.evaluate('navigator.clipboard.readText()'), CODE);
  assert.equal(await tab.locator('table[tabindex="0"], pre[tabindex="0"]').count(), 2);

  const notes = tab.getByRole('navigation', { name: 'On this page' }).getByRole('link', { name: 'Notes' });
  await notes.click();
  await eventually(async () => assert.equal(await notes.getAttribute('aria-current'), 'location'));
  assert.ok((await notes.boundingBox())!.y > 0, 'The outline has scrolled away.');
  await assertAccessible(tab, 'a page of a manual');
});

test('a long name in the outline breaks between its words', { skip }, async (t) => {
  const tab = await (await openProfile(t, { viewport: { width: 1400, height: 700 } })).newPage();
  await tab.goto(`${server.url}extras/one`);
  assert.equal(
    await tab.locator('.v-outline a').first().innerHTML(),
    'Use reply.<wbr>get<wbr>Serializer<wbr>(schema) inShort',
  );
});
