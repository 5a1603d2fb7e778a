import assert from 'node:assert/strict';
import { test } from 'node:test';
import { completeAddress } from '../../src/site/typed-address.ts';

test('a domain becomes a link to another site', () => {
  const domains = [
    'council.gov.uk',
    'Council.GOV.UK/bins?day=1#top',
    'gov.uk',
    'bnf.fr',
    'gazeta.pl',
    'europeana.eu?q=maps',
    'british.museum',
    'münchen.de',
    'пример.рф',
    'someone.github.io',
    'example.org:8443/opac',
    'www.chisinau.md',
    'chisinau.md/',
    'www.library.example',
    '192.0.2.7/opac',
  ];
  for (const typed of domains) assert.equal(completeAddress(` ${typed} `), `https://${typed}`);
});

test('a file, a path and a whole address stay as they are', () => {
  const addresses = [
    'hours',
    'hours.html',
    'hours.fr.html#monday',
    'notes.md',
    'notes.v2.md#top',
    'scans.zip',
    'report.pdf',
    'logo@2x.png',
    'v1.2/notes',
    'news/bbc.com',
    '/council.gov.uk',
    './council.gov.uk',
    '../hours',
    '.fr',
    '#top',
    '//example.org',
    'http://example.org',
    'mailto:desk@example.org',
    'tel:123',
    '',
  ];
  for (const typed of addresses) assert.equal(completeAddress(typed), typed);
});

test('an email address becomes a link to write to it', () => {
  assert.equal(completeAddress('desk@council.gov.uk'), 'mailto:desk@council.gov.uk');
});
