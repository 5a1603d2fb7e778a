import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import { offer, Problem, redirect } from '../../src/negotiation/index.ts';
import { readXml, textsOf } from '../formats/read-xml.ts';
import { serve } from './server.ts';

const BOOK = { type: 'object', properties: { id: { type: 'integer' }, title: { type: 'string' } } };
const PARAMS = { type: 'object', properties: { author: { type: 'string' }, id: { type: 'integer' } } };
const XML = { accept: 'application/xml' };
const table = (book) => ({
  title: 'Book',
  columns: Object.keys(book).map((label) => ({ label })),
  sections: [{ rows: [Object.values(book)] }],
});

test('an ordinary route gains formats, and keeps its schema, hooks and name', async (t) => {
  const seen = [];
  const { get, send, app } = await serve(t, {
    files: { 'books/read.eta': '<%= it.id %>,<%= it.title %><%= it.cost ?? "" %>' },
    declare: (app) => {
      app.addHook(
        'onRequest',
        async ({ params, routeOptions }) => void seen.push(`${routeOptions.url} ${params.id}`),
      );
      app.get(
        '/authors/:author/books/:id',
        { schema: { params: PARAMS, response: { 200: BOOK } }, negotiate: { table } },
        (request) => (request.params.id === 1 ? { id: 1, title: 'Maps', cost: 'secret' } : undefined),
      );
    },
  });
  const json = await get('/authors/7/books/1', { accept: 'application/json' });
  assert.equal(json.text, '{"id":1,"title":"Maps"}');
  assert.equal(json.headers['content-location'], '/authors/7/books/1.json');
  assert.match(json.headers.link, /<\/authors\/7\/books\/1\.xml>; rel="alternate"/);
  assert.equal((await get('/authors/7/books/1')).text, '1,Maps');
  const xml = await get('/authors/7/books/1.xml');
  assert.deepEqual(textsOf(readXml(xml.text), 'title'), ['Maps']);
  assert.doesNotMatch(xml.text, /secret/);
  const csv = await get('/authors/7/books/1.CSV');
  assert.deepEqual(parse(csv.bytes, { bom: true, columns: true }), [{ id: '1', title: 'Maps' }]);
  assert.equal((await get('/authors/7/books/1.json', { 'if-none-match': json.headers.etag })).status, 304);
  const head = await send('HEAD', '/authors/7/books/1.xml');
  assert.equal(Number(head.headers['content-length']), xml.bytes.length);
  assert.deepEqual(new Set(seen), new Set(['/authors/:author/books/:id 1']));
  assert.match(app.printRoutes({ commonPrefix: false }), /\/authors\/:author\/books\/:id \(GET, HEAD\)/);

  const invalid = await get('/authors/7/books/one.xml');
  assert.equal(invalid.type, 'application/problem+xml');
  assert.deepEqual(textsOf(readXml(invalid.text), 'detail'), ['params/id must be integer']);
  assert.equal((await get('/authors/7/books/2')).status, 404);
  assert.equal((await get('/authors/7/books/1', { accept: 'text/calendar' })).status, 406);
});

test('every kind of pattern takes an extension, and translates to a view name', async (t) => {
  const cases = [
    { url: '/books', path: '/books', view: 'books/list' },
    { url: '/books/:id(^\\d+$)/edit', path: '/books/1/edit', view: 'books/edit', params: { id: '1' } },
    { url: '/maps/:id(^\\d+$)', path: '/maps/1', view: 'maps/read', params: { id: '1' } },
    { url: '/users/login', path: '/users/login', view: 'users/login' },
    { url: '/authors/:a/books', path: '/authors/7/books', view: 'books/list', params: { a: '7' } },
    { url: '/admin/users/:id', path: '/admin/users/v1.2', view: 'admin/users/read', params: { id: 'v1.2' } },
    { url: '/files/*', path: '/files/a/b', view: 'files/read', params: { '*': 'a/b' } },
    { url: '/tags/:tag?', path: '/tags', view: 'tags/read' },
    { prefix: '/v2/shelves', url: '/', path: '/v2/shelves', view: 'shelves/list' },
    { prefix: '/v2/shelves', url: '/:id', path: '/v2/shelves/3', view: 'shelves/read', params: { id: '3' } },
    { url: '/about', path: '/about', view: 'own/name', negotiate: { view: 'own/name' } },
  ];
  const { get } = await serve(t, {
    namespaces: ['admin'],
    files: Object.fromEntries(cases.map(({ view }) => [`${view}.eta`, view])),
    declare: (app) => {
      for (const { prefix, url, negotiate = true } of cases) {
        app.register(async (scope) => void scope.get(url, { negotiate }, (request) => request.params), {
          prefix,
        });
      }
    },
  });
  for (const { path, view, params = {} } of cases) {
    const { text, headers } = await get(path);
    assert.deepEqual(
      { text, location: headers['content-location'] },
      { text: view, location: `${path}.html` },
    );
    assert.deepEqual(JSON.parse((await get(`${path}.json`)).text), params, path);
  }
});

test('replies mean the same however a handler gives them', async (t) => {
  const model = { id: 1, cost: 'secret' };
  const handlers = {
    coded: async (_request, reply) => (reply.code(201).header('cache-control', 'max-age=5'), model),
    sent: async (_request, reply) => void reply.code(201).send(model),
    later: (_request, reply) => void setImmediate(() => reply.code(201).send(model)),
    offered: () => offer(model, { status: 201 }),
    away: () => redirect('books/1', 302),
    refused: () => Promise.reject(new Problem(409, 'Taken.')),
    own: (_request, reply) => reply.code(404).send({ message: 'None' }),
    text: async () => 'plain',
    typed: (_request, reply) => reply.type('application/hal+json').send(model),
  };
  const schema = { response: { '2xx': { content: { 'application/json': { schema: BOOK } } } } };
  const { get, log, origin } = await serve(t, {
    declare: (app) => {
      for (const [name, handler] of Object.entries(handlers))
        app.get(`/${name}`, { schema, negotiate: true }, handler);
    },
  });
  const outcomes = {};
  for (const name of Object.keys(handlers)) {
    const { status, type, text } = await get(`/${name}`, XML);
    outcomes[name] = `${status} ${type}`;
    if (status === 201) assert.doesNotMatch(text, /secret/, name);
  }
  assert.deepEqual(outcomes, {
    coded: '201 application/xml',
    sent: '201 application/xml',
    later: '201 application/xml',
    offered: '201 application/xml',
    away: '302 undefined',
    refused: '409 application/problem+xml',
    own: '404 application/xml',
    text: '200 text/plain',
    typed: '200 application/hal+json',
  });
  assert.equal((await get('/coded')).headers['cache-control'], 'max-age=5');
  assert.equal((await get('/away')).headers.location, `${origin}/books/1`);
  assert.deepEqual(log, []);
});

test('a route’s and an app’s error handlers, and preSerialization hooks, go on working', async (t) => {
  const fail = () => Promise.reject(new Error('Broken'));
  const { get } = await serve(t, {
    declare: (app) => {
      app.setErrorHandler((_error, _request, reply) => reply.code(502).send({ by: 'app' }));
      const errorHandler = (_error, _request, reply) => void reply.code(418).send({ by: 'route' });
      app.get('/own', { negotiate: true, errorHandler }, fail).get('/other', { negotiate: true }, fail);
      const preSerialization = async (_request, _reply, data) => ({ data });
      app.get('/wrapped', { negotiate: true, preSerialization }, () => offer({ id: 1 }));
    },
  });
  assert.deepEqual(JSON.parse((await get('/own.xml')).text), { by: 'route' });
  assert.deepEqual(JSON.parse((await get('/other')).text), { by: 'app' });
  assert.deepEqual(JSON.parse((await get('/wrapped')).text), { data: { id: 1 } });
  assert.equal((await get('/wrapped', { accept: 'text/csv' })).status, 406);
});

test('an ordinary route is cached when it says what it depends on, for each version apart', async (t) => {
  let calls = 0;
  const { get } = await serve(t, {
    declare: (app) => {
      for (const version of ['1.0.0', '2.0.0']) {
        app.get('/books', { negotiate: true, constraints: { version } }, (request) => {
          request.negotiation.dependsOn('books');
          return { version, calls: ++calls };
        });
      }
    },
  });
  for (const calls of [1, 2, 1, 2]) {
    const version = `${calls}.0.0`;
    assert.deepEqual(JSON.parse((await get('/books.json', { 'accept-version': version })).text), {
      version,
      calls,
    });
  }
});

test('an uncached route’s reply follows its handler, when the same JSON comes again too', async (t) => {
  const turns = [{ id: 1 }, { id: 1 }, { id: 1, total: '5' }, { id: 1, status: 203 }, { id: 2 }, { id: 1 }];
  const waiting = [...turns];
  const { get } = await serve(t, {
    declare: (app) =>
      app.get('/books', { negotiate: true }, (_request, reply) => {
        const { id, total, status = 200 } = waiting.shift();
        if (total) reply.header('x-total', total);
        return reply.code(status).send({ id });
      }),
  });
  const tags = new Set();
  for (const { id, total, status = 200 } of turns) {
    const { text, headers, ...answer } = await get('/books');
    assert.deepEqual(
      { ...JSON.parse(text), total: headers['x-total'], status: answer.status },
      { id, total, status },
    );
    if (status === 200) tags.add(headers.etag);
  }
  assert.equal(tags.size, 2);
});

test('a route keeps a format parameter that it declares, and can keep the ends of its names', async (t) => {
  const { get } = await serve(t, {
    declare: (app) => {
      const querystring = { type: 'object', properties: { format: { type: 'string' } } };
      app.get('/books', { schema: { querystring }, negotiate: true }, ({ query }) => ({
        binding: query.format,
      }));
      app.get('/files/:name', { negotiate: { extensions: false } }, ({ params }) => ({ name: params.name }));
      app.get('/busy', { negotiate: true }, () => {
        throw Object.assign(new Error('Away'), { statusCode: 503, headers: { 'retry-after': '9' } });
      });
    },
  });
  assert.deepEqual(
    {
      binding: textsOf(readXml((await get('/books?format=paperback', XML)).text), 'binding'),
      name: JSON.parse((await get('/files/notes.xml')).text).name,
      wait: (await get('/busy')).headers['retry-after'],
    },
    { binding: ['paperback'], name: 'notes.xml', wait: '9' },
  );
});
