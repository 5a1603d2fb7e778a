import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import Fastify from 'fastify';
import { negotiation, offer } from '../../src/negotiation/index.ts';

const SET = [
  'vary',
  'cache-control',
  'etag',
  'link',
  'content-language',
  'access-control-allow-origin',
  'x-total',
  'set-cookie',
];
const feed = () => ({ title: 'Books', url: 'https://example.org/', items: [] });

/** An offer never takes the short way. The request says which headers the app sets, and where. */
async function build(wrap, options) {
  const app = Fastify();
  await app.register(negotiation, { ...options, watchViews: false });
  const set = (target, name) => name && target(name, name === 'etag' ? '"own"' : 'own');
  app.addHook('onRequest', async ({ headers }, reply) => {
    set((name, value) => reply.header(name, value), headers['x-hook']);
    set((name, value) => reply.raw.setHeader(name, value), headers['x-raw']);
  });
  const handler = async ({ headers }, reply) => {
    set((name, value) => reply.header(name, value), headers['x-handler']);
    return wrap({ title: 'é'.repeat(Number(headers['x-length'])) });
  };
  const declare = async (scope) => {
    scope.get('/', { negotiate: true }, handler).get('/books/:id', { negotiate: { feed } }, handler);
    scope.get('/files/:name', { negotiate: { extensions: false } }, handler);
    scope.get('/bare/:id', { compress: false, negotiate: { formats: ['json'] } }, handler);
  };
  return app.register(declare).register(declare, { prefix: '/v2' });
}

const optional = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });
const request = fc.record({
  method: fc.constantFrom('GET', 'HEAD'),
  prefix: fc.constantFrom('', '/v2'),
  path: fc.constantFrom(
    '/',
    '/books/7',
    '/books/7',
    '/books/7.json',
    '/books/7.JSON',
    '/books/a%20b',
    '/files/a',
    '/bare/7',
    `/books/${'a'.repeat(99)}`,
  ),
  search: fc.constantFrom('', '', '?', '?a=1&a=2&b=%3E+', '?l=fr', '?format=json', `?q=${'a'.repeat(900)}`),
  headers: fc.record({
    accept: optional('*/*', 'application/json', 'text/xml'),
    'accept-encoding': optional('gzip', 'identity'),
    authorization: optional('Bearer x'),
    'if-none-match': optional('"own"', '*', undefined, undefined),
    'x-length': fc.constantFrom('1', '300'),
    'x-hook': optional(...SET),
    'x-raw': optional(...SET),
    'x-handler': optional(...SET),
  }),
});

for (const options of [
  {},
  { crossOrigin: true, language: 'fr', cacheControl: 'max-age=5' },
  { baseUrl: 'https://example.org/api' },
]) {
  test(`plain JSON is the same reply by the short way and the long, with ${JSON.stringify(options)}`, async () => {
    const apps = [await build((model) => model, options), await build(offer, options)];
    const agree = fc.asyncProperty(request, async ({ method, prefix, path, search, headers }) => {
      const sent = { method, url: prefix + path + search, headers: JSON.parse(JSON.stringify(headers)) };
      const answers = await Promise.all(apps.map((app) => app.inject(sent)));
      const [short, long] = answers.map((each) => [
        each.statusCode,
        { ...each.headers, date: '' },
        each.body,
      ]);
      assert.deepEqual(short, long);
    });
    await fc.assert(agree, { seed: 1923, numRuns: 600 });
  });
}
