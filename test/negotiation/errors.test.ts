import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Problem } from '../../src/negotiation/index.ts';
import { readXml, textsOf } from '../formats/read-xml.ts';
import { serve } from './server.ts';

test('an error comes as HTML, problem JSON or problem XML', async (t) => {
  const { get } = await serve(t, { files: { 'errors/read.eta': '<h1><%= it.status %></h1>' } });
  const page = await get('/events/missing');
  assert.deepEqual([page.status, page.type, page.text], [404, 'text/html', '<h1>404</h1>']);
  assert.equal(page.headers.vary, 'Accept');

  const json = await get('/events/missing', { accept: 'application/json' });
  assert.deepEqual([json.type, JSON.parse(json.text).status], ['application/problem+json', 404]);
  const xml = await get('/events/missing.rss');
  assert.deepEqual(
    [xml.type, textsOf(readXml(xml.text), 'title')],
    ['application/problem+xml', ['Not Found']],
  );
});

test('a Problem speaks to the client, and any other error only to the log', async (t) => {
  const { get, log } = await serve(t, {
    declare: (app) =>
      app.resource('events', {
        list: () => Promise.reject(new Problem(429, 'Slow <down>.', { headers: { 'retry-after': '9' } })),
        read: () => Promise.reject(new Error('/srv/secret.db is locked')),
      }),
  });
  const refused = await get('/events');
  assert.deepEqual([refused.status, refused.headers['retry-after']], [429, '9']);
  assert.match(refused.text, /Slow &lt;down&gt;\./);
  for (const extension of ['html', 'json', 'xml']) {
    const failed = await get(`/events/7.${extension}`);
    assert.equal(failed.status, 500);
    assert.doesNotMatch(failed.text, /secret|\.ts/);
  }
  assert.match(log.join(), /secret\.db is locked/);
});

test('a 503 that a handler chose is logged without a stack, and one with a cause has it', async (t) => {
  const { get, log } = await serve(t, {
    declare: (app) =>
      app.resource('events', {
        list: () => Promise.reject(new Problem(503, 'Not ready yet.')),
        read: () => Promise.reject(new Problem(503, 'Away.', { cause: new Error('No connection') })),
      }),
  });
  await get('/events');
  assert.match(log.join(), /GET \/events was answered 503\. Not ready yet\./);
  assert.doesNotMatch(log.join(), /errors\.test\.ts/);
  await get('/events/7');
  assert.match(log.join(), /errors\.test\.ts/);
});

const BROKEN = {
  'a fault at run time': '<p>\n<p>\n<%= it.venue.city %>',
  'a JavaScript syntax error': '<p>\n<%= it.id %>\n<% if (it.id { %>\n<% } %>',
  'a tag that is not closed': '<p>\n<p>\n<%= it.id',
  'a missing partial': '<p>\n<p>\n<%~ include("partials/absent") %>',
};

for (const [fault, template] of Object.entries(BROKEN)) {
  test(`a template with ${fault} is named with its line in the log, and not in the reply`, async (t) => {
    const { get, log, folder } = await serve(t, { files: { 'events/read.eta': template } });
    const { status, text } = await get('/events/7');
    assert.equal(status, 500);
    assert.doesNotMatch(text, /\.eta/);
    assert.ok(log.join().includes(`${folder}/events/read.eta:3`), log.join());
    assert.equal((await get('/events/7.json')).status, 200);
  });
}

test('a broken layout still leaves an error page', async (t) => {
  const files = {
    'layouts/default.eta': '<%= nothing %>',
    'errors/read.eta': 'Sorry',
    'events/read.eta': '',
  };
  const { status, text } = await (await serve(t, { files })).get('/events/7');
  assert.equal(status, 500);
  assert.match(text, /<h1>500 Internal Server Error/);
});

test('a malformed body or Host is 400', async (t) => {
  const { get, send } = await serve(t, {
    declare: (app) => app.resource('events', { list: () => [], create: () => ({}) }),
  });
  const body = await send('POST', '/events', { 'content-type': 'application/json' }, '{');
  assert.deepEqual([body.status, body.type], [400, 'application/problem+json']);
  assert.equal((await get('/events', { host: 'a"><b' })).status, 400);
});

test('an error keeps the status that Fastify would give it, and its code', async (t) => {
  const cases = [
    [{ status: 401 }, 401, undefined],
    [{ status: 'fail', statusCode: 409, code: 'TAKEN' }, 409, 'TAKEN'],
    [{ status: 403, statusCode: 200, code: 7 }, 403, 7],
    [{ status: 503, code: 'BUSY' }, 503, 'BUSY'],
    [{ status: 302, code: {} }, 500, undefined],
    [{ code: 'ENOENT', syscall: 'open' }, 500, undefined],
  ];
  const { get } = await serve(t, {
    declare: (app) => {
      app.get('/errors/:id', { negotiate: true }, ({ params }) => {
        throw Object.assign(new Error('Private words'), cases[params.id][0]);
      });
      app.get('/own', { negotiate: true }, () => {
        throw Object.assign(new Problem(410, 'Gone.'), { code: 'GONE' });
      });
    },
  });
  for (const [index, [, status, code]] of cases.entries()) {
    const answer = await get(`/errors/${index}.json`);
    assert.deepEqual([answer.status, JSON.parse(answer.text).code], [status, code]);
    assert.equal(answer.text.includes('Private'), status < 500);
  }
  assert.deepEqual(textsOf(readXml((await get('/own.xml')).text), 'code'), ['GONE']);
});
