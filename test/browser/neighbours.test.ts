import assert from 'node:assert/strict';
import { test } from 'node:test';
import { manual } from '../support/manual.ts';
import { skip } from './chromium.ts';
import { EditorPage } from './pages/editor.ts';
import { serveDemo } from './visit.ts';

const files = Object.entries(manual()).map(([path, content]) => [`webcontent/${path}`, content]);
const { as, openTab, signIn } = await serveDemo({ frame: 'never' }, Object.fromEntries(files));
await as('writer', 'editor');

test('one person adds a page to a manual, and another retitles it and a chapter', { skip }, async (t) => {
  const writerTab = await signIn(t, 'writer');
  const writer = new EditorPage(writerTab);
  const colleague = new EditorPage(await signIn(t, 'admin'));
  const reader = await openTab(t);
  const read = async (address: string) => {
    await reader.goto(address);
    const [heading, trail, side] = await reader
      .locator('h1, .trail, aside')
      .evaluateAll((parts) =>
        ['H1', 'DIV', 'ASIDE'].map((name) =>
          parts.find((part) => part.tagName === name)?.textContent?.trim(),
        ),
      );
    return { heading, trail, side };
  };

  await writerTab.goto('/admin/pages/new');
  await writer.fill({ Title: 'Eels', Address: 'history/eels' });
  await writer.text.fill('Eels run in autumn.');
  await writer.press('Publish');
  assert.deepEqual(await read('/history/eels'), {
    heading: 'Eels',
    trail: 'Town Manual » History » Eels',
    side: 'HelpReport a fault',
  });

  // The writer still has the page open while the colleague retitles it.
  await writer.open('history_eels');
  await colleague.open('history_eels');
  await colleague.fill({ Title: 'Eel fishing — Town Manual' });
  await colleague.press('Save');
  await writer.replaceWord('autumn', 'October');
  await writer.press('Save');
  const { heading, trail } = await read('/history/eels');
  assert.deepEqual([heading, trail], ['Eel fishing', 'Town Manual » History » Eel fishing']);
  await reader.getByText('Eels run in October.').waitFor();

  await colleague.open('history_herons');
  await colleague.fill({ Title: '2. Grey herons — Town Manual' });
  await colleague.press('Save');
  assert.equal((await read('/history/herons')).heading, '2. Grey herons¶');
});
