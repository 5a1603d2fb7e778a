import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import readWorkbook from 'read-excel-file/node';
import { readExactJson, writeExactJson } from '../../src/formats/exact-json.ts';
import { readXml, textsOf } from '../formats/read-xml.ts';
import { serve } from './server.ts';

const BOOK = { type: 'object', properties: { id: { type: 'integer' }, title: { type: 'string' } } };
const LIST = { response: { 200: { type: 'array', items: BOOK } } };
const book = { id: 1, title: 'Maps', cost: 'secret' };
const hideCost = (payload, indent) =>
  JSON.stringify(payload, (key, value) => (key === 'cost' ? undefined : value), indent);
const files = {
  'books/list.eta': '<%= it.items[0].title %> <%= it.items[0].cost ?? "" %>',
  'books/read.eta': '<%= it.title %> <%= it.cost ?? "" %>',
};

const SERIALIZERS = {
  'drops a field': (payload) => hideCost(payload, 2),
  'drops a field and wraps the reply': (data, status) =>
    hideCost({ status, links: [{ rel: 'self' }], meta: { id: 9 }, result: { data } }),
};

for (const [name, serializer] of Object.entries(SERIALIZERS)) {
  for (const schema of [undefined, LIST]) {
    test(`what an app’s serializer hides is in no format: one that ${name}, ${schema ? 'with a' : 'with no'} schema`, async (t) => {
      const { get } = await serve(t, {
        files,
        declare: (app) => {
          const negotiate = { table: true, view: 'books/list' };
          app.get('/books', { schema, negotiate }, async () => [book]);
          app.get('/stream', { schema, negotiate }, async function* () {
            yield book;
          });
          app.get('/books/:id', { negotiate: { table: true } }, async () => book);
          // Fastify takes it up even when it is set after the routes.
          app.setReplySerializer(serializer);
        },
      });
      assert.equal((await get('/books.json')).text, serializer([book], 200));
      assert.deepEqual(JSON.parse((await get('/stream.json')).text), JSON.parse(serializer([book], 200)));
      assert.equal(JSON.parse((await get('/stream.ndjson')).text.split('\n')[0]).cost, undefined);
      for (const path of ['/books', '/stream', '/books/1']) {
        for (const extension of ['html', 'json', 'xml', 'md', 'txt']) {
          const { text } = await get(`${path}.${extension}`);
          assert.match(text, /Maps/, `${path}.${extension}`);
          assert.doesNotMatch(text, /secret/, `${path}.${extension}`);
        }
        const rows = parse((await get(`${path}.csv`)).bytes, { bom: true, columns: true });
        assert.deepEqual(rows, [{ id: '1', title: 'Maps' }], path);
      }
      const names = readXml((await get('/books/1.xml')).text).children.map((child) => child.name);
      assert.deepEqual(names, Object.keys(JSON.parse(serializer(book, 200))));
    });
  }
}

const without = ({ cost: _cost, ...rest }) => rest;
const ROW_SERIALIZERS = {
  'only in lists': [(value) => (Array.isArray(value) ? value.map(without) : value), [1, 2]],
  'only in records': [(value) => (Array.isArray(value) ? value : without(value)), [1, 2]],
  'and knows no records': [(value) => value.map(without), [1, 2]],
  'and knows no lists': [without, [1, 2]],
  'and leaves rows out': [(value) => value.filter(({ id }) => id > 1).map(without), [2]],
};

for (const [name, [change, ids]] of Object.entries(ROW_SERIALIZERS)) {
  test(`a stream is filtered by a serializer that hides a field ${name}`, async (t) => {
    const { get } = await serve(t, {
      declare: (app) => {
        app.setReplySerializer((value) => JSON.stringify(change(value)));
        app.get('/books', { negotiate: true }, () => Readable.from([book, { ...book, id: 2 }]));
      },
    });
    const rows = ids.map((id) => ({ id, title: 'Maps' }));
    assert.deepEqual(JSON.parse((await get('/books')).text), rows);
    assert.deepEqual(parse((await get('/books.csv')).bytes, { bom: true, columns: true, cast: true }), rows);
  });
}

test('beside a serializer, the schema still filters all but Fastify’s own JSON', async (t) => {
  const wrapped = { response: { 200: { type: 'object', properties: { data: BOOK } } } };
  const open = { response: { 200: { ...BOOK, additionalProperties: true } } };
  const { get } = await serve(t, {
    declare: (app) => {
      app.setReplySerializer((data) => JSON.stringify({ data }));
      app.get('/books', { schema: LIST, negotiate: { table: true } }, () => [book]);
      app.get('/stream', { schema: LIST, negotiate: true }, () => Readable.from([book]));
      app.get('/wrapped', { schema: wrapped, negotiate: true }, () => book);
      app.get('/open', { schema: open, negotiate: true }, () => book);
    },
  });
  assert.deepEqual(JSON.parse((await get('/books')).text), { data: [book] });
  for (const path of [
    '/books.xml',
    '/books.csv',
    '/books.ndjson',
    '/stream.ndjson',
    '/stream.xml',
    '/stream.csv',
  ]) {
    const { text } = await get(path);
    assert.deepEqual([text.includes('Maps'), text.includes('secret')], [true, false], path);
  }
  assert.deepEqual(textsOf(readXml((await get('/wrapped.xml')).text), 'title'), ['Maps']);
  assert.deepEqual(textsOf(readXml((await get('/open.xml')).text), 'cost'), ['secret']);
});

test('with neither a schema nor a serializer, a view gets the handler’s own values', async (t) => {
  const { get } = await serve(t, {
    files: { 'books/list.eta': '<%= it.added.getUTCFullYear() %>' },
    declare: (app) => app.get('/books', { negotiate: true }, () => ({ added: new Date(0) })),
  });
  assert.equal((await get('/books')).text, '1970');
});

test('a large integer keeps its digits in every format', async (t) => {
  const rows = [9007199254740993n, -9007199254740993n].map((id) => ({ id, title: '9007199254740993' }));
  const ids = rows.map(({ id }) => String(id));
  const { get } = await serve(t, {
    declare: (app) => {
      app.get('/books', { schema: LIST, negotiate: { table: true } }, () => rows);
      app.get('/stream', { schema: LIST, negotiate: true }, async function* () {
        yield* rows;
      });
      app.get('/no-schema', { negotiate: true }, async function* () {
        yield* rows;
      });
    },
  });
  for (const path of ['/books', '/stream', '/no-schema']) {
    assert.deepEqual(textsOf(readXml((await get(`${path}.xml`)).text), 'id'), ids);
    assert.deepEqual(
      parse((await get(`${path}.csv`)).bytes, { from: 2 }).map(([id]) => id),
      ids,
    );
    const [{ data }] = await readWorkbook((await get(`${path}.xlsx`)).bytes);
    assert.deepEqual(
      data.slice(1).map(([id]) => id),
      ids,
    );
    for (const extension of ['json', 'ndjson'])
      assert.deepEqual((await get(`${path}.${extension}`)).text.match(/(?<="id":)[^,]+/g), ids);
  }
});

test('exact JSON reads what JSON.parse reads, and gives back any integer', () => {
  const digits = fc.bigInt({ min: 2n ** 53n, max: 10n ** 20n }).map((value) => value | 1n);
  const agrees = fc.property(fc.jsonValue(), digits, (value, integer) => {
    const text = JSON.stringify([value, `\\":${integer}`, 1e20, 0.1234567890123456]);
    assert.deepEqual(readExactJson(text), JSON.parse(text));
    assert.equal(writeExactJson(readExactJson(`[${integer},${text}]`)), `[${integer},${text}]`);
  });
  fc.assert(agrees, { seed: 1923, numRuns: 200 });
});
