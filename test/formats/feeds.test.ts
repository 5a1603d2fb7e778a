import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import FeedParser from 'rss-parser';
import type { Feed } from '../../src/formats/shapes.ts';
import { findAll, readXml, textsOf } from './read-xml.ts';
import { anyText, QUICK, renderText } from './render.ts';

const feed = (): Feed => ({
  title: 'Maps & charts',
  url: 'https://library.example/maps',
  items: [
    {
      id: 'urn:page:coast',
      url: 'https://library.example/maps/coast',
      title: 'The <coast>',
      author: 'Okafor, Ada',
      categories: ['sea'],
      content: '<p onclick="go()"><img src="coast.png"><script>go()</script></p>',
      published: new Date('2010-03-08'),
      updated: new Date('2011-01-01'),
      enclosure: { url: 'https://library.example/coast.pdf', mediaType: 'application/pdf', size: 12 },
    },
    { url: 'https://library.example/maps/bare', title: 'Bare' },
  ],
});
const SAFE_CONTENT = '<p><img src="https://library.example/maps/coast.png" /></p>';
const paging = { first: 'https://library.example/first', next: 'https://library.example/next?a=1&b=2' };

for (const extension of ['rss', 'atom']) {
  test(`${extension} is read by a feed reader, with safe and absolute content`, async () => {
    const read = await new FeedParser().parseString(await renderText(extension, { feed }));
    assert.equal(read.title, 'Maps & charts');
    assert.equal(read.items.length, 2);
    const { title, link, isoDate, content, guid, id, creator, author } = read.items[0]!;
    assert.deepEqual(
      [title, link, isoDate, content, guid ?? id, creator ?? author],
      [
        'The <coast>',
        feed().items[0]?.url,
        '2010-03-08T00:00:00.000Z',
        SAFE_CONTENT,
        'urn:page:coast',
        'Okafor, Ada',
      ],
    );
  });

  test(`${extension} is well-formed for any text`, async () => {
    const keepsItsItem = fc.asyncProperty(anyText, async (text) => {
      const item = { url: text, title: text, summary: text, content: text, author: text, categories: [text] };
      const source = { title: text, url: text, description: text, language: text, items: [item] };
      const root = readXml(await renderText(extension, { feed: () => source }));
      assert.equal(findAll(root, extension === 'rss' ? 'item' : 'entry').length, 1);
    });
    await fc.assert(keepsItsItem, QUICK);
  });
}

test('Atom has paging links and enclosures, and is as new as its newest entry', async () => {
  const root = readXml(await renderText('atom', { feed }, paging));
  const links = Object.fromEntries(
    findAll(root, 'link').map(({ attributes }) => [attributes.rel, attributes]),
  );
  assert.equal(links.self.href, 'https://library.example/things.atom');
  assert.deepEqual({ first: links.first.href, next: links.next.href }, paging);
  assert.deepEqual([links.enclosure.type, links.enclosure.length], ['application/pdf', '12']);
  assert.equal(textsOf(root, 'updated')[0], '2011-01-01T00:00:00.000Z');
});

test('an empty Atom feed has every required element, and no trace of the clock', async () => {
  const root = readXml(await renderText('atom', { feed: () => ({ ...feed(), items: [] }) }));
  assert.deepEqual(
    ['id', 'title', 'updated', 'name'].flatMap((name) => textsOf(root, name)),
    ['https://library.example/maps', 'Maps & charts', '1970-01-01T00:00:00.000Z', 'Maps & charts'],
  );
});

test('JSON Feed gives every item content, and leaves out what is absent', async () => {
  assert.deepEqual(JSON.parse(await renderText('jsonfeed', { feed }, paging)), {
    version: 'https://jsonfeed.org/version/1.1',
    title: 'Maps & charts',
    home_page_url: 'https://library.example/maps',
    feed_url: paging.first,
    next_url: paging.next,
    items: [
      {
        id: 'urn:page:coast',
        url: 'https://library.example/maps/coast',
        title: 'The <coast>',
        content_html: SAFE_CONTENT,
        date_published: '2010-03-08T00:00:00.000Z',
        date_modified: '2011-01-01T00:00:00.000Z',
        authors: [{ name: 'Okafor, Ada' }],
        tags: ['sea'],
        attachments: [
          { url: 'https://library.example/coast.pdf', mime_type: 'application/pdf', size_in_bytes: 12 },
        ],
      },
      { id: feed().items[1]?.url, url: feed().items[1]?.url, title: 'Bare', content_text: 'Bare' },
    ],
  });
});
