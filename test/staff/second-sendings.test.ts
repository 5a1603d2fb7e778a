import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request, type ServerResponse } from 'node:http';
import { test } from 'node:test';
import { Accounts } from '../../src/staff/accounts/accounts.ts';
import { openRecords } from '../../src/store/open.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { openForm, sendForm, signInByForm, type OpenForm } from '../support/forms.ts';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';
import { PASSWORD, serveStaffed, User } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

const valueOf = (html: string, name: string): string =>
  readHtml(html).one('input', { name })?.attributes.value ?? '';

for (const [store, settings] of STORES) {
  test(`with ${store}, a form that is sent twice does its work once`, async (t) => {
    const options = await settings();
    const { server, admin } = await serveStaffed({ 'hours.html': page('Hours', '<p>Nine.</p>') }, options);
    const other = options.database ? await serve(server.folder, options) : server;
    const records = await openRecords(server.app.settings.store);
    t.after(() => Promise.all([records.close(), ...[...new Set([server, other])].map((one) => one.close())]));
    const user = await signInByForm(new User(server.url), 'admin');

    /** Both clicks carry the cookies from before the first. With PostgreSQL, they reach two instances. */
    async function doubleClick(sender: User, form: OpenForm, typed: Record<string, string> = {}) {
      const lost = sender.at(other);
      const replies = await Promise.all([sendForm(lost, form, typed), sendForm(sender, form, typed)]);
      const [first, second] = replies.map(({ status, headers, text }) => ({
        status,
        to: headers.location,
        text,
      }));
      assert.deepEqual(second, first);
      return replies[1];
    }

    await t.test('Publish and Delete', async () => {
      const typed = { title: 'Talks', main: '<p>In winter.</p>', status: 'published' };
      const form = await openForm(user, '/admin/pages/new', /pages$/);
      assert.equal((await doubleClick(user, form, typed)).status, 303);
      await eventually(async () => assert.equal(await other.status('/talks'), 200));
      const deletion = await openForm(user, '/admin/pages/talks/delete', /talks/);
      assert.match((await doubleClick(user, deletion)).headers.location ?? '', /done=deleted/);
    });

    await t.test('signing in, whichever cookie the second click has', async () => {
      const visitor = new User(server.url);
      const form = await openForm(visitor, '/users/login');
      const typed = { username: 'admin', password: PASSWORD };
      assert.equal((await doubleClick(visitor, form, typed)).status, 303);
      assert.equal((await sendForm(visitor, form, typed)).status, 303);
      assert.equal((await visitor.json('/admin/account')).username, 'admin');

      const stranger = new User(server.url, {
        cookie: /variorum_forms=[^;]+/.exec(visitor.headers.cookie!)![0],
      });
      assert.equal((await sendForm(stranger, form, typed)).status, 403);
    });

    await t.test('an invitation, its acceptance, and a change of password', async () => {
      const form = await openForm(user, '/admin/users', /users$/);
      const link = valueOf((await doubleClick(user, form, { username: 'ana', role: 'editor' })).text, 'link');
      const ana = new User(server.url);
      assert.equal((await doubleClick(ana, await openForm(ana, link), { password: PASSWORD })).status, 303);
      const change = await openForm(ana, '/admin/account', /account$/);
      const changed = await doubleClick(ana, change, { currentPassword: PASSWORD, password: 'another one' });
      assert.match(changed.headers.location ?? '', /done=saved/);
      assert.equal((await ana.json('/admin/account')).username, 'ana');
    });

    await t.test(
      'a reload keeps the reset link good and makes no second token, and neither is stored',
      async () => {
        const reset = await openForm(user, '/admin/users/uploader', /reset$/);
        const link = valueOf((await sendForm(user, reset)).text, 'link');
        const make = await openForm(user, '/admin/account', /tokens$/);
        const token = valueOf((await sendForm(user, make)).text, 'token');
        assert.equal(valueOf((await sendForm(user.at(other), reset)).text, 'link'), link);
        assert.equal(valueOf((await sendForm(user.at(other), make)).text, 'token'), token);
        assert.equal(await server.status(link), 200);
        assert.equal((await admin.json('/admin/account')).tokens.length, 2);

        const rows = await records.all<{ reply: string }>('SELECT reply FROM sent_forms');
        const readable = rows.flatMap(({ reply }) => [reply, Buffer.from(reply, 'base64').toString()]).join();
        assert.ok(rows.length >= 2);
        assert.doesNotMatch(readable, new RegExp(`${token}|text/html|variorum_session`));
      },
    );

    await t.test('a token is not shown again once the session has ended', async () => {
      const leaver = await signInByForm(new User(server.url), 'uploader');
      const make = await openForm(leaver, '/admin/account', /tokens$/);
      const token = valueOf((await sendForm(leaver, make)).text, 'token');
      assert.match(token, /^vrm_/);
      await sendForm(leaver.at(server), await openForm(leaver, '/users/logout'));
      assert.ok(!(await sendForm(leaver, make)).text.includes(token));
    });

    await t.test(
      'a form that is changed and sent again is a new request, even when changed back',
      async () => {
        const form = await openForm(user, '/admin/users/uploader', /users\/\d+$/);
        for (const role of ['editor', 'uploader', 'editor']) {
          await sendForm(user, form, { _method: 'PUT', role });
          assert.equal((await admin.json('/admin/users/uploader')).role, role);
        }
      },
    );

    await t.test('a form that was refused is tried anew', async () => {
      const form = await openForm(user, '/admin/users', /users$/);
      const typed = { username: 'bo', role: 'editor' };
      await admin.call('POST', '/admin/users', typed);
      assert.equal((await sendForm(user, form, typed)).status, 409);
      await admin.call('DELETE', '/admin/users/bo');
      assert.equal((await sendForm(user, form, typed)).status, 201);
    });

    await t.test('the browser has given up on the first', async (t) => {
      const form = await openForm(user, '/admin/users', /users$/);
      const typed = { username: 'cy', role: 'editor' };
      const headers = {
        ...user.headers,
        accept: 'text/html',
        'content-type': 'application/x-www-form-urlencoded',
      };
      const arrival = once(server.app.server, 'request');
      const first = request(form.action, { method: 'POST', headers }).on('error', () => undefined);
      // The line is cut in the middle of the work.
      const issueLink = t.mock.method(Accounts.prototype, 'issueLink');
      issueLink.mock.mockImplementationOnce(async function (this: Accounts, account) {
        const response: ServerResponse = (await arrival)[1];
        first.destroy();
        await once(response, 'close');
        issueLink.mock.restore();
        return this.issueLink(account);
      });
      first.end(new URLSearchParams({ ...form.fields, ...typed }).toString());
      await new Promise((resolve) => first.on('close', resolve));

      const second = await sendForm(user.at(other), form, typed);
      assert.equal(second.status, 201);
      assert.equal(await server.status(valueOf(second.text, 'link')), 200);
    });

    await t.test('the process that was working on the first has been killed', async () => {
      const form = await openForm(user, '/admin/account', /tokens$/);
      await sendForm(user, form);
      await records.run('UPDATE sent_forms SET reply = NULL, expires_at = ?', [Date.now()]);
      assert.equal((await sendForm(user, form)).status, 201);
    });
  });
}

test('the set-up form can be sent twice', async (t) => {
  const server = await serve({});
  const records = await openRecords(server.app.settings.store);
  t.after(() => Promise.all([records.close(), server.close()]));
  const user = new User(server.url);
  const form = await openForm(user, `/users/setup?token=${await new Accounts(records).issueSetUpToken()}`);
  const typed = { username: 'first', password: PASSWORD };
  await sendForm(user.at(server), form, typed);
  assert.equal((await sendForm(user, form, typed)).status, 303);
  assert.equal((await user.json('/admin/account')).username, 'first');
});
