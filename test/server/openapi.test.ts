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
const server = await serve('fixtures/demo');
after(() => server.close());

function assertFits(schema: { $ref?: string }, text: string, address: string): void {
  const validate = ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"api#/')));
  assert.ok(validate(JSON.parse(text)), `${address}: ${ajv.errorsText(validate.errors)}`);
}

test('openapi.yaml is current: if not, run npm run openapi', async () => {
  assert.equal(await server.text('/openapi.yaml'), written);
});

test('every public read comes in each media type that is described, and fits its schema', async () => {
  const paths = Object.keys(document.paths).filter(
    (path) => !/^\/(?:admin|users|files)|\{extension\}/.test(path),
  );
  assert.ok(paths.length > 15);
  for (const path of paths) {
    const address = path.replace('{id}', IDS[path.split('/')[1]]) + (path === '/search' ? '?q=maps' : '');
    for (const [accept, { schema }] of Object.entries<{ schema?: object }>(
      document.paths[path].get.responses[200].content,
    )) {
      const { status, headers, text } = await server.get(address, { accept });
      assert.deepEqual([status, headers['content-type']!.split(';')[0]], [200, accept], address);
      if (schema) assertFits(schema, text, address);
    }
  }
});

test('an error fits its schema', async () => {
  const { schema } = document.components.responses.Problem.content['application/problem+json'];
  for (const address of ['/nothing.json', '/pages.json?limit=0'])
    assertFits(schema, (await server.get(address)).text, address);
});

test('the browsable page has every operation, and loads nothing from elsewhere', async () => {
  const html = readHtml(await server.text('/openapi'));
  assert.ok(html.all('summary').some(({ text }) => text.startsWith('GET /pages/{id}/metadata')));
  const addresses = html.all('*').flatMap(({ attributes }) => attributes.src ?? attributes.href ?? []);
  assert.deepEqual(
    addresses.filter((address) => !address.startsWith(server.url) && !address.startsWith('#')),
    [],
  );
});
