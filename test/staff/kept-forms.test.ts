import assert from 'node:assert/strict';
import { test } from 'node:test';
import { page } from '../support/files.ts';
import { openForm, readForm, sendForm, signInByForm } from '../support/forms.ts';
import { readHtml } from '../support/read-html.ts';
import { PASSWORD, serveStaffed, User } from '../support/staff.ts';

const TYPED = { title: 'Hours & "days"', main: '<p>Ten.</p>\n<p>Eleven.</p>', status: 'published' };
const signingIn = (password: string) => ({ 'signIn.username': 'admin', 'signIn.password': password });

test('a form whose session has ended', async (t) => {
  const { server, admin } = await serveStaffed({ 'hours.html': page('Hours', '<p>Nine.</p>') });
  t.after(() => server.close());

  async function openAndSignOut(address: string, action: RegExp) {
    const user = await signInByForm(new User(server.url), 'admin');
    const form = await openForm(user, address, action);
    await sendForm(user, await openForm(user, '/users/logout'));
    return { user, form };
  }

  await t.test('is kept through a wrong password and a sign-in, and saved only when asked', async () => {
    const { user, form } = await openAndSignOut('/admin/pages/hours/edit', /pages\/hours/);
    const signedOut = await sendForm(user, form, TYPED);
    assert.equal(signedOut.status, 403);
    const wrong = await sendForm(user, readForm(signedOut.text), signingIn('not this one'));
    assert.match(wrong.text, /The user name or the password is wrong/);
    assert.doesNotMatch(wrong.text, /not this one/);
    const ready = await sendForm(user, readForm(wrong.text), signingIn(PASSWORD));
    assert.doesNotMatch(ready.text, new RegExp(PASSWORD));
    assert.equal((await admin.json('/admin/pages/hours')).title, 'Hours');

    assert.equal((await sendForm(user, readForm(ready.text))).status, 303);
    const { title, main } = await admin.json('/admin/pages/hours');
    assert.deepEqual([title, main.trim()], [TYPED.title, TYPED.main]);
  });

  await t.test('is kept after a sign-in in another tab', async () => {
    const { user, form } = await openAndSignOut('/admin/users', /users$/);
    await signInByForm(user, 'admin');
    const ready = await sendForm(user, form, { username: 'ana', role: 'editor' });
    assert.equal(await admin.status('/admin/users/ana.json'), 404);
    assert.equal((await sendForm(user, readForm(ready.text))).status, 201);
    assert.equal((await admin.json('/admin/users/ana')).role, 'editor');
  });

  await t.test('asks for its passwords again', async () => {
    const { user, form } = await openAndSignOut('/admin/account', /account$/);
    const signedOut = await sendForm(user, form, { currentPassword: PASSWORD, password: 'a new secret' });
    const ready = await sendForm(user, readForm(signedOut.text), signingIn(PASSWORD));
    assert.doesNotMatch(signedOut.text + ready.text, /a new secret|correct horse/);
    const inputs = readHtml(ready.text).all('input', { type: 'password' });
    assert.deepEqual(
      inputs.map(({ attributes }) => attributes.name),
      ['currentPassword', 'password'],
    );
  });

  await t.test('signs nobody in without the token of its own screen', async () => {
    const { user, form } = await openAndSignOut('/admin/users', /users$/);
    assert.equal((await sendForm(user, form, signingIn(PASSWORD))).status, 403);
    assert.equal(await user.status('/admin/account.json'), 401);
  });

  await t.test('is not offered for sending unless this browser got it from the server', async () => {
    const { form: foreign } = await openAndSignOut('/admin/users', /users$/);
    const { user, form: own } = await openAndSignOut('/admin/users', /users$/);
    const typed = { username: 'mallory', role: 'admin' };
    assert.match((await sendForm(user, foreign, typed)).headers.location ?? '', /users\/login$/);

    await signInByForm(user, 'admin');
    const fromElsewhere = new User(server.url, { ...user.headers, 'sec-fetch-site': 'same-site' });
    const replies = [
      await sendForm(user, foreign, typed),
      await user.submit(own.action, typed),
      await sendForm(fromElsewhere, own, typed),
    ];
    for (const { status, text } of replies)
      assert.deepEqual([status, text.includes('mallory')], [403, false]);
  });
});
