import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { serveStaffed } from '../support/staff.ts';

const dated = (title: string) => `<title>${title}</title><meta name="date" content="2020-02-02"><p>Text</p>`;
const { server, admin } = await serveStaffed({
  'index.html': page('Home', '<%LIST folder="notices" limit="3"%>'),
  'minutes/a.html': dated('A'),
  'help/a.html': page('A'),
  'news/old.html': dated('Old'),
});
after(() => server.close());
const create = async (path: string, fields: object = {}) =>
  (await admin.call('POST', '/admin/pages', { title: 'New', path, ...fields })).body;
const isRecent = (date: string) => Math.abs(Date.parse(date) - Date.now()) < 600_000;

test('a page is a post by its folder’s name, by a list that shows it, or by its neighbours’ dates', async () => {
  const paths = ['blog/x', 'notices/x', 'notices/old/x', 'minutes/x', 'help/x', 'x', 'blog/index'];
  const found: string[] = [];
  for (const path of paths) if (isRecent((await create(path)).date)) found.push(path);
  assert.deepEqual(found, paths.slice(0, 4));
});

test('a post keeps its date through corrections, and it is in its writer’s zone', async () => {
  const { date } = await create('news/first', { timeZone: 'Asia/Kolkata' });
  assert.match(date, /\+05:30$/);
  assert.ok(isRecent(date));
  assert.equal((await admin.edit('news_first', { content: 'Mended' })).body.date, date);
});

test('a date that the writer gives or refuses stays, and a translation has its page’s', async () => {
  const dates = [
    await create('news/given', { date: '1999-09-09' }),
    await create('news/none', { date: 'none' }),
    await create('news/old', { language: 'fr' }),
  ].map(({ date, dateText }) => date ?? dateText);
  assert.deepEqual(dates, ['1999-09-09', 'none', '2020-02-02']);
});

test('a draft is dated when it is published, by hand or by its schedule', async () => {
  assert.equal((await create('news/drafted', { status: 'draft' })).date, null);
  assert.ok(isRecent((await admin.edit('news_drafted', { status: 'published' })).body.date));
  await create('news/timed', {
    publishAt: new Date(Date.now() + 1500).toISOString(),
    timeZone: 'America/Phoenix',
  });
  await eventually(async () => assert.match((await server.json('/news/timed')).date, /-07:00$/));
});
