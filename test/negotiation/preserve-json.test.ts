import assert from 'node:assert/strict';
import { test } from 'node:test';
import { offer } from '../../src/negotiation/index.ts';
import { readXml, textsOf } from '../formats/read-xml.ts';
import { CLIENTS } from './clients.ts';
import { declareOrdinaryRoutes, REQUESTS } from './ordinary-routes.ts';
import { serve } from './server.ts';

const BROWSER = CLIENTS[0][1];
const JSON_CLIENTS = [
  {},
  { accept: 'application/json, text/plain, */*', 'accept-encoding': 'gzip, br', authorization: 'Bearer x' },
  { accept: BROWSER },
  { accept: 'application/vnd.api+json', host: 'no host!', 'if-match': '"v0"' },
  { accept: 'application/xml, application/json', 'if-none-match': '"v1"' },
];

async function listDifferences(before, after, clients): Promise<string[]> {
  const differences = [];
  for (const headers of clients) {
    for (const { method, path, type, body } of REQUESTS) {
      const sent = { ...headers, ...(type && { 'content-type': type }) };
      const answers = await Promise.all(
        [before, after].map((server) => server.send(method, path, sent, body)),
      );
      const [was, is] = answers.map(
        (answer) => `${answer.status} ${answer.headers['content-type']} ${answer.text}`,
      );
      if (was !== is) differences.push(`${method} ${path} ${JSON.stringify(headers)}: ${was} became ${is}`);
    }
  }
  return differences;
}

test('a JSON client cannot tell a route with preserveJson from one without the plugin', async (t) => {
  const before = await serve(t, { build: (app) => declareOrdinaryRoutes(app, false) });
  const declare = (app) => declareOrdinaryRoutes(app, true);
  const preserving = await serve(t, { files: {}, preserveJson: true, declare });
  assert.deepEqual(await listDifferences(before, preserving, JSON_CLIENTS), []);
  assert.deepEqual(textsOf(readXml((await preserving.get('/plain/record.xml')).text), 'title'), [
    'Tide tables',
  ]);
});

test('only a client that asks for another format above JSON gets it', async (t) => {
  const { get } = await serve(t, {
    preserveJson: true,
    files: { 'pages/list.eta': 'A page' },
    declare: (app) => {
      app.get('/pages', { negotiate: { table: true } }, () => [{ id: 1 }]);
      app.get('/books', { negotiate: { table: true } }, () => [{ id: 1 }]);
    },
  });
  const cases = [
    [undefined, 'json', 'json'],
    ['*/*', 'json', 'json'],
    ['text/*', 'json', 'json'],
    ['text/calendar', 'json', 'json'],
    ['text/plain, */*', 'json', 'json'],
    ['application/xml, text/json', 'json', 'json'],
    ['application/hal+json, application/xml;q=0.5', 'json', 'json'],
    ['text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2', 'json', 'json'],
    [BROWSER, 'html', 'json'],
    ['text/html', 'html', 'json'],
    ['application/xml,application/xhtml+xml,text/html;q=0.9,*/*;q=0.5', 'json', 'json'],
    ['text/xml', 'xml', 'xml'],
    ['application/xml, application/json;q=0.9', 'xml', 'xml'],
    ['text/csv, text/html;q=0.5, */*;q=0.1', 'csv', 'csv'],
  ];
  for (const [accept, ...formats] of cases) {
    const answers = await Promise.all(
      ['/pages', '/books'].map((path) => get(path, accept ? { accept } : {})),
    );
    assert.deepEqual(
      answers.map(({ type }) => type.split('/')[1]),
      formats,
      accept,
    );
    assert.match(answers[1].headers.vary, /^Accept/);
  }
});

test('other clients of such a route get negotiated errors, and a handler can still offer and cache', async (t) => {
  let calls = 0;
  const { get } = await serve(t, {
    preserveJson: true,
    declare: (app) => {
      app.get('/missing', { negotiate: true }, async () => null);
      app.get('/opted-out', { negotiate: { preserveJson: false } }, async () => null);
      app.get('/xml-only', { negotiate: { formats: ['xml'] } }, async () => ({ id: 1 }));
      app.get('/offered/:id', { negotiate: true }, () =>
        offer(
          {},
          {
            status: 203,
            text: async function* () {
              yield 'Words';
            },
          },
        ),
      );
      app.get('/cached', { negotiate: true }, (request) => (request.negotiation.dependsOn('all'), [++calls]));
    },
  });
  const expected = {
    '/missing': '200 application/json',
    '/missing.json': '200 application/json',
    '/missing.xml': '404 application/problem+xml',
    '/missing?format=XML': '404 application/problem+xml',
    '/opted-out': '404 application/problem+json',
    '/xml-only': '200 application/json',
    '/xml-only.csv': '404 application/json',
    '/offered/1?format=short': '203 application/json',
    '/offered/1.txt': '203 text/plain',
  };
  for (const [path, outcome] of Object.entries(expected)) {
    const { status, type } = await get(path);
    assert.equal(`${status} ${type}`, outcome, path);
  }
  assert.deepEqual([(await get('/cached')).text, (await get('/cached')).text], ['[1]', '[1]']);
});
