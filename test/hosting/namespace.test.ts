import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { after, test } from 'node:test';
import { buildApp } from '../../src/app.ts';

import { makeFolder, writeFiles } from '../support/files.ts';
import { AS_JSON, BROWSER, outcome, pagesAt } from '../support/hosting.ts';
import { readHtml } from '../support/read-html.ts';
import { multipart, MULTIPART, serveStaffed, toParts } from '../support/staff.ts';

const NAMES = ['search', 'files', 'status', 'pages', 'admin', 'users/login', 'admin/pages/new', 'api/guide'];
const folder = makeFolder();
cpSync('fixtures/demo', folder, { recursive: true });
writeFiles(`${folder}/webcontent`, {
  ...pagesAt(...NAMES.map((name) => `${name}.html`), 'data.html'),
  'data.json': '{}',
});
const { server, admin } = await serveStaffed(folder, { namespace: 'api', history: true });
after(() => server.close());

test('every name is the site’s, and the routes are below the namespace', async () => {
  for (const name of NAMES) {
    const { id, url } = await server.json(`/${name}`);
    assert.deepEqual([id, url], [name.replaceAll('/', '_'), server.url + name]);
  }
  for (const path of [
    'pages/search',
    'search?q=a',
    'status',
    'changes',
    'oai?verb=Identify',
    'openapi.yaml',
    'rss',
    'sitemap.xml',
    'users/login',
  ])
    assert.equal(await server.status(`/api/${path}`), 200, path);
  for (const path of ['changes', 'oai', 'openapi.yaml', 'reports', 'rss', '_variorum/built-in.css'])
    assert.equal(await server.status(`/${path}`), 404, path);
  assert.equal((await server.json('/data')).links.json, `${server.url}api/pages/data.json`);
  assert.match(await server.text('/robots.txt'), /^Disallow: \/api\/admin\/$/m);
  assert.equal(await outcome(server, '/api/admin', BROWSER), '303 /api/users/login?next=%2Fapi%2Fadmin');
  assert.equal(await server.status('/api/admin/pages.json'), 401);
});

test('every address that the product writes leads somewhere', async () => {
  await admin.send(
    'POST',
    '/api/admin/files?target=files',
    MULTIPART,
    multipart(toParts({ 'a.txt': 'Text' })),
  );
  await admin.call('PUT', '/api/admin/files/1', { title: 'A text' });
  const invited = await admin.call('POST', '/api/admin/users', { username: 'guest', role: 'reader' });
  const starts = [
    '',
    'api/admin',
    'api/rss',
    'api/oai?verb=Identify',
    'opensearch.xml',
    'api/search?q=map',
    'data',
  ];
  const waiting = [...starts.map((path) => server.url + path), invited.body.link, invited.headers.location];
  // One address of each form is enough, and keeps the walk short.
  const formOf = (url: string): string =>
    url
      .replace(/\?.*/, '')
      .replace(/(\/api\/(?:admin\/)?(?:pages|aggregations)\/)(?!new)[^/.]+/, '$1*')
      .replace(/^(?!.*\/api\/).*?(\.\w+)?$/, 'site$1');
  const seen = new Set<string>();
  const broken: string[] = [];
  for (const url of waiting) {
    for (const headers of /\.\w+(?:\?|$)/.test(url) ? [BROWSER] : [BROWSER, AS_JSON]) {
      const { status, text, headers: answered } = await admin.get(url, headers);
      if (status === 404) broken.push(url);
      const isPage = /html/.test(answered['content-type'] ?? '');
      const html = isPage ? readHtml(text) : undefined;
      const tags = ['a', 'link', 'script', 'img', 'form'].flatMap((name) => html?.all(name) ?? []);
      const linked = tags.map(
        ({ attributes: { href, src, action, method } }) => href ?? src ?? (method ? undefined : action),
      );
      const written = html ? linked : (text.match(/http:\/\/127[^"<>,)}\s\\{]+/g) ?? []);
      const forms = tags.flatMap(({ attributes: { method, action } }) =>
        method === 'post' ? (action ?? []) : [],
      );
      broken.push(...forms.filter((action) => !action.startsWith(`${server.url}api/`)));
      for (const found of [...written, answered.location].filter((one) => one?.startsWith(server.url))) {
        const next = found.replace(/#.*/, '').replaceAll('&amp;', '&');
        const isTopLevel =
          !next.includes('/api/') &&
          /\/(?:pages|admin|users|files|search|aggregations|reports|oai|_variorum)\b/.test(next);
        const form = isTopLevel ? next : formOf(next);
        if (!seen.has(form) && !/admin\/events|files\/logo|\.(?:pdf|xlsx|png|jpg)/.test(next))
          waiting.push(next);
        seen.add(form);
      }
    }
  }
  assert.ok(waiting.length > 100, String(waiting.length));
  assert.deepEqual(broken, []);
});

test('staff may give a page a name that the namespace has freed', async () => {
  const create = async (path: string) =>
    (await admin.call('POST', '/api/admin/pages', { path, title: 'Ours' })).status;
  assert.deepEqual([await create('admin/help'), await create('api/admin/help')], [201, 422]);
});

test('a namespace is one name, and none of the product’s', async () => {
  for (const [namespace, message] of [
    ['a/b', /"namespace" must be one name/],
    ['admin', /"namespace" cannot be "admin"/],
  ] as const)
    await assert.rejects(buildApp({ folder, data: makeFolder(), namespace }), message);
});
