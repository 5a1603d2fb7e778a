import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkSite } from '../../src/site/check/check.ts';
import { aggregationXml, childXml } from '../support/aggregation-xml.ts';
import { variorum } from '../support/command.ts';
import { makeFolder, page } from '../support/files.ts';
import { siteOf } from '../support/open-site.ts';

const FAULTY = {
  'webcontent/links.html': page(
    'Links',
    '<a href="gone.html">\n<img src="<%BASEURL%>gone.png">\n<%WHAT%>\n<%INCLUDE file="gone.htm"%>',
  ),
  'webcontent/dates.html': page('Dates', '', { date: '3/4/2010' }),
  'webcontent/untitled.html': '<p>Text</p>',
  'webcontent/twin.html': page('Twin'),
  'webcontent/twin.htm': page('Twin'),
  'webcontent/search.html': page('Search'),
  'webcontent/maps/charts.html': page('Charts'),
  'webcontent/deep.html': '<b>'.repeat(5000),
  'aggregations/maps/maps.xml': aggregationXml(
    childXml('browse', 'charts', { en: ['Charts', 'html\\browse\\charts.html'] }),
    childXml('browse', 'lost', { en: ['Lost', 'html\\browse\\lost.html'] }),
  ),
  'aggregations/maps/html/browse/charts.html': 'Charts',
  'aggregations/maps/html/browse/stray.html': 'Stray',
  'aggregations/torn/torn.xml': '<a>\n<b>\n</a>',
};

test('each fault is reported with its file, and its line where it has one', () => {
  assert.deepEqual(
    checkSite(siteOf(FAULTY)).findings.map(({ file, line, kind }) => `${file}:${line} ${kind}`),
    [
      'aggregations/maps/html/browse/charts.html:null hidden',
      'aggregations/maps/html/browse/stray.html:null unlisted-file',
      'aggregations/maps/maps.xml:4 missing-file',
      'aggregations/torn/torn.xml:3 configuration',
      'webcontent/dates.html:5 date',
      'webcontent/deep.html:1 unreadable',
      'webcontent/links.html:7 broken-link',
      'webcontent/links.html:8 broken-image',
      'webcontent/links.html:9 unknown-directive',
      'webcontent/links.html:10 missing-file',
      'webcontent/search.html:null hidden',
      'webcontent/twin.htm:null hidden',
      'webcontent/untitled.html:null missing-title',
    ],
  );
});

test('links that work are not reported', () => {
  const links = [
    'B.HTML',
    'b',
    'b.json#x',
    'my%20pic.png',
    '/',
    'search?q=x',
    'pages/b.rss',
    'index.rss',
    '?m=leb',
    'https://elsewhere.example/x',
    'admin',
    'sitemap.xml',
  ];
  const site = siteOf({
    'a.html': page('A', links.map((link) => `<a href="${link}">`).join('')),
    'b.html': page('B'),
    'my pic.png': '',
  });
  assert.deepEqual(checkSite(site).findings, []);
});

test('the command exits with 1 on errors, and with 0 on warnings alone', () => {
  const folder = makeFolder(FAULTY);
  const readable = variorum(['check', folder]);
  assert.equal(readable.status, 1);
  assert.match(readable.stdout, /^webcontent\/links.html:7: error: The link to gone.html leads nowhere\.$/m);
  assert.equal(JSON.parse(variorum(['check', folder, '--json']).stdout).errors, 6);
  assert.equal(variorum(['check', makeFolder({ 'a.html': 'Untitled' })]).status, 0);
});

test('the demo has no faults', () => {
  assert.match(variorum(['check', 'fixtures/demo']).stdout, /^Checked \d+ pages: 0 errors, 0 warnings\.$/m);
});
