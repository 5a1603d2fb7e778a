import assert from 'node:assert/strict';
import { test } from 'node:test';
import { page } from '../support/files.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { serveDemo } from './visit.ts';

const FILLER = '<p>Other words go here, and fill a line.</p>'.repeat(150);
const { server, openTab } = await serveDemo(
  {},
  {
    'webcontent/loans.html': page(
      'Loans',
      '<p>Ten books.</p><h2 id="renew">Renewals &lt;b&gt;</h2><p>Ask us.</p>',
    ),
    'webcontent/config.html': page(
      'Settings',
      `<h2 id="all">All</h2><p>Set user.email first.</p>${FILLER}
       <dl><dt class="term">user.email</dt><dt>author.email</dt><dd>An address.</dd></dl>${FILLER}
       <h2 id="food">Food</h2>${FILLER}<p class="far">Some marmalade, too.</p>${FILLER}`,
    ),
    'webcontent/diary.html': page('Diary', `${FILLER}<p class="headless">Cold porridge again.</p>${FILLER}`),
    'webcontent/own.html': page('Own', '<script src="/_variorum/search.js"></script>', { webskin: 'none' }),
  },
);

test('a suggestion is chosen by keyboard, and Enter without one searches', { skip }, async (t) => {
  const tab = await openTab(t);
  await tab.goto('/');
  await tab.getByRole('combobox').pressSequentially('renewa');
  await tab.getByRole('option', { name: 'Renewals <b> Loans' }).waitFor();
  await tab.keyboard.press('ArrowDown');
  await assertAccessible(tab, 'suggestions');
  await tab.keyboard.press('Enter');
  await tab.waitForURL(`${server.url}loans#renew`);

  await tab.getByRole('combobox').fill('renewls');
  await tab.keyboard.press('Enter');
  await tab.getByText('These are the results for “renewals”').waitFor();
  const link = tab.getByRole('link', { name: 'Loans › Renewals <b>' });
  assert.equal(await link.getAttribute('href'), `${server.url}loans#renew`);
  await assertAccessible(tab, 'results');
});

test('one script tag gives a page with no skin a search box', { skip }, async (t) => {
  const tab = await openTab(t);
  await tab.goto('/own?n=none');
  await tab.getByRole('combobox', { name: 'Search' }).fill('loa');
  await tab.getByRole('option', { name: 'Loans' }).click();
  await tab.waitForURL(`${server.url}loans`);
});

test('without script the box is a plain form', { skip }, async (t) => {
  const tab = await openTab(t, { javaScriptEnabled: false });
  await tab.goto('/');
  await tab.getByRole('searchbox').fill('renewals');
  await tab.keyboard.press('Enter');
  await tab.getByRole('link', { name: /Loans/ }).waitFor();
});

test(
  'a result scrolls to a term that has no id, and to a match far below its heading',
  { skip },
  async (t) => {
    const tab = await openTab(t);
    for (const [query, selector] of [
      ['user.email', '.term'],
      ['marmalade', '.far'],
      ['porridge', '.headless'],
    ]) {
      await tab.goto(`/search?q=${query}`);
      await tab.locator('.v-items a').first().click();
      await tab.waitForFunction((wanted) => {
        const top = document.querySelector(wanted)?.getBoundingClientRect().top ?? -1;
        return top >= 0 && top < innerHeight;
      }, selector);
    }
  },
);
