import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { openRecords } from '../../src/store/open.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { openForm, readForm, sendForm, signInByForm } from '../support/forms.ts';
import { readHtml } from '../support/read-html.ts';
import { serveStaffed, User } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';
import { captionedPicture } from '../support/uploads.ts';

const SITE = { 'index.html': page('Home'), 'variorum.json': '{ "name": "Library", "dateOrder": "mdy" }' };

for (const [store, settings] of STORES) {
  describe(`descriptions and settings in ${store}`, async () => {
    const { server, admin, uploader } = await serveStaffed(SITE, await settings());
    after(() => server.close());
    const person = await signInByForm(new User(server.url), 'admin');
    let count = 0;

    async function addFile(content: string | Buffer = 'Notes', extension = 'txt') {
      const name = `file-${++count}.${extension}`;
      const { id } = (await admin.upload({ [name]: content })).body.files[0];
      const address = `/admin/files/${id}`;
      const put = (fields: object) => admin.call('PUT', address, fields);
      return { id, name, address, put, read: () => admin.json(address) };
    }
    const setOrder = (dateOrder: string | null) => admin.call('PUT', '/admin/settings', { dateOrder });
    const sendSheet = (text: string, query = '', version?: string) =>
      admin.call('POST', `/admin/files/sheet${query}`, {
        sheet: Buffer.from(text).toString('base64'),
        version,
      });

    test('a script with a stale version is refused, and one with none is not', async () => {
      const file = await addFile();
      const { version } = await file.read();
      const saved = await file.put({ title: 'First', version });
      assert.equal(saved.body.version, (await file.read()).version);
      const { status, body } = await file.put({ title: 'Second', version });
      assert.deepEqual(
        [status, body.conflicts],
        [412, [{ field: 'title', yours: 'Second', saved: 'First' }]],
      );
      for (const stale of [version, 'nonsense'])
        assert.equal((await file.put({ rights: 'CC0', version: stale })).status, 412);
      assert.equal((await file.put({ title: 'Third' })).body.title, 'Third');
    });

    test('of writers who name one version at once, one succeeds', async () => {
      const file = await addFile();
      for (const [address, field] of [
        [file.address, 'title'],
        ['/admin/settings', 'footer'],
      ] as const) {
        const { version } = await admin.json(address);
        const replies = await Promise.all(
          ['A', 'B', 'C'].map((text) => admin.call('PUT', address, { [field]: text, version })),
        );
        assert.deepEqual(
          replies.map(({ status }) => status).toSorted((a, b) => a - b),
          [200, 412, 412],
        );
      }
    });

    test('a form merges with a change to other fields, whatever its line ends', async () => {
      const file = await addFile();
      await file.put({ title: 'Quay', description: 'One.\nTwo.' });
      const form = await openForm(person, `${file.address}/edit`);
      await file.put({ description: 'Theirs.' });
      assert.equal(
        (await sendForm(person, form, { title: 'Pier', description: 'One.\r\nTwo.' })).status,
        303,
      );
      const { title, description } = await file.read();
      assert.deepEqual([title, description], ['Pier', 'Theirs.']);
    });

    test('a choice to keep their value outlasts a mistake in another field', async () => {
      const file = await addFile();
      const form = await openForm(person, `${file.address}/edit`);
      await file.put({ title: 'Theirs' });
      const clash = await sendForm(person, form, { title: 'Mine' });
      const wrong = await sendForm(person, readForm(clash.text), {
        title: 'Mine',
        keep: 'title',
        date: '31/31/2010',
      });
      const box = readHtml(wrong.text).one('input', { name: 'keep' })!;
      assert.deepEqual([clash.status, wrong.status, 'checked' in box.attributes], [412, 422, true]);
    });

    test('a form for many files saves none of them while one clashes', async () => {
      const [one, two] = [await addFile(), await addFile()];
      const form = await openForm(person, `/admin/files/describe?ids=${one.id},${two.id}`);
      await two.put({ title: 'Theirs', rights: 'CC BY' });
      const typed = { rights: 'CC0', [`files.${one.id}.title`]: 'Mine', [`files.${two.id}.title`]: '' };
      const clash = await sendForm(person, form, typed);
      assert.deepEqual([clash.status, (await one.read()).title], [412, null]);
      await sendForm(person, readForm(clash.text), { ...typed, keep: `files.${two.id}.rights` });
      const described = [await one.read(), await two.read()].map(({ title, rights }) => [title, rights]);
      assert.deepEqual(described, [
        ['Mine', 'CC0'],
        ['Theirs', 'CC BY'],
      ]);
    });

    test('every description can be had again, apart from the file’s own revisions', async () => {
      const file = await addFile();
      await file.put({ title: 'First', keywords: ['Harbours, tidal'] });
      await sendSheet(`File,Title,Keywords\n${file.name},Second,Birds`, '?apply=true');
      await file.put({ title: 'Second' });
      const earlier = `${file.address}/descriptions`;
      const { items, version } = await admin.json(earlier);
      assert.deepEqual(
        items.map(({ values }) => values.title),
        ['First', null],
      );
      assert.equal((await admin.json(`${file.address}/revisions`)).total, 0);
      assert.equal((await uploader.call('GET', earlier)).status, 403);
      assert.equal((await uploader.call('POST', earlier, {})).status, 403);

      const { body } = await admin.call('POST', earlier, { revision: items[0].id, version });
      assert.deepEqual([body.title, body.keywords], ['First', ['Harbours, tidal']]);
      assert.equal((await admin.call('POST', earlier, { revision: items[1].id, version })).status, 412);
      assert.equal((await admin.call('POST', earlier, {})).body.title, 'Second');
      const other = await addFile();
      assert.equal(
        (await admin.call('POST', `${other.address}/descriptions`, { revision: items[0].id })).status,
        404,
      );
    });

    test('a sheet saves what was previewed, or gives a new preview', async () => {
      const [one, two] = [await addFile(), await addFile()];
      const sheet = `File,Title,File number\n${one.name},Mine,${one.id}\n${two.name},,${two.id}`;
      const first = (await sendSheet(sheet)).body;
      await one.put({ rights: 'CC0' });
      assert.equal((await sendSheet(sheet)).body.version, first.version);
      await two.put({ title: 'Theirs' });
      const { status, body } = await sendSheet(sheet, '?apply=true', first.version);
      assert.deepEqual([first.changes.length, status, body.changes.length], [1, 412, 2]);
      assert.deepEqual([(await one.read()).title, (await two.read()).title], [null, 'Theirs']);
      assert.equal((await sendSheet(sheet, `?apply=true&version=${body.version}`)).body.isSaved, true);
      const { title, rights } = await one.read();
      assert.deepEqual([title, rights, (await two.read()).title], ['Mine', 'CC0', null]);
    });

    test('a sheet that meets a description never replaces it unseen', async () => {
      const file = await addFile();
      for (let round = 0; round < 8; round++) {
        const sheet = `File,Title\n${file.name},Sheet ${round}`;
        const { version } = (await sendSheet(sheet)).body;
        const applying = sendSheet(sheet, '?apply=true', version);
        await new Promise((resolve) => setTimeout(resolve, round));
        await Promise.all([applying, file.put({ title: `Theirs ${round}` })]);
        assert.equal((await file.read()).title, `Theirs ${round}`);
      }
    });

    test('the settings can be had again, also those that were written by hand', async () => {
      const { version } = await admin.json('/admin/settings');
      const path = join(server.folder, 'variorum.json');
      writeFileSync(path, readFileSync(path, 'utf8').replace('Library', 'By hand'));
      assert.equal((await admin.call('PUT', '/admin/settings', { name: 'Mine', version })).status, 412);
      const model = await admin.json('/admin/settings');
      const menu = [
        { title: 'Council', url: 'council.gov.uk' },
        { title: 'Hours', url: 'hours.html' },
      ];
      const saved = await admin.call('PUT', '/admin/settings', { ...model, name: 'Mine', menu });
      assert.deepEqual(
        saved.body.menu.map(({ url }) => url),
        ['https://council.gov.uk', 'hours.html'],
      );

      const [latest] = (await admin.json('/admin/settings/revisions')).items;
      assert.deepEqual([latest.user, latest.differences], ['admin', ['name', 'menu']]);
      assert.deepEqual(
        (await admin.call('POST', '/admin/settings/restore', { revision: latest.id })).body,
        model,
      );
      assert.equal((await uploader.call('GET', '/admin/settings/revisions')).status, 403);
    });

    test('a stored date keeps its meaning when the order of day and month changes', async (t) => {
      t.after(() => setOrder('mdy'));
      const file = await addFile();
      await file.put({ title: 'Regatta', date: '4/8/1923' });
      const { id } = (await admin.call('POST', '/admin/pages', { title: 'Regatta', date: '4/8/1923' })).body;
      await admin.edit('index', { date: '5/9/1923' });
      const exported = await admin.text('/admin/files/sheet.csv');
      for (const order of [null, 'dmy']) {
        await setOrder(order);
        await file.put(await file.read());
        assert.deepEqual((await sendSheet(exported)).body.changes, []);
        const { date, dateText } = await file.read();
        assert.deepEqual([date, dateText], ['1923-04-08', '4/8/1923']);
        assert.equal((await server.json('/pages/index')).date, '1923-05-09');
        await eventually(async () => {
          const found = await server.ids('/search?q=regatta&since=1923-04&until=1923-04');
          assert.deepEqual(new Set(found), new Set([`files/${file.id}`, id]));
        });
      }
      assert.equal((await file.put({ date: '4/8/1923', rights: 'CC0' })).body.date, '1923-04-08');
      assert.equal((await file.put({ date: '5/8/1923' })).body.date, '1923-08-05');
      assert.equal((await admin.call('POST', `${file.address}/descriptions`, {})).body.date, '1923-04-08');
    });

    test('a date that 0.2.0 stored with no order keeps the first meaning that it is given', async (t) => {
      const file = await addFile();
      await file.put({ date: '6/7/1923' });
      await setOrder(null);
      const records = await openRecords(server.app.settings.store);
      t.after(() => records.close());
      await records.run('UPDATE descriptions SET settled_date = NULL WHERE upload = ?', [file.id]);
      assert.equal((await file.read()).date, null);
      for (const order of ['dmy', 'mdy']) await setOrder(order);
      assert.equal((await file.read()).date, '1923-07-06');
    });

    test('a picture’s own title is taken only when asked for, and a camera’s never', async () => {
      const stock = [
        'OLYMPUS DIGITAL CAMERA         ',
        'SONY DSC',
        'DCIM\\100MEDIA\\DJI_0001.JPG',
        'IMG_0042',
        'Created with GIMP',
      ];
      const real = ['The quay', 'Canon Smith', 'Picture of a digital camera shop', '1923', '007'];
      const files = [];
      for (const caption of [...stock, ...real])
        files.push(await addFile(await captionedPicture(caption), 'jpg'));
      const ids = files.map(({ id }) => id);
      const html = readHtml(
        await person.text(`/admin/files/describe?ids=${ids.join()}`, { accept: 'text/html' }),
      );
      const titles = ids.map((id) => html.one('input', { name: `files.${id}.title` })!.attributes.value);
      assert.deepEqual(new Set(titles), new Set(['']));
      const { body } = await admin.call('POST', '/admin/files/describe', { ids, embeddedTitles: true });
      assert.deepEqual(
        body.files.map(({ title }) => title),
        [...stock.map(() => null), ...real],
      );
    });
  });
}
