import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { after, test } from 'node:test';
import { parse } from 'csv-parse/sync';
import readExcelFile from 'read-excel-file/node';
import { readHtml } from '../support/read-html.ts';
import { serve } from '../support/server.ts';
import { installFromCondaForge, unlessFound } from '../support/tools.ts';

const meta = (name: string, content: string) => `<meta name="${name}" content="${content}">`;
const GRAPH = {
  '@graph': [
    { '@type': 'WebSite', name: 'Site' },
    { '@type': 'Article', datePublished: '2019-04-02', author: [{ '@type': 'Person', name: 'Jane Smith' }] },
  ],
};
const ELEMENTS =
  'title creator subject description publisher contributor date type format identifier source language relation coverage rights'.split(
    ' ',
  );
const TITLE = 'Tides & 50% {more}';

const server = await serve({
  'tides.html': `<title>Tides &amp; 50% {more}</title>${meta('author', 'Jane Smith')}${meta('author', 'Parks and Recreation Department')}${meta('date', '1923')}`,
  'signs.html': '<title>a_b #1 $2 ~ ^ \\ } -- DNA</title>',
  'nelson.html': `<title>Nelson</title>${meta('DC.subject', 'Nelson, Horatio, 1758-1805')}${meta('citation_publication_date', '2015/06/07')}
    <meta property="article:author" content="https://social.example/jane">`,
  'linked.html': `<title>Linked</title><script type="application/ld+json">${JSON.stringify(GRAPH)}</script>`,
  'circa.html': `<title>Circa</title>${meta('date', 'circa 1923')}`,
  'core.html': ELEMENTS.map((name) =>
    meta(
      `DC.${name}`,
      { identifier: 'doi:10.5555/12345', date: '1999', language: 'en' }[name] ?? `Own ${name}`,
    ),
  ).join(''),
  'visit.html': `<title>Visit</title><table><tr><td><p>Beside</p></td><td><h2>Hours</h2>
    <table><tr><th rowspan="2">Day<th colspan="2">Open<tr><th>From<th>To
    <tr><td>Monday<td rowspan="2">9<td>=17<tr><td>Tuesday<td>007</table>
    <table><caption>Fees</caption><tr><td>Copy<td>0.5<tr><td colspan="2">Scans are free</table></td></tr></table>`,
});
after(() => server.close());

async function harvest(id: string, element: string): Promise<string[]> {
  const records = (await server.text('/oai?verb=ListRecords&metadataPrefix=oai_dc')).split('<record>');
  const record = readHtml(records.find((text) => text.includes(`:${id}</identifier>`))!);
  return record.all(`dc:${element}`).map(({ text }) => text);
}

test('metadata is read as libraries write it', async () => {
  const [nelson, linked, circa] = await Promise.all(
    ['nelson', 'linked', 'circa'].map((id) => server.json(`/${id}`)),
  );
  assert.deepEqual(
    {
      creators: await harvest('tides', 'creator'),
      nelson: { keywords: nelson.keywords, date: nelson.date, authors: nelson.authors },
      linked: { date: linked.date, authors: linked.authors },
      circa: { date: circa.date, dateText: circa.dateText, harvested: await harvest('circa', 'date') },
    },
    {
      creators: ['Jane Smith', 'Parks and Recreation Department'],
      nelson: { keywords: ['Nelson, Horatio, 1758-1805'], date: '2015-06-07', authors: [] },
      linked: { date: '2019-04-02', authors: ['Jane Smith'] },
      circa: { date: null, dateText: 'circa 1923', harvested: ['circa 1923'] },
    },
  );
  for (const name of ELEMENTS) {
    const written = { identifier: 'doi:10.5555/12345', date: '1999', language: 'en' }[name] ?? `Own ${name}`;
    assert.ok((await harvest('core', name)).includes(written), name);
  }
});

// Debian 12's pandoc cannot read RIS.
const programs = installFromCondaForge('pandoc');
const skip = unlessFound(programs, 'Install micromamba to run this');

for (const [extension, format] of Object.entries({ bib: 'bibtex', ris: 'ris', csl: 'csljson' })) {
  test(`pandoc reads ${format} back`, { skip }, async () => {
    const read = async (address: string) =>
      JSON.parse(
        execFileSync(`${programs}/pandoc`, ['--from', format, '--to', 'csljson'], {
          input: await server.text(address),
          encoding: 'utf8',
        }),
      );
    const plain = (title: string) => readHtml(`<p>${title}</p>`).one('p')!.text;
    const [{ title, author, issued }] = await read(`/tides.${extension}`);
    assert.deepEqual(
      { title: plain(title), author, issued },
      {
        title: TITLE,
        author: [
          { family: 'Smith', given: 'Jane' }, // RIS has no kind of name for a body.
          { [format === 'ris' ? 'family' : 'literal']: 'Parks and Recreation Department' },
        ],
        issued: { 'date-parts': [[1923]] },
      },
    );
    assert.equal(plain((await read(`/signs.${extension}`))[0].title), 'a_b #1 $2 ~ ^ \\ } -- DNA');
    assert.equal((await read(`/pages.${extension}`)).length, 7);
    assert.equal((await read(`/search.${extension}?q=nelson`)).length, 1);
  });
}

test('a page has the tags that Zotero reads, and a reference to copy', async () => {
  const html = readHtml(await server.text('/tides'));
  const tags = (name: string) =>
    html.all('meta').flatMap(({ attributes }) => (attributes.name === name ? attributes.content : []));
  assert.deepEqual(
    {
      title: tags('citation_title'),
      authors: tags('citation_author'),
      date: tags('citation_publication_date'),
    },
    { title: [TITLE], authors: ['Smith, Jane', 'Parks and Recreation Department'], date: ['1923'] },
  );
  assert.ok(
    html.one('footer')!.text.includes(`Smith, Jane; Parks and Recreation Department (1923). ${TITLE}.`),
  );
});

test('a page’s tables of data come with their spans resolved', async () => {
  const hours = [
    ['Day', 'Open / From', 'Open / To'],
    ['Monday', '9', '=17'],
    ['Tuesday', '9', '007'],
  ];
  assert.deepEqual((await server.json('/pages/visit/tables')).tables, [
    { title: 'Hours', columns: hours[0], rows: hours.slice(1) },
    {
      title: 'Fees',
      columns: ['Column 1', 'Column 2'],
      rows: [
        ['Copy', '0.5'],
        ['Scans are free', 'Scans are free'],
      ],
    },
  ]);
  assert.deepEqual(parse(await server.text('/pages/visit/tables.csv?table=1'), { bom: true }), [
    hours[0],
    ['Monday', '9', "'=17"],
    hours[2],
  ]);
  const sheets = await readExcelFile((await server.get('/pages/visit/tables.xlsx')).bytes);
  assert.deepEqual(
    sheets.map(({ sheet, data }) => ({ sheet, row: data[1] })),
    [
      { sheet: 'Hours', row: ['Monday', 9, '=17'] },
      { sheet: 'Fees', row: ['Copy', 0.5] },
    ],
  );
  const isLinked = async (id: string) => (await server.text(`/${id}`)).includes(`pages/${id}/tables"`);
  assert.deepEqual(
    { visit: await isLinked('visit'), tides: await isLinked('tides') },
    { visit: true, tides: false },
  );
});
