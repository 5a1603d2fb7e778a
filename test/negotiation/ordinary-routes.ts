/** An API as people write them, with every kind of route that Fastify allows. `negotiate` is added to each, or to none. */
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { Problem } from '../../src/negotiation/index.ts';

const BOOK = { type: 'object', properties: { id: { type: 'integer' }, title: { type: 'string' } } };
const NEW_BOOK = { type: 'object', required: ['title'], properties: { title: { type: 'string' } } };
const book = () => ({ id: 1, title: 'Tide tables', cost: 40, added: new Date(0) });
const books = (count) => Array.from({ length: count }, (_, id) => ({ ...book(), id }));
const failWith = (fields) => async () => Promise.reject(Object.assign(new Error('It failed.'), fields));
const responds = (response) => ({ schema: { response } });
const hideCost = (payload) => JSON.stringify(payload, (key, value) => (key === 'cost' ? undefined : value));

/** By path: the handler, or the route's options. */
const ROUTES = {
  '/record': async () => book(),
  '/long-list': async () => books(50),
  '/filtered': { ...responds({ 200: BOOK }), handler: async () => book() },
  '/by-type': { ...responds({ 200: { content: { 'application/json': { schema: BOOK } } } }), handler: book },
  '/other-type': {
    ...responds({ 200: { content: { 'application/hal+json': { schema: BOOK } } } }),
    handler: book,
  },
  '/unserializable': { ...responds({ 200: NEW_BOOK }), handler: async () => ({}) },
  '/big-integer': { ...responds({ 200: BOOK }), handler: async () => ({ id: 9007199254740993n }) },
  '/big-integer-alone': async () => ({ id: 1n }),
  '/null': async () => null,
  '/null-at-once': () => null,
  '/null-sent': (_request, reply) => void reply.send(null),
  '/nothing': async () => undefined,
  '/zero': async () => 0,
  '/false': () => false,
  '/text': async () => 'Plain words',
  '/own-json': (_request, reply) => reply.type('application/json').send('{"by":"hand"}'),
  '/own-type': (_request, reply) => reply.type('application/vnd.api+json').send(book()),
  '/bytes': async () => Buffer.from('Bytes'),
  '/byte-stream': async () => Readable.from(['{"a"', ':1}'], { objectMode: false }),
  '/text-stream': async () => Readable.from(['{"a"', ':1}']),
  '/typed-stream': (_request, reply) => reply.type('application/json').send(Readable.from(['[1', ',2]'])),
  '/web-stream': async () => new Blob(['{"a":1}']).stream(),
  '/empty-web-stream': async () => new Blob([]).stream(),
  '/response': async () => Response.json({ a: 1 }, { status: 202 }),
  '/page-of-results': async () => ({ toJSON: () => [1], async *[Symbol.asyncIterator]() {} }),
  '/page-with-data': async () => ({ id: 1, async *[Symbol.asyncIterator]() {} }),
  '/page-of-a-class': {
    ...responds({ 200: BOOK }),
    handler: async () =>
      new (class {
        id = 1;
        async *[Symbol.asyncIterator]() {}
      })(),
  },
  '/users/me': async () => book(),
  '/own-format': {
    schema: { querystring: { allOf: [{ type: 'object', properties: { format: { type: 'string' } } }] } },
    handler: async (request) => request.query,
  },
  '/callback': (_request, reply) => void setImmediate().then(() => reply.send(book())),
  '/rest-parameters': (...parameters) => void setImmediate().then(() => parameters[1].send(book())),
  '/hijacked': (_request, reply) => void reply.hijack().raw.end('{"raw":true}'),
  '/created': async (_request, reply) => reply.code(201).send(book()),
  '/no-content': async (_request, reply) => reply.code(204).send(),
  '/own-404': async (_request, reply) => reply.code(404).send({ message: 'None' }),
  '/not-found': (_request, reply) => reply.callNotFound(),
  '/redirect': (_request, reply) => reply.redirect('/record'),
  '/own-tag': async (_request, reply) => reply.header('etag', '"v1"').send(book()),
  '/query': async (request) => request.query,
  '/users/:name': async (request) => request.params,
  '/files/*': async (request) => request.params,
  '/numbers/:id': { schema: { params: BOOK }, handler: async (request) => request.params },
  '/error': failWith({}),
  '/error-with-status': failWith({ status: 401 }),
  '/error-with-code': failWith({ statusCode: 409, code: 'TAKEN', headers: { 'retry-after': '1' } }),
  '/error-returned': async () => new Error('Returned'),
  '/error-after-code': async (_request, reply) => (reply.code(418), failWith({})()),
  '/error-with-schema': { ...responds({ '5xx': BOOK }), handler: failWith({ id: 3 }) },
  '/object-thrown': async () => Promise.reject({ statusCode: 402, reason: 'Pay' }),
  '/text-thrown': async () => Promise.reject('Words'),
  '/problem': async () => Promise.reject(new Problem(410, 'Gone.')),
  '/route-handles': {
    errorHandler: (error, _, reply) => reply.code(502).send({ m: error.message }),
    handler: failWith({}),
  },
  '/route-returns': { errorHandler: async (error) => ({ m: error.message }), handler: failWith({}) },
  '/route-passes-on': { errorHandler: (error, _, reply) => void reply.send(error), handler: failWith({}) },
  '/route-rethrows': { errorHandler: failWith({ statusCode: 422 }), handler: failWith({}) },
  '/hook-refuses': { onRequest: failWith({ statusCode: 403 }), handler: book },
  '/hook-answers': { preHandler: async (_request, reply) => reply.code(401).send({ a: 1 }), handler: book },
  '/hook-wraps': { preSerialization: async (_request, _reply, data) => ({ data }), handler: book },
  '/hook-wraps-null': {
    preSerialization: async (_request, _reply, data) => ({ data }),
    handler: async () => null,
  },
  '/hook-rewrites': {
    onSend: async (_request, _reply, text) => text.toUpperCase(),
    handler: async () => books(50),
  },
  '/hook-fails-late': { preSerialization: failWith({ statusCode: 423 }), handler: book },
  '/reply-serializer': (_request, reply) => reply.serializer(hideCost).send(book()),
  '/typed-serializer': (_request, reply) =>
    reply.type('application/json; charset=utf-8').serializer(hideCost).send(book()),
  '/own-compiler': { ...responds({ 200: BOOK }), serializerCompiler: () => hideCost, handler: book },
};

/** Each scope has all the routes under its prefix. */
const SCOPES = {
  '/plain': () => {},
  '/hiding': (scope) => scope.setReplySerializer(hideCost),
  '/wrapping': (scope) => scope.setReplySerializer((data, status) => hideCost({ data, status })),
  '/handling': (scope) =>
    scope.setErrorHandler((error, _request, reply) => reply.code(599).send({ why: error.message })),
};

const ADDRESSES = {
  '/query': ['/query?a=1&l=fr', '/query?format=short', '/query?format=csv'],
  '/users/:name': ['/users/ada', '/users/ada.md', '/users/a.b%40c.pdf'],
  '/users/me': ['/users/me', '/users/me.pdf'],
  '/record': ['/record', '/record.html'],
  '/own-format': ['/own-format?format=xml'],
  '/files/*': ['/files/a/b.txt'],
  '/numbers/:id': ['/numbers/7', '/numbers/seven'],
};
const BODIES = [
  ['application/json', '{"title":"Maps"}'],
  ['application/json', '{}'],
  ['application/json', '{"title":'],
  ['application/json', `{"title":"${'long'.repeat(100)}"}`],
  ['application/xml', '<book/>'],
];

export function declareOrdinaryRoutes(app: FastifyInstance, negotiate: boolean): void {
  for (const [prefix, prepare] of Object.entries(SCOPES)) {
    const declare = async (scope) => {
      prepare(scope);
      for (const [url, route] of Object.entries(ROUTES))
        scope.route({
          method: 'GET',
          url,
          negotiate,
          ...(typeof route === 'function' ? { handler: route } : route),
        });
      scope.post(
        '/books',
        { negotiate, bodyLimit: 100, schema: { body: NEW_BOOK } },
        async ({ body }) => body,
      );
      scope
        .delete('/null', { negotiate }, async () => null)
        .delete('/nothing', { negotiate }, async () => {});
    };
    app.register(declare, { prefix });
  }
}

export const REQUESTS: { method: string; path: string; type?: string; body?: string }[] = Object.keys(
  SCOPES,
).flatMap((prefix) =>
  [
    ...Object.keys(ROUTES).flatMap((url) =>
      (ADDRESSES[url] ?? [url]).map((path) => ({ method: 'GET', path })),
    ),
    ...BODIES.map(([type, body]) => ({ method: 'POST', path: '/books', type, body })),
    ...['/null', '/nothing'].map((path) => ({ method: 'DELETE', path })),
    ...['/record', '/null', '/error'].map((path) => ({ method: 'HEAD', path })),
  ].map((request) => ({ ...request, path: prefix + request.path })),
);
