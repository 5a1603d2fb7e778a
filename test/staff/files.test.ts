import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import RssParser from 'rss-parser';
import sharp from 'sharp';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { serveStaffed } from '../support/staff.ts';
import { pdfSaying, picture } from '../support/uploads.ts';

const { server, admin, uploader } = await serveStaffed({ 'index.html': page('Home') });
after(() => server.close());

const store = async (name: string, content: string | Buffer) =>
  (await uploader.upload({ [name]: content }, '?target=files&overwrite=true')).body.files[0];

test('a cached list shows an upload at once, as a feed with enclosures too', async () => {
  assert.deepEqual(await server.ids('/files'), []);
  await server.get('/files');
  const { hits } = server.app.negotiation.cache;
  await server.get('/files');
  assert.equal(server.app.negotiation.cache.hits, hits + 1);

  const file = await store('Q&A ‘één’.txt', '0123456789');
  assert.deepEqual((await server.json('/files')).items, [file]);
  const [item] = (await new RssParser().parseString(await server.text('/files.rss'))).items;
  assert.deepEqual(
    [item!.title, { ...item!.enclosure }],
    [file.name, { url: file.download, length: '10', type: 'text/plain' }],
  );
  assert.doesNotMatch(await server.text(`/files/${file.id}.json`), /uploader/);
  for (const extension of 'html json xml rss atom jsonfeed md txt csv xlsx pdf ics rdf ttl jsonld'.split(
    ' ',
  )) {
    const { status, text } = await server.get(`/files/${file.id}.${extension}`);
    assert.equal(status, 200, extension);
    assert.ok(/pdf|xlsx/.test(extension) || text.includes('één'), extension);
    assert.equal(await server.status(`/files.${extension}`), 200, extension);
  }
});

test('a download has its name, and takes ranges', async () => {
  const { download } = await store('résumé 2.txt', '0123456789');
  const { status, text, headers } = await server.get(download, { range: 'bytes=2-4' });
  assert.deepEqual([status, text, headers['content-range']], [206, '234', 'bytes 2-4/10']);
  assert.match(headers['content-disposition']!, /^attachment; filename=.*r(?:é|%C3%A9)sum/);
  for (const id of ['0', '999', 'x', '1e0', '99999999999999999999'])
    assert.equal(await server.status(`/files/${id}/download`), 404);
});

test('the list has pages, and leaves out a file that was removed by hand', async () => {
  const files = [await store('p1.txt', '1'), await store('p2.txt', '2'), await store('p3.txt', '3')];
  const first = await server.json('/files?limit=2');
  assert.deepEqual([...first.items, (await server.json(first.next)).items[0]], files.toReversed());
  server.remove('uploads/p3.txt');
  await eventually(async () => assert.equal((await server.ids('/files'))[0], files[1].id));
  assert.equal(await server.status(files[2].download), 404);
});

test('an image gets a thumbnail, and a new one when it is overwritten', async () => {
  const colourOf = async (content: Buffer) => {
    const { id } = await store('view.png', content);
    const url = await eventually(async () => (await server.json(`/files/${id}`)).thumbnail.toString());
    const { bytes, headers } = await server.get(url);
    assert.equal(await server.status(url, { 'if-none-match': headers.etag! }), 304);
    const { data, info } = await sharp(bytes).raw().toBuffer({ resolveWithObject: true });
    assert.deepEqual([info.width, info.height], [320, 240]);
    return [...data.subarray(0, 3)].map((level) => Math.round(level / 255));
  };
  assert.deepEqual(await colourOf(await picture('png', 'red')), [1, 0, 0]);
  assert.deepEqual(await colourOf(await picture('png', 'blue')), [0, 0, 1]);
});

test('the text of a PDF or a text file is found until the file is replaced or deleted', async () => {
  const [pdf, text] = [
    await store('minutes.pdf', await pdfSaying('Dredging the estuary')),
    await store('log.txt', 'Dredging began'),
  ];
  await eventually(async () =>
    assert.deepEqual(
      (await server.ids('/search?q=dredging')).sort(),
      [`files/${pdf.id}`, `files/${text.id}`].sort(),
    ),
  );
  await store('log.txt', 'Piling began');
  await uploader.call('DELETE', `/admin/files/${pdf.id}`);
  await eventually(async () => assert.deepEqual(await server.ids('/search?q=piling'), [`files/${text.id}`]));
  assert.deepEqual(await server.ids('/search?q=dredging'), []);
});

test('a job that fails is tried three times, says why on the dashboard, and can be retried', async () => {
  const whole = await picture('png');
  const { id } = await store('torn.png', whole.subarray(0, 200));
  await admin.settledJobs();
  const { jobs } = await admin.json('/admin');
  const [failed] = jobs.items;
  assert.deepEqual([jobs.failed, failed.file, failed.state, failed.attempts], [1, id, 'failed', 3]);
  assert.match(failed.error, /png/i);
  assert.ok(!failed.error.includes(server.folder));

  server.write({ 'uploads/torn.png': whole });
  assert.equal((await admin.call('POST', `/admin/jobs/${failed.id}/retry`)).status, 202);
  await admin.settledJobs();
  assert.equal(await server.status(`/files/${id}/thumbnail`), 200);
  assert.equal((await admin.call('POST', `/admin/jobs/${failed.id}/retry`)).status, 409);
});

test('the dashboard follows the site, in HTML, JSON and XML, and queues a re-index', async () => {
  await admin.call('POST', '/admin/pages', { title: 'Broken', content: '<a href="nowhere">Link</a>' });
  const dashboard = await eventually(async () => {
    const model = await admin.json('/admin');
    assert.deepEqual(
      model.check.findings.map(({ kind, file }) => [kind, file]),
      [['broken-link', 'broken.html']],
    );
    return model;
  });
  assert.deepEqual(
    [
      dashboard.counts.pages,
      dashboard.counts.users,
      dashboard.recentChanges[0].id,
      dashboard.recentUploads[0].name,
    ],
    [2, 2, 'broken', 'torn.png'],
  );
  assert.match(await admin.text('/admin'), /<h1>Administration Dashboard<\/h1>/);
  assert.match(await admin.text('/admin.xml'), /<dashboard>\s*<title>Administration Dashboard/);

  const { status, body } = await admin.call('POST', '/admin/jobs', { kind: 'reindex' });
  assert.equal(status, 202);
  await admin.settledJobs();
  assert.equal((await admin.json(`/admin/jobs/${body.id}`)).state, 'done');
  assert.equal((await admin.call('POST', '/admin/jobs', { kind: 'thumbnail' })).status, 422);
});
