import assert from 'node:assert/strict';
import { test } from 'node:test';
import { page } from '../support/files.ts';
import { serveStaffed } from '../support/staff.ts';

test('a page can be saved in a design folder that has only collections', async (t) => {
  const { server, admin } = await serveStaffed({
    'aggregations/maps/html/home/text.html': page('Maps', '<p>Before</p>'),
  });
  t.after(() => server.close());
  assert.equal((await admin.edit('maps', { content: '<p>After</p>' })).status, 200);
  assert.match(await server.text('/maps.txt'), /After/);
});
