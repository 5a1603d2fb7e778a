import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import sharp from 'sharp';
import type { RenderContext } from '../../src/formats/format.ts';
import type { Document, Table } from '../../src/formats/shapes.ts';
import { readPdf } from './read-pdf.ts';
import { anyText, QUICK, render } from './render.ts';

const URL = 'https://library.example/help/tagging';

const print = (
  html: string,
  more: Partial<Document> = {},
  context: Partial<RenderContext> = {},
): Promise<Buffer> =>
  render('pdf', { document: () => ({ title: 'Tagging', url: URL, html, ...more }) }, context);

test('a page has its metadata, headings as bookmarks, lists and any European script', async () => {
  const more = {
    author: 'Okafor, Ada',
    description: 'Über Tags',
    keywords: ['a', 'b'],
    language: 'pl',
    date: '2010-03-08',
  };
  const { info, outline, text } = await readPdf(
    await print('<h2>Łódź</h2><ol start=3><li>Ελληνικά<ul><li>русский</ul></ol>', more),
  );
  assert.deepEqual(
    [info.Title, info.Author, info.Subject, info.Keywords, info.Language, info.CreationDate],
    ['Tagging', 'Okafor, Ada', 'Über Tags', 'a, b', 'pl', 'D:20100308000000Z'],
  );
  assert.deepEqual([outline[0]?.title, outline[0]?.items[0]?.title], ['Tagging', 'Łódź']);
  assert.match(text, /Łódź\n3\. Ελληνικά\n• русский/);
});

test('pages are numbered, a table’s header comes again, and no row is lost', async () => {
  const rows = Array.from({ length: 120 }, (_, index) => `<tr><td>Row ${index}<td>x`);
  const { pages, text } = await readPdf(await print(`<table><tr><th>Name<th>Mark${rows.join('')}</table>`));
  assert.ok(pages.length > 1);
  pages.forEach((page, index) =>
    assert.match(page, new RegExp(`Name Mark\\n.*Tagging ${index + 1} / ${pages.length}$`, 's')),
  );
  assert.equal(text.match(/Row \d+ x/g)?.length, 120);
});

test('a cell taller than a page, and a word wider than one, are printed whole', async () => {
  const { text } = await readPdf(
    await print(`<table><tr><td>A<td>${'word '.repeat(3000)}</table><p>${'Z'.repeat(900)}`),
  );
  assert.deepEqual([text.match(/word/g)?.length, text.match(/Z/g)?.length], [3000, 900]);
});

test('links lead out, or to their place in the document', async () => {
  const html = `<a href="../maps">Maps</a> <a href="#énd">End</a> <a href="javascript:x()">No</a>${'<p>Line'.repeat(50)}<p id="énd">End`;
  assert.deepEqual((await readPdf(await print(html))).links, ['https://library.example/maps', 2]);
});

test('right-to-left text reads in its own order', async () => {
  assert.match((await readPdf(await print('<p>שלום עולם טוב</p>'))).text, /שלום עולם טוב/);
});

test('only the images that the site names are opened, and a broken one is logged', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'variorum-images-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const picture = sharp({ create: { width: 40, height: 30, channels: 4, background: '#f008' } });
  for (const name of ['a.png', 'b.webp', 'private.png']) await picture.clone().toFile(join(folder, name));
  writeFileSync(join(folder, 'broken.png'), 'not an image');
  const files = new Map(
    ['a.png', 'b.webp', 'broken.png'].map((name) => [`https://library.example/${name}`, join(folder, name)]),
  );
  const sources = [
    '/a.png',
    '../b.webp',
    '/broken.png',
    join(folder, 'private.png'),
    `file://${folder}/private.png`,
  ];

  const warn = t.mock.fn<(message: string) => void>();
  const html = sources.map((source, index) => `<img src="${source}" alt="Picture ${index}">`).join(' ');
  const { imageCount, text } = await readPdf(
    await print(html, { imageFile: (url) => files.get(url) }, { warn }),
  );
  assert.equal(imageCount, 2);
  assert.deepEqual(text.match(/Picture \d/g), ['Picture 2', 'Picture 3', 'Picture 4']);
  assert.match(
    warn.mock.calls.map((call) => call.arguments).join('\n'),
    /^The image \S+broken\.png is left out/,
  );
});

test('a JPEG with stray bytes, which only raise a warning, is shown', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'variorum-images-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const jpeg = await sharp({ create: { width: 40, height: 30, channels: 3, background: 'red' } })
    .jpeg()
    .toBuffer();
  const scan = jpeg.indexOf(Buffer.from([0xff, 0xda]));
  const flawed = Buffer.concat([jpeg.subarray(0, scan), Buffer.from('stray'), jpeg.subarray(scan)]);
  await assert.rejects(sharp(flawed).toBuffer(), /extraneous bytes/);
  writeFileSync(join(folder, 'scan.jpg'), flawed);
  const pdf = await print('<img src="scan.jpg">', { imageFile: () => join(folder, 'scan.jpg') });
  assert.equal((await readPdf(pdf)).imageCount, 1);
});

test('a missing glyph is logged once, and an extra font supplies it', async (t) => {
  const warn = t.mock.fn<(message: string) => void>();
  await print('<p>𝔄 and 𝔄', {}, { warn });
  assert.equal(warn.mock.callCount(), 1);
  assert.match(warn.mock.calls[0]!.arguments[0], /U\+1D504/);

  const fonts = [createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf')];
  assert.match((await readPdf(await print('<p>𝔄 and 𝔄', {}, { options: { fonts } }))).text, /𝔄 and 𝔄/);
});

test('the same page gives the same bytes, whatever was printed in between', async () => {
  const first = await print('<p>office e');
  await print('<p>oﬃce é');
  assert.deepEqual(await print('<p>office e'), first);
  assert.equal((await readPdf(first)).info.CreationDate, undefined);
});

test('a report has its chart and a table for each section', async () => {
  const table = (): Table => ({
    title: 'Inventory',
    columns: [{ label: 'Title' }, { label: 'Address', type: 'url' }],
    sections: [
      { title: 'Maps', rows: [['Fens', URL]] },
      { title: 'Letters', rows: [] },
    ],
  });
  const chart = () => ({ title: 'By month', valueLabel: 'Pages', bars: [{ label: 'April', value: 17 }] });
  const { text, links } = await readPdf(await render('pdf', { table, chart }));
  assert.match(text, /^Inventory\nBy month.*17\nApril\nMaps\nTitle Address\nFens .*Letters\nTitle Address/s);
  assert.deepEqual(links, [URL]);
});

test('an endless list is cut short, and the document says so', async () => {
  function* rows(): Generator<string[]> {
    for (let number = 1; ; number++) yield [`Row ${number}`];
  }
  const table = (): Table => ({ title: 'All', columns: [{ label: 'Title' }], sections: [{ rows: rows() }] });
  const { pages } = await readPdf(await render('pdf', { table }));
  assert.match(pages[0]!, /Only the first 5,000 rows/);
  assert.match(pages.at(-1)!, /Row 5000\nAll/);
});

for (const opening of ['<div>', '<b>', '<blockquote>', '<ul><li>', '<table><tr><td>x<td>']) {
  test(`a page nested 4,096 deep in ${opening} keeps its text in PDF, Markdown and text`, async () => {
    const document = (): Document => ({ title: 'Deep', url: URL, html: `${opening.repeat(4096)}Bottom` });
    assert.match((await readPdf(await render('pdf', { document }))).text, /Bottom/);
    for (const extension of ['md', 'txt'])
      assert.match(String(await render(extension, { document })), /Bottom/);
  });
}

test('a document too large to print is refused at once, with what to ask for instead', async () => {
  const table = `<table>${'<tr><td>heron<td>egret'.repeat(200_000)}</table>`;
  await assert.rejects(print(table), { statusCode: 422, message: /more than 4 MB.*\.txt or \.md/ });
});

test('any text in any markup gives a PDF', async () => {
  const tags = [
    '<p>',
    '<pre>',
    '<h1>',
    '<li>',
    '<ol>',
    '<table>',
    '<tr>',
    '<td rowspan=3>',
    '<th colspan=9>',
    '<br>',
    '<a href=#>',
    'א (',
  ];
  const markup = fc.array(fc.oneof(fc.constantFrom(...tags), anyText), { maxLength: 25, size: 'max' });
  const isReadable = fc.asyncProperty(markup, anyText, async (parts, title) => {
    assert.match((await readPdf(await print(parts.join(''), { title }, { warn: () => {} }))).text, /1 \/ \d/);
  });
  await fc.assert(isReadable, { ...QUICK, numRuns: 25 });
});
