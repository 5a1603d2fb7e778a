import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import sharp from 'sharp';
import { makeThumbnail } from '../../src/staff/jobs/derivatives.ts';
import { readPlainText } from '../../src/catalog/documents/reader.ts';
import { retryWhileInUse } from '../../src/staff/writing/places.ts';
import { eventually } from '../support/eventually.ts';
import { makeFolder, page } from '../support/files.ts';
import { serveStaffed } from '../support/staff.ts';
import { oneStripTiff, pdfWithCharacterMap } from '../support/uploads.ts';

const { server, uploader } = await serveStaffed({ 'index.html': page('Home') });
after(() => server.close());

const store = async (name: string, content: string | Buffer) =>
  (await uploader.upload({ [name]: content })).body.files[0];
const onDisk = (name: string, content: string | Buffer) => join(makeFolder({ [name]: content }), name);

test('file inputs that were left empty are passed over', async () => {
  const form = new FormData();
  form.append('file', new File([], ''));
  form.append('file', new File(['Text'], 'beside.txt'));
  form.append('attachment', new File([], ''));
  form.append('file', '');
  const reply = await fetch(`${server.url}admin/files?target=files`, {
    method: 'POST',
    headers: uploader.headers,
    body: form,
  });
  const { files, errors } = JSON.parse(await reply.text());
  assert.deepEqual(
    { status: reply.status, names: files.map(({ name }) => name), errors },
    { status: 201, names: ['beside.txt'], errors: [] },
  );
});

test('a name is cleaned as it was before the sender encoded it', async () => {
  for (const [sent, name] of Object.entries({
    '%22Best%22.txt': 'Best.txt',
    'The \\"Next\\" one.txt': 'The Next one.txt',
    'two%0D%0Alines.txt': 'two lines.txt',
    'caf%C3%A9%20menu.txt': 'café menu.txt',
    'a%2Fb.txt': 'a-b.txt',
    '100%accurate.txt': '100-accurate.txt',
    '%22%22.txt': '--.txt',
  })) {
    assert.equal((await store(sent, 'Text'))?.name, name, sent);
  }
  assert.equal((await uploader.upload({ 'page%2Ehtml': 'Text' })).status, 415);
});

test('Japanese, Chinese and Korean PDFs that name a character map are found by search', async () => {
  for (const { map, ordering, codes, word } of [
    { map: '90ms-RKSJ-H', ordering: 'Japan1', codes: '93fa967b8cea', word: '日本語' },
    { map: 'GBK-EUC-H', ordering: 'GB1', codes: 'd6d0cec4', word: '中文' },
    { map: 'KSCms-UHC-H', ordering: 'Korea1', codes: 'c7d1b1db', word: '한글' },
  ]) {
    const { id } = await store(`${map}.pdf`, pdfWithCharacterMap(map, ordering, codes));
    await eventually(async () =>
      assert.deepEqual(await server.ids(`/search?q=${encodeURIComponent(word)}`), [`files/${id}`]),
    );
  }
});

test('text is cut at a million characters, however many bytes they take', async () => {
  for (const { character, encoding } of [
    { character: 'я', encoding: 'utf8' },
    { character: '𠮷', encoding: 'utf8' },
    { character: 'я', encoding: 'utf16le' },
  ] as const) {
    const kept = `${character.repeat(999_999)}!`;
    const [{ text }] = await readPlainText(
      onDisk('long.txt', Buffer.from(`\uFEFF${kept}${character} more`, encoding)),
    );
    assert.ok(text === kept, `${character} in ${encoding}`);
  }
});

test('a 35-megapixel TIFF in one strip gets a thumbnail, and one past the memory bound says why not', async () => {
  const thumbnail = await makeThumbnail(onDisk('scan.TIF', oneStripTiff(7000, 5000)));
  const { data, info } = await sharp(thumbnail).raw().toBuffer({ resolveWithObject: true });
  assert.deepEqual(
    { width: info.width, isRed: data[0]! > 240 && data[1]! < 15 },
    { width: 320, isRed: true },
  );
  await assert.rejects(makeThumbnail(onDisk('map.tif', oneStripTiff(11_000, 10_000))), /more than 300 MB/);
});

test('a rename is tried again while its file is in use, and for no other fault', async () => {
  const run = async (...codes: string[]) => {
    let tries = 0;
    const change = async () => {
      const code = codes[tries++];
      if (code) throw Object.assign(new Error(code), { code });
    };
    const fault = await retryWhileInUse(change).catch((error) => error.code);
    return { tries, fault };
  };
  assert.deepEqual(await run('EBUSY', 'EBUSY'), { tries: 3, fault: undefined });
  assert.deepEqual(await run('EBUSY', 'ENOSPC'), { tries: 2, fault: 'ENOSPC' });
});
