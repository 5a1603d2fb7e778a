import assert from 'node:assert/strict';
import { cpSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import type { AppOptions } from '../../src/app.ts';
import { variorum } from '../support/command.ts';
import { makeFolder, page, writeFiles } from '../support/files.ts';
import { serve } from '../support/server.ts';
import { STORES } from '../support/stores.ts';

const LIBRARY = {
  'variorum.json': '{"name": "Town Library"}',
  'index.html': page('Library'),
  'about.html': page('About the library'),
  'hours.html': page('Opening hours'),
};
const MUSEUM = { 'index.html': page('Museum'), 'about.html': page('About the museum') };

function copy(folder: string): string {
  const copied = makeFolder();
  cpSync(folder, copied, { recursive: true });
  return copied;
}

/** Starts and stops a server, and gives the feed id of its home page, which holds the site's UUID. */
async function visit(folder: string, options: Partial<AppOptions>): Promise<string> {
  const server = await serve(folder, options);
  const { items } = await server.json('/pages.jsonfeed').finally(() => server.close());
  return items.find(({ url }) => url === server.url).id;
}

for (const [name, storeOptions] of STORES) {
  async function setUp() {
    const { database } = await storeOptions();
    const data = makeFolder();
    const flags = database ? ['--database', database] : ['--data', data];
    return { folder: makeFolder(LIBRARY), options: { database, data }, flags };
  }

  describe(`whose data it is, in ${name}`, () => {
    test('another site is refused by name, whether the first is running, stopped or out of reach', async () => {
      const { folder, options } = await setUp();
      const isRefused = () =>
        assert.rejects(serve(MUSEUM, options), ({ message }) =>
          message.includes(`the site "Town Library" in ${folder}`),
        );
      const first = await serve(folder, options);
      try {
        await isRefused();
        assert.deepEqual(await first.ids('/pages?sort=title'), ['about', 'index', 'hours']);
      } finally {
        await first.close();
      }
      await isRefused();
      rmSync(folder, { recursive: true });
      await isRefused();
    });

    test('a site keeps its data when it is moved and edited, copied, or rewritten in place', async () => {
      const { folder, options } = await setUp();
      const id = await visit(folder, options);
      const moved = `${folder}-moved`;
      renameSync(folder, moved);
      rmSync(join(moved, 'hours.html'));
      writeFiles(moved, { 'index.html': page('Welcome'), 'new.html': page('New') });
      assert.equal(await visit(moved, options), id);
      const copied = copy(moved);
      assert.equal(await visit(copied, options), id);
      writeFiles(copied, MUSEUM);
      assert.equal(await visit(copied, options), id);
    });

    test('a site keeps its data when a link is switched to a release that is all new', async () => {
      const { folder, options } = await setUp();
      const current = join(makeFolder(), 'current');
      symlinkSync(folder, current);
      const id = await visit(current, options);
      rmSync(current);
      symlinkSync(makeFolder(MUSEUM), current);
      assert.equal(await visit(current, options), id);
    });

    test('a copy beside a running server is another instance in PostgreSQL, and refused in SQLite', async (t) => {
      const { folder, options } = await setUp();
      const first = await serve(folder, options);
      t.after(() => first.close());
      const second = visit(copy(folder), options);
      if (options.database) await assert.doesNotReject(second);
      else await assert.rejects(second, /is in use by a server for the site "Town Library"/);
    });

    test('adopt gives the data to a site that was refused, and a restore does not take it back', async () => {
      const { folder, options, flags } = await setUp();
      const id = await visit(folder, options);
      const file = join(makeFolder(), 'records.gz');
      assert.equal(variorum(['backup', file, ...flags]).status, 0);
      const redesigned = makeFolder(MUSEUM);
      await assert.rejects(serve(redesigned, options), /variorum adopt/);
      assert.match(variorum(['adopt', redesigned, ...flags]).stdout, /now belongs to the site "Site"/);
      assert.equal(variorum(['restore', file, ...flags]).status, 0);
      assert.equal(await visit(redesigned, options), id);
      await assert.rejects(serve(folder, options), /belongs to the site "Site"/);
    });
  });
}
