import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, test } from 'node:test';
import { makeFolder, page } from '../support/files.ts';
import { logIn, MULTIPART, multipart, serveStaffed, toParts } from '../support/staff.ts';
import { picture, stagedFiles } from '../support/uploads.ts';

const folder = makeFolder({
  'webcontent/index.html': page('Home'),
  'webcontent/Help/a.html': page('A'),
});
const { server, admin, uploader } = await serveStaffed(folder, {
  data: join(folder, 'webcontent/private/data'),
  uploads: {
    scans: {
      folder: 'uploads/scans',
      extensions: '.jpg|.tif',
      naming: { FRONT: '^[a-z0-9]+-front\\.[a-z]+$', BACK: '^[a-z0-9]+-back\\.[a-z]+$' },
    },
    small: { extensions: ['txt'], maxFileSize: '1KB', queueLimit: 3 },
    research: { extensions: '.dat|.sav|.stl|.gz' },
    loose: { folder: '', extensions: '.html|.svg|.js|.xml|.xhtml|.md|.json|.eta|.bak' },
  },
});
after(() => server.close());
afterEach(() => assert.deepEqual(stagedFiles(folder), []));

const jpeg = await picture();
const isStored = (path: string) => existsSync(join(folder, 'webcontent', path));
const statuses = (body: { errors: { status: number }[] }) => body.errors.map(({ status }) => status);

test('files get the type of their name, and each refusal has its reason', async () => {
  const files = {
    'A1-FRONT.JPG': jpeg,
    'a1-back.tif': await picture('tiff'),
    'a1.jpg': jpeg,
    'a1-front.txt': 'x',
    'a2-front.jpg': page('No picture'),
    'a3-front.jpg': '',
  };
  const { status, body } = await uploader.upload(files, '?target=scans');
  assert.equal(status, 207);
  assert.deepEqual(
    body.files.map(({ name, type }) => [name, type]),
    [
      ['A1-FRONT.JPG', 'FRONT'],
      ['a1-back.tif', 'BACK'],
    ],
  );
  assert.deepEqual(
    body.errors.map(({ name, status }) => [name, status]),
    [
      ['a1.jpg', 422],
      ['a1-front.txt', 415],
      ['a2-front.jpg', 415],
      ['a3-front.jpg', 415],
    ],
  );
  const [{ url, size, sha256 }] = body.files;
  assert.deepEqual(
    [url, size, sha256],
    [`${server.url}uploads/scans/A1-FRONT.JPG`, jpeg.length, createHash('sha256').update(jpeg).digest('hex')],
  );
  assert.deepEqual((await server.get(url)).bytes, jpeg);
  assert.equal(
    readdirSync(join(folder, 'webcontent/uploads/scans')).filter((name) => !name.startsWith('.')).length,
    2,
  );

  const none = await uploader.upload({ 'b.jpg': jpeg, 'b.exe': 'x' }, '?target=scans');
  assert.deepEqual([none.status, none.body.files, statuses(none.body)], [422, [], [422, 415]]);
});

test('real files of each usual kind pass, and a picture is not text', async () => {
  const files = {
    'k.png': await picture('png'),
    'k.gif': await picture('gif'),
    'k.webp': await picture('webp'),
    'k.xlsx': (await server.get('/pages.xlsx')).bytes,
    'k.pdf': (await server.get('/index.pdf')).bytes,
    'wide.txt': Buffer.from('\ufeffBMW notes', 'utf16le'),
    'legacy.csv': Buffer.from('caf\xe9;\x80', 'latin1'),
    'empty.txt': '',
  };
  assert.deepEqual((await uploader.upload(files)).body.errors, []);
  assert.deepEqual(
    statuses((await uploader.upload({ 'p.txt': jpeg, 'p.png': jpeg, 'p.docx': 'text' })).body),
    [415, 415, 415],
  );
});

test('an extension that many kinds of file share takes any content', async () => {
  const files = {
    'tides.dat': '1 2 3',
    'game.sav': Buffer.alloc(90),
    'bust.stl': Buffer.alloc(84),
    'a.gz': 'x',
  };
  const { body } = await uploader.upload(files, '?target=research');
  assert.deepEqual(
    [body.files.map(({ name }) => name), statuses(body)],
    [['tides.dat', 'game.sav', 'bust.stl'], [415]],
  );
});

test('an upload token works before or after many files, in its own session only', async () => {
  const [user, other] = [await logIn(server, 'uploader'), await logIn(server, 'uploader')];
  const ticket = await user.json('/admin/files/upload?target=small');
  assert.deepEqual(
    [ticket.field, ticket.action, ticket.extensions, ticket.maxFileSize],
    ['file', `${server.url}admin/files`, ['.txt'], 1024],
  );
  const token = { name: 'token', content: ticket.token };
  const file = (filename: string, size = 1) => ({ name: 'Filedata', filename, content: 'x'.repeat(size) });
  assert.equal((await user.post([token, file('before.txt')])).status, 201);
  const late = await user.post(
    [file('after.txt'), file('big.txt', 1025), file('after.md'), token],
    '?target=files',
  );
  assert.deepEqual([late.status, statuses(late.body)], [207, [413, 415]]);
  assert.ok(isStored('uploads/small/after.txt'));

  assert.equal((await other.post([token, file('no.txt')])).status, 401);
  assert.equal((await user.post([file('no.txt')], '?target=small')).status, 401);
  assert.equal(
    (await user.post([file('no.txt'), { name: 'token', content: `x${ticket.token}` }])).status,
    401,
  );
  assert.equal(
    (await user.post([file('no.txt'), token], '', { 'sec-fetch-site': 'cross-site' })).status,
    403,
  );
  assert.ok(!isStored('uploads/small/no.txt'));
});

test('one byte over the limit, or one file over the queue, is refused and the rest are stored', async () => {
  const { body } = await uploader.upload(
    {
      'over.txt': 'x'.repeat(1025),
      'far.txt': 'x'.repeat(3e6),
      'at.txt': 'x'.repeat(1024),
      'fourth.txt': 'x',
    },
    '?target=small',
  );
  assert.deepEqual([body.files.map(({ name }) => name), statuses(body)], [['at.txt'], [413, 413, 413]]);
  assert.ok(!isStored('uploads/small/over.txt'));
  assert.equal((await uploader.upload({ 'large.txt': 'x'.repeat(3e6) })).status, 201);
});

test('a malformed request is refused with its cause', async () => {
  const good = { filename: 'malformed.txt', content: 'x' };
  for (const [parts, status, detail] of [
    [[{ content: 'no name' }], 400, /no file name/],
    [[{ filename: '', content: '' }], 400, /No file was chosen|no file name/],
    [[{ ...good, name: 'attachment' }], 400, /under "file"/],
    [[], 400, /no file|not whole/],
    [[good, { name: 'note', content: 'x'.repeat(5000) }], 413, /"note" is longer/],
    [[...Array.from({ length: 101 }, () => ({ name: 'note', content: 'x' })), good], 413, /too many parts/],
  ] as const) {
    const reply = await uploader.post([...parts], '?target=files');
    assert.equal(reply.status, status, reply.text);
    assert.match(reply.body.detail, detail);
  }
  const cut = multipart([good, good]).subarray(0, -25);
  assert.equal((await uploader.send('POST', '/admin/files?target=files', MULTIPART, cut)).status, 400);
  assert.equal(
    (await uploader.send('POST', '/admin/files?target=files', { 'content-type': 'multipart/form-data' }, 'x'))
      .status,
    400,
  );
  assert.equal((await uploader.call('POST', '/admin/files?target=files', {})).status, 415);
  assert.equal((await uploader.post([good], '?target=nowhere')).status, 404);
  assert.ok(!isStored('uploads/malformed.txt'));
});

test('names become safe names inside the target', async () => {
  const { body } = await uploader.upload({
    'C:\\fakepath\\Scan 01.JPG': jpeg,
    're\u0301sume\u0301.txt': 'x',
    '../../x.txt': 'x',
    '.hidden.txt': 'x',
    '<b>#1?.txt': 'x',
  });
  assert.deepEqual(
    body.files.map(({ name }) => name),
    ['Scan 01.JPG', 'résumé.txt', 'x.txt', 'hidden.txt', '-b--1-.txt'],
  );
  for (const { name, url } of body.files)
    assert.deepEqual([isStored(`uploads/${name}`), await server.status(url)], [true, 200]);
});

test('whatever a target allows, an uploader sends no script and nobody sends a setting or a template', async () => {
  const names = [
    'a.html',
    'a.svg',
    'a.js',
    'a.xml',
    'a.xhtml',
    'a.html.fr',
    'a.shtml.fr',
    'a.HTML ',
    'a.html.',
  ];
  const unpublished = ['variorum.json', 'Variorum.JSON', 'read.eta', 'a.bak', '.htaccess'];
  for (const [user, refused] of [
    [uploader, [...names, ...unpublished]],
    [admin, unpublished],
  ] as const) {
    const { body } = await user.post(
      refused.map((filename) => ({ filename, content: '<script>1</script>' })),
      '?target=loose',
    );
    assert.deepEqual(
      statuses(body),
      refused.map(() => 415),
    );
  }
  assert.deepEqual((await uploader.json('/admin/files/upload?target=loose')).extensions, [
    '.md',
    '.json',
    '.eta',
    '.bak',
  ]);
  const { body } = await uploader.upload({ 'script.txt': '<script>1</script>' });
  const { headers } = await server.get(body.files[0].url);
  assert.deepEqual(
    [headers['content-type'], headers['x-content-type-options']],
    ['text/plain; charset=utf-8', 'nosniff'],
  );
});

test('an admin uploads pages into a folder that is checked, and never through a link', async () => {
  const user = await logIn(server, 'admin');
  const { token } = await user.json('/admin/files/upload?target=pages&folder=help/new');
  const { body } = await user.post(
    [{ name: 'token', content: token }, ...toParts({ 'hours.html': page('Hours') })],
    '?folder=other',
  );
  assert.equal((await server.json(`${body.files[0].url.replace('.html', '')}.json`)).id, 'Help_new_hours');
  assert.equal((await server.get(body.files[0].download)).headers.location, body.files[0].url);
  assert.equal(await uploader.status('/admin/files/upload.json?folder=help'), 403);

  const outside = makeFolder({ 'kept.txt': 'Outside' });
  symlinkSync(outside, join(folder, 'webcontent/out'));
  symlinkSync(join(outside, 'kept.txt'), join(folder, 'webcontent/kept.txt'));
  symlinkSync(join(outside, 'new.txt'), join(folder, 'webcontent/dangling.txt'));
  symlinkSync('private', join(folder, 'webcontent/alias'));
  for (const [path, status] of [
    ['..', 400],
    ['a/../..', 400],
    ['.git', 400],
    ['a\\b', 400],
    ['old.bak', 403],
    ['out', 403],
    ['out/deeper', 403],
    ['private/data', 403],
    ['alias/data/x', 403],
    ['index.html', 409],
  ] as const) {
    assert.equal(
      (
        await admin.upload(
          { 'kept.txt': 'In' },
          `?target=pages&overwrite=true&folder=${encodeURIComponent(path)}`,
        )
      ).status,
      status,
      path,
    );
  }
  assert.deepEqual(
    statuses(
      (await admin.upload({ 'kept.txt': 'In', 'dangling.txt': 'In' }, '?target=pages&overwrite=true')).body,
    ),
    [403, 403],
  );
  assert.deepEqual(
    [readdirSync(outside), readFileSync(join(outside, 'kept.txt'), 'utf8')],
    [['kept.txt'], 'Outside'],
  );
});
