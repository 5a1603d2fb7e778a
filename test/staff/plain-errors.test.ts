import assert from 'node:assert/strict';
import { test } from 'node:test';
import { logIn, serveStaffed } from '../support/staff.ts';

const SITE = { 'hours.html': '<title>Hours</title><p>Nine to five.</p>' };

test('errors are in the language of the interface, and scripts keep their English', async (t) => {
  const { server, admin, uploader } = await serveStaffed(SITE);
  t.after(() => server.close());
  admin.headers['accept-language'] = 'fr';

  await t.test('on an error page', async () => {
    const { text } = await uploader.get('/admin/users', { accept: 'text/html', 'accept-language': 'es' });
    assert.match(text, /<p>Esto es solo para administradores\.<\/p>/);
  });

  await t.test('beside a field, with what was typed as text', async () => {
    const { text } = await admin.submit('/admin/pages', { title: 'New', aggregation: '<b>' });
    assert.match(text, /La collection « &lt;b&gt; » n’existe pas\./);
  });

  await t.test('for a form as a whole', async () => {
    const { text } = await admin.submit('/admin/users/admin', { _method: 'PUT', role: 'editor' });
    assert.match(text, /<li>C’est le dernier administrateur\./);
  });

  await t.test('in a problem document', async () => {
    const { body } = await admin.call('POST', '/admin/users', { username: 'ana', role: 'chief' });
    assert.match(body.detail, /^"role" must be one of .*editor/);
    assert.deepEqual(body.fields, { role: body.detail });
    assert.equal(body.message, 'Choisissez un rôle.');
  });

  await t.test('a script is told of the header that a screen does not name', async () => {
    const user = await logIn(server, 'admin');
    const { body } = await user.call('POST', '/admin/jobs', {}, { 'x-csrf-token': 'old' });
    assert.match(body.detail, /X-CSRF-Token/);
    assert.match(body.message, /^This page was opened before you last signed in\./);
  });

  await t.test('an error with no phrase gets the sentence for its status', async () => {
    const tooLarge = await admin.submit('/users/login', { username: 'x'.repeat(20_000) });
    assert.match(tooLarge.text, /C’est trop volumineux/);
    const badQuery = await admin.get('/admin/jobs?state=x', { accept: 'text/html' });
    assert.match(badQuery.text, /Le serveur n’a pas pu utiliser/);
    for (const address of ['/admin/nothing/here', '/admin/pages/nothing/edit', '/users/nothing']) {
      const missing = await admin.get(address, { accept: 'text/html' });
      assert.doesNotMatch(missing.text, /There is no/, address);
    }
  });
});
