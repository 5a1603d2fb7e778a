import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Locator, Page } from 'playwright-core';
import { page } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { PASSWORD } from '../support/staff.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { EditorPage } from './pages/editor.ts';
import { LoginPage } from './pages/login.ts';
import { openProfile, serveDemo } from './visit.ts';

const { server, admin, as, openTab, signIn } = await serveDemo(
  {},
  {
    'webcontent/gone.html': page('Gone'),
    'webcontent/hours.html': page('Hours', '<p>Nine.</p>'),
  },
);
await as('writer', 'editor');

const button = (tab: Page, name: string): Locator => tab.getByRole('button', { name, exact: true }).first();
const valueOf = (tab: Page, name: string): Promise<string> =>
  tab.locator(`input[name="${name}"]`).inputValue();

async function press(tab: Page, name: string): Promise<void> {
  await Promise.all([tab.waitForEvent('load'), button(tab, name).click()]);
}

/** The server gets both clicks, and the browser never sees the answer to the first. */
async function clickTwice(tab: Page, target: Locator): Promise<void> {
  const sendings: Promise<unknown>[] = [];
  await tab.route('**/*', async (route) => {
    if (route.request().method() !== 'POST') return route.continue();
    const [first] = sendings;
    sendings.push(first ? first.then(() => route.continue()) : route.fetch({ maxRedirects: 0 }));
  });
  const loaded = tab.waitForEvent('load');
  // Playwright itself does nothing in a page that is being left.
  await target.evaluate((element: HTMLElement) => {
    for (const delay of [0, 700]) setTimeout(() => element.click(), delay);
  });
  await loaded;
  await tab.unrouteAll({ behavior: 'ignoreErrors' });
  assert.deepEqual([sendings.length, await tab.getByRole('alert').count()], [2, 0]);
}

test('a double click on Publish or Delete reports success', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  await tab.goto('/admin/pages/new');
  await new EditorPage(tab).fill({ Title: 'Spring fair' });
  await clickTwice(tab, button(tab, 'Publish'));
  assert.match(await tab.getByRole('status').innerText(), /published/);
  assert.deepEqual(await server.ids('/search?q=title:%22spring+fair%22'), ['spring-fair']);

  await tab.goto('/admin/pages/gone/delete');
  await clickTwice(tab, button(tab, 'Delete'));
  assert.match(await tab.getByRole('status').innerText(), /Deleted/);
});

test('a double click on the set-up form signs in', { skip }, async (t) => {
  const fresh = await serve({});
  t.after(() => fresh.close());
  const tab = await (await openProfile(t, {})).newPage();
  await tab.goto(fresh.url + (await fresh.app.setUpPath()));
  await tab.getByLabel('User name').fill('first');
  await tab.getByLabel('Password').fill(PASSWORD);
  await clickTwice(tab, tab.locator('form .v-primary'));
  assert.equal(new URL(tab.url()).pathname, '/admin');
});

test('a double click invites once, and another accepts the invitation', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  await tab.goto('/admin/users');
  await tab.getByLabel('User name').fill('ana');
  await clickTwice(tab, tab.locator('form .v-primary'));
  const guest = await openTab(t);
  await guest.goto(await valueOf(tab, 'link'));
  await guest.getByLabel('Password').fill(PASSWORD);
  await clickTwice(guest, guest.locator('form .v-primary'));
  assert.equal(new URL(guest.url()).pathname, '/admin');
});

test('a reload keeps the reset link good, and makes no second token', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  await tab.goto('/admin/users/uploader');
  await press(tab, 'Reset the password');
  const link = await valueOf(tab, 'link');
  await tab.reload();
  assert.deepEqual([await valueOf(tab, 'link'), await server.status(link)], [link, 200]);

  await tab.goto('/admin/account');
  await press(tab, 'Make a token');
  const token = await valueOf(tab, 'token');
  await tab.reload();
  assert.equal(await valueOf(tab, 'token'), token);
  assert.equal((await admin.json('/admin/account')).tokens.length, 2);
});

test('a form that is sent after the session has ended keeps what was typed', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  await tab.goto('/admin/users');
  await tab.getByLabel('User name').fill('bo');
  await tab.context().clearCookies({ name: 'variorum_session' });
  await Promise.all([tab.waitForEvent('load'), tab.locator('form .v-primary').click()]);
  await assertAccessible(tab, 'kept form');
  await new LoginPage(tab).signIn('admin');
  await assertAccessible(tab, 'kept form ready');
  await press(tab, 'Send it now');
  assert.equal((await admin.json('/admin/users/bo')).role, 'editor');
});

test('the editor keeps its text while its writer signs in again', { skip }, async (t) => {
  const tab = await signIn(t, 'writer');
  const editor = await new EditorPage(tab).open('hours');
  await editor.replaceWord('Nine', 'Ten');
  await tab.context().clearCookies({ name: 'variorum_session' });
  await button(tab, 'Save').click();
  const [login] = await Promise.all([
    tab.context().waitForEvent('page'),
    tab.locator('#signed-out a').click(),
  ]);
  await new LoginPage(login).signIn('writer');
  await editor.press('Save');
  assert.match((await server.json('/hours')).content, /Ten\./);
});
