import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import Fastify from 'fastify';
import { negotiation } from '../../src/negotiation/index.ts';
import { readXml } from '../formats/read-xml.ts';
import { serve } from './server.ts';

const text = (xml) => ({ type: 'string', xml });
const object = (properties, xml) => ({ type: 'object', properties, required: Object.keys(properties), xml });
const list = (items, xml) => ({ type: 'array', items, xml });
const DC = 'http://purl.org/dc/elements/1.1/';
const TAG = { $id: 'tag', ...object({ label: text({ name: 'l', attribute: true }) }, { name: 'tag' }) };
const kind = (name) => object({ is: { const: name, type: 'string' } }, { name });
const PET = {
  oneOf: [
    kind('cat'),
    kind('dog'),
    object({ fins: { type: 'integer', xml: { attribute: true } } }, { name: 'fish' }),
  ],
};
const animals = ['cat', 'dog'];

/** A schema, a value, and its XML. */
const CASES = {
  'a name': [
    object({ a: text({ name: 'Größe' }) }, { name: 'Bücher' }),
    { a: '1' },
    '<Bücher><Größe>1</Größe></Bücher>',
  ],
  'swapped names': [
    object({ a: text({ name: 'b' }), b: text({ name: 'a' }) }),
    { a: '1', b: '2' },
    '<r><b>1</b><a>2</a></r>',
  ],
  'an attribute beside an element of its name': [
    object({ id: { type: 'integer', xml: { attribute: true } }, key: text({ name: 'id' }) }),
    { id: 7, key: 'k' },
    '<r id="7"><id>k</id></r>',
  ],
  'a list with no keyword': [
    object({ animals: list(text()) }),
    { animals },
    '<r><animals><item>cat</item><item>dog</item></animals></r>',
  ],
  'a list that is not wrapped': [
    object({ animals: list(text(), { name: 'unused' }) }),
    { animals },
    '<r><animals>cat</animals><animals>dog</animals></r>',
  ],
  'named members': [
    object({ animals: list(text({ name: 'animal' })) }),
    { animals: ['cat'] },
    '<r><animal>cat</animal></r>',
  ],
  'no members': [object({ animals: list(text({ name: 'animal' })) }), { animals: [] }, '<r/>'],
  'a wrapped list': [
    object({ animals: list(text(), { wrapped: true }) }),
    { animals: ['cat'] },
    '<r><animals><animals>cat</animals></animals></r>',
  ],
  'a named wrapper': [
    object({ animals: list(text(), { wrapped: true, name: 'pets' }) }),
    { animals: ['cat'] },
    '<r><pets><pets>cat</pets></pets></r>',
  ],
  'a wrapper of shared members': [
    object({ tags: list({ $ref: 'tag#' }, { wrapped: true }) }),
    { tags: [{ label: 'a' }] },
    '<r><tags><tag l="a"/></tags></r>',
  ],
  'keywords inside a plain list': [
    object({ all: list(object({ a: text({ name: 'b' }) })) }),
    { all: [{ a: '1' }] },
    '<r><all><item><b>1</b></item></all></r>',
  ],
  'a list at the root': [
    list({ $ref: 'tag#' }, { name: 'tags' }),
    [{ label: 'a' }],
    '<tags><tag l="a"/></tags>',
  ],
  'a root that is one of several things': [PET, { fins: 2 }, '<fish fins="2"/>'],
  'a property that is': [object({ pet: PET }), { pet: { is: 'dog' } }, '<r><dog><is>dog</is></dog></r>'],
  'members that are': [
    object({ pets: list(PET) }),
    { pets: [{ is: 'dog' }, { fins: 2 }, { is: 'cat' }] },
    '<r><dog><is>dog</is></dog><fish fins="2"/><cat><is>cat</is></cat></r>',
  ],
  'a list of lists': [
    list(list(text({ name: 'c' }), { name: 'row' })),
    [['a']],
    '<r><row><c>a</c></row></r>',
  ],
  namespaces: [
    object(
      { own: text({ name: 'title' }), title: text({ prefix: 'dc', namespace: DC }) },
      { namespace: 'urn:a' },
    ),
    { own: '1', title: '2' },
    `<r xmlns="urn:a"><title>1</title><dc:title xmlns:dc="${DC}">2</dc:title></r>`,
  ],
  'a prefix from above, and one from nowhere': [
    object({ a: text({ prefix: 'p' }), b: text({ prefix: 'q' }) }, { prefix: 'p', namespace: 'urn:a' }),
    { a: '1', b: '2' },
    '<p:r xmlns:p="urn:a"><p:a>1</p:a><b>2</b></p:r>',
  ],
  'attributes in namespaces': [
    object({
      lang: text({ prefix: 'xml', attribute: true }),
      a: text({ namespace: 'urn:a', attribute: true }),
      b: text({ namespace: 'urn:b', prefix: 'ns1', attribute: true }),
    }),
    { lang: 'fr', a: '1', b: '2' },
    '<r xml:lang="fr" xmlns:ns1="urn:a" ns1:a="1" xmlns:ns2="urn:b" ns2:b="2"/>',
  ],
};

function serveEcho(t, schema, negotiate = {}) {
  return serve(t, {
    bodies: ['xml'],
    declare: (app) => {
      const options = { schema: { body: schema, response: { 200: schema } }, negotiate };
      app.addSchema(TAG).post('/r', options, ({ body }) => body);
      app.post(
        '/stream',
        { ...options, negotiate: { root: schema.xml?.name ?? 'r' } },
        async function* ({ body }) {
          yield* body;
        },
      );
    },
  });
}

const asXml = (send, value, path = '/r.xml') =>
  send('POST', path, { 'content-type': 'application/json' }, JSON.stringify(value));
const asJson = async (send, xml) =>
  JSON.parse((await send('POST', '/r.json', { 'content-type': 'text/xml' }, xml)).text);

for (const [name, [schema, value, xml]] of Object.entries(CASES)) {
  test(`the xml keyword shapes replies and bodies: ${name}`, async (t) => {
    const { send } = await serveEcho(t, schema);
    assert.deepEqual(readXml((await asXml(send, value)).text), readXml(xml));
    assert.deepEqual(await asJson(send, xml), value);
    if (Array.isArray(value))
      assert.deepEqual(readXml((await asXml(send, value, '/stream.xml')).text), readXml(xml));
  });
}

test('a body may use its own prefixes and order, and the route’s root wins over the schema’s', async (t) => {
  const { send } = await serveEcho(t, { ...CASES.namespaces[0], xml: { name: 'unused' } }, { root: 'book' });
  const body = `<r xmlns:d="${DC}" xml:lang="en"><d:title>2</d:title><title>1</title></r>`;
  assert.deepEqual(await asJson(send, body), { own: '1', title: '2' });
  assert.equal(readXml((await asXml(send, { own: '1', title: '2' })).text).name, 'book');
});

test('whatever is written by the keywords is read back', async (t) => {
  const part = object({ note: text({ attribute: true }), item: list(text({ name: 'w' })) }, { name: 'p' });
  const { send } = await serveEcho(t, object({ loose: list(part), wrapped: list(part, { wrapped: true }) }));
  const words = fc.string({ unit: fc.constantFrom(...'a1 \n\t<>&"\'é'.split(''), '😀') });
  const parts = fc.array(fc.record({ note: words, item: fc.array(words, { maxLength: 2 }) }), {
    maxLength: 2,
  });
  const returns = fc.asyncProperty(fc.record({ loose: parts, wrapped: parts }), async (value) => {
    assert.deepEqual(await asJson(send, (await asXml(send, value)).text), JSON.parse(JSON.stringify(value)));
  });
  await fc.assert(returns, { seed: 1923, numRuns: 60 });
});

test('a name that XML cannot have is an error that says so', async (t) => {
  const { send, log } = await serveEcho(t, object({ a: text({ name: 'a b' }) }));
  assert.equal((await asXml(send, { a: '1' })).status, 500);
  assert.match(log.join(), /xml name \\"a b\\" is not an XML name/);
});

test('an app that has taught Ajv the keyword itself still starts, with its own options', async () => {
  const app = Fastify({
    ajv: { customOptions: { coerceTypes: false }, onCreate: (ajv) => ajv.addKeyword('xml') },
  });
  await app.register(negotiation);
  app.post(
    '/r',
    { schema: { body: object({ a: text({ name: 'b' }) }) }, negotiate: true },
    ({ body }) => body,
  );
  assert.equal((await app.inject({ method: 'POST', url: '/r', body: { a: 1 } })).statusCode, 400);
});
