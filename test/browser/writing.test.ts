import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import type { Page } from 'playwright-core';
import RssParser from 'rss-parser';
import { page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';
import { picture } from '../support/uploads.ts';
import { assertAccessible } from './axe.ts';
import { skip } from './chromium.ts';
import { openProfile } from './visit.ts';

const PHONE = { width: 375, height: 700 };

function readWords(language: string): Record<string, string> {
  const read = (topic: string) =>
    JSON.parse(
      readFileSync(new URL(`../../views/messages/${topic}${language}.json`, import.meta.url), 'utf8'),
    );
  return Object.assign({}, ...['', 'staff/', 'editor/', 'items/'].map(read));
}

/** Everything is done with keys: a control is focused, and then typed into or pressed. */
function byKeyboard(tab: Page, words: Record<string, string>, language: string) {
  const find = (role, key: string) => tab.getByRole(role, { name: words[key] ?? key, exact: true }).first();
  return {
    find,
    async type(key: string, text: string) {
      await tab.getByLabel(words[key]!, { exact: true }).filter({ visible: true }).selectText();
      await tab.keyboard.type(text);
    },
    press: (key: string) => find('button', key).press('Enter'),
    async go(role, key: string) {
      await Promise.all([tab.waitForEvent('load'), find(role, key).press('Enter')]);
    },
    check: (name: string) => assertAccessible(tab, `${language} ${name}`),
  };
}

for (const language of ['en', 'es', 'fr']) {
  test(
    `in ${language}, a site is named and a post is written with no HTML and no shell`,
    { skip },
    async (t) => {
      const words = readWords(language);
      const server = await serve({
        'index.html': page('Home'),
        'visit.html': page('Visiting hours'),
        'news/index.html': page('News', '<%LIST folder="news"%>'),
      });
      const faults: string[] = [];
      const openTab = async () => {
        const context = await openProfile(t, { baseURL: server.url, locale: language, viewport: PHONE });
        context.on('weberror', (error) => faults.push(error.error().message));
        return context.newPage();
      };
      t.after(() => server.close());

      const adminTab = await openTab();
      const admin = byKeyboard(adminTab, words, language);
      await adminTab.goto(`/${await server.app.setUpPath()}`);
      await admin.type('users.name', 'first');
      await admin.type('users.password', 'a long password');
      await admin.go('button', 'users.setup.submit');
      await admin.go('link', 'settings');
      await admin.type('settings.name', 'Quay Library');
      await admin.go('button', 'edit.save');
      await admin.check('settings');
      await admin.go('link', 'users');
      await admin.type('users.name', 'writer');
      await admin.check('accounts');
      await admin.go('button', 'users.invite.submit');
      await admin.check('invitation link');
      const link = await adminTab.getByLabel(words['users.link.label']!).inputValue();

      const tab = await openTab();
      const editor = byKeyboard(tab, words, language);
      await tab.goto(link);
      await editor.type('users.password', 'another long one');
      await editor.check('invitation');
      await editor.go('button', 'users.login');
      await editor.go('link', 'edit.new');
      await editor.type('title', 'We open');
      await editor.type('url', 'news/open');
      await editor.find('textbox', 'edit.content').focus();
      await tab.keyboard.type('Doors open');
      await editor.find('combobox', 'editor.kind').selectOption('h2');
      await editor.find('textbox', 'edit.content').press('End');
      await tab.keyboard.press('Enter');
      await tab.keyboard.type('See our ');
      await editor.press('editor.link');
      await editor.type('editor.findPage', 'visiting');
      await tab.getByRole('button', { name: /^Home/ }).waitFor({ state: 'detached' });
      await tab.getByRole('button', { name: /^Visiting hours/ }).press('Enter');
      await editor.check('link');
      await editor.press('editor.apply');
      await tab.locator('.v-text a').waitFor();
      await tab.keyboard.press('Enter');
      await editor.press('editor.picture');
      await tab
        .getByLabel(words['editor.uploadPicture']!)
        .setInputFiles({ name: 'door.jpg', mimeType: 'image/jpeg', buffer: await picture() });
      await tab.locator('[data-chosen]').waitFor();
      await editor.type('editor.alt', 'The front door');
      await editor.check('picture');
      await editor.press('editor.apply');
      await tab.locator('.v-text img').waitFor();
      await editor.check('editor');
      await editor.go('button', 'edit.saveDraft');
      await editor.check('draft');
      assert.equal(await server.status('/news/open'), 404);

      const [preview] = await Promise.all([tab.context().waitForEvent('page'), editor.press('edit.preview')]);
      await preview.getByRole('img', { name: 'The front door' }).waitFor();
      await editor.go('button', 'edit.publish');
      const feed = await new RssParser().parseString(await server.text('/index.rss'));
      const post = feed.items.find(({ title }) => title === 'We open')!;
      const content = readHtml((await server.json('/news/open')).content);
      assert.deepEqual(
        {
          site: feed.title,
          heading: content.one('h2')?.text,
          link: content.one('a')?.attributes.href,
          photo: content.one('img')?.attributes,
        },
        {
          site: 'Home',
          heading: 'Doors open',
          link: `${server.url}visit`,
          photo: { src: `${server.url}uploads/door.jpg`, alt: 'The front door' },
        },
      );

      await editor.go('link', 'move');
      await editor.type('move.path', 'news/opening');
      await editor.check('move');
      await editor.go('button', 'move.submit');
      await tab.goto('/news/');
      await editor.find('link', 'Quay Library').waitFor();
      await editor.go('link', 'We open');
      assert.equal(tab.url(), `${server.url}news/opening`);
      await editor.go('link', 'edit.this');
      await editor.type('title', 'We close');
      await editor.go('button', 'edit.save');
      await editor.go('link', 'revisions');
      await editor.check('revisions');
      await Promise.all([
        tab.waitForEvent('load'),
        tab.getByRole('link', { name: words.diff }).first().press('Enter'),
      ]);
      assert.deepEqual(await tab.locator('.v-differences :is(del, ins)').allInnerTexts(), ['open', 'close']);
      await editor.check('comparison');
      await editor.go('button', 'diff.restore');
      const { items } = await new RssParser().parseString(await server.text('/index.rss'));
      assert.equal(items.find(({ guid }) => guid === post.guid)?.title, 'We open');
      assert.deepEqual(faults, []);
    },
  );
}
