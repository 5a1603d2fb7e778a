import assert from 'node:assert/strict';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { after, describe, test } from 'node:test';
import { toVersion } from '../../src/site/pages/version.ts';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';

const NEXT_YEAR = '2099-01-01T09:00:00.000Z';
const write = (...parts: string[]) => parts.map((part) => `<p>${part}</p>`).join('\n');
const START = write('One', 'Two', 'Three');
const soon = () => new Date(Date.now() + 1500).toISOString();

for (const [store, settings] of STORES) {
  describe(`two writers in ${store}`, async () => {
    const { server, admin: ana, as } = await serveStaffed({ 'index.html': page('Home') }, await settings());
    const ben = await as('ben', 'editor');
    after(() => server.close());
    let count = 0;

    /** A new page, as Ana has opened it. */
    async function open(fields: object = {}) {
      const { body } = await ana.call('POST', '/admin/pages', {
        title: `P${count++}`,
        content: START,
        ...fields,
      });
      const address = `/admin/pages/${body.id}`;
      return {
        ...body,
        address,
        save: (more: object) => ana.call('PUT', address, { version: body.version, merge: true, ...more }),
        shown: async () => (await server.json(`/pages/${body.id}`)).content,
        async latest() {
          const { content, status, publishAt } = await ana.json(address);
          return { content, status, publishAt };
        },
        reasons: async () => (await ana.json(`${address}/revisions`)).items.map(({ reason }) => reason),
      };
    }

    test('a correction is public, a colleague’s schedule stays, and its text takes the correction up', async () => {
      const { id, address, save, shown, latest } = await open();
      await ben.edit(id, { content: write('One', 'Two', 'Embargoed'), publishAt: NEXT_YEAR });
      const { body } = await save({ content: write('Mended', 'Two', 'Three'), status: 'published' });
      assert.deepEqual(
        [body.status, body.draft.user, await shown()],
        ['published', 'ben', write('Mended', 'Two', 'Three')],
      );
      assert.deepEqual(await latest(), {
        content: write('Mended', 'Two', 'Embargoed'),
        status: 'scheduled',
        publishAt: NEXT_YEAR,
      });
      assert.equal((await ana.json(`${address}?status=published`)).version, body.version);
    });

    test('a write that names the draft keeps its status', async () => {
      const { id, address, shown } = await open();
      await ben.edit(id, { content: 'Embargoed', publishAt: NEXT_YEAR });
      const statuses = [
        await ana.edit(id, { author: 'Ana' }),
        await ana.call('PUT', address, { author: 'Ana B', version: '*' }),
        await ana.edit(id, await ana.json(address)),
        await ana.edit(id, { publishAt: null }),
        await ana.edit(id, { author: 'Ana C' }),
        await ana.edit(id, { status: 'draft', publishAt: '2001-01-01' }),
      ].map(({ body }) => body.status);
      assert.deepEqual(statuses, ['scheduled', 'scheduled', 'scheduled', 'draft', 'draft', 'draft']);
      assert.equal(await shown(), START);
    });

    test('a change to a draft that has been published meanwhile stays a draft', async () => {
      const { id, save, shown } = await open({ status: 'draft' });
      await ben.edit(id, { status: 'published' });
      assert.equal((await save({ content: 'Private' })).body.status, 'draft');
      assert.equal(await shown(), START);
    });

    test('nobody cancels a schedule, or publishes a text, that they have not seen', async () => {
      const { id, address, save, shown, latest } = await open();
      const { version } = (await ben.edit(id, { content: write('One', 'Two', 'Private'), status: 'draft' }))
        .body;
      const mine = { content: write('Mine', 'Two', 'Three') };
      assert.equal((await save({ ...mine, publishAt: NEXT_YEAR })).status, 412);
      assert.equal((await save({ ...mine, status: 'draft', merge: false })).status, 412);
      await ben.edit(id, { content: write('One', 'Secret', 'Private') });
      assert.equal(
        (await ana.call('PUT', address, { version, merge: true, status: 'published' })).status,
        412,
      );
      await ben.edit(id, { publishAt: NEXT_YEAR });
      const refusal = await save({ ...mine, status: 'draft' });
      assert.deepEqual([refusal.status, (await latest()).publishAt, await shown()], [412, NEXT_YEAR, START]);
      await save({ ...mine, status: 'draft', seen: refusal.body.version });
      assert.deepEqual(await latest(), {
        content: write('Mine', 'Secret', 'Private'),
        status: 'draft',
        publishAt: null,
      });
    });

    test('a colleague’s correction does not stand in the way of publishing a draft', async () => {
      const { id, address, save, shown } = await open();
      const { version } = (await ben.edit(id, { content: write('One', 'Two', 'Ben'), status: 'draft' })).body;
      await save({ content: write('Ana', 'Two', 'Three') });
      await ben.call('PUT', address, { version, merge: true, status: 'published' });
      assert.equal(await shown(), write('Ana', 'Two', 'Ben'));
    });

    for (const [choice, expected] of [
      ['mine', ['Ana']],
      ['theirs', ['Ben']],
      ['both', ['Ben', 'Ana']],
    ] as const) {
      test(`choosing "${choice}" settles one part, and keeps the other changes and the other draft`, async () => {
        const { id, address, save } = await open({ status: 'draft' });
        await ben.edit(id, { content: write('One', 'Ben', 'Also Ben'), author: 'Ben' });
        const mine = { content: write('Also Ana', 'Ana', 'Three'), description: 'By Ana' };
        const [conflict, ...others] = (await save(mine)).body.conflicts;
        assert.deepEqual([conflict.mine, conflict.theirs, others], ['Ana', 'Ben', []]);
        const { body } = await save({ ...mine, choices: { [conflict.id]: choice } });
        assert.deepEqual(
          [body.content, body.author, body.description],
          [write('Also Ana', ...expected, 'Also Ben'), 'Ben', 'By Ana'],
        );
        const kept = [];
        for (const { id: revision } of (await ben.json(`${address}/revisions`)).items)
          kept.push((await ben.call('POST', `${address}/restore`, { version: '*', revision })).body.content);
        assert.ok(kept.includes(write('One', 'Ben', 'Also Ben')));
        assert.equal(kept.includes(mine.content), choice === 'theirs');
      });
    }

    test('a choice lapses when the other has changed that part again', async () => {
      const { id, save } = await open();
      await ben.edit(id, { title: 'Ben' });
      const [{ id: conflict, field }] = (await save({ title: 'Ana' })).body.conflicts;
      await ben.edit(id, { title: 'Ben again' });
      assert.deepEqual(
        [field, (await save({ title: 'Ana', choices: { [conflict]: 'mine' } })).status],
        ['title', 412],
      );
    });

    test('many saves of a draft make no false conflict', async () => {
      const { id, save } = await open({ status: 'draft' });
      for (let turn = 0; turn < 25; turn++)
        await ben.edit(id, { content: write('One', 'Two', `Ben ${turn}`) });
      assert.equal(
        (await save({ content: write('Ana', 'Two', 'Three') })).body.content,
        write('Ana', 'Two', 'Ben 24'),
      );
    });

    test('a draft that cannot take a correction up says so, and asks when it is published', async () => {
      const { id, address, save, shown } = await open();
      await ben.edit(id, { content: write('Ben', 'Two', 'Three'), publishAt: NEXT_YEAR });
      const { draft } = (await save({ content: write('Ana', 'Two', 'Mended') })).body;
      assert.deepEqual([draft.hasConflict, draft.publishAt], [true, NEXT_YEAR]);
      const publish = (choices = {}) =>
        ben.call('PUT', address, { version: '*', status: 'published', merge: true, choices });
      await publish({ [(await publish()).body.conflicts[0].id]: 'mine' });
      assert.equal(await shown(), write('Ben', 'Two', 'Mended'));
    });

    test('a form on a draft that was discarded meanwhile brings all of it back', async () => {
      const { id, address } = await open();
      const { version } = (await ana.edit(id, { content: write('Drafted', 'Two', 'Three'), status: 'draft' }))
        .body;
      await ben.call('POST', `${address}/discard`, { version });
      const { body } = await ana.call('PUT', address, {
        version,
        merge: true,
        content: write('Drafted', 'Two', 'More'),
      });
      assert.deepEqual([body.content, body.status], [write('Drafted', 'Two', 'More'), 'draft']);
    });

    test('a deletion that is undone gives back the draft and its schedule', async () => {
      for (const first of [{}, { status: 'draft' }]) {
        const { id, address, latest } = await open(first);
        await ben.edit(id, { content: 'Embargoed', publishAt: NEXT_YEAR });
        await ana.call('DELETE', address, { version: '*' });
        assert.deepEqual(
          [await ana.status(address), (await ana.json('/admin/pages')).deleted[0].id],
          [404, id],
        );
        await ana.call('POST', `${address}/restore`, {});
        assert.deepEqual(await latest(), { content: 'Embargoed', status: 'scheduled', publishAt: NEXT_YEAR });
        assert.equal(await server.status(`/${id}`), 'status' in first ? 404 : 200);
      }
    });

    test('the published version cannot discard a draft, and deleting it leaves the schedule running', async () => {
      const { id, address, version, shown } = await open();
      await ben.edit(id, { content: 'Next', publishAt: soon() });
      assert.equal((await ana.call('POST', `${address}/discard`, { version })).status, 412);
      await ana.call('DELETE', address, { version });
      await eventually(async () => assert.equal(await shown(), 'Next'));
    });

    test('a schedule does not bring back a file that was taken out of the folder', async () => {
      const { id, address, file } = await open();
      await ben.edit(id, { content: 'Next', publishAt: soon() });
      rmSync(join(server.folder, file));
      await eventually(async () => assert.match((await ana.json(address)).scheduleError, /deleted/));
      assert.equal(existsSync(join(server.folder, file)), false);
    });

    test('Restore and Compare go by the version that is named', async () => {
      const { id, address, shown, latest } = await open();
      const { version } = (await ana.edit(id, { content: write('Second', 'Two', 'Three') })).body;
      await ben.edit(id, { content: write('Second', 'Two', 'Private'), status: 'draft' });
      const comparison = await ana.json(`${address}/diff`);
      assert.deepEqual([comparison.version, /Private/.test(JSON.stringify(comparison))], [version, false]);
      await ana.call('POST', `${address}/restore`, { version, revision: comparison.revision });
      assert.deepEqual([await shown(), (await latest()).content], [START, write('One', 'Two', 'Private')]);
      const { body } = await ana.call('POST', `${address}/restore`, { version: '*' });
      assert.deepEqual(
        [body.status, body.content, await shown()],
        ['draft', write('Second', 'Two', 'Three'), START],
      );
    });

    test('a discarded draft comes back with what was published since', async () => {
      const { id, address } = await open();
      await ben.edit(id, { content: write('Ben', 'Two', 'Three'), status: 'draft' });
      await ben.call('POST', `${address}/discard`, { version: '*' });
      const [{ id: revision }] = (await ana.json(`${address}/revisions`)).items;
      await ana.edit(id, { content: write('One', 'Two', 'Mended') });
      const { body } = await ben.call('POST', `${address}/restore`, { version: '*', revision });
      assert.deepEqual([body.status, body.content], ['draft', write('Ben', 'Two', 'Mended')]);
    });

    test('a preview is made on the version that was opened', async () => {
      const { id, address, version, range } = await open();
      await ben.edit(id, {
        description: 'Long '.repeat(40),
        content: write('Much', 'longer', 'than', 'it', 'was'),
        status: 'draft',
      });
      const { body } = await ana.call('POST', `${address}/preview`, { version, range, main: write('Mine') });
      assert.equal(body.content, write('Mine'));
    });

    test('a save that is then overwritten in the folder can be had again, and a version that is lost asks about each difference', async () => {
      const { address, file, reasons } = await open();
      assert.deepEqual(await reasons(), []);
      server.write({ [file]: page('Rebuilt', write('One', 'Two')) });
      assert.deepEqual(await reasons(), ['overwritten']);
      const version = toVersion(page('Rebuilt', write('One', 'Two')));
      server.write({ [file]: page('Rebuilt', write('One', 'Again')) });
      const { body } = await ana.call('PUT', address, {
        version,
        merge: true,
        content: write('Mine', 'Two'),
      });
      assert.deepEqual(
        body.conflicts.map(({ mine, theirs }) => `${mine}/${theirs}`),
        ['Mine/One', 'Two/Again'],
      );
      assert.equal((await ana.call('POST', `${address}/restore`, { version: '*' })).body.content, START);
    });

    test('an edit is merged with a rebuild of a page that was never saved here', async () => {
      server.write({ 'built.html': page('Built', START) });
      const { version } = await eventually(() => ana.json('/admin/pages/built'));
      server.write({ 'built.html': page('Built', write('One', 'Two', 'Rebuilt')) });
      const fields = { version, merge: true, content: write('Mine', 'Two', 'Three') };
      assert.equal(
        (await ana.call('PUT', '/admin/pages/built', fields)).body.content,
        write('Mine', 'Two', 'Rebuilt'),
      );
    });

    test('an edit follows its page, though a new one has taken the old address', async () => {
      const { id, address, save } = await open();
      await ben.call('POST', `${address}/move`, { version: '*', path: `old/${id}` });
      await ben.call('POST', '/admin/pages', { id, title: 'Another' });
      assert.equal((await save({ content: 'Mine' })).body.id, `old_${id}`);
    });

    test('a deletion that is undone after the draft’s time says that the time was missed', async () => {
      const publishAt = new Date(Date.now() + 4000).toISOString();
      const { address } = await open({ publishAt });
      await ana.call('DELETE', address, { version: '*' });
      await sleep(Date.parse(publishAt) - Date.now() + 10);
      const { body } = await ana.call('POST', `${address}/restore`, {});
      assert.deepEqual([body.status, /deleted/.test(body.scheduleError)], ['draft', true]);
    });

    test('an editor cannot make a script out of two harmless halves', async () => {
      const content = "<p title='\nA\nB\nC\n'>Text</p>";
      const { address, version } = await open({ content });
      const save = async (line: string, written: string) =>
        (await ben.call('PUT', address, { version, merge: true, content: content.replace(line, written) }))
          .status;
      assert.deepEqual([await save('A', "'"), await save('C', 'onclick=alert(1)')], [200, 422]);
    });
  });
}
