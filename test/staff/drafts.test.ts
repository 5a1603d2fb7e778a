import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

const TWO_PARTS = '<p>One</p><p>Two</p>';
const soon = () => new Date(Date.now() + 1500).toISOString();

for (const [store, settings] of STORES) {
  describe(`drafts in ${store}`, async () => {
    const site = Object.fromEntries(['a', 'b', 'c', 'd'].map((id) => [`${id}.html`, page(id, TWO_PARTS)]));
    const { server, admin } = await serveStaffed(site, await settings());
    after(() => server.close());
    const content = async (id: string) => (await server.json(`/${id}`)).content;

    test('a new draft is in no public place until it is published', async () => {
      const { status, body } = await admin.call('POST', '/admin/pages', {
        title: 'Secret plan',
        status: 'draft',
      });
      assert.deepEqual(
        {
          status,
          page: await server.status('/secret-plan'),
          file: existsSync(join(server.folder, body.file)),
          found: await server.ids('/search?q=secret'),
          drafts: (await admin.json('/admin/pages')).drafts.map(({ title }) => title),
          preview: (await admin.json('/admin/pages/secret-plan/preview')).title,
        },
        { status: 201, page: 404, file: false, found: [], drafts: ['Secret plan'], preview: 'Secret plan' },
      );
      await admin.edit('secret-plan', { status: 'published' });
      assert.deepEqual(await server.ids('/search?q=secret'), ['secret-plan']);
      assert.deepEqual((await admin.json('/admin/pages')).drafts, []);
    });

    test('a published page stays as it was, and a later change to it is merged into the draft', async () => {
      const { version } = await admin.json('/admin/pages/a');
      await admin.edit('a', { content: '<p>Drafted</p><p>Two</p>', status: 'draft' });
      assert.equal(await content('a'), TWO_PARTS);
      await admin.call('PUT', '/admin/pages/a', { content: '<p>One</p><p>Scripted</p>', version });
      assert.equal(await content('a'), '<p>One</p><p>Scripted</p>');
      await admin.edit('a', { status: 'published' });
      assert.equal(await content('a'), '<p>Drafted</p><p>Scripted</p>');
    });

    test('a discarded draft can be restored, as a draft', async () => {
      const { version } = (await admin.edit('b', { title: 'Drafted', status: 'draft' })).body;
      assert.equal((await admin.call('POST', '/admin/pages/b/discard', { version })).body.title, 'b');
      const { body } = await admin.call('POST', '/admin/pages/b/restore', { version: '*' });
      assert.deepEqual(
        { title: body.title, status: body.status, shown: (await server.json('/b')).title },
        { title: 'Drafted', status: 'draft', shown: 'b' },
      );
    });

    test('a schedule that meets a conflict publishes nothing, and says so', async () => {
      await admin.edit('c', { content: '<p>Scheduled</p>', publishAt: soon() });
      server.write({ 'c.html': page('c', '<p>By hand</p>') });
      await eventually(async () =>
        assert.match((await admin.json('/admin/pages/c')).scheduleError, /changed/),
      );
      assert.equal(await content('c'), '<p>By hand</p>');
    });

    test('a stale version is merged only when that is asked for, and never within a paragraph', async () => {
      const { version } = await admin.json('/admin/pages/d');
      await admin.edit('d', { content: '<p>One</p><p>Two, theirs</p>' });
      const save = async (fields: object) =>
        (await admin.call('PUT', '/admin/pages/d', { ...fields, version })).status;
      assert.deepEqual(
        {
          unasked: await save({ title: 'Mine' }),
          conflicting: await save({ content: '<p>One</p><p>Mine, Two</p>', merge: true }),
          apart: await save({ content: '<p>Mine</p><p>Two</p>', merge: true }),
          content: await content('d'),
        },
        { unasked: 412, conflicting: 412, apart: 200, content: '<p>Mine</p><p>Two, theirs</p>' },
      );
    });

    test('a time without a zone is the writer’s, and a wrong one is refused', async () => {
      const schedule = async (fields: object) => (await admin.edit('d', fields)).body;
      assert.equal(
        (await schedule({ publishAt: '2099-07-01T09:00', timeZone: 'Europe/Paris' })).publishAt,
        '2099-07-01T07:00:00.000Z',
      );
      assert.deepEqual(Object.keys((await schedule({ publishAt: 'tomorrow' })).fields), ['publishAt']);
    });
  });

  test(`${store}: a schedule survives a restart, and fires once among several instances`, async (t) => {
    const options = { ...(await settings()), data: makeFolder() };
    const { server, admin } = await serveStaffed({ 'a.html': page('Before') }, options);
    await admin.edit('a', { title: 'After', publishAt: soon() });
    await server.close();
    const instances = [await serve(server.folder, options)];
    if (store === 'PostgreSQL') instances.push(await serve(server.folder, options));
    t.after(() => Promise.all(instances.map((instance) => instance.close())));
    for (const instance of instances)
      await eventually(async () => assert.equal((await instance.json('/a')).title, 'After'));
    assert.equal((await admin.at(instances[0]!).json('/admin/pages/a/revisions')).total, 1);
  });
}
