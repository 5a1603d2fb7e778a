import assert from 'node:assert/strict';
import { test } from 'node:test';
import cookie from '@fastify/cookie';
import Fastify from 'fastify';
import { negotiation, offer, Problem, redirect } from '../../src/negotiation/index.ts';
import { serve } from './server.ts';

const JSON_BODY = { 'content-type': 'application/json' };
const deny = async () => Promise.reject(new Problem(403, 'No.'));

test('a request with credentials has the cache only where the resource is shared', async (t) => {
  let calls = 0;
  const list = ({ request: { headers }, dependsOn }) => {
    dependsOn('books');
    return { user: headers.authorization ?? headers.cookie ?? 'nobody', calls: ++calls };
  };
  const { get } = await serve(t, {
    cacheControl: 'public, max-age=60',
    declare: (app) => app.resource('own', { list }).resource('common', { list }, { shared: true }),
  });
  const read = async (path, headers) => JSON.parse((await get(path, headers)).text);
  for (const headers of [{ authorization: 'ada' }, {}, { authorization: 'bo' }, { cookie: 'cy' }, {}]) {
    assert.equal((await read('/own', headers)).user, Object.values(headers)[0] ?? 'nobody');
  }
  assert.equal(calls, 4);
  assert.equal((await get('/own', { cookie: 'cy' })).headers['cache-control'], 'private, no-cache');
  assert.deepEqual(await read('/common', {}), await read('/common', { cookie: 'cy' }));
});

test('a reply that is private, no-store, varies otherwise or sets a cookie is given to nobody else', async (t) => {
  const ways = {
    offered: (model) => offer(model, { headers: { 'Cache-Control': 'no-store' } }),
    private: (model, reply) => (reply.header('cache-control', 'max-age=5, private'), model),
    varying: (model, reply) => (reply.header('vary', 'X-Api-Key'), model),
    header: (model, reply) => (reply.header('set-cookie', 'a=1'), model),
    plugin: (model, reply) => (reply.setCookie('a', '1'), model),
  };
  let calls = 0;
  const { get } = await serve(t, {
    declare: (app) => {
      app.register(cookie);
      app.resource('books', {
        read: ({ id, reply, dependsOn }) => (dependsOn('books'), ways[id]([++calls], reply)),
      });
    },
  });
  for (const way of Object.keys(ways)) {
    const together = await Promise.all([get(`/books/${way}`), get(`/books/${way}`)]);
    const answers = [...together, await get(`/books/${way}`)];
    assert.equal(new Set(answers.map(({ text }) => text)).size, 3, way);
  }
});

test('a cached reply keeps its handler’s headers, and gets its hooks’ anew', async (t) => {
  let requests = 0;
  const { get, app } = await serve(t, {
    declare: (app) =>
      app.resource(
        'books',
        { list: ({ reply, dependsOn }) => (dependsOn('books'), reply.header('x-total', 3), []) },
        { onRequest: async (_request, reply) => void reply.header('x-request', ++requests) },
      ),
  });
  await get('/books');
  const { headers } = await get('/books');
  assert.deepEqual(
    { total: headers['x-total'], request: headers['x-request'], hits: app.negotiation.cache.hits },
    { total: '3', request: '2', hits: 1 },
  );
});

test('a _method request meets the hooks and the schema of the method that it becomes', async (t) => {
  const done = [];
  const body = { type: 'object', properties: { pages: { type: 'integer' } }, required: ['pages'] };
  const declare = (app) => {
    app.addHook(
      'onRequest',
      async ({ method, url }) => method === 'DELETE' && url.includes('kept') && deny(),
    );
    app.resource('books', {
      delete: ({ id, request }) => void done.push(`${request.method} ${id}`),
      patch: { schema: { body }, handler: ({ body }) => body },
      update: { onRequest: deny, handler: () => void done.push('update') },
    });
  };
  const { send } = await serve(t, { declare, bodies: ['form'] });
  const post = (path, form) =>
    send('POST', path, { 'content-type': 'application/x-www-form-urlencoded' }, form);
  assert.equal((await post('/books/kept', '_method=delete')).status, 403);
  assert.equal((await post('/books/1', '_method=put')).status, 403);
  assert.equal((await post('/books/1', '_method=patch')).status, 400);
  assert.equal((await post('/books/1', '_method=get')).status, 405);
  assert.deepEqual(JSON.parse((await post('/books/1.json', '_method=PATCH&pages=12')).text), { pages: 12 });
  assert.equal((await post('/books/1', '_method=delete')).status, 204);

  const without = await serve(t, { declare, methodOverride: false });
  assert.equal((await without.send('POST', '/books/2', JSON_BODY, '{"_method":"delete"}')).status, 405);
  assert.deepEqual(done, ['DELETE 1']);
});

test('no spelling of an address, and no alias, gets round a resource’s or an action’s hooks', async (t) => {
  const read = () => ({ secret: true });
  const { get } = await serve(t, {
    declare: (app) => {
      app.resource('books', { list: read, read }, { onRequest: deny });
      app.resource('maps', { list: () => [], read: { preHandler: deny, handler: read } });
      app.aliases(({ segments: [first, entity] }) =>
        first === 'old' ? { route: { entity, id: '1', action: 'read', extension: undefined } } : undefined,
      );
    },
  });
  const endings = ['/1', '/1.JSON', '/1/', '//1', '/1/read', '/%31.xml'];
  const paths = ['books', 'maps'].flatMap((name) => [
    `/old/${name}`,
    ...endings.map((end) => `/${name}${end}`),
  ]);
  for (const path of [...paths, '/books', '/books.xml', '/books/'])
    assert.equal((await get(path)).status, 403, path);
  assert.equal((await get('/maps/')).status, 200);
});

test('a scope can give aliases first refusal, before its hooks and guards', async (t) => {
  const { get } = await serve(t, {
    declare: (app) => {
      app.resource('pages', { read: ({ id, dependsOn }) => (dependsOn('pages'), { id }) });
      app.register(async (staff) => {
        staff.addHook('onRequest', app.negotiation.preferAliases).addHook('onRequest', deny);
        staff.resource('admin', { list: () => [] }, { guard: () => true });
      });
      app.aliases(({ segments }) => {
        const id = segments.join('_');
        if (id === 'admin_a.css') return async (_request, reply) => reply.send('file');
        if (/^admin(_setup)?\.html$/.test(id)) return { route: { entity: 'pages', id, action: 'read' } };
      });
    },
  });
  for (const path of ['admin.html', 'admin/setup.html', 'admin/setup.html']) {
    const { text, headers } = await get(`/${path}`);
    assert.deepEqual(JSON.parse(text), { id: path.replace('/', '_') });
    assert.equal(headers['cache-control'], 'no-cache');
  }
  assert.equal((await get('/admin/a.css')).text, 'file');
  for (const path of ['/admin', '/admin.json', '/admin/other'])
    assert.equal((await get(path)).status, 403, path);
});

test('a guard ends a request with false, an offer or a redirect, and other values mean go on', async (t) => {
  const verdicts = {
    claims: { user: 'ada' },
    yes: true,
    no: false,
    away: redirect('login'),
    own: offer(['own']),
  };
  const { get } = await serve(t, {
    declare: (app) => app.resource('books', { read: () => ['book'] }, { guard: ({ id }) => verdicts[id] }),
  });
  const outcomes = {};
  for (const id of Object.keys(verdicts)) {
    const { status, text } = await get(`/books/${id}`);
    outcomes[id] = status === 200 ? JSON.parse(text)[0] : status;
  }
  assert.deepEqual(outcomes, { claims: 'book', yes: 'book', no: 403, away: 303, own: 'own' });
});

test('an app with no HTML views tells its errors as problem JSON, except to a browser', async (t) => {
  const { get } = await serve(t, { files: {} });
  assert.equal((await get('/events/missing', { accept: '*/*' })).type, 'application/problem+json');
  assert.equal((await get('/events/missing', { accept: 'text/html,*/*;q=0.8' })).type, 'text/html');
});

test('one entity works under several prefixes, and redirects keep the real one', async (t) => {
  const books = async (scope) =>
    void scope.resource('books', {
      create: () => redirect('books/1'),
      read: ({ request }) => request.params,
    });
  const declare = (app) =>
    app.register(books, { prefix: '/authors/:author' }).register(books, { prefix: '/v2' });
  for (const baseUrl of [undefined, 'https://example.org/library']) {
    const { get, send, origin } = await serve(t, { declare, baseUrl });
    for (const prefix of ['/authors/le%20guin', '/v2']) {
      const { headers } = await send('POST', `${prefix}/books`, JSON_BODY, '{}');
      assert.equal(headers.location, `${baseUrl ?? origin}${prefix}/books/1`);
    }
    assert.deepEqual(JSON.parse((await get('/authors/7/books/1.json')).text), { author: '7', id: '1' });
  }
});

test('an option that nothing knows throws at registration', async () => {
  const app = await Fastify().register(negotiation);
  const handler = () => [];
  assert.throws(
    () => app.resource('a', { list: handler }, { onRequests: deny }),
    /"onRequests" is not an option/,
  );
  assert.throws(() => app.resource('b', { list: { handler, prehandler: deny } }), /"prehandler"/);
  assert.throws(() => app.resource('c', { list: {} }), /has no handler/);
  assert.throws(() => app.get('/d', { negotiate: { tabel: handler } }, handler), /"tabel"/);
  assert.throws(() => app.get('/e', { negotiate: { formats: ['yaml'] } }, handler), /"yaml" is not a format/);
  assert.throws(
    () => app.post('/f', { negotiate: { bodies: ['csv'] } }, handler),
    /"csv" is not a kind of body/,
  );
});
