import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import type { AppOptions } from '../../src/app.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { logIn, serveStaffed, toParts } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';
import { pdfSaying, picture, stagedFiles } from '../support/uploads.ts';

const JPEG = await picture('jpeg');
const TIFF = await picture('tiff');

/** A site whose item number 1 is the uploader's quay.jpg. */
async function prepare(t: TestContext, options: Partial<AppOptions> = {}) {
  const files = { 'index.html': page('Home', '<img src="uploads/quay.jpg">'), 'uploads/by-hand.txt': 'Mine' };
  const site = await serveStaffed(files, options);
  t.after(() => site.server.close());
  await site.uploader.upload({ 'quay.jpg': JPEG });
  await site.uploader.call('PUT', '/admin/files/1', { title: 'The quay', rights: 'CC0' });
  const listFolder = (): string[] =>
    readdirSync(join(site.server.folder, 'uploads')).filter((name) => !name.startsWith('.'));
  const follow = async (address: string): Promise<string> => {
    const { status, headers } = await site.server.get(address);
    return `${status} ${headers.location?.replace(site.server.url, '/') ?? ''}`.trim();
  };
  return { ...site, listFolder, follow };
}

for (const [name, settings] of STORES) {
  test(`an item stays itself when a file of another name and type takes its place, in ${name}`, async (t) => {
    const { server, admin, uploader, listFolder, follow } = await prepare(t, await settings());
    const readFeedIds = async () => (await server.text('/files.atom')).match(/<id>.*?<\/id>/g);
    const feedIds = await readFeedIds();
    const { status, body } = await uploader.replace(
      1,
      toParts({ 'Plan 2.pdf': await pdfSaying('Bollards') }),
    );
    assert.deepEqual(
      [status, body.id, body.name, body.mediaType, body.title, body.rights, body.thumbnail],
      [200, 1, 'Plan 2.pdf', 'application/pdf', 'The quay', 'CC0', null],
    );
    assert.deepEqual(listFolder(), ['Plan 2.pdf', 'by-hand.txt']);
    assert.equal(await follow('/uploads/quay.jpg'), '301 /uploads/Plan%202.pdf');
    assert.deepEqual(await readFeedIds(), feedIds);
    await eventually(async () => assert.deepEqual(await server.ids('/search?q=bollards'), ['files/1']));
    assert.deepEqual(await server.ids('/search?q=quay'), ['files/1']);
    assert.doesNotMatch(await server.text('/oai?verb=ListIdentifiers&metadataPrefix=oai_dc'), /deleted/);

    // The home page still shows it as a picture.
    await uploader.replace(1, toParts({ 'scan.tif': TIFF }));
    assert.equal(await follow('/uploads/quay.jpg'), '301 /files/1/preview');
    await admin.call('POST', '/admin/jobs', { kind: 'check' });
    await admin.settledJobs();
    assert.equal((await admin.json('/admin')).check.errors, 0);
    const { linkedFrom } = await uploader.json('/admin/files/1/delete');
    assert.deepEqual(
      linkedFrom.map(({ id }) => id),
      ['index'],
    );

    const { items } = await uploader.json('/admin/files/1/revisions');
    assert.deepEqual(
      items.map(({ file, reason }) => `${file} ${reason}`),
      ['uploads/Plan 2.pdf replaced', 'uploads/quay.jpg replaced'],
    );
    await uploader.call('POST', '/admin/files/1/restore', { revision: items[1].id });
    assert.deepEqual(listFolder(), ['by-hand.txt', 'quay.jpg']);
    assert.deepEqual((await server.get('/uploads/quay.jpg')).bytes, JPEG);
    assert.equal(await follow('/uploads/scan.tif'), '301 /uploads/quay.jpg');
    assert.deepEqual(await server.ids('/search?q=quay'), ['files/1']);

    await uploader.call('DELETE', '/admin/files/1');
    assert.deepEqual([await follow('/uploads/quay.jpg'), await follow('/uploads/scan.tif')], ['404', '404']);
  });

  test(`replacements that meet leave one file, and lose none, in ${name}`, async (t) => {
    const { server, admin, listFolder } = await prepare(t, await settings());
    const names = ['a.txt', 'b.txt', 'c.txt', 'd.txt'];
    const replies = await Promise.all(
      names.map((filename) => admin.replace(1, [{ filename, content: filename }])),
    );
    assert.deepEqual(
      replies.map(({ status }) => status),
      [200, 200, 200, 200],
    );
    const { name: last } = await server.json('/files/1');
    assert.deepEqual(new Set(listFolder()), new Set(['by-hand.txt', last]));
    assert.equal((await admin.json('/admin/files/1/revisions')).total, 4);
  });
}

test('the same name keeps its address in any letter case, and a second sending changes nothing', async (t) => {
  const { uploader } = await prepare(t);
  const parts = toParts({ 'QUAY.JPG': await picture('jpeg', 'red') });
  const replies = [await uploader.replace(1, parts), await uploader.replace(1, parts)];
  assert.deepEqual(
    replies.map(({ body }) => body.name),
    ['quay.jpg', 'quay.jpg'],
  );
  assert.equal((await uploader.json('/admin/files/1/revisions')).total, 1);
});

test('a form that was left open does not replace a colleague’s newer file unasked', async (t) => {
  const { server, admin } = await prepare(t);
  const session = await logIn(server, 'uploader');
  const readQuery = (html: string): string => /replace(\?sha256=\w+)/.exec(html)![1];
  const browser = { accept: 'text/html' };
  const stale = readQuery((await session.send('GET', '/admin/files/1/replace', browser)).text);
  await admin.replace(1, toParts({ 'better.tif': TIFF }));

  const mine = toParts({ 'mine.txt': 'Mine' });
  const refused = await session.replace(1, mine, browser, stale);
  assert.equal(refused.status, 409);
  assert.match(refused.text, /It is now better\.tif/);
  assert.equal((await server.json('/files/1')).name, 'better.tif');

  const fresh = readQuery(refused.text);
  const replies = [await session.replace(1, mine, {}, fresh), await session.replace(1, mine, {}, fresh)];
  assert.deepEqual(
    replies.map(({ body }) => body.name),
    ['mine.txt', 'mine.txt'],
  );
});

test('a page’s PDF shows a picture by the address that it had before it was replaced', async (t) => {
  const { server, admin } = await prepare(t);
  const countPictures = async () =>
    Buffer.from((await server.get('/index.pdf')).bytes)
      .toString('latin1')
      .match(/\/Subtype \/Image/g)?.length ?? 0;
  await admin.replace(1, toParts({ 'scan.tif': TIFF }));
  assert.equal(await countPictures(), 1);
  await admin.call('DELETE', '/admin/files/1');
  assert.equal(await countPictures(), 0);
});

test('a replacement is held to the rules of any upload, and a refusal changes nothing', async (t) => {
  const uploads = { files: { maxFileSize: '100kB' }, named: { naming: { FRONT: '-front', BACK: '-back' } } };
  const { server, admin, uploader, listFolder } = await prepare(t, { uploads });
  await admin.upload({ 'other.txt': 'Other' });
  await uploader.upload({ 'a-front.txt': 'Front' }, '?target=named');
  const attempts: Record<string, [id: number, files: Record<string, string>, status: number]> = {
    extension: [1, { 'a.svg': '<svg/>' }, 415],
    content: [1, { 'a.png': 'Text' }, 415],
    size: [1, { 'a.txt': 'x'.repeat(200_000) }, 413],
    'another upload’s name': [1, { 'OTHER.txt': 'New' }, 409],
    'the name of the site’s own file': [1, { 'by-hand.txt': 'New' }, 409],
    'two files': [1, { 'a.txt': 'A', 'b.txt': 'B' }, 400],
    'no file': [1, {}, 400],
    'another’s file': [2, { 'a.txt': 'A' }, 403],
    naming: [3, { 'a.txt': 'A' }, 422],
    'no such file': [9, { 'a.txt': 'A' }, 404],
  };
  for (const [what, [id, files, status]] of Object.entries(attempts))
    assert.equal((await uploader.replace(id, toParts(files))).status, status, what);
  assert.deepEqual(listFolder(), ['by-hand.txt', 'named', 'other.txt', 'quay.jpg']);
  assert.deepEqual(stagedFiles(server.folder), []);

  const { body } = await uploader.replace(3, toParts({ 'a-back.txt': 'Back' }));
  assert.deepEqual([body.type, body.url], ['BACK', `${server.url}uploads/named/a-back.txt`]);
});

test('a session must show that the form is the site’s own', async (t) => {
  const { server } = await prepare(t);
  const session = await logIn(server, 'uploader');
  const file = toParts({ 'a.txt': 'A' });
  const { token } = await session.json('/admin/files/1/replace');
  const withoutHeader = { 'x-csrf-token': '' };
  assert.equal((await session.replace(1, file, withoutHeader)).status, 401);
  assert.equal(
    (await session.replace(1, [...file, { name: 'token', content: token }], withoutHeader)).status,
    200,
  );
  assert.equal((await session.replace(1, file)).status, 200);
});

test('an editor cannot bring back a picture that can hold script', async (t) => {
  const { admin, as } = await prepare(t, { uploads: { files: { extensions: '.jpg|.svg' } } });
  await admin.replace(1, toParts({ 'a.svg': '<svg/>' }));
  await admin.replace(1, toParts({ 'a.jpg': JPEG }));
  const editor = await as('editor', 'editor');
  assert.equal((await editor.call('POST', '/admin/files/1/restore', {})).status, 403);
});

test('a logo that is replaced stays the logo', async (t) => {
  const { server, admin } = await prepare(t);
  await admin.replace(1, toParts({ 'logo.tif': TIFF }));
  await admin.call('PUT', '/admin/settings', { logo: '/uploads/logo.tif' });
  await admin.replace(1, toParts({ 'new logo.tif': await picture('tiff', 'red') }));
  const { src = '' } = readHtml(await server.text('/')).one('img')!.attributes;
  assert.equal((await server.get(src)).headers['content-type'], 'image/jpeg');
  assert.equal((await admin.json('/admin/files/1/delete')).isLogo, true);
});
