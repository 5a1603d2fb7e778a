import assert from 'node:assert/strict';
import { test } from 'node:test';
import formbody from '@fastify/formbody';
import Fastify from 'fastify';
import { negotiation } from '../../src/negotiation/index.ts';

const XML = 'application/xml';
const FORM = 'application/x-www-form-urlencoded';
const text = { type: 'string' };
const body = {
  type: 'object',
  required: ['title'],
  properties: {
    title: text,
    pages: { type: 'integer' },
    lent: { type: 'boolean' },
    price: { anyOf: [{ type: 'number' }, { type: 'null' }] },
    tags: { type: 'array', items: text },
    authors: { type: 'array', items: { $ref: 'person#' } },
  },
};

// Without Ajv's own coercion, as with other validators.
const app = Fastify({ ajv: { customOptions: { coerceTypes: false } } });
await app.register(negotiation, { bodies: ['xml', 'form'] });
app.addSchema({ $id: 'person', type: 'object', properties: { name: text, born: { type: 'integer' } } });
app.post('/books', { schema: { body }, negotiate: true }, (request) => request.body);
app.post('/json', { schema: { body }, negotiate: { bodies: [] } }, (request) => request.body);
app.post('/plain', (request) => request.body);
app.register(async (scope) => {
  await scope.register(formbody);
  scope.resource('maps', { create: { schema: { body }, handler: ({ body }) => body } });
});

const post = (type, payload, url = '/books', accept = 'application/json') =>
  app.inject({ method: 'POST', url, payload, headers: { 'content-type': type, accept } });

const book = (inside) => `<book><title>007</title>${inside}</book>`;
const ada = { name: 'Ada', born: 1815 };
const READINGS = [
  { xml: '<pages>12</pages>', form: 'pages=12', fields: { pages: 12 } },
  {
    xml: '<lent>true</lent><price/><pages/>',
    form: 'lent=on&price=&pages=',
    fields: { lent: true, price: null },
  },
  { xml: '<tags>1</tags>', form: 'tags=1', fields: { tags: ['1'] } },
  {
    xml: '\n <tags>\n  <tag>é &amp; &#233;</tag>\n </tags>',
    form: 'tags[]=%C3%A9+%26+%C3%A9',
    fields: { tags: ['é & é'] },
  },
  {
    xml: '<tags>a</tags><tags><![CDATA[<b>]]></tags>',
    form: 'tags=a&tags=<b>',
    fields: { tags: ['a', '<b>'] },
  },
  { xml: '<tags/>', form: 'tags=', fields: { tags: [] } },
  { xml: '<authors><name>1</name></authors>', form: 'authors.name=1', fields: { authors: [{ name: '1' }] } },
  {
    xml: '<authors><author born="1815"><name>Ada</name></author></authors>',
    form: 'authors[0][name]=Ada&authors[0][born]=1815',
    fields: { authors: [ada] },
  },
];

for (const { xml, form, fields } of READINGS) {
  test(`XML and the form ${form} arrive as JSON would`, async () => {
    const wanted = { title: '007', ...fields };
    assert.deepEqual((await post(XML, book(xml))).json(), wanted);
    for (const url of ['/books', '/maps'])
      assert.deepEqual((await post(FORM, `title=007&${form}`, url)).json(), wanted);
  });
}

test('the XML that the plugin writes can be sent back', async () => {
  const model = {
    title: ' 1e3 <é> ',
    pages: 0,
    lent: false,
    price: null,
    tags: ['a'],
    authors: [ada, ada],
    'a b': 'c',
  };
  const written = await post('application/json', JSON.stringify(model), '/books', XML);
  assert.deepEqual((await post('text/xml; charset=utf-8', written.body)).json(), model);
});

test('XML is read in the encoding that it is sent in', async () => {
  const xml = '<book><title>café</title></book>';
  const sendings = [
    { type: XML, bytes: Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, 'latin1') },
    { type: `${XML}; charset=windows-1252`, bytes: Buffer.from(xml, 'latin1') },
    { type: XML, bytes: Buffer.from(`\uFEFF${xml}`, 'utf16le') },
    { type: 'application/atom+xml', bytes: Buffer.from(`\uFEFF${xml}`) },
  ];
  for (const { type, bytes } of sendings)
    assert.deepEqual((await post(type, bytes)).json(), { title: 'café' });
});

test('a wrong body is a 400 that names the field or the fault', async () => {
  const faults = [
    { type: XML, payload: book('<pages>many</pages>'), detail: /body\/pages must be integer/ },
    { type: FORM, payload: 'title=a&authors[0][born]=0x10', detail: /body\/authors\/0\/born/ },
    { type: FORM, payload: '', detail: /'title'/ },
    { type: XML, payload: '<book/>', detail: /'title'/ },
    { type: XML, payload: '<book><title>a</book>', detail: /not well-formed/ },
    { type: XML, payload: '', detail: /XML/ },
    { type: XML, payload: `<!DOCTYPE book [<!ENTITY a "b">]>${book('')}`, detail: /DOCTYPE/ },
    { type: FORM, payload: 'title=a&__proto__[admin]=1', detail: /__proto__/ },
  ];
  for (const { type, payload, detail } of faults) {
    const answer = await post(type, payload);
    assert.equal(answer.statusCode, 400, payload);
    assert.match(answer.json().detail, detail);
  }
});

test('other routes go on refusing these bodies', async () => {
  for (const url of ['/json', '/plain']) {
    assert.equal((await post(XML, book(''), url)).statusCode, 415);
    assert.equal((await post(FORM, 'title=a', url)).statusCode, 415);
  }
});
