import assert from 'node:assert/strict';
import { test } from 'node:test';
import { siteOf } from '../support/open-site.ts';

const og = (name: string, content: string) => `<meta property="og:${name}" content="${content}">`;
const script = (data: object) => `<script type="application/ld+json">${JSON.stringify(data)}</script>`;
const SITE = og('site_name', 'Quay News');

const CASES: [rule: string, title: string, rest: string, shortTitle: string][] = [
  ["the site's name at the end", 'Tides - May - Quay News', SITE, 'Tides - May'],
  [
    "a later section's heading is no headline",
    'Quay - Tides',
    '<h2>Name</h2><h2>Use</h2><h2>Quay</h2>',
    'Quay - Tides',
  ],
  [
    'the second heading of its kind may be',
    'Tides - Quay',
    '<h2>Menu</h2><h2 class="a">Links</h2><h3>More</h3><h2>Tides</h2>',
    'Tides',
  ],
  [
    'a numbered part keeps its number',
    'Maps, part 2',
    `${og('title', 'Maps, part 2')}<h1>Maps</h1>`,
    'Maps, part 2',
  ],
  [
    'two headings leave it open which is the site',
    'Quay Library - Hours',
    '<h1>Quay Library</h1><h2>Hours</h2>',
    'Quay Library - Hours',
  ],
  ['the same heading twice does not', 'Hours - Quay Library', '<h1>Hours</h1><h2>Hours</h2>', 'Hours'],
  ['with its motto', 'Tides - QuayNews - All the harbour', SITE, 'Tides'],
  ["the site's name at the start", 'Quay News: Tides', SITE, 'Tides'],
  ['the name in JSON-LD', 'Tides — Quay News', script({ '@type': 'WebSite', name: 'Quay News' }), 'Tides'],
  [
    "a publisher's name",
    'Tides — Quay News',
    script({ '@type': 'WebPage', publisher: { name: 'Quay News' } }),
    'Tides',
  ],
  ["a logo's name", 'Tides - Quay News', '<h1 class="site-title">Quay News</h1>', 'Tides'],
  [
    'the part that the headline says',
    'Help - Tides - Quay News',
    '<h1>TIDES<a href="#t">¶</a></h1>',
    'Tides',
  ],
  ['the part that Open Graph says', 'Help - Tides - Quay News', og('title', 'Tides'), 'Tides'],
  ['what precedes a bar', 'Tides | Help | Quay News', '', 'Tides'],
  ['a dash alone proves nothing', 'Tides - a history', '', 'Tides - a history'],
  ['a subtitle stays', 'Tides: a history', '<h1>Tides</h1>', 'Tides: a history'],
  ['so do brackets', 'Tides (old)', '<h1>Tides</h1>', 'Tides (old)'],
  ['"Home" is no name', 'Home - Quay News', SITE, 'Home - Quay News'],
  [
    'a headline in place of a title for search engines',
    'Best tide tables 2010',
    `${og('title', 'Best')}<h1>Our tide tables ¶</h1>`,
    'Our tide tables',
  ],
  ['but not on a plain page', 'Best tide tables 2010', '<h1>Our tide tables</h1>', 'Best tide tables 2010'],
  ['nor one that is unlike the title', 'Eels', `${og('title', 'Tides')}<h1>Tides</h1>`, 'Eels'],
  [
    'nor one that shares only a word with it',
    'Eels of the quay',
    `${og('title', 'The tide tables')}<h1>The tide tables</h1>`,
    'Eels of the quay',
  ],
  [
    'a long headline',
    'Tides',
    `${og('title', 'Tides')}<h1>${'tides '.repeat(30)}</h1>`,
    'tides '.repeat(30).trim(),
  ],
  [
    'a second name of the site',
    'Tides - Quay Trust',
    SITE + script({ '@type': 'WebSite', name: 'Quay Trust' }),
    'Tides',
  ],
  ['nor one that was never closed', 'Tides', `${og('title', 'Tides')}<h1>${'tides '.repeat(60)}`, 'Tides'],
  [
    'a third name of the site',
    'Tides - Quay Press',
    SITE +
      script({ '@type': 'WebSite', name: 'Quay Trust' }) +
      script({ '@type': 'WebPage', publisher: { name: 'Quay Press' } }),
    'Tides',
  ],
  ["all that follows the site's name", 'Quay News: Tides - May', SITE, 'Tides - May'],
  ['no ornament as the name', '★ - Tides', '', '★ - Tides'],
  [
    "a headline before a section's heading",
    'Hours - Quay Library',
    '<h1>Hours</h1><h2>Holidays</h2>',
    'Hours',
  ],
  [
    'a bar, where Open Graph repeats the whole title',
    'Tides | Quay News',
    og('title', 'Tides | Quay News'),
    'Tides',
  ],
  ['or says something else', 'Tides | Quay News', og('title', 'When to sail'), 'Tides'],
  [
    'a headline that the title goes on from with no number',
    'Tide tables for every port',
    `${og('title', 'Tide tables for every port')}<h1>Tide tables</h1>`,
    'Tide tables',
  ],
  [
    'or with a number that Open Graph lacks',
    'Tide tables for 12 ports',
    `${og('title', 'Tide tables')}<h1>Tide tables</h1>`,
    'Tide tables',
  ],
  [
    'a number that only Open Graph has',
    'Best tide tables',
    `${og('title', 'Our tide tables for 12 ports')}<h1>Our tide tables</h1>`,
    'Our tide tables',
  ],
  [
    "a number after words that are not the headline's",
    'Top tide tables for 12 ports',
    `${og('title', 'Top tide tables for 12 ports')}<h1>Our tide tables</h1>`,
    'Our tide tables',
  ],
];

const lone = siteOf({ 'page.html': '' });

for (const [rule, title, rest, shortTitle] of CASES) {
  test(`a short title from the page alone: ${rule}`, () => {
    const { summary } = lone.readPage(lone.findPage('page')!, undefined, `<title>${title}</title>${rest}`);
    assert.deepEqual([summary.title, summary.shortTitle], [title, shortTitle]);
  });
}

test('neighbours say how much of a title is the site, unless the headline is the name', () => {
  const site = siteOf({
    'a.html': '<title>Minutes - March - Quay News</title><h1>March</h1>',
    'b.html': `<title>Best tide tables - Quay News</title>${og('title', 'Best')}<h1>Our tide tables</h1>`,
    'c.html': '<title>Eels - Quay News</title>',
  });
  assert.deepEqual(
    ['a', 'b', 'c'].map((id) => site.readPage(site.findPage(id)!).summary.shortTitle),
    ['Minutes - March', 'Our tide tables', 'Eels'],
  );
});

test("a label from an aggregation's configuration is not shortened by the page", () => {
  const source = lone.findPage('page')!;
  const variant = { ...source.variants[0], label: 'Maps | Charts' };
  assert.equal(lone.readPage(source, variant, '<h1>Maps</h1>').summary.shortTitle, 'Maps | Charts');
});
