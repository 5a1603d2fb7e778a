import assert from 'node:assert/strict';
import { test } from 'node:test';
import Parser from 'rss-parser';
import { offer } from '../../src/negotiation/index.ts';
import { findAll, readXml, textsOf } from '../formats/read-xml.ts';
import { MODIFIED, TITLE } from './events.ts';
import { serve } from './server.ts';

test('a feed reader gets a feed from the plain address', async (t) => {
  const { origin } = await serve(t);
  const { items } = await new Parser().parseURL(`${origin}/events/7`);
  assert.deepEqual(
    items.map(({ title, link }) => [title, link]),
    [[TITLE, `${origin}/events/7`]],
  );
});

test('under a sub-path, links are absolute and the path is not doubled', async (t) => {
  const { get } = await serve(t, { baseUrl: 'https://library.example/blog' });
  const { text } = await get('/events/7.rss');
  const feed = readXml(text);
  assert.match(text, /^<\?xml /);
  assert.equal(findAll(feed, 'atom:link')[0]?.attributes.href, 'https://library.example/blog/events/7.rss');
  assert.deepEqual(
    textsOf(feed, 'content:encoded')
      .join()
      .match(/https:[^"]+/g),
    ['https://library.example/a.png', 'https://library.example/blog/events/b'],
  );
});

test('a feed has the same ids on any host, and is as new as its newest item', async (t) => {
  const { get, app } = await serve(t);
  const first = await get('/events/7.rss');
  const moved = await get('/events/7.rss', { host: 'moved.example' });
  assert.deepEqual(textsOf(readXml(moved.text), 'guid'), ['urn:event:7']);
  assert.deepEqual(textsOf(readXml(first.text), 'lastBuildDate'), [MODIFIED.toUTCString()]);
  app.negotiation.invalidate('events');
  assert.equal((await get('/events/7.rss', { 'if-none-match': first.headers.etag })).status, 304);
});

test('ids that look like numbers stay text, and a control character spoils nothing', async (t) => {
  const { get } = await serve(t);
  for (const id of ['08', '0E68'])
    assert.deepEqual(textsOf(readXml((await get(`/events/${id}.xml`)).text), 'id'), [id]);
  assert.deepEqual(textsOf(readXml((await get('/events/a%0Bb.rss')).text), 'guid'), ['urn:event:ab']);
});

test('a page of a list links to the next one, in the header and in the feed', async (t) => {
  const { get, origin } = await serve(t, {
    declare: (app) =>
      app.resource('events', {
        list: ({ baseUrl: url }) =>
          offer({}, { nextPage: { page: '3' }, feed: () => ({ title: 'Events', url, items: [] }) }),
      }),
  });
  const { headers, text } = await get('/events.atom?page=2&venue=hall');
  const next = `${origin}/events.atom?page=3&venue=hall`;
  assert.ok(String(headers.link).startsWith(`<${next}>; rel="next"`));
  assert.equal(
    findAll(readXml(text), 'link').find((link) => link.attributes.rel === 'next')?.attributes.href,
    next,
  );
});
