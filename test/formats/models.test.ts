import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from 'yaml';
import { findAll, readXml, textsOf } from './read-xml.ts';
import { anyText, QUICK, renderText } from './render.ts';

test('JSON takes dates, big integers, maps and sets', async () => {
  const model = {
    at: new Date(0),
    big: 2n ** 70n,
    map: new Map([['a', 1]]),
    set: new Set(['b']),
    none: null,
  };
  assert.deepEqual(parse(await renderText('json', { model }), { schema: 'json' }), {
    at: '1970-01-01T00:00:00.000Z',
    big: '1180591620717411303424',
    map: { a: 1 },
    set: ['b'],
    none: null,
  });
});

test('XML names elements after keys, and keeps other keys in an attribute', async () => {
  const model = { id: '007', keywords: ['a', 'b'], date: null, meta: { 'og:title': ['<&>'] } };
  const page = readXml(await renderText('xml', { root: 'page', model }));
  assert.equal(page.name, 'page');
  assert.deepEqual(textsOf(page, 'id'), ['007']);
  assert.deepEqual(textsOf(page, 'date'), ['']);
  assert.deepEqual(textsOf(page, 'item'), ['a', 'b', '<&>']);
  assert.deepEqual(findAll(page, 'entry')[0]?.attributes, { key: 'og:title' });
});

test('XML is well-formed for any keys and values', async () => {
  const models = fc.dictionary(fc.oneof(anyText, fc.string()), fc.oneof(anyText, fc.jsonValue()));
  const keepsEveryKey = fc.asyncProperty(models, async (model) => {
    assert.equal(readXml(await renderText('xml', { model })).children.length, Object.keys(model).length);
  });
  await fc.assert(keepsEveryKey, QUICK);
});
