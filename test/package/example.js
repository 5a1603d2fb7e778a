// The example is taken from the manual, so that the manual cannot go stale.
import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import ICAL from 'ical.js';
import readWorkbook from 'read-excel-file/node';
import Parser from 'rss-parser';
import { whileRunning } from './running.js';

const NAMED_BLOCK = /^```\w+\n((?:\/\/|<!--) ([\w/]+\.\w+)(?: -->)?\n.*?)^```/gms;
const MANUALS = ['docs/plugin.md', 'docs/plugin-lists.md', 'docs/plugin-xml.md', 'scripts/plugin-readme.md'];
const JWT_SECRET = 'for this check';
const TITLES = ['Map reading', 'Bookbinding'];

/** Writes each code block of the manual that opens with a file name. `plugin` is the name to import the plugin by. */
export function writeExample(folder, plugin = 'fastify-variorum') {
  const manual = MANUALS.map((path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')).join(
    '',
  );
  for (const [, text, name] of manual.matchAll(NAMED_BLOCK)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text.replace("'fastify-variorum'", `'${plugin}'`));
  }
}

async function checkEvents(origin) {
  const read = async (accept) => (await fetch(`${origin}/events`, { headers: { accept } })).text();
  assert.match(await read('text/html'), /<p>Map reading, March 8, 2027<\/p>/);
  const { events } = JSON.parse(await read('application/json'));
  const { items } = await new Parser().parseString(await read('application/rss+xml'));
  const calendar = new ICAL.Component(ICAL.parse(await read('text/calendar')));
  const dates = calendar
    .getAllSubcomponents('vevent')
    .map((event) => ({ title: event.getFirstPropertyValue('summary') }));
  for (const list of [events, items, dates])
    assert.deepEqual(
      list.map(({ title }) => title),
      TITLES,
    );
}

async function checkBooks(origin) {
  assert.equal(await (await fetch(`${origin}/books/1`)).text(), '{"id":"1","title":"Tide tables"}');
  const xml = await (await fetch(`${origin}/books/1.xml`)).text();
  assert.match(xml, /<title>Tide tables<\/title>/);
  assert.doesNotMatch(xml, /cost/);
  const missing = await fetch(`${origin}/books/2`);
  assert.equal(missing.status, 404);
  assert.match(missing.headers.get('content-type'), /^application\/problem\+json/);
}

function signToken(claims) {
  const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
  const content = `${encode({ alg: 'HS256', typ: 'JWT' })}.${encode(claims)}`;
  return `${content}.${createHmac('sha256', JWT_SECRET).update(content).digest('base64url')}`;
}

async function checkLibrary(origin) {
  const authorization = `Bearer ${signToken({ sub: 'ada' })}`;
  const write = (method, path, type, body) =>
    fetch(origin + path, { method, body, headers: { authorization, ...(type && { 'content-type': type }) } });
  const xml = '<book><title>007</title><pages>12</pages><tags><tag>spies</tag></tags></book>';
  const created = await write('POST', '/books', 'application/xml', xml);
  assert.equal(created.status, 201);
  assert.deepEqual(await created.json(), { id: 1, title: '007', pages: 12, tags: ['spies'] });
  const changed = await write('PATCH', '/books/1', 'application/x-www-form-urlencoded', 'pages=13');
  assert.equal((await changed.json()).pages, 13);
  const csv = await (await fetch(`${origin}/books.csv`)).text();
  assert.deepEqual(parse(csv, { bom: true, columns: true }), [{ Title: '007', Pages: '13' }]);
  assert.equal((await fetch(`${origin}/books/1.json`, { method: 'DELETE' })).status, 401);
  assert.equal((await write('DELETE', '/books/1')).status, 204);
  assert.equal((await fetch(`${origin}/books/1.xml`)).status, 404);
}

async function checkShelf(origin) {
  const inBrowser = await fetch(`${origin}/books`, {
    headers: { accept: 'text/html,application/xml;q=0.9' },
  });
  assert.equal(await inBrowser.text(), '[{"id":1,"title":"Tide tables"}]');
  const csv = await (await fetch(`${origin}/books`, { headers: { accept: 'text/csv' } })).text();
  assert.deepEqual(parse(csv, { bom: true, columns: true }), [{ id: '1', title: 'Tide tables' }]);
  const [{ data }] = await readWorkbook(
    Buffer.from(await (await fetch(`${origin}/books.xlsx`)).arrayBuffer()),
  );
  assert.deepEqual(data[1], [1, 'Tide tables']);
}

async function checkLoans(origin) {
  const rows = parse(await (await fetch(`${origin}/loans.csv`)).text(), { bom: true, columns: true });
  assert.deepEqual(
    [rows.length, rows[0]],
    [10_000, { id: '1', Due: '2027-03-08', 'book.title': 'Tide tables' }],
  );
  assert.equal((await (await fetch(`${origin}/loans`)).json()).length, 10_000);
}

async function checkRecords(origin) {
  const body =
    '<record id="7"><dc:title xmlns:dc="http://purl.org/dc/elements/1.1/">007</dc:title><tag>spies</tag></record>';
  const post = (path) =>
    fetch(origin + path, { method: 'POST', body, headers: { 'content-type': 'text/xml' } });
  assert.deepEqual(await (await post('/records')).json(), { id: 7, title: '007', tags: ['spies'] });
  assert.ok((await (await post('/records.xml')).text()).endsWith(`${body}\n`));
}

/** By the name of the example's file, less its extension. */
export const EXAMPLES = {
  books: checkBooks,
  library: checkLibrary,
  events: checkEvents,
  shelf: checkShelf,
  loans: checkLoans,
  records: checkRecords,
};

/** Runs an example with these arguments to Node, and checks what the manual says of it. */
export function checkExample(folder, name, parameters) {
  const options = { cwd: folder, env: { ...process.env, PORT: '0', JWT_SECRET } };
  return whileRunning(process.execPath, parameters, options, EXAMPLES[name]);
}
