import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { picture } from '../support/uploads.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { DashboardPage } from './pages/dashboard.ts';
import { EditorPage } from './pages/editor.ts';
import { LoginPage } from './pages/login.ts';
import { serveDemo } from './visit.ts';

const { server, admin, openTab, signIn, signInByForm } = await serveDemo();

test('a visitor to the dashboard is asked to sign in, and then arrives there', { skip }, async (t) => {
  const tab = await openTab(t);
  const heading = tab.getByRole('heading', { level: 1 });
  await new DashboardPage(tab).open();
  assert.equal(await heading.innerText(), 'Sign in');
  const login = new LoginPage(tab);
  await login.signIn('admin', 'a wrong password');
  assert.match(await login.error.innerText(), /password is wrong/);
  await assertAccessible(tab, 'login refused');
  await login.signIn('admin');
  assert.deepEqual(
    [tab.url(), await heading.innerText()],
    [`${server.url}admin`, 'Administration Dashboard'],
  );

  await tab.getByRole('button', { name: 'Sign out' }).click();
  await tab.waitForURL('**/users/login');
  await tab.goto('/admin');
  assert.equal(await heading.innerText(), 'Sign in');
});

test('the dashboard shows changes as they happen, and its buttons queue jobs', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  const dashboard = await new DashboardPage(tab).open();
  await tab.evaluate('window.isSamePage = true');
  const png = await picture('png');
  await admin.upload({ 'quay.png': png, 'torn.png': png.subarray(0, 200) });
  await admin.edit('visit', { title: 'Visit us', content: '<a href="nowhere">Gone</a>' });
  await dashboard.panel('Recent uploads').locator('img').waitFor();
  await dashboard.panel('Recent changes').getByText('Visit us').waitFor();
  await dashboard.panel('Site check').getByText('nowhere').waitFor();
  await dashboard.job('torn.png', 'Failed').waitFor();
  assert.equal(await tab.evaluate('window.isSamePage'), true);
  await assertAccessible(tab, 'dashboard');

  server.write({ 'webcontent/uploads/torn.png': png });
  await dashboard.press('Retry');
  await tab.waitForURL('**/admin?done=queued');
  await eventually(async () =>
    assert.equal(await dashboard.panel('Recent uploads').locator('img').count(), 2),
  );
  await dashboard.press('Re-index');
  await dashboard.job('Re-index', 'Done').waitFor();
});

test('a page is previewed, edited, and seen to change', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  const editor = await new EditorPage(tab).open('help_tagging');
  await assertAccessible(tab, 'edit');
  await editor.showSource();
  const content = await editor.field('Content').inputValue();
  await editor.fill({ Title: 'Tags & keywords' });
  const preview = await editor.preview();
  assert.equal(await preview.getByRole('heading', { level: 1 }).innerText(), 'Tags & keywords');
  await assertAccessible(preview, 'preview');
  assert.equal((await server.json('/help/tagging')).title, 'Tagging');

  assert.match(await editor.press('Save'), /saved/);
  const saved = await admin.json('/admin/pages/help_tagging');
  assert.deepEqual([saved.content, saved.dateText], [content, 'March 8, 2010']);
  await tab.getByRole('link', { name: 'View' }).click();
  await tab.getByRole('heading', { name: 'Tags & keywords' }).waitFor();
});

test('an edit outlives its session, and is saved after signing in again', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  const editor = await new EditorPage(tab).open('help_searching');
  await editor.showSource();
  await editor.fill({ Content: '<p>A long night of typing</p>' });
  await tab.context().clearCookies();
  await tab.getByRole('button', { name: 'Save' }).click();
  assert.match(await tab.getByRole('alert').innerText(), /signed out/);
  await assertAccessible(tab, 'edit signed out');

  const [other] = await Promise.all([
    tab.context().waitForEvent('page'),
    tab.getByRole('link', { name: 'Sign in in a new tab' }).click(),
  ]);
  await other.waitForLoadState();
  await new LoginPage(other).signIn('admin');
  assert.match(await editor.press('Save'), /are saved/);
  assert.equal((await server.json('/help/searching')).content, '<p>A long night of typing</p>');
});

test('an edit that was overtaken keeps what was typed, and can be saved again', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  const editor = await new EditorPage(tab).open('help_feeds');
  await editor.showSource();
  await editor.fill({ Content: '<p>Mine</p>' });
  await admin.edit('help_feeds', { content: '<p>Theirs</p>' });
  assert.match(await editor.press('Save'), /Nothing was saved/);
  assert.equal((await editor.text.innerText()).trim(), 'Mine');
  assert.deepEqual(await tab.locator('.v-differences mark').allInnerTexts(), ['Mine', 'Theirs']);
  await assertAccessible(tab, 'edit overtaken');
  assert.match(await editor.press('Save'), /are saved/);
  assert.equal((await server.json('/help/feeds')).content, '<p>Mine</p>');
});

test('with no script, a page is created, deleted and restored', { skip }, async (t) => {
  const tab = await signInByForm(t, 'admin', { javaScriptEnabled: false });
  const editor = new EditorPage(tab);
  await tab.goto('/admin/pages/new');
  await editor.fill({
    Title: 'Opening hours',
    Address: 'help/hours',
    Date: 'soon',
    Content: '<p>Nine to five</p>',
  });
  assert.match(await editor.press('Publish'), /date .*cannot be read/);
  await editor.fill({ Date: '2027' });
  assert.match(await editor.press('Publish'), /created/);
  await tab.getByRole('link', { name: 'Delete' }).click();
  assert.match(await editor.press('Delete'), /Deleted/);
  assert.equal(await server.status('/help/hours'), 404);
  assert.match(await editor.press('Undo'), /restored/);
  assert.match(await server.text('/help/hours'), /Nine to five/);
});
