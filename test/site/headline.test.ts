import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findHeadline } from '../../src/site/content/headline.ts';
import { readMarkup } from '../../src/site/pages/read-markup.ts';

/** The headline has the id `it`. A page without that id has none. */
const CASES: [rule: string, title: string, body: string][] = [
  [
    'the heading that agrees best',
    'Tide tables for May',
    '<h1>Tide news</h1><h1 id="it">Tide tables for May</h1>',
  ],
  ['the first of two that agree', 'Tides', '<h1 id="it">Tides</h1><h1>Tides</h1>'],
  ['an h1 that rewords the title', 'Tide tables for May', '<h1 id="it">When the tide turns in May</h1>'],
  ['no h1 that shares only a word', 'The tide tables for May', '<h1>Sign up for our weekly letter</h1>'],
  ['a lesser heading that says the title', 'Tides | Quay News', '<h1>Menu</h1><h3 id="it">Tides</h3>'],
  ['no lesser heading that is only like it', 'Tide tables for May', '<h2>Tide tables for June</h2>'],
  ['an h1 before a lesser heading', 'Tides', '<h2>Tides</h2><h1 id="it">Tides</h1>'],
  ['also where both say its end', 'Quay News - Tides', '<h2>Tides</h2><h1 id="it">Tides</h1>'],
  ['the start of the title before its end', 'Tides - Quay News', '<h1>Quay News</h1><h2 id="it">Tides</h2>'],
  ['no name of the site', 'Town Library: Tides', '<h1>Town Library</h1><h2 id="it">Tides</h2>'],
  ['no link to the home', 'Quay News: Tides', '<h1><a href="/">Quay News</a></h1><h2 id="it">Tides</h2>'],
  ['nor one inside such a link', 'Quay News', '<a href="https://quay.example/"><h1>Quay News</h1></a>'],
  ['no heading in a logo', 'Quay News', '<div id="logo"><h1>Quay News</h1></div>'],
  [
    'an h1 like the title before an exact teaser',
    'Tide tables',
    '<h1 id="it">Tables for May</h1><h2>Tide tables</h2>',
  ],
  ['a lesser heading that nearly says it', 'Tide tables for May', '<h2 id="it">New tide tables for May</h2>'],
  [
    'a later part before a loose likeness',
    'Quay News and Notes: Tides',
    '<h1>Notes to all our readers and friends</h1><h1 id="it">Tides</h1>',
  ],
  ['one after the headings of a large menu', 'Tides', `${'<h3>Menu</h3>'.repeat(60)}<h1 id="it">Tides</h1>`],
  ['an h1 after two others', 'Tides', '<h1>Menu</h1><h1>Search</h1><h1 id="it">Tides</h1>'],
  [
    'the start of the title, though its end shares a word with it',
    'Quay tides - Quay News',
    '<h1>Quay News</h1><h1 id="it">Quay tides</h1>',
  ],
  ['no hidden heading', 'Tides', '<div hidden><h1>Tides</h1></div><h2 id="it">Tides</h2>'],
  ['a language without spaces', '港の潮見表', '<h1 id="it">五月の潮見表</h1>'],
];

for (const [rule, title, body] of CASES) {
  test(`the headline: ${rule}`, () => {
    const headline = findHeadline(readMarkup(body, 'page.html'), [title], ['Town Library']);
    assert.equal(
      headline && (headline.attributes.id ?? 'another'),
      body.includes('id="it"') ? 'it' : undefined,
    );
  });
}
