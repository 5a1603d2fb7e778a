import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { page } from '../support/files.ts';
import { logIn, serveStaffed } from '../support/staff.ts';
import { stagedFiles } from '../support/uploads.ts';

const LEGACY =
  '<HTML>\r\n<HEAD>\r\n  <TITLE>Caf\xe9</TITLE>\r\n  <META content=\'Desk\' NAME=author id=a>\r\n</HEAD>\r\n<BODY>\r\n<a href=<%BASEURL%>x>\x80 5</a><!--#include file="x.inc"-->\r\n</BODY></HTML>';
const { server, admin } = await serveStaffed({
  'webcontent/legacy.htm': Buffer.from(LEGACY, 'latin1'),
  'webcontent/wide.html': Buffer.from(`\ufeff${page('Wide')}`, 'utf16le'),
  'webcontent/visit.html': page('Visit'),
  'webcontent/race.html': page('Race'),
  'webcontent/form.html': page('Form', '<p>Old</p>', { date: 'March 8, 2010', keywords: 'a;b' }),
  'aggregations/maps/html/home/text.html': '<p>Maps at <%BASEURL%></p>',
});
after(() => server.close());
const pathOf = (file: string) => join(server.folder, 'webcontent', file);

test('a page is created, listed, changed, deleted and restored', async () => {
  const fields = {
    title: 'Hours & <days>',
    author: 'Desk',
    keywords: ['open', 'shut'],
    date: '2020-05',
    content: '<p><a href="<%BASEURL%>visit">Nine</a></p>',
  };
  const created = await admin.call('POST', '/admin/pages', { id: 'help_opening~_hours', ...fields });
  assert.deepEqual([created.status, created.body.file], [201, 'webcontent/help/opening_hours.html']);
  assert.deepEqual(await admin.json(created.headers.location!), created.body);
  const served = await server.json('/help/opening_hours');
  assert.deepEqual(served, { ...served, ...fields, content: `<p><a href="${server.url}visit">Nine</a></p>` });
  assert.deepEqual(await server.ids('/pages?keyword=shut'), [served.id]);
  assert.equal((await admin.ids('/admin/pages?q=nine')).includes(served.id), true);

  const own = `/admin/pages/${served.id}`;
  const changed = await admin.edit(served.id, { content: '<p>Ten</p>', author: null });
  assert.deepEqual([changed.body.title, changed.body.author], [fields.title, null]);
  assert.match(await server.text(served.url), /Ten/);
  assert.equal(
    (await admin.call('DELETE', own, undefined, { 'if-match': changed.headers.etag! })).status,
    204,
  );
  assert.equal(await server.status(served.url), 404);
  assert.equal((await admin.json('/admin/pages')).deleted[0].id, served.id);

  const { items } = await admin.json(`${own}/revisions`);
  assert.deepEqual(
    items.map(({ reason }) => reason),
    ['deleted', 'replaced'],
  );
  assert.equal((await admin.call('POST', `${own}/restore`)).body.content, '<p>Ten</p>');
  assert.equal((await admin.call('POST', `${own}/restore`, { revision: items[1].id })).status, 428);
  const restored = await admin.call('POST', `${own}/restore`, {
    revision: items[1].id,
    version: changed.body.version,
  });
  assert.deepEqual(restored.body, created.body);
  assert.deepEqual((await admin.json('/admin/pages')).deleted, []);
  assert.equal(
    (await admin.call('POST', '/admin/pages/visit/restore', { revision: items[0].id })).status,
    404,
  );
});

test('changing metadata leaves every other byte, the encoding and the mode', async () => {
  chmodSync(pathOf('legacy.htm'), 0o640);
  await admin.edit('legacy', { author: 'Łódź “é”', description: 'New' });
  const expected = LEGACY.replace(
    "content='Desk' NAME=author id=a>",
    'content="&#321;\xf3d&#378; \x93\xe9\x94" NAME=author id=a>\r\n  <meta name="description" content="New">',
  );
  assert.equal(readFileSync(pathOf('legacy.htm'), 'latin1'), expected);
  assert.equal(statSync(pathOf('legacy.htm')).mode & 0o777, 0o640);
  assert.equal((await server.json('/legacy')).author, 'Łódź “é”');

  await admin.edit('wide', { title: 'Wider' });
  assert.equal(readFileSync(pathOf('wide.html'), 'utf16le'), `\ufeff${page('Wider')}`);
  await admin.edit('maps', { title: 'Map Room' });
  assert.equal(
    readFileSync(pathOf('../aggregations/maps/html/home/text.html'), 'utf8'),
    '<title>Map Room</title>\n<p>Maps at <%BASEURL%></p>',
  );
});

test('a model that is sent back as it came changes nothing', async () => {
  assert.equal(
    (await admin.call('PUT', '/admin/pages/form', await admin.json('/admin/pages/form'))).status,
    200,
  );
  assert.equal((await admin.json('/admin/pages/form/revisions')).total, 0);
});

test('a change needs its version, which any ETag of the page names', async () => {
  for (const method of ['PUT', 'DELETE']) {
    assert.equal((await admin.call(method, '/admin/pages/race', { title: 'No' })).status, 428);
    assert.equal(
      (await admin.call(method, '/admin/pages/race', { title: 'No' }, { 'if-match': '"stale"' })).status,
      412,
    );
  }
  for (const address of ['/race', '/pages/race.json', '/admin/pages/race.xml', '/admin/pages/race/edit']) {
    const etag = (await admin.get(address, { 'accept-encoding': 'gzip' })).headers.etag!;
    const put = () =>
      admin.call('PUT', '/admin/pages/race', { title: address }, { 'if-match': `"other", W/${etag}` });
    assert.deepEqual([(await put()).status, (await put()).status], [200, 412]);
  }
});

test('of edits from one version, one wins, and so does a change by hand', async () => {
  const { version } = await admin.json('/admin/pages/race');
  const replies = await Promise.all(
    ['a', 'b', 'c', 'd', 'e'].map((title) => admin.call('PUT', '/admin/pages/race', { title, version })),
  );
  assert.deepEqual(
    replies.map(({ status }) => status).sort((a, b) => a - b),
    [200, 412, 412, 412, 412],
  );
  const won = replies.find(({ status }) => status === 200)!.body;
  assert.equal((await server.json('/race')).title, won.title);
  server.write({ 'webcontent/race.html': page('By hand') });
  assert.equal(
    (await admin.call('PUT', '/admin/pages/race', { title: 'Late', version: won.version })).status,
    412,
  );
  assert.deepEqual(stagedFiles(server.folder), []);
});

test('a refused form keeps what was typed, even when the page has gone', async () => {
  const user = await logIn(server, 'admin');
  const { version } = await user.json('/admin/pages/form');
  const typed = { _method: 'PUT', version, title: '"Mine"', content: '</textarea><b>Typed</b>' };
  const expectKept = async (fields: object, status: number, message: RegExp) => {
    const reply = await user.submit('/admin/pages/form', { ...typed, ...fields });
    assert.equal(reply.status, status);
    for (const pattern of [message, /value="&quot;Mine&quot;"/, /&lt;\/textarea&gt;&lt;b&gt;Typed/])
      assert.match(reply.text, pattern);
  };
  await expectKept({ date: '3/4/2010' }, 422, /can be read in two ways/);
  const newer = await admin.edit('form', { content: 'Theirs' });
  await expectKept({}, 412, /<pre>Theirs<\/pre>/);
  const deleted = await user.submit('/admin/pages/form', { _method: 'DELETE', version: newer.body.version });
  assert.equal(deleted.status, 303);
  await expectKept({}, 404, /no such page/);
});

test('a translation is added and edited on its own', async () => {
  assert.equal(
    (await admin.call('POST', '/admin/pages', { path: 'visit', language: 'fr', title: 'Visite' })).body.file,
    'webcontent/visit.fr.html',
  );
  await admin.edit('visit', { title: 'Venir' }, '?language=fr');
  assert.deepEqual(
    [
      (await server.json('/visit?l=fr')).title,
      (await admin.json('/admin/pages/visit', { 'accept-language': 'fr' })).title,
    ],
    ['Venir', 'Visit'],
  );
  assert.equal(await admin.status('/admin/pages/visit.json?language=de'), 404);
});

test('a new page must have a title and a free, published address', async () => {
  for (const [fields, status, field] of [
    [{ title: '' }, 422, 'title'],
    [{ title: 7 }, 422, 'title'],
    [{ path: '../out' }, 422, 'path'],
    [{ path: '.git/x' }, 422, 'path'],
    [{ id: '.._out' }, 422, 'id'],
    [{ path: 'admin/x' }, 422, 'path'],
    [{ path: 'missing' }, 422, 'path'],
    [{ path: 'visit.de' }, 422, 'path'],
    [{ language: '"><b>' }, 422, 'language'],
    [{ content: '<div>'.repeat(5000) }, 422, 'content'],
    [{ path: 'VISIT' }, 409, 'path'],
    [{ path: 'legacy' }, 409, 'path'],
    [{ path: 'maps' }, 409, 'path'],
  ] as const) {
    const reply = await admin.call('POST', '/admin/pages', { title: 'New', ...fields });
    assert.deepEqual(
      [reply.status, Object.keys(reply.body.fields ?? {})],
      [status, [field]],
      JSON.stringify(fields).slice(0, 40),
    );
  }
  assert.equal(
    (await admin.call('POST', '/admin/pages', { title: 'Crème brûlée!' })).body.id,
    'crème-brûlée',
  );
  assert.equal(
    (await admin.call('POST', '/admin/pages', { path: 'README.md', title: 'Read me' })).headers.location,
    `${server.url}admin/pages/README.md.html`,
  );
});

test('a page named like an action can be read and changed', async () => {
  for (const id of ['new', 'preview']) {
    const { headers, body } = await admin.call('POST', '/admin/pages', { id, title: 'First' });
    assert.deepEqual(await admin.json(headers.location!), body);
    await admin.submit(`/admin/pages/${id}.html`, { _method: 'PUT', title: 'Second', version: body.version });
    assert.equal((await server.json(`/${id}`)).title, 'Second');
  }
});

test('a preview expands directives, runs no script and writes nothing', async () => {
  const content = '<a href="<%BASEURL%>x">Draft</a>';
  assert.equal(
    (await admin.call('POST', '/admin/pages/visit/preview', { content })).body.content,
    `<a href="${server.url}x">Draft</a>`,
  );
  const { text, headers } = await admin.submit('/admin/pages/preview', {
    path: 'draft',
    title: 'Unsaved',
    content,
  });
  assert.match(text, /<h1 class="v-title">Unsaved/);
  assert.match(String(headers['content-security-policy']), /script-src 'none'/);
  assert.ok(!existsSync(pathOf('draft.html')));
  assert.doesNotMatch(await server.text('/visit'), /Draft/);
});

test('a page that an upload replaced is among its revisions', async () => {
  await admin.call('POST', '/admin/pages', { title: 'Typed' });
  const [{ id }] = (await admin.upload({ 'typed.html': page('Uploaded') }, '?target=pages&overwrite=true'))
    .body.files;
  const { version } = await admin.json('/admin/pages/typed');
  assert.equal((await admin.call('POST', '/admin/pages/typed/restore', { version })).body.title, 'Typed');
  assert.equal((await server.json(`/files/${id}`)).size, statSync(pathOf('typed.html')).size);
});
