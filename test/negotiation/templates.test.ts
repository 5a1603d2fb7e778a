import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readXml } from '../formats/read-xml.ts';
import { TITLE } from './events.ts';
import { eventually, makeFolder, serve, writeFiles } from './server.ts';

const LAYOUT = { 'layouts/default.eta': '<head><%~ block("head") %></head><main><%~ it.body %></main>' };

test('an HTML template gets the layout, blocks and partials', async (t) => {
  const files = {
    ...LAYOUT,
    'events/read.eta':
      '<% block("head", () => { %><meta><% }) %><%~ include("./name") %><%~ include("partials/id", { n: 2 }) %>',
    'events/name.eta': '<%= it.title %><%= it.absent %>',
    'partials/id.eta': ' <%= it.id %>/<%= it.n %>',
  };
  const { text } = await (await serve(t, { files })).get('/events/7');
  assert.equal(text, '<head><meta></head><main>Maps &amp; &quot;charts&quot; &lt;1923&gt; 7/2</main>');
});

test('a template may pick another layout, or none', async (t) => {
  const files = {
    ...LAYOUT,
    'layouts/bare.eta': '[<%~ it.body %>]',
    'events/read.eta': '<% layout("layouts/bare") %>one',
    'events/list.eta': '<% layout(null) %>all',
  };
  const { get } = await serve(t, { files });
  assert.deepEqual([(await get('/events/7')).text, (await get('/events')).text], ['[one]', 'all']);
});

test('a template replaces a default view, with no HTML sibling, no layout and its format’s escaping', async (t) => {
  const files = {
    ...LAYOUT,
    'events/read.json.eta': '{"name": "<%= it.title %>"}',
    'events/read.rss.eta': '<event name="<%= it.title %>"><%= it.id %></event>',
    'events/read.txt.eta': '<%= it.title %>',
  };
  const { get } = await serve(t, { files });
  assert.deepEqual(JSON.parse((await get('/events/7')).text), { name: TITLE });
  const event = readXml((await get('/events/a%0B%3C.rss')).text);
  assert.deepEqual([event.attributes.name, event.text], [TITLE, 'a<']);
  assert.equal((await get('/events/7.txt')).text, TITLE);
});

test('a new format is one setting and one template', async (t) => {
  const mediaType = 'application/x-research-info-systems';
  const template =
    'TY  - GEN\nID  - <%= it.id %>\n<% for (const word of ["a", "b"]) { %>\nKW  - <%= word %>\n<% } %>\nER  - \n';
  const { get } = await serve(t, {
    mediaTypes: { ris: mediaType },
    files: { 'events/read.ris.eta': template },
  });
  for (const { type, text } of [await get('/events/7.ris'), await get('/events/7', { accept: mediaType })]) {
    assert.deepEqual([type, text], [mediaType, 'TY  - GEN\nID  - 7\nKW  - a\nKW  - b\nER  - \n']);
  }
  assert.equal((await get('/events.ris')).status, 404);
});

test('a model is data, and never runs as a template', async (t) => {
  const { get } = await serve(t, { files: { ...LAYOUT, 'events/read.eta': '<%~ it.id %>' } });
  assert.match((await get(`/events/${encodeURIComponent('<%= 6 * 7 %>')}`)).text, /<%= 6 \* 7 %>/);
});

test('localised templates fall back from region to language to none', async (t) => {
  const files = {
    'events/read.eta': 'Hello',
    'events/read_de.eta': 'Hallo',
    'events/read_de_AT.eta': 'Servus',
  };
  const { get } = await serve(t, { files });
  const greetings = {
    'de-AT': 'Servus',
    'de-CH': 'Hallo',
    'fr, de;q=0.5': 'Hallo',
    fr: 'Hello',
    '*;q=x': 'Hello',
  };
  for (const [language, greeting] of Object.entries(greetings)) {
    const { text, headers } = await get('/events/7', { 'accept-language': language });
    assert.deepEqual([text, headers.vary], [greeting, 'Accept, Accept-Language'], language);
  }
  const { text, headers } = await get('/events/7?l=de', { 'accept-language': 'en' });
  assert.deepEqual([text, headers.vary, headers['content-language']], ['Hallo', 'Accept', 'de']);
});

test('messages have gaps, plurals, a fallback language and a default', async (t) => {
  const files = {
    'messages/en.json': '{ "seats": { "one": "{count} seat", "other": "{count} seats" }, "free": "free" }',
    'messages/de.json': '{ "seats": { "one": "{count} Platz", "other": "{count} Plätze" } }',
    'events/read.eta':
      '<%= view.t("seats", { count: Number(it.id) }) %> <%= view.t("free") %> <%= view.t("now", "today") %>',
  };
  const { get } = await serve(t, { files });
  assert.equal((await get('/events/1')).text, '1 seat free today');
  assert.equal((await get('/events/1200?l=de')).text, '1.200 Plätze free today');
});

test('the first folder overrides the second, and changes show without a restart', async (t) => {
  const server = await serve(t, { files: {}, views: makeFolder(t, { 'events/read.eta': 'bundled' }) });
  assert.equal((await server.get('/events/7')).text, 'bundled');
  for (const text of ['added', 'edited']) {
    writeFiles(server.folder, { 'events/read.eta': text });
    await eventually(server, '/events/7', new RegExp(text));
  }
  rmSync(join(server.folder, 'events/read.eta'));
  await eventually(server, '/events/7', /bundled/);
});
