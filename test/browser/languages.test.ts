import assert from 'node:assert/strict';
import { test } from 'node:test';
import { page } from '../support/files.ts';
import { PASSWORD } from '../support/staff.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { serveDemo } from './visit.ts';

const { server, openTab } = await serveDemo(
  {},
  {
    'webcontent/loans.html': page('Borrowing'),
    'webcontent/loans.fr.html': page('Emprunter'),
    'webcontent/own.html': page('Own', '<script src="/_variorum/search.js"></script>', { webskin: 'none' }),
  },
);

test('Spanish is chosen by keyboard with no script, and lasts through a search', { skip }, async (t) => {
  const tab = await openTab(t, { javaScriptEnabled: false });
  await tab.goto('/help/tagging');
  await tab.getByRole('link', { name: 'Español' }).press('Enter');
  await tab.waitForURL(/l=es/);
  await tab.getByRole('searchbox').fill('emprunter');
  await tab.keyboard.press('Enter');
  await tab.getByRole('link', { name: 'Emprunter', exact: true }).click();
  await tab.getByRole('heading', { name: 'Emprunter', exact: true }).waitFor();
  await tab.getByRole('button', { name: 'Buscar' }).waitFor();
  assert.deepEqual(await tab.context().cookies(), []);
});

test(
  'a suggestion leads to the variant that has its words, in the reader’s interface',
  { skip },
  async (t) => {
    for (const [locale, start, title, end] of [
      ['en', '/?l=fr', 'Borrowing', 'loans?l=fr&variant=en'],
      ['en', '/?l=fr', 'Emprunter', 'loans?l=fr'],
      ['es', '/', 'Emprunter', 'loans?variant=fr'],
      ['en', '/own?l=es', 'Borrowing', 'loans?l=es'],
    ]) {
      const tab = await openTab(t, { locale });
      await tab.goto(start);
      await tab.getByRole('combobox').fill(title.slice(0, 6));
      await tab.getByRole('option', { name: title, exact: true }).click();
      await tab.getByRole('heading', { name: title }).waitFor();
      assert.equal(tab.url(), server.url + end);
    }
  },
);

test(
  'a language that is chosen at sign-in lasts through saving a page and signing out',
  { skip },
  async (t) => {
    const tab = await openTab(t);
    await tab.goto('/admin/pages/loans/edit?l=es');
    await tab.getByRole('link', { name: 'Français' }).click();
    await tab.waitForURL(/l=fr$/);
    await tab.locator('[name=username]').fill('admin');
    await tab.locator('[name=password]').fill('A wrong one');
    await tab.keyboard.press('Enter');
    await tab.getByRole('alert').waitFor();
    assert.equal(await tab.getByRole('link', { name: 'Español' }).count(), 1);
    await tab.locator('[name=password]').fill(PASSWORD);
    await tab.keyboard.press('Enter');
    await tab.waitForURL(`${server.url}admin/pages/loans/edit?l=fr`);
    await tab.locator('[name=description]').fill('Ten books');
    await tab.locator('main .v-primary:visible').first().click();
    await tab.waitForURL(/done=.*l=fr$/);
    await tab.locator('.v-account button').click();
    await tab.waitForURL(`${server.url}users/login?l=fr`);
    assert.equal(await tab.locator('html').getAttribute('lang'), 'fr');
  },
);

test('on a phone, results are narrowed from the first screen', { skip }, async (t) => {
  const tab = await openTab(t, { viewport: { width: 375, height: 667 } });
  await tab.goto('/search?q=the');
  const fold = tab.getByText('Narrow the results');
  const { y, height } = (await fold.boundingBox())!;
  assert.ok(y + height < 667, `It is at ${y}.`);
  await fold.click();
  await assertAccessible(tab, 'facets');
  await tab
    .getByRole('navigation', { name: 'Narrow the results' })
    .getByRole('link', { name: 'Guides', exact: true })
    .click();
  await tab.getByRole('link', { name: 'Folder: Guides' }).click();
  await tab.waitForURL(`${server.url}search?q=the`);
});
