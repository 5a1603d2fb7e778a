import assert from 'node:assert/strict';
import { test } from 'node:test';
import { siteOf } from '../support/open-site.ts';

/** Files are given by name, with the language that each declares. */
function languagesById(files: Record<string, string>) {
  const site = siteOf(
    Object.fromEntries(
      Object.entries(files).map(([name, lang]) => [name, `<html ${lang && `lang="${lang}"`}><p>Text`]),
    ),
  );
  return Object.fromEntries(
    [...site.webPages.inFolder('')].map((page) => [page.id, site.readPage(page).summary.languages]),
  );
}

const CASES: [string, Record<string, string>, Record<string, string[]>][] = [
  [
    'siblings bear each other out',
    { 'ch01.de.html': '', 'ch01.en.html': '', 'ch01.html.ja': '' },
    { ch01: ['en', 'de', 'ja'] },
  ],
  ['a file with no suffix is in the site’s language', { 'a.html': '', 'a.fr.html': '' }, { a: ['en', 'fr'] }],
  ['or in its own', { 'a.html': 'de', 'a.FR.HTM': '' }, { a: ['de', 'fr'] }],
  ['a page’s own lang bears it out', { 'a.pt_br.html': 'pt' }, { a: ['pt-BR'] }],
  ['a lone suffix is part of the name', { 'libfoo.so.html': '' }, { 'libfoo.so': ['en'] }],
  [
    'a file type is not a language that the page denies',
    { 'libfoo.html': 'en', 'libfoo.so.html': 'en' },
    { libfoo: ['en'], 'libfoo.so': ['en'] },
  ],
  ['a translator may forget the lang', { 'a.html': 'en', 'a.fr.html': 'en' }, { a: ['en', 'fr'] }],
  [
    'only languages are languages',
    { 'node.html': '', 'node.js.html': '', 'node.html.gz': '' },
    { node: ['en'], 'node.js': ['en'] },
  ],
];

for (const [name, files, expected] of CASES)
  test(name, () => assert.deepEqual(languagesById(files), expected));
