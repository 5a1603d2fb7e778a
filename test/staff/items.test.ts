import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import iconv from 'iconv-lite';
import RssParser from 'rss-parser';
import sharp from 'sharp';
import { eventually } from '../support/eventually.ts';
import { page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { multipart, MULTIPART, serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';
import { picture } from '../support/uploads.ts';

const SITE = { 'webcontent/index.html': page('Home'), 'aggregations/maps/html/home/text.html': page('Maps') };
const blank = (width: number) => sharp({ create: { width, height: 600, channels: 3, background: 'teal' } });
const PHOTO = await blank(800)
  .withExif({
    IFD0: { ImageDescription: 'The quay', Artist: 'Harbour Office' },
    IFD2: { DateTimeOriginal: '1998:05:04 10:00:00' },
    IFD3: {
      GPSLatitudeRef: 'N',
      GPSLatitude: '51/1 30/1 0/1',
      GPSLongitudeRef: 'W',
      GPSLongitude: '1/1 7/1 0/1',
    },
  })
  .jpeg()
  .toBuffer();

for (const [store, settings] of STORES) {
  describe(`items in ${store}`, async () => {
    const { server, admin, uploader } = await serveStaffed(SITE, await settings());
    after(() => server.close());
    await admin.upload({ 'Quay Street 1.jpg': PHOTO, 'Café.tif': await blank(2000).tiff().toBuffer() });
    await admin.settledJobs();
    const harvest = () => server.text('/oai?verb=ListRecords&metadataPrefix=oai_dc&set=maps');
    const send = async (content: string | Uint8Array, query = '') =>
      JSON.parse(
        (
          await admin.send(
            'POST',
            `/admin/files/sheet.json${query}`,
            MULTIPART,
            multipart([{ filename: 'sheet', content }]),
          )
        ).text,
      );

    test('a picture offers what it says of itself, and no derivative has its position', async () => {
      const { embedded, hasPosition } = await admin.json('/admin/files/1');
      assert.deepEqual(
        { author: embedded.author, date: embedded.date, hasPosition },
        { author: 'Harbour Office', date: '1998-05-04', hasPosition: true },
      );
      assert.deepEqual(await server.ids('/search?q=quay+street'), ['files/1']);
      for (const derivative of ['thumbnail', 'preview', 'tile?level=9']) {
        const { status, bytes } = await server.get(`/files/1/${derivative}`);
        const { exif, xmp } = await sharp(bytes).metadata();
        assert.deepEqual([status, exif, xmp], [200, undefined, undefined], derivative);
      }
      assert.equal((await server.json('/files/2/zoom')).width, 2000);
    });

    test('a file with a title is an item everywhere, until it loses it', async () => {
      const description = {
        title: 'Herons <b>',
        author: 'Jane Smith; John Doe',
        date: 'circa 1923',
        rights: 'CC0',
        aggregation: 'maps',
      };
      assert.equal((await uploader.call('PUT', '/admin/files/1', description)).status, 403);
      await admin.call('PUT', '/admin/files/1', description);
      await admin.upload({ 'Quay Street 1.jpg': await picture() }, '?target=files&overwrite=true');
      await admin.call('POST', '/admin/jobs', { kind: 'reindex' });
      await admin.settledJobs();
      const url = `${server.url}files/1`;
      const record = readHtml(
        (await harvest()).split('<record>').find((text) => text.includes('files%2F1'))!,
      );
      assert.deepEqual(
        {
          heading: readHtml(await server.text(url)).one('h1')!.text,
          found: (await server.json('/search?q=heron')).items[0].url,
          collection: (await server.ids('/aggregations/maps/pages')).includes('files/1'),
          gallery: readHtml(await server.text('/maps'))
            .one('ol')!
            .one('a')!.attributes.href,
          feed: (await new RssParser().parseString(await server.text('/index.rss'))).items.some(
            ({ link }) => link === url,
          ),
          sitemap: (await server.text('/sitemap.xml')).includes(`<loc>${url}</loc>`),
          harvested: ['creator', 'date', 'rights', 'type'].flatMap((name) =>
            record.all(`dc:${name}`).map(({ text }) => text),
          ),
          cited: JSON.parse(await server.text('/files/1.csl'))[0].issued,
          pages: (await server.json('/status')).pages,
        },
        {
          heading: 'Herons <b>',
          found: url,
          collection: true,
          gallery: url,
          feed: true,
          sitemap: true,
          harvested: ['Jane Smith', 'John Doe', 'circa 1923', 'CC0', 'StillImage'],
          cited: { literal: 'circa 1923' },
          pages: 2,
        },
      );
      assert.equal((await server.json('/search?q=1923')).items[0].url, url);
      await admin.call('PUT', '/admin/files/1', { title: '' });
      await eventually(async () =>
        assert.match(await harvest(), /status="deleted">\s*<identifier>[^<]*files%2F1/),
      );
    });

    test('a sheet is read as people save it, and nothing is saved by its preview', async () => {
      const clean = 'File name,Title,Creator\nCafé.tif,"Été, 1923",Müller\n';
      const saved = {
        semicolons: 'Our scans;;\r\n\r\nFILENAME;title;Author\r\nCAFÉ.TIF;Été, 1923;Müller\r\n',
        unaccented: clean.replace('Café', 'cafe'),
        legacy: iconv.encode(clean, 'windows-1252'),
        tabs: iconv.encode(
          'dc:title\tFile\tdc:creator\r\nÉté, 1923\tC:\\scans\\Café\tMüller\r\n',
          'utf-16le',
          { addBOM: true },
        ),
      };
      const fields = [
        { field: 'title', before: '', after: 'Été, 1923' },
        { field: 'author', before: '', after: 'Müller' },
      ];
      for (const [name, content] of Object.entries({ clean, ...saved }))
        assert.deepEqual(
          (await send(content)).changes.map((change) => change.fields),
          [fields],
          name,
        );
      assert.equal((await server.json('/files/2')).title, null);
    });

    test('errors are given by row, and the other rows are saved', async () => {
      const sheet =
        'File,Title,Date\nCafé.tif,=Saved,1923\nnone.jpg,A,\nQuay Street 1.jpg,B,3/4/2010\ncafé.tif,C,\nx,D,1,2\n';
      const { errors } = await send(sheet, '?apply=true');
      assert.deepEqual(
        errors.map(({ row }) => row),
        [3, 4, 5, 6],
      );
      assert.equal((await server.json('/files/2')).title, '=Saved');
      assert.match((await send('One,Two\n1,2')).detail, /row of headings/);
    });

    test('our own export comes back unchanged, and an emptied cell removes its value', async () => {
      await admin.call('PUT', '/admin/files/2', {
        keywords: ['Nelson, Horatio'],
        description: 'One "line".\nAnother.',
      });
      for (const extension of ['csv', 'xlsx']) {
        const { changes, errors, unchanged } = await send(
          (await admin.get(`/admin/files/sheet.${extension}`)).bytes,
        );
        assert.deepEqual(
          { changes, errors, unchanged },
          { changes: [], errors: [], unchanged: 2 },
          extension,
        );
      }
      const { changes } = await send((await admin.text('/admin/files/sheet.csv')).replace('CC0', ''));
      assert.deepEqual(changes[0].fields, [{ field: 'rights', before: 'CC0', after: '' }]);
    });
  });
}
