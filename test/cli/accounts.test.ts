import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { startInstance, variorum } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { PASSWORD, User } from '../support/staff.ts';

test('with no account the start prints a link that makes one admin, once', async (t) => {
  const folder = makeFolder({ 'index.html': page('Home') });
  const args = [folder, '--data', makeFolder()];
  const instance = await startInstance(args);
  t.after(() => instance.stop());
  const [link, token] = await eventually(() =>
    /http\S+\/users\/setup\?token=(\S+)/.exec(instance.output.stdout)!.slice(),
  );
  const user = new User(instance.url);
  assert.deepEqual([await user.status(link!), await user.status('/users/setup?token=guess')], [200, 403]);
  const setUp = (fields: object) =>
    user.call('POST', '/users/setup', { token, username: 'first', password: PASSWORD, ...fields });
  assert.equal((await setUp({ token: 'guess' })).status, 403);
  assert.deepEqual(Object.keys((await setUp({ username: 'a b', password: 'short' })).body.fields), [
    'username',
    'password',
  ]);

  const race = await Promise.all([setUp({}), setUp({ username: 'second' })]);
  assert.deepEqual(
    race.map(({ status }) => status).sort((a, b) => a - b),
    [200, 403],
  );
  assert.equal((await user.json('/admin')).counts.users, 1);
  assert.equal(await user.status(link!), 403);
  assert.equal(await instance.stop(), 0);

  const again = await startInstance(args);
  await again.ready();
  await again.stop();
  assert.doesNotMatch(again.output.stdout, /token=/);
  assert.deepEqual(readdirSync(folder), ['index.html']);
});

test('user and token manage accounts while the server runs', async (t) => {
  const server = await serve({});
  t.after(() => server.close());
  const run = (words: string, input?: string) =>
    variorum([...words.split(' '), '--data', server.data], { input });
  assert.equal(
    run('user add Editor --role admin --password-stdin', `${PASSWORD}\n`).stdout,
    'Added editor as an admin.\n',
  );
  assert.match(run('user list').stdout, /^editor\tadmin\t\d{4}-\d\d-\d\d\n$/);
  const { stdout: token } = run('token add editor');
  assert.match(token, /^vrm_[\w-]{43}\n$/);
  const authorization = `Bearer ${token.trim()}`;
  assert.match(await server.text('/admin/metrics', { authorization }), /variorum_requests_total/);
  assert.match(run('token list').stdout, /^1\teditor\t[\d-]+\n$/);
  assert.equal(run('token remove 1').status, 0);
  assert.equal(await server.status('/admin/metrics', { authorization }), 401);

  for (const [words, input, status, message] of [
    ['user add editor --password-stdin', PASSWORD, 1, /already a user "editor"/],
    ['user add other --password-stdin', 'short', 1, /8 to 1,024 characters/],
    ['user add other --role king', '', 2, /admin, editor, uploader or reader/],
    ['user add other', '', 2, /--password-stdin/],
    ['user promote', '', 2, /add, passwd, remove, list/],
    ['token add nobody', '', 1, /no user "nobody"/],
    ['token remove 1', '', 1, /no token with that id/],
  ] as const) {
    const result = run(words, input);
    assert.deepEqual([result.status, result.stdout], [status, ''], words);
    assert.match(result.stderr, message);
  }
});

test('a wrong upload setting stops the start with its name', () => {
  for (const [target, message] of [
    [{ folder: '../outside' }, /"uploads\.scans\.folder" must be a published folder/],
    [{ maxFileSize: 'big' }, /"uploads\.scans\.maxFileSize" must be a size/],
    [{ naming: { FRONT: '(' } }, /"uploads\.scans\.naming" must be regular expressions/],
    [{ colour: 'red' }, /"uploads\.scans\.colour" is not a setting/],
  ] as const) {
    const folder = makeFolder({ 'variorum.json': JSON.stringify({ uploads: { scans: target } }) });
    assert.match(variorum(['check', folder]).stderr, message);
  }
});
