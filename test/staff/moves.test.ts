import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { after, describe, test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';
import { picture } from '../support/uploads.ts';

const PICTURE_TAGS =
  '<meta name="thumbnail" content="logo.png"><meta name="banner" content="NONE"><meta property="og:image" content=logo.png>';
const linked = (text: string) => `<p>${text}</p>\n<p><img src="logo.png" alt=""></p>`;
const RACES = ['edit', 'delete', 'move', 'translate'];

for (const [store, settings] of STORES) {
  describe(`moves in ${store}`, async () => {
    const options = { ...(await settings()), data: makeFolder() };
    const { server, admin } = await serveStaffed(
      {
        'index.html': page(
          'Home',
          '<a href="linked.html">A</a> <a href="/pages/linked.json">B</a> <a href="nowhere">C</a>',
        ),
        'logo.png': await picture(),
        'linked.html': page('Linked'),
        'tagged.html': `<title>Tagged</title>${PICTURE_TAGS}${linked('First')}`,
        'edited.html': page('Edited', linked('First')),
        ...Object.fromEntries(
          RACES.flatMap((name) => ['en', 'fr'].map((tag) => [`${name}.${tag}.html`, page(name)])),
        ),
      },
      options,
    );
    const second = store === 'PostgreSQL' ? await serve(server.folder, options) : server;
    after(() => Promise.all([...new Set([server, second])].map((instance) => instance.close())));
    const move = (id: string, path: string, version = '*') =>
      admin.call('POST', `/admin/pages/${id}/move`, { path, version });

    test('pictures named in the head follow, and so do those of a revision and of a draft', async () => {
      await admin.edit('tagged', { content: linked('Second') });
      await admin.edit('tagged', { content: linked('Drafted'), status: 'draft' });
      await admin.call('POST', '/admin/pages/tagged/discard', { version: '*' });
      await move('tagged', 'a/tagged');
      await move('a_tagged', 'a/b/tagged');
      const address = '/admin/pages/a_b_tagged';
      const [draft, first] = (await admin.json(`${address}/revisions`)).items;
      for (const [{ id: revision }, text] of [
        [first, 'First'],
        [draft, 'Drafted'],
      ]) {
        const { body } = await admin.call('POST', `${address}/restore`, { version: '*', revision });
        assert.equal(body.content, linked(text).replace('logo', '../../logo'));
      }
      const { thumbnail, banner, meta } = await server.json('/a/b/tagged');
      assert.deepEqual(
        [thumbnail, banner, meta['og:image']],
        [`${server.url}logo.png`, null, ['../../logo.png']],
      );
    });

    test('a page that is moved during an edit is saved where it is now', async () => {
      const { version } = await admin.json('/admin/pages/edited');
      await move('edited', 'deep/edited');
      const content = `${linked('Typed')}\n<a href="index.html">Home</a>`;
      const { body } = await admin.call('PUT', '/admin/pages/edited', { version, content });
      assert.deepEqual([body.id, body.content], ['deep_edited', content.replace(/logo|index/g, '../$&')]);
      const again = await admin.call('PUT', '/admin/pages/edited', { version: body.version, author: 'Ana' });
      assert.equal(again.body.content, body.content);
      assert.equal(
        (await admin.call('DELETE', '/admin/pages/edited', { version: body.version })).status,
        404,
      );
    });

    test('links to an old address count as links to the page, and are not broken', async () => {
      await move('linked', 'a/linked');
      assert.deepEqual(
        (await admin.json('/admin/pages/a_linked/delete')).linkedFrom.map(({ id }) => id),
        ['index'],
      );
      await admin.call('POST', '/admin/jobs', { kind: 'check' });
      await admin.settledJobs();
      const { findings } = (await admin.json('/admin')).check;
      const broken = findings.filter(({ kind }) => kind === 'broken-link').map(({ message }) => message);
      assert.deepEqual(broken, ['The link to nowhere leads nowhere.']);
    });

    test('moving a draft away from an old address leaves the redirect as it was', async () => {
      await admin.call('POST', '/admin/pages', { title: 'Plan', path: 'linked', status: 'draft' });
      await move('linked', 'plan');
      assert.equal((await server.get('/linked')).headers.location, `${server.url}a/linked`);
    });

    test('a page keeps its address when all but one of its languages are deleted', async () => {
      server.write({
        'whole.en.html': page('One'),
        'whole.fr.html': page('Un'),
        'part.en.html': '<p>One',
        'part.fr.html': '<p>Un',
      });
      for (const id of ['whole', 'part']) {
        await eventually(async () => assert.equal(await server.status(`/${id}`), 200));
        await admin.call('DELETE', `/admin/pages/${id}?language=fr`, { version: '*' });
        assert.deepEqual((await server.json(`/${id}`)).languages, ['en']);
        await admin.call('POST', `/admin/pages/${id}/restore`, {});
        assert.deepEqual((await server.json(`/${id}`)).languages, ['en', 'fr']);
      }
    });

    for (const name of RACES) {
      test(`a move that meets another write (${name}) leaves the page whole, in one place`, async () => {
        const other = admin.at(second);
        const address = `/admin/pages/${name}`;
        const { version } = await other.json(address);
        const rivals = {
          edit: () => other.call('PUT', address, { version, content: 'Edited' }),
          delete: () => other.call('DELETE', address, { version }),
          move: () => other.call('POST', `${address}/move`, { version, path: `other/${name}` }),
          translate: () => other.call('POST', '/admin/pages', { title: name, path: name, language: 'es' }),
        };
        const [moved, rival] = (await Promise.all([move(name, `new/${name}`, version), rivals[name]()])).map(
          ({ status }) => status < 300,
        );
        const files = readdirSync(server.folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
          file.includes(`${name}.`),
        );
        const folder = moved ? 'new/' : rival && name === 'move' ? 'other/' : '';
        const languages = name === 'delete' && rival ? ['fr'] : ['en', 'fr'];
        // Made after the move, it is a page of its own at the old address.
        const ofPage = files.filter((file) => /\.(?:en|fr)\./.test(file));
        assert.deepEqual(
          ofPage.toSorted(),
          languages.map((tag) => `${folder}${name}.${tag}.html`),
        );
        assert.equal(files.includes(`${name}.es.html`), false);
        if (name === 'edit' && rival)
          assert.equal(
            (await admin.json(`/admin/pages/${folder.replace('/', '_')}${name}`)).content,
            'Edited',
          );
        if (name === 'delete' || name === 'move') assert.notEqual(moved, rival);
      });
    }
  });
}
