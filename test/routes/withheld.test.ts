import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { startInstance, variorum } from '../support/command.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { serve } from '../support/server.ts';

for (const poll of [false, true]) {
  test(`a change to an .htaccess reaches every use of its pages, with poll ${poll}`, async (t) => {
    const server = await serve(
      {
        'home.html': page('Home', '<%INCLUDE file="staff/part.inc"%>'),
        'staff/rota.html': page('Rota', '<p>heron</p>'),
        'staff/part.inc': '<p>bittern</p>',
        'staff/deep/plan.pdf': 'plan',
      },
      { poll },
    );
    t.after(() => server.close());
    const look = async () => ({
      page: await server.status('/staff/rota.html'),
      pdf: await server.status('/pages/staff_rota.pdf'),
      asset: await server.status('/staff/deep/plan.pdf'),
      listed: (await server.ids('/pages')).includes('staff_rota'),
      found: await server.ids('/search?q=heron'),
      foundByPart: await server.ids('/search?q=bittern'),
      inSitemap: (await server.text('/sitemap.xml')).includes('rota'),
      included: (await server.text('/home.html')).includes('bittern'),
    });
    const open = {
      page: 200,
      pdf: 200,
      asset: 200,
      listed: true,
      found: ['staff_rota'],
      foundByPart: ['home'],
      inSitemap: true,
      included: true,
    };
    const closed = {
      page: 404,
      pdf: 404,
      asset: 404,
      listed: false,
      found: [],
      foundByPart: [],
      inSitemap: false,
      included: false,
    };
    assert.deepEqual(await look(), open);
    server.write({ 'staff/.htaccess': 'Require valid-user' });
    await eventually(async () => assert.deepEqual(await look(), closed));
    server.write({ 'staff/.htaccess': 'Redirect /a /b' });
    await eventually(async () => assert.deepEqual(await look(), open));
  });
}

test('.well-known is published at the top only, and without its own dot files', async (t) => {
  const server = await serve({
    '.well-known/security.txt': 'a',
    '.well-known/.env': 'b',
    'a/.well-known/c.txt': 'c',
  });
  t.after(() => server.close());
  assert.equal(await server.text('/.well-known/security.txt'), 'a');
  assert.equal(await server.status('/.well-known/.env'), 404);
  assert.equal(await server.status('/a/.well-known/c.txt'), 404);
});

function makeLinkedSite() {
  const outside = makeFolder({
    'lib/a.js': 'a',
    'lib/guide.html': page('Guide'),
    'lib/config.php': '',
    'lib/.env': '',
    'note.html': page('Note'),
    'locked/.htaccess': 'Require valid-user',
    'locked/b.txt': '',
    'state/notes.txt': '',
  });
  const link = '<script src="lib/a.js"></script>';
  const folder = makeFolder({
    'a.html': page('A', link),
    'b.html': page('B', `${link}<a href="dump.sql">`),
    'dump.sql': '',
  });
  const targets = {
    lib: 'lib',
    'note.html': 'note.html',
    'env.txt': 'lib/.env',
    'php.txt': 'lib/config.php',
    'locked.txt': 'locked/b.txt',
    state: 'state',
  };
  for (const [name, target] of Object.entries(targets))
    symlinkSync(join(outside, target), join(folder, name));
  symlinkSync(join(outside, 'lib'), join(outside, 'lib/again'));
  mkdirSync(join(folder, 'sub'));
  symlinkSync('../..', join(folder, 'sub/up'));
  return { folder, outside };
}

test('links out of the folder are followed when asked, under the same rules and without loops', async (t) => {
  const { folder, outside } = makeLinkedSite();
  const server = await serve(folder, { followSymlinks: true, data: join(outside, 'state') });
  t.after(() => server.close());
  assert.equal(await server.text('/lib/a.js'), 'a');
  assert.deepEqual((await server.ids('/pages')).sort(), ['a', 'b', 'lib_guide', 'note']);
  for (const path of [
    'lib/config.php',
    'lib/.env',
    'env.txt',
    'php.txt',
    'locked.txt',
    'state/notes.txt',
    'lib/again/a.js',
    'sub/up/site/a.html',
  ])
    assert.equal(await server.status(`/${path}`), 404, path);

  writeFiles(outside, { 'lib/guide.html': page('Guide', 'heron'), 'note.html': page('Note', 'heron') });
  await eventually(async () =>
    assert.deepEqual((await server.ids('/search?q=heron')).sort(), ['lib_guide', 'note']),
  );
});

test('the start counts what is withheld and the links that are left out', async (t) => {
  const instance = await startInstance([makeLinkedSite().folder, '--data', makeFolder()]);
  t.after(() => instance.stop());
  await eventually(() =>
    assert.match(instance.output.stdout, /Left out: 6 symbolic links .*--follow-symlinks/),
  );
  assert.match(instance.output.stdout, /Withheld: 1 file\./);
  assert.equal(await instance.status('/lib/a.js'), 404);
});

test('check gives the reason, groups by cause for a person, and keeps every finding in JSON', () => {
  const { folder } = makeLinkedSite();
  const { stdout } = variorum(['check', folder]);
  assert.match(
    stdout,
    /^error, in 2 places: .*\/lib\/a\.js .*a symbolic link out of the folder.*\n +a\.html:7\n +b\.html:7$/m,
  );
  assert.match(stdout, /^b\.html:7: error: The link to dump\.sql .*a database or its dump/m);
  assert.match(stdout, /^dump\.sql: warning: It is not published/m);
  assert.match(stdout, /^Left out 6 symbolic links .*--follow-symlinks/m);
  assert.equal(JSON.parse(variorum(['check', folder, '--json']).stdout).errors, 3);
  assert.equal(JSON.parse(variorum(['check', folder, '--json', '--follow-symlinks']).stdout).errors, 1);
});

test('a site that is restricted as a whole is not taken for an unmounted one, whose pages stay listed', async (t) => {
  const server = await serve({ 'a.html': page('A'), 'b.html': page('B') });
  t.after(() => server.close());
  server.write({ '.htaccess': 'Require all denied' });
  await eventually(async () => assert.deepEqual(await server.ids('/pages'), []));
  assert.equal(await server.status('/a.html'), 404);
});
