import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';
import { logIn, PASSWORD, serveStaffed, User } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';
import { picture } from '../support/uploads.ts';

const SETTINGS =
  '{\r\n\t"Name":   "Before",\r\n\t"exclude": ["private/**"],\r\n\t"uploads": { "scans": { "folder": "scans" } }\r\n}\r\n';

for (const [store, settings] of STORES) {
  test(`${store}: a colleague is invited, changed and removed, and the last admin stays`, async (t) => {
    const { server, admin } = await serveStaffed({ 'index.html': page('Home') }, await settings());
    t.after(() => server.close());
    const accept = async (link: string, password: string) =>
      (await new User(server.url).call('POST', link, { password })).status;
    const { link, id } = (await admin.call('POST', '/admin/users', { username: 'Second', role: 'admin' }))
      .body;
    assert.deepEqual(
      {
        removingTheLast: (await admin.call('DELETE', '/admin/users/admin')).status,
        demotingTheLast: (await admin.call('PUT', '/admin/users/admin', { role: 'editor' })).status,
        shortPassword: await accept(link, 'short'),
        accepted: await accept(link, PASSWORD),
        usedAgain: await accept(link, 'another password'),
      },
      { removingTheLast: 409, demotingTheLast: 409, shortPassword: 422, accepted: 200, usedAgain: 403 },
    );

    const second = await logIn(server, 'second');
    await admin.call('PUT', `/admin/users/${id}`, { role: 'uploader' });
    assert.equal((await second.call('GET', '/admin/users')).status, 403);
    const { token, tokens } = (await second.call('POST', '/admin/account/tokens')).body;
    const script = new User(server.url, { authorization: `Bearer ${token}` });
    const changePassword = (currentPassword: string) =>
      second.call('PUT', '/admin/account', { currentPassword, password: 'a new password' });
    assert.deepEqual(
      {
        name: (await script.json('/admin/account')).username,
        othersToken: (await second.call('POST', '/admin/account/revoke', { id: 1 })).status,
        ownToken: (await second.call('POST', '/admin/account/revoke', { id: tokens[0].id })).status,
        revoked: (await script.call('GET', '/admin/account')).status,
        wrongPassword: (await changePassword('wrong')).status,
        rightPassword: (await changePassword(PASSWORD)).status,
        stillSignedIn: (await second.call('GET', '/admin/account')).status,
        reset: await accept((await admin.call('POST', `/admin/users/${id}/reset`)).body.link, PASSWORD),
        signedOut: (await second.call('GET', '/admin/account')).status,
        removed: (await admin.call('DELETE', `/admin/users/${id}`)).status,
      },
      {
        name: 'second',
        othersToken: 404,
        ownToken: 200,
        revoked: 401,
        wrongPassword: 422,
        rightPassword: 200,
        stillSignedIn: 200,
        reset: 200,
        signedOut: 401,
        removed: 204,
      },
    );
  });

  test(`${store}: settings take effect at once on every instance, and the rest of their file stays`, async (t) => {
    const options = { ...(await settings()), data: makeFolder() };
    const files = {
      'variorum.json': SETTINGS,
      'index.html': '<title>Home</title><meta name="date" content="3/4/2010">',
    };
    const { server, admin } = await serveStaffed(files, options);
    const reader = store === 'PostgreSQL' ? await serve(server.folder, options) : server;
    t.after(() => Promise.all([...new Set([server, reader])].map((instance) => instance.close())));
    await reader.text('/');
    const save = (fields: object) => admin.call('PUT', '/admin/settings', fields);
    const wrong = await save({
      port: 1,
      exclude: [],
      menu: [{ title: 'x', url: 'javascript:x()' }],
      colors: { accent: 'red;}' },
      name: 'Not saved',
    });
    assert.deepEqual(Object.keys(wrong.body.fields), ['port', 'exclude', 'menu', 'colors']);

    await save({ name: 'After <b>' });
    assert.equal(
      readFileSync(join(server.folder, 'variorum.json'), 'utf8'),
      SETTINGS.replace('Before', 'After <b>'),
    );
    await save({
      language: 'fr',
      dateOrder: 'dmy',
      footer: '1 < 2',
      menu: [{ title: 'Visit', url: '/visit' }],
    });
    assert.ok(
      readFileSync(join(server.folder, 'variorum.json'), 'utf8').endsWith(
        SETTINGS.slice(SETTINGS.indexOf('\t"exclude')),
      ),
    );
    await eventually(async () => {
      const html = readHtml(await reader.text('/'));
      assert.deepEqual(
        {
          header: html
            .one('header')!
            .all('a')
            .map(({ text }) => text),
          footer: html.one('footer')!.all('p').at(-1)!.text,
          date: (await reader.json('/pages')).items[0].date,
        },
        { header: ['Aller au contenu', 'After <b>', 'Visit'], footer: '1 < 2', date: '2010-04-03' },
      );
    });
  });
}

test('a setting that a flag gives is not saved in vain', async (t) => {
  const { server, admin } = await serveStaffed({ 'index.html': page('Home') }, { name: 'Fixed' });
  t.after(() => server.close());
  assert.match(
    (await admin.call('PUT', '/admin/settings', { name: 'Other' })).body.fields.name,
    /where the server is started/,
  );
});

test('a skin that has only a banner keeps the built-in name, heading and menu', async (t) => {
  const server = await serve(
    { 'webcontent/a.html': page('A page'), 'skins/mine/banner.png': await picture('png') },
    { name: 'Town' },
  );
  t.after(() => server.close());
  const html = readHtml(await server.text('/a'));
  assert.deepEqual(
    {
      header: html
        .one('header')!
        .all('a')
        .map(({ text }) => text)
        .slice(1),
      heading: html.one('h1')!.text,
      banner: html.one('img')!.attributes.src,
    },
    { header: ['Town', 'All pages'], heading: 'A page', banner: `${server.url}design/skins/mine/banner.png` },
  );
});
