import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'csv-parse/sync';
import readWorkbook from 'read-excel-file/node';
import { z } from 'zod';
import { readXml } from '../formats/read-xml.ts';
import { serve } from './server.ts';

const text = { type: 'string' };
const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
const listOf = (items) => ({ type: 'array', items });
const AUTHOR = { $id: 'author', ...object({ name: { ...text, title: 'Name' }, mentor: { $ref: 'author' } }) };
const MANY_KEYS = Object.fromEntries(Array.from({ length: 101 }, (_, index) => [`k${index}`, 0]));

const CASES = {
  'a schema gives every column, in its order and with its titles': {
    schema: listOf(
      object({ id: { type: 'integer', title: 'Number' }, note: text, author: { $ref: 'author#' } }),
    ),
    model: [{ author: { name: 'Ada', mentor: { name: 'Oru' } }, id: 1, cost: 40 }, { id: 2 }],
    rows: [
      ['Number', 'note', 'author.Name', 'author.mentor'],
      ['1', '', 'Ada', '{"name":"Oru"}'],
      ['2', '', '', ''],
    ],
  },
  'an empty list keeps its headings': { schema: listOf(object({ id: text })), model: [], rows: [['id']] },
  'a schema that lets other keys through gains their columns': {
    schema: listOf(object({ id: text }, { additionalProperties: true })),
    model: [{ id: 'a', more: 1 }],
    rows: [
      ['id', 'more'],
      ['a', '1'],
    ],
  },
  'without a schema the rows give the columns': {
    model: [
      { at: new Date(0), is: true, place: null },
      { place: { town: 'Hull' }, tags: ['a', 'b'], parts: [{ n: 1 }] },
    ],
    rows: [
      ['at', 'is', 'place.town', 'tags', 'parts'],
      ['1970-01-01T00:00:00.000Z', 'true', '', '', ''],
      ['', '', 'Hull', 'a; b', '[{"n":1}]'],
    ],
  },
  'a key that is an object in one row and text in another is one column': {
    model: [{ by: { name: 'Ada' } }, { by: '=Oru' }],
    rows: [['by'], ['{"name":"Ada"}'], ["'=Oru"]],
  },
  'an object with very many keys is one cell': {
    model: [{ map: MANY_KEYS }],
    rows: [['map'], [JSON.stringify(MANY_KEYS)]],
  },
  'a key that objects inherit is not looked up': {
    model: [{ constructor: 'a' }, {}],
    rows: [['constructor'], ['a'], ['']],
  },
  'plain values are one column': { model: ['a', 2], rows: [['value'], ['a'], ['2']] },
  'arrays are rows': {
    model: [['a', 1]],
    rows: [
      ['0', '1'],
      ['a', '1'],
    ],
  },
  'a record is one row': {
    model: { name: 'Ada', tags: ['a'] },
    rows: [
      ['name', 'tags'],
      ['Ada', 'a'],
    ],
  },
  'a page of a list is that list': {
    model: { total: 9, errors: [], items: [{ id: 1 }] },
    rows: [['id'], ['1']],
  },
  'a list of any name is a page beside paging alone': {
    model: { nextCursor: 'a', maps: [{ id: 1 }] },
    rows: [['id'], ['1']],
  },
  'a list named as rows are is a page beside other things too': {
    model: { query: 'a', hits: [{ id: 1 }] },
    rows: [['id'], ['1']],
  },
  'so is one named as the route': { model: { query: 'a', books: [{ id: 1 }] }, rows: [['id'], ['1']] },
  'any other list is part of a record': {
    model: { country: 'Peru', roles: [] },
    rows: [
      ['country', 'roles'],
      ['Peru', ''],
    ],
  },
  'an empty page keeps the headings of its list': {
    schema: object({ links: listOf(text), items: listOf(object({ id: text })) }),
    model: { links: [], items: [] },
    rows: [['id']],
  },
  'an object with an id is a record, whatever lists it has': {
    model: { orderId: 7, items: [{ n: 1 }] },
    rows: [
      ['orderId', 'items'],
      ['7', '[{"n":1}]'],
    ],
  },
  'so is one with two lists': {
    model: { a: [{}], b: [{}] },
    rows: [
      ['a', 'b'],
      ['[{}]', '[{}]'],
    ],
  },
};

for (const [name, { schema, model, rows }] of Object.entries(CASES)) {
  test(`table: true: ${name}`, async (t) => {
    const options = { schema: schema && { response: { '2XX': schema } }, negotiate: { table: true } };
    const { get } = await serve(t, {
      declare: (app) => {
        app.addSchema(AUTHOR).get('/books', options, () => model);
        app.get('/stream', options, async function* () {
          yield* model;
        });
      },
    });
    for (const path of Array.isArray(model) ? ['/books.csv', '/stream.csv'] : ['/books.csv'])
      assert.deepEqual(parse((await get(path)).bytes, { bom: true }), rows, path);
  });
}

test('Excel gets numbers and dates by the schema, or by the values', async (t) => {
  const row = { pages: 12, day: '1923-04-05', at: new Date(0), code: '1923-04-05' };
  const item = object({
    pages: { type: 'integer' },
    day: { ...text, format: 'date' },
    at: { ...text, format: 'date-time' },
    code: text,
  });
  const { get } = await serve(t, {
    declare: (app) => {
      app.get('/typed', { schema: { response: { 200: listOf(item) } }, negotiate: { table: true } }, () => [
        row,
      ]);
      app.get('/guessed', { negotiate: { table: true } }, () => [row, { code: 'B2' }]);
    },
  });
  for (const path of ['/typed.xlsx', '/guessed.xlsx']) {
    const [{ data }] = await readWorkbook((await get(path)).bytes);
    assert.deepEqual(data[1], [12, new Date('1923-04-05'), new Date(0), '1923-04-05'], path);
  }
});

test('a key that comes too late in a stream for a column is named in the log', async (t) => {
  const { get, log } = await serve(t, {
    declare: (app) =>
      app.get('/books', { negotiate: true }, async function* () {
        for (let id = 0; id < 102; id++) yield { id, by: { name: 'Ada', ...(id >= 100 && { born: 1 }) } };
      }),
  });
  assert.equal(parse((await get('/books.csv')).bytes).length, 103);
  assert.equal(log.length, 1);
  assert.match(JSON.parse(log[0]).msg, /no column for "by.born"/);
});

test('a zod schema gives the columns and the xml keywords too', async (t) => {
  const row = z.object({
    id: z.number().meta({ title: 'Number', xml: { attribute: true } }),
    at: z.date().optional(),
  });
  const { get } = await serve(t, {
    declare: (app) => {
      app.setSerializerCompiler(
        ({ schema }) =>
          (value) =>
            JSON.stringify(schema.parse(value)),
      );
      app.get('/books', { schema: { response: { 200: z.array(row) } }, negotiate: { table: true } }, () => [
        { id: 1, cost: 40 },
      ]);
    },
  });
  assert.deepEqual(parse((await get('/books.csv')).bytes, { bom: true }), [
    ['Number', 'at'],
    ['1', ''],
  ]);
  assert.deepEqual(readXml((await get('/books.xml')).text), readXml('<books><item id="1"/></books>'));
});
