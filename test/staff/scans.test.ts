import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import sharp from 'sharp';
import { openRecords } from '../../src/store/open.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { readHtml } from '../support/read-html.ts';
import { readScan, TIFF, tiffOf, type PlainImage } from '../support/scans.ts';
import { serve } from '../support/server.ts';
import { serveStaffed } from '../support/staff.ts';
import { STORES } from '../support/stores.ts';
import { picture } from '../support/uploads.ts';

const { server, admin } = await serveStaffed({ 'index.html': page('Home') });
after(() => server.close());

const RED = [255, 0, 0];
const BLUE = [0, 0, 255];
const FAX = { [TIFF.xResolution]: [200], [TIFF.yResolution]: [100] };
const COLOURS: Record<string, string> = {
  '100': 'red',
  '001': 'blue',
  '011': 'cyan',
  '111': 'white',
  '000': 'black',
};

async function store(name: string, content: Buffer): Promise<number> {
  const { body } = await admin.upload({ [name]: content }, '?target=files&overwrite=true');
  return body.files[0].id;
}

/** A picture's size, and the colour of its last pixel. */
async function look(bytes: Uint8Array): Promise<string> {
  const { data, info } = await sharp(bytes).raw().toBuffer({ resolveWithObject: true });
  const levels = [...data.subarray(-3)].map((level) => Math.round(level / 255)).join('');
  return `${info.width}x${info.height} ${COLOURS[levels]}`;
}

async function lookAtPages(id: number): Promise<string[]> {
  const { pages } = await server.json(`/files/${id}/zoom`);
  const seen: string[] = [];
  for (let number = 1; number <= pages; number++)
    seen.push(await look((await server.get(`/files/${id}/preview?page=${number}`)).bytes));
  return seen;
}

const half: PlainImage = { pixel: BLUE, size: [200, 100] };
const extra = (pixel: number[], ...kinds: number[]): Buffer =>
  tiffOf({ pixel, size: [2000, 100], tags: { [TIFF.extraSamples]: kinds } });
const TIFFS: Record<string, [content: Buffer, pages: string[]]> = {
  'pages of different sizes': [readScan('multi.tif'), ['600x400 red', '600x400 cyan', '300x200 red']],
  'a fax': [readScan('fax.tif'), ['1207x1600 white']],
  'a fax on its side': [
    tiffOf({ pixel: RED, size: [400, 100], tags: { ...FAX, [TIFF.orientation]: [6] } }),
    ['200x400 red'],
  ],
  'a fax as its second page': [
    tiffOf({ pixel: RED }, { pixel: BLUE, tags: FAX }),
    ['400x200 red', '400x400 blue'],
  ],
  'an absurd resolution': [
    tiffOf({ pixel: RED, tags: { ...FAX, [TIFF.yResolution]: [1] } }),
    ['400x200 red'],
  ],
  'Lab colours': [readScan('lab.tif'), ['600x400 red']],
  'Lab colours and transparency': [
    tiffOf({ pixel: [136, 80, 67, 255], tags: { [TIFF.photometric]: [8], [TIFF.extraSamples]: [2] } }),
    ['400x200 red'],
  ],
  CMYK: [tiffOf({ pixel: [0, 255, 255, 0], tags: { [TIFF.photometric]: [5] } }), ['400x200 red']],
  '16 bits': [tiffOf({ pixel: [60_000, 300, 300], bits: 16 }), ['400x200 red']],
  'an extra channel': [extra([...RED, 0], 0), ['1600x80 red']],
  'an extra channel beside grey': [extra([0, 0], 0), ['1600x80 black']],
  'transparency and then an extra channel': [extra([...RED, 255, 0], 2, 0), ['1600x80 red']],
  transparency: [extra([...RED, 0], 2), ['1600x80 white']],
  'a thumbnail first': [
    tiffOf({ ...half, tags: { [TIFF.newSubfileType]: [1] } }, { pixel: RED }),
    ['400x200 red'],
  ],
  'a thumbnail marked in the old way': [
    tiffOf({ pixel: RED }, { ...half, tags: { [TIFF.subfileType]: [2] } }),
    ['400x200 red'],
  ],
  'a mask': [tiffOf({ pixel: RED }, { pixel: [0], tags: { [TIFF.newSubfileType]: [4] } }), ['400x200 red']],
  'only a reduced copy': [
    tiffOf({ ...half, tags: { ...FAX, [TIFF.newSubfileType]: [1] } }),
    ['200x200 blue'],
  ],
  'an unmarked pyramid': [tiffOf({ pixel: RED, isTiled: true }, { ...half, isTiled: true }), ['400x200 red']],
  'tiled pages': [
    tiffOf({ pixel: RED, isTiled: true }, { pixel: BLUE, isTiled: true }),
    ['400x200 red', '400x200 blue'],
  ],
  'a BigTIFF pyramid': [
    await sharp(await picture('png', 'red'))
      .tiff({ bigtiff: true, pyramid: true, tile: true })
      .toBuffer(),
    ['800x600 red'],
  ],
};

for (const [what, [content, pages]] of Object.entries(TIFFS)) {
  test(`a TIFF with ${what} is shown as it is`, async () => {
    assert.deepEqual(await lookAtPages(await store('scan.tif', content)), pages);
  });
}

test('the colours of a Lab picture are not mixed up when it is made smaller', async () => {
  const id = await store('lab.tif', readScan('lab.tif'));
  await admin.settledJobs();
  const { channels } = await sharp((await server.get(`/files/${id}/thumbnail`)).bytes).stats();
  assert.deepEqual(
    channels.map(({ mean }) => Math.round(mean / 10)),
    [15, 3, 7],
  );
});

test('each page has its own tiles, and a page that is not there is refused', async () => {
  const id = await store('pages.tif', readScan('multi.tif'));
  assert.equal(await look((await server.get(`/files/${id}/tile?page=2&level=9`)).bytes), '300x200 cyan');
  for (const part of ['', '/preview', '/zoom', '/tile']) {
    assert.equal(await server.status(`/files/${id}${part}?page=4`), 404, part);
    assert.equal(await server.status(`/files/${id}${part}?page=0`), 400, part);
  }
});

test('a JPEG that lacks its last bytes is shown', async () => {
  assert.deepEqual(await lookAtPages(await store('cut.jpg', readScan('noeoi.jpg'))), ['600x400 red']);
});

test('an item’s PDF and Markdown have each of its pages', async () => {
  const id = await store('letter.tif', readScan('multi.tif'));
  await admin.call('PUT', `/admin/files/${id}`, { title: 'A letter' });
  const pdf = Buffer.from((await server.get(`/files/${id}.pdf`)).bytes).toString('latin1');
  assert.equal(pdf.match(/\/Subtype \/Image/g)?.length, 3);
  assert.match(await server.text(`/files/${id}.md`), /!\[A letter \(2\/3\)\]\(\S+\/preview\?page=2\)/);
});

test('a long scan’s document says that it has only the first pages', async () => {
  const pages = Array.from({ length: 32 }, (): PlainImage => ({ pixel: RED, size: [20, 20] }));
  const id = await store('ledger.tif', tiffOf(...pages));
  assert.match(await server.text(`/files/${id}.md`), /first 30 of 32 pages\. .*\[ledger\.tif\]/);
});

test('a picture that cannot be read is not offered as the logo', async () => {
  await store('good.tif', tiffOf({ pixel: RED }));
  await store('cut.tif', tiffOf({ pixel: RED }).subarray(0, 200));
  await admin.settledJobs();
  const { text } = await admin.get('/admin/settings', { accept: 'text/html' });
  assert.deepEqual([text.includes('good.tif'), text.includes('cut.tif')], [true, false]);
});

test('an item’s title stands once above its picture', async () => {
  const id = await store('mill.jpg', await picture());
  await admin.call('PUT', `/admin/files/${id}`, { title: 'The mill' });
  const lines = (await server.text(`/files/${id}.md`)).match(/^[#!].*/gm);
  assert.deepEqual(lines, ['# The mill', `![The mill](${server.url}files/${id}/preview)`]);
});

test('the gallery is linked to, and shows rights', async () => {
  const id = await store('quay.jpg', await picture());
  await admin.call('PUT', `/admin/files/${id}`, { title: 'The quay', rights: '© <Harbour> Office' });
  const links = readHtml(await server.text('/')).all('a');
  const gallery = links.find(({ text }) => text === 'Gallery')!.attributes.href!;
  assert.match(
    readHtml(await server.text(gallery))
      .all('ol')
      .at(-1)!.text,
    /The quay\s*© <Harbour> Office/,
  );
});

test('a TIFF logo is sent as a JPEG, and deleting it warns', async () => {
  const id = await store('logo.tif', tiffOf({ pixel: BLUE }));
  const warns = async (): Promise<boolean> =>
    (await admin.get(`/admin/files/${id}/delete`, { accept: 'text/html' })).text.includes('site’s logo');
  assert.equal(await warns(), false);
  await admin.call('PUT', '/admin/settings', { logo: '/uploads/logo.tif' });
  const { bytes, headers } = await server.get(readHtml(await server.text('/')).one('img')!.attributes.src!);
  assert.deepEqual([headers['content-type'], await look(bytes)], ['image/jpeg', '400x200 blue']);
  assert.equal(await warns(), true);
});

for (const [name, settings] of STORES) {
  test(`staff are told of a picture that cannot be read, in ${name}`, async (t) => {
    const own = await serveStaffed({ 'index.html': page('Home') }, await settings());
    t.after(() => own.server.close());
    const whole = await picture('png');
    const files = { 'torn.png': whole.subarray(0, 200), 'whole.png': whole, 'notes.txt': 'Notes' };
    await own.uploader.upload(files);
    await eventually(async () => {
      const { items } = await own.server.json('/files');
      assert.deepEqual(
        items.map(({ isReadable }) => isReadable),
        [null, true, false],
      );
    });
    const { body } = await own.uploader.upload({ 'torn.png': files['torn.png'] });
    assert.equal(body.files[0].isReadable, false);
    assert.deepEqual(await own.server.ids('/files?kind=unreadable'), [1]);
    assert.equal(await own.server.status('/files/1/thumbnail'), 404);
    for (const screen of ['/admin/files', '/admin/files/upload', '/admin/files/1/edit']) {
      const { text } = await own.uploader.get(screen, { accept: 'text/html' });
      assert.equal(text.match(/This picture cannot be read/g)?.length, 1, screen);
    }
    assert.match(await own.server.text('/files/1'), /cannot be shown here/);
  });
}

test('the pictures that an earlier release drew are drawn again', async (t) => {
  const old = await serveStaffed({ 'index.html': page('Home') }, { data: makeFolder() });
  const fax = tiffOf({ pixel: RED, tags: FAX });
  await old.admin.upload({ 'fax.tif': fax, 'cut.jpg': readScan('noeoi.jpg') });
  await old.admin.settledJobs();
  const { data, store: location } = old.server.app.settings;
  await old.server.app.close();
  const wrong = await picture('jpeg', 'blue');
  const kept = join(data, 'pictures', `${createHash('sha256').update(fax).digest('hex')}.jpg`);
  mkdirSync(join(data, 'pictures'), { recursive: true });
  writeFileSync(kept, wrong);
  const records = await openRecords(location);
  await records.run('UPDATE thumbnails SET data = ?', [wrong.toString('base64')]);
  await records.run('DELETE FROM thumbnails WHERE upload = 2');
  await records.run(`DELETE FROM site_facts WHERE name = 'picture_edition'`);
  await records.close();

  const renewed = await serve(old.server.folder, { data });
  t.after(() => renewed.close());
  assert.equal(await look((await renewed.get('/files/1/preview')).bytes), '400x400 red');
  await eventually(async () => {
    assert.equal(await look((await renewed.get('/files/1/thumbnail')).bytes), '320x320 red');
    assert.equal(await renewed.status('/files/2/thumbnail'), 200);
  });
  assert.equal(existsSync(kept), false);
});
