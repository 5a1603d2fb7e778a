import assert from 'node:assert/strict';
import { test } from 'node:test';
import { translate, type ActionContext } from '../../src/negotiation/index.ts';
import { serve } from './server.ts';

const NUMERIC = { namespaces: ['admin'], idPattern: /\d+/ };
const TRANSLATIONS: [address: string, view: string, id?: string, extension?: string][] = [
  ['/admin', 'admin/list'],
  ['/users/login', 'users/login'],
  ['/events', 'events/list'],
  ['/events.rss', 'events/list', undefined, 'rss'],
  ['/events/7', 'events/read', '7'],
  ['/events/7/?x=1.json', 'events/read', '7'],
  ['/admin/events', 'admin/events/list'],
  ['/admin/events/7/edit.json', 'admin/events/edit', '7', 'json'],
];

for (const [address, view, id, extension] of TRANSLATIONS) {
  test(`${address} is translated to ${view}`, () => {
    const route = translate(address, NUMERIC);
    assert.deepEqual([route?.view, route?.id, route?.extension], [view, id, extension]);
  });
}

test('an address outside the convention has no view', () => {
  for (const address of ['/', '/events/seven/edit', '/events/7/edit/more']) {
    assert.equal(translate(address, NUMERIC), undefined, address);
  }
});

test('each address reaches the template of its view name', async (t) => {
  const views = [...new Set(TRANSLATIONS.map(([, view]) => view))];
  const echo = ({ id }: ActionContext): unknown => ({ id });
  const { get } = await serve(t, {
    ...NUMERIC,
    files: Object.fromEntries(views.map((view) => [`${view}.eta`, `${view} <%= it.id %>`])),
    declare: (app) => {
      app.resource('admin', { list: echo }).resource('users', { login: echo });
      app.resource('events', { list: echo, read: echo }).resource('admin/events', { list: echo, edit: echo });
    },
  });
  for (const [address, view, id = ''] of TRANSLATIONS.filter(([, , , extension]) => !extension)) {
    assert.equal((await get(address)).text, `${view} ${id}`);
  }
  assert.deepEqual(JSON.parse((await get('/admin/events/7/edit.json')).text), { id: '7' });
  assert.equal((await get('/events/seven')).status, 404);
  assert.equal((await get('/events/1.bat')).status, 404);
});

test('the default actions can be renamed', async (t) => {
  const { get } = await serve(t, {
    defaultActions: { list: 'index', read: 'show' },
    files: { 'events/index.eta': 'all', 'events/show.eta': 'one' },
    declare: (app) => app.resource('events', { index: () => ({}), show: () => ({}) }),
  });
  assert.deepEqual([(await get('/events')).text, (await get('/events/7')).text], ['all', 'one']);
});

test('only a registered extension is taken off an id', async (t) => {
  const { get } = await serve(t);
  const ids = {
    'mr.hello?format=json': 'mr.hello',
    'hellouser.pl?format=json': 'hellouser.pl',
    'release-3.1.json': 'release-3.1',
    'README.md.json': 'README.md',
    'a%2Fb%20%C3%A9.json': 'a/b é',
  };
  for (const [address, id] of Object.entries(ids))
    assert.equal(JSON.parse((await get(`/events/${address}`)).text).id, id);
  assert.equal((await get('/events/hoge.html')).headers['content-location'], '/events/hoge.html');
});

test('an extension beats the query, which beats Accept', async (t) => {
  const { get } = await serve(t);
  const accept = 'text/html';
  assert.equal((await get('/events/7.json?format=xml', { accept })).type, 'application/json');
  assert.equal((await get('/events/7?format=xml', { accept })).type, 'application/xml');
  assert.equal((await get('/events/7.rss', { accept: '*/*' })).type, 'application/rss+xml');
});

test('an extension that is unknown, or that the resource lacks, is 404', async (t) => {
  const { get } = await serve(t);
  for (const address of ['/events.zzz', '/events.rss', '/events/missing.json']) {
    assert.equal((await get(address)).status, 404, address);
  }
});

test('a download has a name chosen by the server, with its real extension', async (t) => {
  const { get } = await serve(t);
  const { headers } = await get('/events/run.bat%22%0D%0A.csv');
  assert.match(headers['content-disposition'] ?? '', /^attachment; filename="?Event-run-bat\.csv"?$/);
});
