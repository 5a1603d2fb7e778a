import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import type { Page } from 'playwright-core';
import { captionedPicture } from '../support/uploads.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { EditorPage } from './pages/editor.ts';
import { serveDemo } from './visit.ts';

const { server, admin, as, signIn } = await serveDemo();
await as('grace', 'admin');
await admin.upload({ 'quay.txt': '1', 'pier.txt': '2', 'dock.txt': '3', 'regatta.txt': '4' });
await admin.upload({
  'ferry.jpg': await captionedPicture('The ferry'),
  'gull.jpg': await captionedPicture('OLYMPUS DIGITAL CAMERA'),
});

/** Two people, each with the same screen open. */
async function openTwice(t: TestContext, address: string): Promise<[Page, Page]> {
  const tabs: [Page, Page] = [await signIn(t, 'admin'), await signIn(t, 'grace')];
  for (const tab of tabs) await tab.goto(address);
  return tabs;
}

async function press(tab: Page, name: string | RegExp): Promise<void> {
  await Promise.all([tab.waitForEvent('load'), tab.getByRole('button', { name }).first().click()]);
}

async function save(tab: Page, values: Record<string, string>): Promise<void> {
  await new EditorPage(tab).fill(values);
  await press(tab, /^Save/);
}

async function previewSheet(tab: Page, text: string): Promise<void> {
  await tab.goto('/admin/files/sheet');
  await tab
    .getByLabel('Spreadsheet')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await press(tab, 'Show what will change');
}

test('two people describe one file, choose where they clash, and go back', { skip }, async (t) => {
  const [ada, grace] = await openTwice(t, '/admin/files/1/edit');
  await save(grace, { Title: 'Quay <b>', Creator: 'Grace', Rights: 'CC0' });
  await save(ada, { Title: 'The old quay', Creator: 'Ada', Keywords: 'ships' });
  await ada.getByText('Someone else changed 2 of the same fields').waitFor();
  assert.equal(await new EditorPage(ada).field('Title').inputValue(), 'The old quay');
  await assertAccessible(ada, 'description clash');
  await ada.getByLabel('Keep theirs: Title Quay <b>').check();
  await save(ada, {});
  const { title, author, keywords, rights } = await server.json('/files/1');
  assert.deepEqual([title, author, keywords, rights], ['Quay <b>', 'Ada', ['ships'], 'CC0']);

  await grace.getByRole('link', { name: 'Earlier descriptions' }).click();
  await grace.getByText('Replaced by admin').waitFor();
  await assertAccessible(grace, 'earlier descriptions');
  await press(grace, 'Restore');
  assert.equal(await new EditorPage(grace).field('Creator').inputValue(), 'Grace');
});

test('two people change the settings, choose where they clash, and go back', { skip }, async (t) => {
  const [ada, grace] = await openTwice(t, '/admin/settings');
  await save(grace, {
    'Name of the site': 'Harbour Library',
    'Menu 1: Title': 'Council',
    'Menu 1: Address': 'council.gov.uk',
  });
  await save(ada, { 'Text at the foot of every page': 'Quay Street' });
  const merged = await admin.json('/admin/settings');
  assert.deepEqual(
    [merged.name, merged.footer, merged.menu[0]],
    ['Harbour Library', 'Quay Street', { title: 'Council', url: 'https://council.gov.uk' }],
  );

  await save(ada, { 'Menu 1: Title': 'Town council' });
  await save(grace, { 'Menu 1: Title': 'The council' });
  await grace.getByLabel('Keep theirs: Menu Town council').waitFor();
  await assertAccessible(grace, 'settings clash');
  await save(grace, {});
  const { menu, footer } = await admin.json('/admin/settings');
  assert.deepEqual([menu[0].title, footer], ['The council', 'Quay Street']);

  await ada.getByRole('link', { name: 'Earlier settings' }).click();
  await ada.getByText('Replaced by grace').first().waitFor();
  await assertAccessible(ada, 'earlier settings');
  await press(ada, 'Restore');
  assert.equal((await admin.json('/admin/settings')).menu[0].title, 'Town council');
});

test('a sheet does not erase what a colleague described after its preview', { skip }, async (t) => {
  const [ada, grace] = await openTwice(t, '/admin/files/3/edit');
  await previewSheet(
    ada,
    (await admin.text('/admin/files/sheet.csv')).replace('pier.txt,', 'pier.txt,The pier'),
  );
  await ada.getByText('1 file will change').waitFor();
  await save(grace, { Title: 'The dock' });
  await press(ada, 'Save these changes');
  await ada.getByText('Nothing was saved').waitFor();
  await ada.getByText('2 files will change').waitFor();
  await assertAccessible(ada, 'stale sheet');
  assert.deepEqual(
    [(await server.json('/files/2')).title, (await server.json('/files/3')).title],
    [null, 'The dock'],
  );
});

test('a sheet’s columns are chosen in its preview, which says how dates are read', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  await previewSheet(tab, 'Ref,Caption,When,Shelf\npier,The pier,1911-12,B4\ndock,The dock,1939-45,B5\n');
  for (const [column, label] of Object.entries({
    'A: Ref': 'File name',
    'B: Caption': 'Title',
    'C: When': 'Date',
  }))
    await tab.getByLabel(column).selectOption({ label });
  await assertAccessible(tab, 'sheet columns');
  await press(tab, 'Use these columns');
  await tab
    .getByText('“1911-12” is read as December 1911. If it means a range of years, write 1911-1912.')
    .waitFor();
  await tab.getByText('Kept as written, and sorted under 1939.').waitFor();
  await assertAccessible(tab, 'sheet dates');
  await press(tab, 'Save these changes');
  assert.equal((await server.json('/files/2')).title, 'The pier');
});

test(
  'a colleague’s change to the order of dates leaves saved dates as they were meant',
  { skip },
  async (t) => {
    const [ada, grace] = await openTwice(t, '/admin/settings');
    async function chooseOrder(label: string): Promise<void> {
      await grace.getByLabel('A date written 3/4/2010 means').selectOption({ label });
      await save(grace, {});
    }
    await chooseOrder('March 4');
    const { id } = (await admin.call('POST', '/admin/pages', { title: 'Regatta', content: '<p>Oars.</p>' }))
      .body;
    await ada.goto(`/admin/pages/${id}/edit`);
    await save(ada, { Date: '4/8/1923' });
    await ada.goto('/admin/files/4/edit');
    await save(ada, { Title: 'Regata', Date: '4/8/1923' });

    await chooseOrder('3 April');
    await save(ada, { Title: 'Regatta' });
    for (const address of ['/files/4', `/pages/${id}`])
      assert.equal((await server.json(address)).date, '1923-04-08');

    await chooseOrder('Do not guess');
    await save(ada, { Date: '5/8/1923' });
    assert.match(
      await ada.getByRole('alert').innerText(),
      /can be read in two ways\. Write 1923-05-08 or 1923-08-05/,
    );
  },
);

test('describing many files takes their own titles only when asked', { skip }, async (t) => {
  const tab = await signIn(t, 'admin');
  const readTitles = async () => [
    (await server.json('/files/5')).title,
    (await server.json('/files/6')).title,
  ];
  await tab.goto('/admin/files/describe?ids=5,6');
  await save(tab, { Rights: 'CC0' });
  assert.deepEqual(await readTitles(), [null, null]);
  await tab.goto('/admin/files/describe?ids=5,6');
  await tab.getByLabel('use the picture’s own title').check();
  await assertAccessible(tab, 'embedded titles');
  await save(tab, {});
  assert.deepEqual(await readTitles(), ['The ferry', null]);
});
