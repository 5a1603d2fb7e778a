import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { parse } from 'yaml';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';

const IDS = { pages: 'visit', aggregations: 'maps', reports: 'activity' };
const written = readFileSync('openapi.yaml', 'utf8');
const document = parse(written);
const ajv = addFormats(new Ajv2020({ strict: false })).addSchema(document, 'api');
const server = await serve('fixtures/demo', { history: true });
after(() => server.close());

function assertFits(schema: { $ref?: string }, text: string, address: string): void {
  const validate = ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"api#/')));
  assert.ok(validate(JSON.parse(text)), `${address}: ${ajv.errorsText(validate.errors)}`);
}

test('openapi.yaml is current: if not, run npm run openapi', async () => {
  assert.equal(await server.text('/openapi.yaml'), written);
});

test('/openapi.json is the same document', async () => {
  assert.deepEqual(await server.json('/openapi.json'), document);
});

const publicReads = Object.keys(document.paths).filter(
  (path) => !/^\/(?:admin|users|files|mcp)|\{extension\}/.test(path),
);

function addressOf(path: string, query: Record<string, string> = {}): string {
  const search = new URLSearchParams({ ...(path.startsWith('/search') && { q: 'maps' }), ...query });
  return `${path.replace('{id}', IDS[path.split('/')[1]])}?${search.toString()}`;
}

test('a public read with only its required parameters gives what is described, and JSON fits its schema', async () => {
  assert.ok(publicReads.length > 30);
  for (const path of publicReads) {
    const { parameters, responses } = document.paths[path].get;
    const required = parameters.filter((parameter) => parameter.required && parameter.in === 'query');
    const address = addressOf(
      path,
      Object.fromEntries(required.map(({ name, schema }) => [name, schema.enum[0]])),
    );
    const { status, headers, text } = await server.get(address, { accept: '*/*' });
    const type = headers['content-type']!.split(';')[0]!;
    assert.equal(status, 200, address);
    assert.ok(type in responses[200].content, `${address} gives ${type}`);
    if (type === 'application/json') assertFits(responses[200].content[type].schema, text, address);
  }
});

test('every public read comes in each media type that Accept is said to ask for', async () => {
  assert.match(document.paths['/pages'].get.description, /text\/html, .*application\/rss\+xml/);
  for (const path of publicReads) {
    const { description = '', responses } = document.paths[path].get;
    const others = description.match(/\w+\/[\w.+-]*\w/g) ?? [];
    for (const accept of [...Object.keys(responses[200].content), ...others]) {
      const { status, headers } = await server.get(addressOf(path), { accept });
      assert.deepEqual([status, headers['content-type']!.split(';')[0]], [200, accept], path);
    }
  }
});

test('an error fits its schema', async () => {
  const { schema } = document.components.responses.Problem.content['application/problem+json'];
  for (const address of ['/nothing.json', '/pages.json?limit=0', '/pages?format=none'])
    assertFits(schema, (await server.get(address, { accept: 'application/json' })).text, address);
});

test('the browsable page has every operation, and loads nothing from elsewhere', async () => {
  const html = readHtml(await server.text('/openapi'));
  const shown = html.all('summary').map(({ text }) => text.split(' ', 2).join(' '));
  assert.ok(shown.includes('PATCH /admin/files/resumable/{id}'));
  assert.deepEqual(
    shown.filter((route) => route.includes('/pages/{id}/metadata')),
    ['GET /pages/{id}/metadata'],
  );
  const addresses = html.all('*').flatMap(({ attributes }) => attributes.src ?? attributes.href ?? []);
  assert.deepEqual(
    addresses.filter((address) => !address.startsWith(server.url) && !address.startsWith('#')),
    [],
  );
});
