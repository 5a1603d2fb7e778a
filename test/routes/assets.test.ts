import assert from 'node:assert/strict';
import { renameSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { MIMEType } from 'node:util';
import { serve } from '../support/server.ts';

const western = (text: string) => Buffer.from(text, 'latin1');
const cyrillic = (text: string) =>
  Buffer.from(text.split('').map((letter) => letter.charCodeAt(0) - (letter > '~' ? 0x350 : 0)));
const RUSSIAN = 'Библиотека открыта каждый день, кроме воскресенья. Новые книги можно взять на две недели.';
const TEXTS: Record<string, { bytes: Buffer; word: string }> = {
  'menu.txt': { bytes: western('Café'), word: 'Café' },
  'late.csv': { bytes: western(`${'a,b\n'.repeat(40_000)}Café,1\n`), word: 'Café' },
  'a.js': { bytes: western('alert("Größe");'), word: 'Größe' },
  'a.svg': { bytes: western('<svg><text>Café</text></svg>'), word: 'Café' },
  'a.css': { bytes: western('@charset "iso-8859-2"; a { content: "\xb3" }'), word: 'ł' },
  'a.xml': { bytes: cyrillic('<?xml version="1.0" encoding="windows-1251"?><a>да</a>'), word: 'да' },
  'hours.txt': { bytes: cyrillic(RUSSIAN), word: RUSSIAN },
  'polish.txt': {
    bytes: western(
      'Biblioteka jest czynna codziennie opr\xf3cz niedziel. Ksi\xb9\xbfki mo\xbfna wypo\xbfycza\xe6 na dwa tygodnie.',
    ),
    word: 'Książki',
  },
  'finnish.txt': {
    bytes: western('Kirjasto on avoinna joka päivä paitsi sunnuntaisin, myös José.'),
    word: 'päivä paitsi sunnuntaisin, myös José',
  },
  'wide.txt': { bytes: Buffer.from('\ufeffCafé', 'utf16le'), word: 'Café' },
  'modern.txt': { bytes: Buffer.from(`${'a'.repeat(48 * 1024 - 1)}é 図書館`), word: 'é 図書館' },
  'japanese/js/a.js': { bytes: western('alert("\x96\x7b");'), word: '本' },
};

const server = await serve({
  ...Object.fromEntries(Object.entries(TEXTS).map(([path, { bytes }]) => [path, bytes])),
  'japanese/index.html': '<meta charset="Shift_JIS"><title>A</title>',
  'hundred.bin': 'x'.repeat(100),
  'empty.txt': '',
});
after(() => server.close());

function place(name: string, text: string, time: Date) {
  server.write({ '.new': text });
  utimesSync(join(server.folder, '.new'), time, time);
  renameSync(join(server.folder, '.new'), join(server.folder, name));
}

test('a text asset keeps its bytes, and is labelled so that it reads right', async () => {
  for (const [path, { bytes, word }] of Object.entries(TEXTS)) {
    const reply = await server.get(`/${path}`);
    const charset = new MIMEType(reply.headers['content-type']!).params.get('charset')!;
    assert.deepEqual(reply.bytes, bytes, path);
    assert.ok(new TextDecoder(charset).decode(reply.bytes).includes(word), `${path} as ${charset}`);
  }
});

test('ranges', async () => {
  const cases = {
    'bytes=-500': { status: 206, range: 'bytes 0-99/100', length: 100 },
    'bytes=-10': { status: 206, range: 'bytes 90-99/100', length: 10 },
    'bytes=95-500': { status: 206, range: 'bytes 95-99/100', length: 5 },
    'bytes=9-2': { status: 200, range: undefined, length: 100 },
    'bytes=0-1,5-6': { status: 200, range: undefined, length: 100 },
  };
  for (const [range, expected] of Object.entries(cases)) {
    const { status, headers, bytes } = await server.get('/hundred.bin', { range });
    assert.deepEqual({ status, range: headers['content-range'], length: bytes.length }, expected, range);
  }
  assert.equal(await server.status('/hundred.bin', { range: 'bytes=-0' }), 416);
  assert.equal(await server.text('/empty.txt', { range: 'bytes=-5' }), '');
  assert.equal((await server.send('HEAD', '/hundred.bin')).headers['content-length'], '100');
});

test('a tag is matched as it was given, or as a compressing proxy changed it', async () => {
  const etag = (await server.get('/menu.txt')).headers.etag!;
  const compressed = etag.replace(/"$/, '-gzip"');
  const cases: { headers: Record<string, string>; status: number }[] = [
    { headers: { 'if-none-match': `"a", W/${compressed}` }, status: 304 },
    { headers: { 'if-match': compressed }, status: 200 },
    { headers: { 'if-match': '"other"' }, status: 412 },
    { headers: { 'if-range': etag, range: 'bytes=1-' }, status: 206 },
    { headers: { 'if-range': compressed, range: 'bytes=1-' }, status: 200 },
  ];
  for (const { headers, status } of cases)
    assert.equal(await server.status('/menu.txt', headers), status, JSON.stringify(headers));
});

test('an older file that is moved over an asset is a new version', async () => {
  place('hundred.bin', 'b'.repeat(100), new Date('2020-01-01'));
  const date = (await server.get('/hundred.bin')).headers['last-modified']!;
  assert.equal(await server.status('/hundred.bin', { 'if-modified-since': date }), 304);
  assert.equal(await server.status('/hundred.bin', { 'if-range': date, range: 'bytes=50-' }), 206);
  place('hundred.bin', 'a'.repeat(100), new Date('2010-01-01'));
  assert.equal(await server.status('/hundred.bin', { 'if-modified-since': date }), 200);
  assert.equal(await server.status('/hundred.bin', { 'if-range': date, range: 'bytes=50-' }), 200);
  assert.equal(await server.status('/hundred.bin', { 'if-unmodified-since': date }), 412);
});

test('a time in the future is not sent', async () => {
  place('hundred.bin', 'c'.repeat(100), new Date('2099-01-01'));
  const date = (await server.get('/hundred.bin')).headers['last-modified']!;
  assert.ok(Date.parse(date) <= Date.now(), date);
  assert.equal(await server.status('/hundred.bin', { 'if-modified-since': date }), 304);
});
