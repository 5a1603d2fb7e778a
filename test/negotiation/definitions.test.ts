import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Provider } from '../../src/negotiation/index.ts';
import { readPdf } from '../formats/read-pdf.ts';
import { readXml } from '../formats/read-xml.ts';
import { eventually, makeFolder, serve, writeFiles } from './server.ts';

const TEMPLATES = {
  'layouts/default.eta': '<%~ it.body %>|<%~ block("sidebar") %>|<%~ block("foot") %>',
  'layouts/wide.eta': 'wide <%~ it.body %>|<%~ block("sidebar") %>|<%~ block("foot") %>',
  'events/list.eta': 'all',
  'events/read.eta': 'one',
  'card.eta': 'card <%= it.id %>',
  'hours.eta': 'hours',
  'news.eta': '<%= it.data %>',
};

const define = (definitions: object, more: object = {}): Record<string, string> => ({
  ...TEMPLATES,
  ...more,
  'views.json': JSON.stringify(definitions, null, 2),
});

test('a definition picks a template, a layout and regions, and inherits them one by one', async (t) => {
  const files = define({
    default: { regions: { foot: 'hours' } },
    wide: { layout: 'layouts/wide', regions: { sidebar: 'card' } },
    'events/read': { parent: 'wide', template: 'card' },
  });
  const { get } = await serve(t, { files });
  assert.equal((await get('/events/7')).text, 'wide card 7|card 7|hours');
  assert.equal((await get('/events')).text, 'all||hours');
  assert.equal(JSON.parse((await get('/events/7.json')).text).id, '7');
});

test('null takes back a parent, a region or a layout', async (t) => {
  const parent = { default: { layout: 'layouts/wide', regions: { sidebar: 'hours', foot: 'hours' } } };
  const cases = {
    'one||': { parent: null },
    'wide one||hours': { regions: { sidebar: null } },
    one: { layout: null },
  };
  for (const [expected, own] of Object.entries(cases)) {
    const { get } = await serve(t, { files: define({ ...parent, 'events/read': own }) });
    assert.equal((await get('/events/7')).text, expected);
  }
});

test('a region follows the template’s own block, once', async (t) => {
  const more = {
    'layouts/default.eta': '<%~ include("aside") %>',
    'aside.eta': '<%~ block("sidebar") %>',
    'events/read.eta': '<% block("sidebar", () => { %>own <% }) %>',
  };
  const { get } = await serve(t, { files: define({ default: { regions: { sidebar: 'hours' } } }, more) });
  assert.equal((await get('/events/7')).text, 'own hours');
});

test('definitions fall back by locale and by folder, and vary only where they differ', async (t) => {
  const files = define(
    { 'events/read': { regions: { sidebar: 'hours' } } },
    {
      'views_de.json': '{ "events/read": { "template": "card" } }',
      'views_de_AT.json': '{ "events/read": { "layout": "layouts/wide" } }',
    },
  );
  const views = makeFolder(t, {
    'views.json': '{ "events/read": { "regions": { "sidebar": "card", "foot": "hours" } } }',
  });
  const { get } = await serve(t, { files, views });
  const pages = { fr: 'one|hours|hours', 'de-CH': 'card 7|hours|hours', 'de-AT': 'wide card 7|hours|hours' };
  for (const [language, page] of Object.entries(pages)) {
    const { text, headers } = await get('/events/7.html', { 'accept-language': language });
    assert.deepEqual([text, headers.vary], [page, 'Accept-Language']);
  }
  assert.equal((await get('/events.html')).headers.vary, undefined);
});

test('a provider feeds a region, and its sources are the page’s', async (t) => {
  let edition = 1;
  const news: Provider = async ({ id, dependsOn }, { limit }) => (
    dependsOn('news'),
    [id, limit, edition].join()
  );
  const files = define({
    default: { regions: { sidebar: { template: 'news', provider: 'news', options: { limit: 5 } } } },
  });
  const { get, app } = await serve(t, { files, providers: { news } });
  assert.equal((await get('/events/7')).text, 'one|7,5,1|');
  edition++;
  app.negotiation.invalidate('news');
  assert.equal((await get('/events/7')).text, 'one|7,5,2|');
});

test('a provider may be a file, and changes to it and to definitions show without a restart', async (t) => {
  const server = await serve(t, {
    files: define({}, { 'providers/news.mjs': 'export default ({ id }) => `first ${id}`;' }),
  });
  assert.equal((await server.get('/events/7')).text, 'one||');
  writeFiles(
    server.folder,
    define({ default: { regions: { sidebar: { template: 'news', provider: 'news' } } } }),
  );
  await eventually(server, '/events/7', /first 7/);
  writeFiles(server.folder, {
    'providers/news.mjs': 'export default () => {\n  throw new Error("No news");\n};',
  });
  await eventually(server, '/events/7', /500/);
  assert.match(server.log.join(), /providers\/news\.mjs:2: No news/);
});

test('a definition sets a document’s page size and footer, and the root of XML', async (t) => {
  const files = define({
    'default.pdf': { pageSize: 'Letter landscape' },
    'events/read.pdf': { footer: 'Town Library' },
    'events/read.xml': { root: 'happening' },
  });
  const { get } = await serve(t, { files, documents: { pageSize: 'A5' } });
  const { size, text } = await readPdf((await get('/events/7.pdf')).bytes);
  assert.deepEqual(size, [792, 612]);
  assert.match(text, /Town Library/);
  assert.equal(readXml((await get('/events/7.xml')).text).name, 'happening');
});

const WRONG: [fault: string, entry: string, message: RegExp][] = [
  ['an unknown field', '"tempalte": "card"', /"tempalte\\" is not known/],
  ['a missing template', '"template": "absent"', /must be a template/],
  ['a missing parent', '"parent": "absent"', /no definition \\"absent/],
  ['a circle of parents', '"parent": "events/read"', /inherits from itself/],
  [
    'an unknown provider',
    '"regions": { "foot": { "template": "news", "provider": "absent" } }',
    /must be a provider/,
  ],
  ['an unknown page size', '"pageSize": "A44"', /must be A3, A4/],
];

for (const [fault, entry, message] of WRONG) {
  test(`${fault} is logged with its file and line, and fails only its own view`, async (t) => {
    const files = {
      ...TEMPLATES,
      'views.json': `{\n"events/list": { "template": "hours" },\n"events/read": {\n${entry}\n}\n}`,
    };
    const { get, log, folder } = await serve(t, { files });
    assert.ok(log.join().includes(`${folder}/views.json:4: `), log.join());
    assert.match(log.join(), message);
    const { status, text } = await get('/events/7');
    assert.equal(status, 500);
    assert.doesNotMatch(text, /views\.json/);
    assert.equal((await get('/events')).text, 'hours||');
  });
}

test('a file that is not JSON is logged with its line, and left out', async (t) => {
  for (const third of ['"b": oops,', '"b" {},', '"b": [1,],']) {
    const { get, log } = await serve(t, {
      files: { ...TEMPLATES, 'views.json': `{\n"a": {},\n${third}\n"c": {}\n}` },
    });
    assert.match(log.join(), /views\.json:3: /);
    assert.equal((await get('/events/7')).text, 'one||');
  }
});
