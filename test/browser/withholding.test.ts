import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { holdIndex } from '../support/held-index.ts';
import { skip } from './chromium.ts';
import { serveDemo } from './visit.ts';

const { server, as, signIn } = await serveDemo(
  {},
  {
    'webcontent/staff/pay.html': page('Salary scales', '<p>Quennell earns most.</p>'),
    'webcontent/bonus.html': page('Salary bonus', '<p>Quennell gets one.</p>'),
  },
);
await as('writer', 'editor');

test(
  'what one person withdraws, another no longer finds, though the index is behind',
  { skip },
  async (t) => {
    const [owner, colleague] = [await signIn(t, 'admin'), await signIn(t, 'writer')];
    const findTitles = async (address: string): Promise<string[]> => {
      await colleague.goto(address);
      return (await colleague.getByRole('link', { name: /Salary/ }).allInnerTexts()).sort();
    };
    assert.deepEqual(await findTitles('/search?q=quennell'), ['Salary bonus', 'Salary scales']);
    await holdIndex(server.app.settings.store);

    await owner.goto('/admin/pages/bonus/delete');
    await Promise.all([owner.waitForEvent('load'), owner.getByRole('button', { name: 'Delete' }).click()]);
    assert.deepEqual(await findTitles('/search?q=quennell'), ['Salary scales']);

    server.write({ 'webcontent/staff/.htaccess': 'Require valid-user\n' });
    await eventually(async () => assert.deepEqual(await findTitles('/search?q=quennell'), []));
    for (const address of ['/pages', '/admin']) assert.deepEqual(await findTitles(address), [], address);
    assert.match((await server.json('/status')).trouble, /index cannot be written/);
  },
);
