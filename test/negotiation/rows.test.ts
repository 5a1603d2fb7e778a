import assert from 'node:assert/strict';
import { once } from 'node:events';
import { get as httpGet } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import readWorkbook from 'read-excel-file/node';
import Parser from 'rss-parser';
import streamx from 'streamx';
import { offer } from '../../src/negotiation/index.ts';
import { readXml } from '../formats/read-xml.ts';
import { eventually, waitFor } from '../support/eventually.ts';
import { serve } from './server.ts';

const BOOK = { type: 'object', properties: { id: { type: 'integer' }, title: { type: 'string' } } };
const schema = { response: { 200: { type: 'array', items: BOOK } } };
const makeBook = (id) => ({ id, title: `Book <${id}>`, cost: 'secret' });
const shown = (count) => Array.from({ length: count }, (_, id) => [id, `Book <${id}>`]);

async function* books(count) {
  for (let id = 0; id < count; id++) yield makeBook(id);
}

const READERS = {
  json: ({ text }) => JSON.parse(text).map(Object.values),
  ndjson: ({ text }) => (text.match(/.+/g) ?? []).map((line) => Object.values(JSON.parse(line))),
  xml: ({ text }) =>
    readXml(text).children.map(({ children: [id, ...rest] }) => [
      Number(id.text),
      ...rest.map((each) => each.text),
    ]),
  csv: ({ bytes }) => parse(bytes, { from: 2, cast: true }),
  xlsx: async ({ bytes }) => (await readWorkbook(bytes))[0].data.slice(1),
};
const HANDLERS = {
  'an async generator': (count) => books(count),
  'an object stream': async (count) => Readable.from(books(count)),
  'a stream that has no mode': (count) => streamx.Readable.from(books(count)),
  'a stream too old to be iterated': (count) =>
    Object.assign(Readable.from(books(count)), { [Symbol.asyncIterator]: undefined }),
  'a web stream': (count) => ReadableStream.from(books(count)),
  'a stream given to send': (count, reply) => reply.send(Readable.from(books(count))),
  'a generator given to send': async (count, reply) => void reply.send(books(count)),
  'a stream typed as JSON': (count, reply) => (reply.type('application/json'), Readable.from(books(count))),
  'an offer': (count) => offer(books(count), { name: 'books' }),
};

/** Gives the response as soon as it starts. */
async function start(origin, path) {
  const [response] = await waitFor(path, once(httpGet(origin + path, { agent: false }), 'response'));
  return response.setEncoding('utf8');
}

for (const [name, handler] of Object.entries(HANDLERS)) {
  test(`${name} gives its rows, filtered, in every format`, async (t) => {
    const { get, log } = await serve(t, {
      declare: (app) =>
        app.get('/books/:count', { schema, negotiate: true }, ({ params }, reply) =>
          handler(params.count, reply),
        ),
    });
    for (const [extension, read] of Object.entries(READERS)) {
      for (const count of [0, 1, 600])
        assert.deepEqual(
          await read(await get(`/books/${count}.${extension}`)),
          shown(count),
          `${count}.${extension}`,
        );
    }
    assert.deepEqual(log, []);
  });
}

test('the schema may describe one row, a resource may stream too, and rows may be any JSON', async (t) => {
  const { get } = await serve(t, {
    files: {},
    preserveJson: true,
    declare: (app) => {
      app.get('/books', { schema: { response: { 200: BOOK } }, negotiate: true }, () => books(2));
      app.resource('maps', { list: { schema, handler: () => books(2) } });
      app.get('/values', { negotiate: true }, async function* (_request, reply) {
        reply.code(206);
        yield* ['a', null, undefined, 0];
      });
    },
  });
  for (const path of ['/books', '/maps'])
    for (const [extension, read] of Object.entries(READERS))
      assert.deepEqual(await read(await get(`${path}.${extension}`)), shown(2), `${path}.${extension}`);
  const { status, text } = await get('/values');
  assert.deepEqual([status, JSON.parse(text)], [206, ['a', null, null, 0]]);
});

test('a table function streams, and a template or another shape gets an array', async (t) => {
  const table = (rows) => ({
    title: 'Books',
    columns: [{ label: 'Row' }],
    sections: [{ rows: rows.map((row, index) => [`${index}: ${Object.keys(row).join()}`]) }],
  });
  const feed = (rows) => ({ title: `${rows.length} books`, url: 'https://example.org/', items: [] });
  const { get } = await serve(t, {
    files: { 'books/list.eta': '<%~ JSON.stringify(it.items.at(-1)) %>' },
    declare: (app) => app.get('/books', { schema, negotiate: { table, feed } }, () => books(2)),
  });
  assert.deepEqual(parse((await get('/books.csv')).bytes, { from: 2 }), [['0: id,title'], ['1: id,title']]);
  assert.deepEqual(JSON.parse((await get('/books.html')).text), { id: 1, title: 'Book <1>' });
  assert.equal((await new Parser().parseString((await get('/books.rss')).text)).title, '2 books');
});

test('an object with data of its own is a model in XML too, though it can be iterated', async (t) => {
  const page = { total: 2, [Symbol.asyncIterator]: () => books(2) };
  const { get } = await serve(t, { declare: (app) => app.get('/books', { negotiate: true }, () => page) });
  assert.deepEqual(readXml((await get('/books.xml')).text), readXml('<books><total>2</total></books>'));
});

test('a row is sent without waiting for the next', async (t) => {
  let source;
  const { origin } = await serve(t, {
    declare: (app) =>
      app.get('/books', { schema, negotiate: true }, () => {
        source = new PassThrough({ objectMode: true });
        source.write(makeBook(1));
        return source;
      }),
  });
  for (const extension of ['json', 'ndjson', 'xml', 'csv']) {
    let text = '';
    const response = (await start(origin, `/books.${extension}`)).on('data', (chunk) => (text += chunk));
    await eventually(() => assert.match(text, /Book \D+1/));
    source.write(makeBook(2));
    await eventually(() => assert.match(text, /Book \D+2/));
    response.destroy();
    await eventually(() => assert.ok(source.destroyed));
  }
});

test('an endless source is closed when its client leaves, or wants none of it', async (t) => {
  let open = 0;
  let opened = 0;
  const { origin, send, log } = await serve(t, {
    files: { 'books/list.eta': 'All of them' },
    declare: (app) =>
      app.get('/books', { schema, negotiate: true }, async function* () {
        try {
          open++;
          opened++;
          yield* books(Infinity);
        } finally {
          open--;
        }
      }),
  });
  for (const extension of [...Object.keys(READERS), 'md', 'txt'])
    (await start(origin, `/books.${extension}`)).destroy();
  assert.equal((await send('HEAD', '/books.csv')).status, 200);
  assert.equal((await send('GET', '/books', { accept: 'text/calendar' })).status, 406);
  const page = httpGet(`${origin}/books.html`, { agent: false }).on('error', () => {});
  await eventually(() => assert.equal(opened, 10));
  page.destroy();
  await eventually(() => assert.equal(open, 0));
  assert.deepEqual(
    log.filter((line) => JSON.parse(line).level >= 50),
    [],
  );
});

const IDLE_SOURCES = {
  'an object stream': (close) => new PassThrough({ objectMode: true }).on('close', close),
  'a byte stream': (close) => new PassThrough().on('close', close),
  'a web stream': (close) => new ReadableStream({ cancel: close }),
  'a cursor': (close) => ({
    async *[Symbol.asyncIterator]() {
      try {
        yield* books(Infinity);
      } finally {
        close();
      }
    },
  }),
};

for (const [name, make] of Object.entries(IDLE_SOURCES)) {
  test(`${name} is closed when its client leaves before the first row, or before the handler returns`, async (t) => {
    let closed = 0;
    let request;
    const { origin, log } = await serve(t, {
      declare: (app) =>
        app.get('/:when', { negotiate: true }, async ({ params }, reply) => {
          request.destroy();
          if (params.when === 'early') await once(reply.raw, 'close');
          return make(() => void (closed += 1));
        }),
    });
    for (const [index, when] of ['early', 'late'].entries()) {
      request = httpGet(`${origin}/${when}`, { agent: false }).on('error', () => {});
      await eventually(() => assert.equal(closed, index + 1));
    }
    assert.deepEqual(
      log.filter((line) => JSON.parse(line).level >= 50),
      [],
    );
  });
}

test('a source that cannot start gives its status, and one that fails later gives no whole reply', async (t) => {
  const strict = { response: { 200: { ...BOOK, required: ['isbn'] } } };
  const { get, log } = await serve(t, {
    declare: (app) => {
      app.get('/books/:count', { schema, negotiate: true }, async function* ({ params }) {
        yield* books(params.count);
        throw Object.assign(new Error('The database went away.'), { status: 503 });
      });
      app.get('/unfit', { schema: strict, negotiate: true }, () => books(1));
    },
  });
  for (const extension of Object.keys(READERS)) {
    assert.equal((await get(`/books/0.${extension}`)).status, 503);
    assert.equal((await get(`/unfit.${extension}`)).status, 500);
    log.length = 0;
    await assert.rejects(get(`/books/2000.${extension}`), { code: 'ECONNRESET' });
    assert.match(log.join(), /went away/);
  }
});
