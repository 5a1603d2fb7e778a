import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import type { Page } from 'playwright-core';
import { page } from '../support/files.ts';
import { picture } from '../support/uploads.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { EditorPage } from './pages/editor.ts';
import { serveDemo } from './visit.ts';

const START = '<p>Alpha</p>\n<p>Beta</p>\n<p>Gamma</p>';
const NEXT_YEAR = '2099-01-01T09:00';
const IDS = [
  'typo',
  'kept',
  'clash',
  'undone',
  'previewed',
  'raced',
  'late',
  'back',
  'withdrawn',
  'gained',
  'retimed',
];
const { server, admin, as, signIn } = await serveDemo(
  {},
  {
    ...Object.fromEntries(IDS.map((id) => [`webcontent/${id}.html`, page(id, START)])),
    'webcontent/moving.html': page('Moving', `${START}\n<p><img src="dot.png" alt="Dot"></p>`),
    'webcontent/dot.png': await picture(),
    'webcontent/linking.html': page('Linking', '<a href="moving.html">There</a>'),
    'webcontent/both.en.html': page('Both'),
    'webcontent/both.fr.html': page('Les deux'),
    'webcontent/news/undated.html': page('Undated'),
    'webcontent/bulletin/index.html': page('Bulletin', '<%LIST folder="bulletin"%>'),
  },
);
await Promise.all([as('ana', 'editor'), as('ben', 'editor')]);

const readWords = (html: string) =>
  html
    .replace(/<[^>]*>/g, ' ')
    .trim()
    .split(/\s+/)
    .join(' ');
const readPublic = async (id: string) => readWords((await server.json(`/pages/${id}`)).content);
const readDraft = async (id: string) => {
  const { content, status } = await admin.json(`/admin/pages/${id}`);
  return `${status}: ${readWords(content)}`;
};

async function follow(tab: Page, name: string | RegExp): Promise<void> {
  await Promise.all([
    tab.waitForEvent('load'),
    tab.getByRole('main').getByRole('link', { name }).first().click(),
  ]);
}

/** Both have the same page open. */
async function openBoth(t: TestContext, id: string) {
  const [anaTab, benTab] = [await signIn(t, 'ana'), await signIn(t, 'ben')];
  return {
    anaTab,
    benTab,
    ana: await new EditorPage(anaTab).open(id),
    ben: await new EditorPage(benTab).open(id),
  };
}

async function schedule(editor: EditorPage, word: string, typed: string): Promise<void> {
  await editor.replaceWord(word, typed);
  await editor.fill({ 'Publish later': NEXT_YEAR });
  assert.match(await editor.press('Schedule'), /will be published/);
}

test('a correction leaves a colleague’s schedule alone', { skip }, async (t) => {
  const { ana, ben, anaTab } = await openBoth(t, 'typo');
  await schedule(ben, 'Gamma', 'Embargoed');
  await ana.replaceWord('Alpha', 'Mended');
  assert.match(await ana.press('Save'), /saved/);
  await anaTab.getByText('neither publishes nor cancels the draft by ben').waitFor();
  await assertAccessible(anaTab, 'beside-draft');
  assert.deepEqual(
    [await readPublic('typo'), await readDraft('typo')],
    ['Mended Beta Gamma', 'scheduled: Mended Beta Embargoed'],
  );
});

test('"Keep as draft" shows a colleague’s schedule, and offers to keep it', { skip }, async (t) => {
  const { ana, ben, anaTab } = await openBoth(t, 'kept');
  await schedule(ben, 'Gamma', 'Embargoed');
  await ana.replaceWord('Alpha', 'Drafted');
  assert.match(await ana.press('Keep as draft'), /draft that you have not seen/);
  assert.equal(await anaTab.locator('.v-conflicts ins').innerText(), 'Embargoed');
  await assertAccessible(anaTab, 'unseen');
  assert.match(await ana.press('Keep as draft'), /will be published/);
  assert.deepEqual(
    [await readPublic('kept'), await readDraft('kept')],
    ['Alpha Beta Gamma', 'scheduled: Drafted Beta Embargoed'],
  );
});

test(
  'each part in conflict has its own choice, and the other’s draft stays as a revision',
  { skip },
  async (t) => {
    const { ana, ben, anaTab } = await openBoth(t, 'clash');
    for (const [editor, name] of [
      [ben, 'Ben'],
      [ana, 'Ana'],
    ] as const) {
      await editor.replaceWord('Alpha', `${name}1`);
      await editor.replaceWord('Beta', `${name}2`);
      await editor.fill({ Description: `By ${name}` });
    }
    await ben.replaceWord('Gamma', 'Ben3');
    await ben.press('Keep as draft');
    await ana.press('Keep as draft');
    await assertAccessible(anaTab, 'conflicts');
    await anaTab.getByRole('radio', { name: 'Keep theirs Ben1' }).check();
    await anaTab.getByRole('radio', { name: 'Keep both' }).last().check();
    assert.match(await ana.press('Keep as draft'), /draft is saved/);
    assert.deepEqual(
      [await readDraft('clash'), await ana.field('Description').inputValue()],
      ['draft: Ben1 Ben2 Ana2 Ben3', 'By Ana'],
    );
    await follow(anaTab, 'Revisions');
    await anaTab.getByText('Earlier draft, saved over by ana').first().waitFor();
  },
);

test('Undo, a correction, Compare and Restore all keep the draft apart', { skip }, async (t) => {
  const { ana, ben, anaTab } = await openBoth(t, 'undone');
  await schedule(ben, 'Gamma', 'Embargoed');
  await follow(anaTab, 'Delete');
  await anaTab.getByText('Its draft goes with it').waitFor();
  await ana.press('Delete');
  await ana.press('Undo');
  await follow(anaTab, 'Open the draft');
  await assertAccessible(anaTab, 'draft');
  await follow(anaTab, 'Correct the published page');
  await ana.replaceWord('Alpha', 'Mended');
  await ana.press('Save');
  assert.equal(await readPublic('undone'), 'Mended Beta Gamma');
  await follow(anaTab, 'Revisions');
  await assertAccessible(anaTab, 'revisions');
  await anaTab.getByRole('listitem').filter({ hasText: 'Replaced by ana' }).getByRole('link').click();
  assert.equal(await anaTab.locator('.v-differences ins').innerText(), 'Mended');
  await ana.press('Restore the earlier version');
  assert.deepEqual(
    [await readPublic('undone'), await readDraft('undone')],
    ['Alpha Beta Gamma', 'scheduled: Alpha Beta Embargoed'],
  );
});

test('a preview shows what was typed, though a colleague has kept a longer draft', { skip }, async (t) => {
  const { ana, ben } = await openBoth(t, 'previewed');
  await ben.fill({ Description: 'Long '.repeat(30) });
  await ben.replaceWord('Alpha', 'A good deal longer');
  await ben.press('Keep as draft');
  await ana.replaceWord('Beta', 'Typed');
  const paragraphs = await (await ana.preview()).locator('main p').allInnerTexts();
  assert.deepEqual(paragraphs.slice(1, 4), ['Alpha', 'Typed', 'Gamma']);
});

test(
  'of two moves from forms that were left open, the second is told where the page went',
  { skip },
  async (t) => {
    const { ana, ben, anaTab, benTab } = await openBoth(t, 'raced');
    for (const tab of [anaTab, benTab]) await follow(tab, 'Move or rename');
    await ana.fill({ 'New address': 'first' });
    await ben.fill({ 'New address': 'second' });
    await ana.press('Move');
    await benTab.getByRole('button', { name: 'Move' }).click();
    await benTab.getByText('has been moved to /first').waitFor();
    await assertAccessible(benTab, 'moved-away');
    assert.deepEqual([await server.status('/first'), await server.status('/second')], [200, 404]);
  },
);

test(
  'a page that is moved during an edit is saved, and keeps its pictures and referrers',
  { skip },
  async (t) => {
    const { ana, ben, anaTab, benTab } = await openBoth(t, 'moving');
    await follow(benTab, 'Move or rename');
    await ben.fill({ 'New address': 'far/away/moving' });
    await ben.press('Move');
    await ana.replaceWord('Beta', 'Typed');
    assert.match(await ana.press('Save'), /saved/);
    await follow(anaTab, 'Delete');
    await anaTab.getByRole('link', { name: 'Linking' }).waitFor();
    await anaTab.goto('/moving');
    await anaTab.getByText('Typed').waitFor();
    assert.ok(await anaTab.getByAltText('Dot').evaluate((image: HTMLImageElement) => image.naturalWidth > 0));
  },
);

test('a correction does not move a post to the top of the news', { skip }, async (t) => {
  const [anaTab, benTab] = [await signIn(t, 'ana'), await signIn(t, 'ben')];
  for (const [tab, path] of [
    [anaTab, 'older'],
    [benTab, 'newer'],
  ] as const) {
    await tab.goto(`/admin/pages/new?path=bulletin/${path}`);
    await new EditorPage(tab).fill({ Title: path });
    await new EditorPage(tab).press('Publish');
  }
  await new EditorPage(anaTab).fill({ Title: 'older, mended' });
  await new EditorPage(anaTab).press('Save');
  await benTab.goto('/bulletin/');
  assert.deepEqual(await benTab.locator('.v-list a').allInnerTexts(), ['newer', 'older, mended']);
});

test('a time that has passed publishes nothing, and keeps what was typed', { skip }, async (t) => {
  const ana = await new EditorPage(await signIn(t, 'ana')).open('late');
  await ana.replaceWord('Beta', 'Typed');
  await ana.fill({ 'Publish later': '2020-01-01T09:00' });
  assert.match(await ana.press('Save'), /time has passed/);
  assert.deepEqual(
    [readWords(await ana.text.innerHTML()), await readPublic('late')],
    ['Alpha Typed Gamma', 'Alpha Beta Gamma'],
  );
});

test('deleting one language says so, before and after', { skip }, async (t) => {
  const tab = await signIn(t, 'ana');
  await tab.goto('/admin/pages/both/delete?language=fr');
  await tab.getByText(/Only the version in .* is deleted. The page stays in English/).waitFor();
  await assertAccessible(tab, 'delete-language');
  assert.match(await new EditorPage(tab).press('Delete'), /One language of the page is deleted/);
});

test('after Back, the form does not put earlier values beside a newer version', { skip }, async (t) => {
  const { ana, ben, anaTab } = await openBoth(t, 'back');
  await schedule(ben, 'Gamma', 'Embargoed');
  await ana.fill({ Author: 'Ana' });
  await ana.press('Save');
  await admin.edit('back', { author: 'Ben' });
  await anaTab.goBack();
  await ana.replaceWord('Alpha', 'Again');
  await ana.press('Schedule');
  assert.deepEqual(
    [await readPublic('back'), await readDraft('back'), await ana.field('Author').inputValue()],
    ['Alpha Beta Gamma', 'scheduled: Again Beta Embargoed', 'Ben'],
  );
});

test('a draft that a colleague has discarded is published only after a warning', { skip }, async (t) => {
  await admin.edit('withdrawn', { content: START.replace('Gamma', 'Withdrawn'), status: 'draft' });
  const { ana, ben } = await openBoth(t, 'withdrawn');
  await ben.press('Discard the draft');
  await ana.replaceWord('Alpha', 'Typed');
  assert.match(await ana.press('Publish'), /ben has discarded this draft/);
  assert.equal(await readPublic('withdrawn'), 'Alpha Beta Gamma');
  await ana.press('Save');
  assert.equal(await readPublic('withdrawn'), 'Typed Beta Withdrawn');
});

test('Delete asks again when the page has gained a draft', { skip }, async (t) => {
  const { ana, ben, anaTab } = await openBoth(t, 'gained');
  await follow(anaTab, 'Delete');
  await schedule(ben, 'Gamma', 'Embargoed');
  assert.match(await ana.press('Delete'), /draft that you have not seen/);
  await ana.press('Delete');
  assert.equal(await admin.status('/admin/pages/gained'), 404);
});

test('a time that a colleague has changed is not changed back by a form left open', { skip }, async (t) => {
  await admin.edit('retimed', { publishAt: `${NEXT_YEAR}Z` });
  const { ana, ben } = await openBoth(t, 'retimed');
  await ben.fill({ 'Publish later': '2098-01-01T09:00' });
  await ben.press('Schedule');
  await ana.replaceWord('Alpha', 'Typed');
  await ana.press('Schedule');
  await ana.press('Schedule');
  assert.match((await admin.json('/admin/pages/retimed')).publishAt, /^2098/);
});

test('the editor asks for the date of an old post that has none', { skip }, async (t) => {
  const tab = await signIn(t, 'ana');
  const counts: number[] = [];
  for (const id of ['news_undated', 'late']) {
    await new EditorPage(tab).open(id);
    counts.push(await tab.getByText('This post has no date').count());
  }
  assert.deepEqual(counts, [1, 0]);
});

test(
  'a description whose file was deleted meanwhile can be saved once it is restored',
  { skip },
  async (t) => {
    const [{ id }] = (await admin.upload({ 'gone.txt': 'Text' })).body.files;
    const tab = await signIn(t, 'ana');
    await tab.goto(`/admin/files/${id}/edit`);
    const form = new EditorPage(tab);
    await form.fill({ Title: 'Typed' });
    await admin.call('DELETE', `/admin/files/${id}`);
    assert.match(await form.press('Save'), /Restore the file/);
    await assertAccessible(tab, 'file gone');
    await admin.call('POST', `/admin/files/${id}/restore`, {});
    await form.press('Save');
    assert.equal((await server.json(`/files/${id}`)).title, 'Typed');
  },
);
