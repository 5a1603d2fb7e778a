import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { DocumentReader } from '../../src/catalog/documents/reader.ts';
import { pdfWithPages, wordFile, wordSaying, zipped } from '../support/documents.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { serve, type TestServer } from '../support/server.ts';
import { STORES } from '../support/stores.ts';

const reader = new DocumentReader();
after(() => reader.close());

async function read(name: string, content: Buffer, by = reader): Promise<string> {
  const sections = await by.read(name, join(makeFolder({ [name]: content }), name));
  return sections
    .map(({ text }) => text)
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
}

const find = async (server: TestServer, words: string) =>
  (await server.ids(`/search?q=${encodeURIComponent(words)}`)).sort();

/** The indexer's thread may still be starting its reader when the server is ready. */
const allRead = (server: TestServer) =>
  eventually(async () => assert.equal((await server.json('/status')).unreadDocuments, undefined));

test('Word gives what a reader sees: whole words, and nothing deleted, hidden or coded', async () => {
  const body = `<w:p><w:r><w:t>He</w:t></w:r><w:r><w:rPr><w:b/></w:rPr><w:t>ron &amp; egret</w:t><w:tab/><w:t>seen</w:t></w:r></w:p>
    <w:p><w:del><w:r><w:delText>struck</w:delText></w:r></w:del><w:r><w:instrText>PAGEREF x</w:instrText></w:r>
    <w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r><w:ins><w:r><w:t>today</w:t></w:r></w:ins></w:p>`;
  assert.equal(await read('MINUTES.DOCX', wordFile(body)), 'Heron & egret seen today');
});

test('OpenDocument, PowerPoint and Excel files give their text in order', async () => {
  const content = `<office:text><text:tracked-changes><text:p>struck</text:p></text:tracked-changes><text:h>Tides</text:h><text:p>High<text:s/>wa<text:span>ter</text:span></text:p></office:text>`;
  assert.deepEqual(
    {
      odt: await read('a.odt', zipped({ 'content.xml': content, 'meta.xml': '<m>LibreOffice</m>' })),
      pptx: await read(
        'a.pptx',
        zipped({ 'ppt/slides/slide10.xml': '<a:p>ten</a:p>', 'ppt/slides/slide2.xml': '<a:p>two</a:p>' }),
      ),
      xlsx: await read(
        'a.xlsx',
        zipped({ 'xl/sharedStrings.xml': '<sst><si><t>Quay</t></si><si><t>Pier</t></si></sst>' }),
      ),
    },
    { odt: 'Tides High water', pptx: 'two ten', xlsx: 'Quay Pier' },
  );
});

test('a word that a PDF breaks over two lines is whole again, and a compound keeps its hyphen', async () => {
  const pdf = await pdfWithPages('The cata-\nlogue is well-\nknown, and well-known.');
  assert.equal(await read('a.pdf', pdf), 'The catalogue is well-known, and well-known.');
});

test('Excel gives the text and numbers in its cells, but no formulas or inner codes', async () => {
  const cells = `<c t="s"><v>0</v></c><c t="inlineStr"><is><r><t>Ti</t></r><r><t>the</t></r></is></c><c><v>1842</v></c>
    <c t="str"><f>UPPER(A1)</f><v>QUAY</v></c><c t="b"><v>1</v></c>`;
  const workbook = zipped({
    'xl/sharedStrings.xml': '<sst><si><t>Quay</t></si></sst>',
    'xl/worksheets/sheet1.xml': `<worksheet><row>${cells}</row><headerFooter>&amp;P</headerFooter></worksheet>`,
  });
  assert.equal(await read('a.xlsx', workbook), 'Quay Tithe 1842 QUAY');
});

test('our own Excel export is read', async (t) => {
  const server = await serve({ 'a.html': page('Lighthouse keepers') });
  t.after(() => server.close());
  const workbook = Buffer.from(await (await fetch(`${server.url}pages.xlsx`)).arrayBuffer());
  assert.match(await read('pages.xlsx', workbook), /Lighthouse keepers/);
});

test('a broken page of a PDF hides no other, and a PDF with no sound page is refused', async () => {
  const breakPage = (pdf: Buffer, wanted: number) => {
    let number = 0;
    const broken = (found: string) => (++number === wanted ? found.slice(0, 10).padEnd(28, '\xff') : found);
    return Buffer.from(pdf.toString('latin1').replace(/stream\nx[^]{20}/g, broken), 'latin1');
  };
  assert.equal(await read('a.pdf', breakPage(await pdfWithPages('One', 'Two', 'Three'), 2)), 'One Three');
  await assert.rejects(read('a.pdf', breakPage(await pdfWithPages('Two'), 1)));
});

test('the pages of a PDF after one whose object is lost are read, under their own numbers', async () => {
  const parts = (await pdfWithPages('One', 'Two', 'Three')).toString('latin1').split('<<\n/Type /Page\n');
  for (const [lost, expected] of [
    [1, ['page=2', 'page=3']],
    [2, ['page=1', 'page=3']],
  ]) {
    const broken = parts.reduce(
      (text, part, place) => `${text}${place === lost ? '((' : '<<'}\n/Type /Page\n${part}`,
    );
    const sections = await reader.read(
      'a.pdf',
      join(makeFolder({ 'a.pdf': Buffer.from(broken, 'latin1') }), 'a.pdf'),
    );
    assert.deepEqual(
      sections.map(({ anchor }) => anchor),
      expected,
    );
  }
});

test('a document that takes too long is given up', async (t) => {
  const hasty = new DocumentReader(0.001);
  t.after(() => hasty.close());
  await assert.rejects(read('a.docx', wordSaying('Heron'), hasty), /more than 0.001 s/);
});

for (const [store, settings] of STORES) {
  test(`${store}: documents in the folder are found, kept in step, and not read again`, async (t) => {
    const options = { ...(await settings()), data: makeFolder(), exclude: ['private/**'] };
    let server = await serve(
      {
        'index.html': page('Home'),
        'minutes.docx': wordSaying('A heron was seen'),
        'papers/Survey.PDF': await pdfWithPages('Contents', '', 'The lighthouse keeper'),
        'papers/Quay Street 1.txt': Buffer.from('Un café\0', 'latin1'),
        'papers/torn ledger.pdf': '%PDF-1.4 and no more',
        'private/wages.txt': 'A heron',
        '.notes/a.txt': 'A heron',
        'dump.txt': '-- MySQL dump 10.13\nA heron',
      },
      options,
    );
    t.after(() => server.close());
    await allRead(server);
    assert.deepEqual(
      {
        heron: await find(server, 'heron'),
        name: await find(server, 'quay street'),
        legacy: await find(server, 'café'),
        broken: await find(server, 'ledger'),
        listed: await server.ids('/pages'),
      },
      {
        heron: ['files/minutes.docx'],
        name: ['files/papers/Quay Street 1.txt'],
        legacy: ['files/papers/Quay Street 1.txt'],
        broken: ['files/papers/torn ledger.pdf'],
        listed: ['index'],
      },
    );
    const [hit] = (await server.json('/search?q=lighthouse')).items;
    for (const url of [hit.url, ...Object.values<string>(hit.links)])
      assert.equal(await server.status(url), 200, url);
    const countComplaints = () =>
      server.log.filter((line) => line.includes('torn ledger.pdf: Its text')).length;
    assert.equal(countComplaints(), 1);

    await server.close();
    server = await serve(server.folder, options);
    await allRead(server);
    assert.deepEqual(
      { complaints: countComplaints(), heron: await find(server, 'heron') },
      { complaints: 0, heron: ['files/minutes.docx'] },
    );

    server.write({ 'minutes.docx': wordSaying('A cormorant was seen') });
    renameSync(join(server.folder, 'papers'), join(server.folder, 'archive'));
    await eventually(async () =>
      assert.deepEqual(
        {
          old: await find(server, 'heron'),
          new: await find(server, 'cormorant'),
          moved: await find(server, 'lighthouse'),
        },
        { old: [], new: ['files/minutes.docx'], moved: ['files/archive/Survey.PDF'] },
      ),
    );
    server.write({ 'archive/.htaccess': 'Require all denied' });
    server.remove('minutes.docx');
    await eventually(async () =>
      assert.deepEqual([...(await find(server, 'lighthouse')), ...(await find(server, 'cormorant'))], []),
    );
  });
}

test('the text copy of a page is left out for as long as the page is there', async (t) => {
  const words = 'Dredging keeps the harbour channel deep enough for ferries';
  const server = await serve({
    'index.html': page('Home'),
    'harbour.html': page('Harbour', `<p>${words}</p>`),
    'harbour.rst.txt': `Harbour\n=======\n\n${words}`,
    '_sources/harbour.rst.txt': words,
    'letters.html': page('Letters', '<p>A transcript is attached.</p>'),
    'letters.txt': 'Dear Sir, the dredging is late.',
    'robots.txt': 'Disallow: /dredging',
  });
  t.after(() => server.close());
  assert.deepEqual(await find(server, 'dredging'), ['files/letters.txt', 'harbour']);
  server.remove('harbour.html');
  await eventually(async () =>
    assert.deepEqual(await find(server, 'dredging'), ['files/harbour.rst.txt', 'files/letters.txt']),
  );
});
