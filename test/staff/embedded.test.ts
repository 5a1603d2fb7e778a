import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { crc32, deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { page } from '../support/files.ts';
import { readScan, tiffOf } from '../support/scans.ts';
import { serveStaffed } from '../support/staff.ts';
import { picture } from '../support/uploads.ts';

const { server, admin } = await serveStaffed({ 'index.html': page('Home') });
after(() => server.close());

const PNG = await picture('png');
const JPEG = await picture('jpeg');
const POSITION = (await sharp(readScan('gps.png')).metadata()).exif!;
const PNG_END_BYTES = 12;

const bytesOf = (...parts: (string | number[] | Uint8Array)[]): Buffer =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : Buffer.from(part))));
const bigEndian = (number: number, size: number): Buffer =>
  Buffer.from(number.toString(16).padStart(2 * size, '0'), 'hex');
const iptc = (number: number, text: string): Buffer =>
  bytesOf([0x1c, 2, number], bigEndian(Buffer.byteLength(text), 2), text);
const photoshop = (block: Buffer): Buffer =>
  bytesOf('8BIM', [4, 4, 2], 'ab\0', bigEndian(block.length, 4), block);
const xmp = (content: string, attributes = ''): string =>
  `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
   <rdf:Description xmlns:d="http://purl.org/dc/elements/1.1/" ${attributes}>${content}</rdf:Description>
   </rdf:RDF></x:xmpmeta>`;
const segment = (type: number, content: Buffer): Buffer =>
  bytesOf([0xff, type], bigEndian(content.length + 2, 2), content);
const jpegWith = (...segments: Buffer[]): Buffer =>
  bytesOf(JPEG.subarray(0, 2), ...segments, JPEG.subarray(2));
const xmpSegment = (packet: string): Buffer =>
  segment(0xe1, bytesOf('http://ns.adobe.com/xap/1.0/\0', packet));
const photoshopSegment = (part: Buffer): Buffer => segment(0xed, bytesOf('Photoshop 3.0\0', part));
const exifSegment = segment(0xe1, bytesOf('Exif\0\0', POSITION));
const tiffWith = (tags: Record<number, Buffer>): Buffer => tiffOf({ pixel: [0], tags });

/** The chunks come after the pixels. */
function pngWith(...chunks: Buffer[]): Buffer {
  const framed = chunks.map((chunk) =>
    bytesOf(bigEndian(chunk.length - 4, 4), chunk, bigEndian(crc32(chunk), 4)),
  );
  return bytesOf(PNG.subarray(0, -PNG_END_BYTES), ...framed, PNG.subarray(-PNG_END_BYTES));
}

const RESOURCES = photoshop(bytesOf(iptc(5, 'Quay'), iptc(55, '19230400')));
const PLACED = { author: 'Zoë', hasPosition: true };
const PICTURES: Record<string, [content: Buffer, expected: Record<string, string | boolean>]> = {
  'texts like numbers.jpg': [
    readScan('numtitle.jpg'),
    { title: '007', description: '1923.10', keywords: '0042; 1e3; true', rights: '0x1F' },
  ],
  'Latin-1 in Exif.jpg': [readScan('exiflatin.jpg'), { author: 'Zoë Müller', rights: '© Musée' }],
  'Windows-1252 in IPTC.jpg': [readScan('cp1252.jpg'), { title: 'Mary’s “quay” – €5' }],
  'IPTC in two segments.jpg': [
    jpegWith(photoshopSegment(RESOURCES.subarray(0, 20)), photoshopSegment(RESOURCES.subarray(20))),
    { title: 'Quay', date: '1923-04' },
  ],
  'a position and no pixels.jpg': [bytesOf([0xff, 0xd8], exifSegment), PLACED],
  'a position after stray bytes.jpg': [
    jpegWith(segment(0xe2, bytesOf('a')), bytesOf('junk', [0xff]), exifSegment),
    PLACED,
  ],
  'a position beside damaged XMP.jpg': [jpegWith(xmpSegment('<a><!-- '), exifSegment), PLACED],
  'references, lines and languages in XMP.jpg': [
    jpegWith(
      xmpSegment(
        xmp(`<d:title><rdf:Alt><rdf:li xml:lang="fr">Quai</rdf:li>
          <rdf:li xml:lang="x-default">Caf&#233; &amp;amp; quay</rdf:li></rdf:Alt></d:title>
          <d:description>One&#xA;two</d:description><d:rights><![CDATA[A &lt; <b>]]></d:rights>`),
      ),
    ),
    { title: 'Café &amp; quay', description: 'One\ntwo', rights: 'A &lt; <b>' },
  ],
  'the XMP of a pasted picture.jpg': [
    jpegWith(xmpSegment(xmp('<pantry><rdf:Description d:title="Other"/></pantry>', 'd:creator="Ann"'))),
    { author: 'Ann' },
  ],
  'IPTC.tif': [readScan('iptc.tif'), { title: 'Côte 東京', keywords: 'a; b' }],
  'IPTC among Photoshop’s resources.tif': [
    tiffWith({ 34377: RESOURCES }),
    { title: 'Quay', date: '1923-04' },
  ],
  'IPTC after a long value.tif': [
    tiffWith({ 33723: bytesOf([0x1c, 2, 202, 0x80, 2, 0, 3], 'abc', iptc(80, 'R&amp;D')) }),
    { author: 'R&amp;D' },
  ],
  'the tags of Windows, and two artists.tif': [
    tiffWith({ 315: bytesOf('Ann\0Bob\0'), 40091: Buffer.from('東京\0', 'utf16le') }),
    { title: '東京', author: 'Ann; Bob' },
  ],
  'a position in XMP.tif': [
    tiffWith({ 700: bytesOf(xmp('', 'xmlns:e="http://ns.adobe.com/exif/1.0/" e:GPSLatitude="51,30N"')) }),
    { hasPosition: true },
  ],
  'a position.png': [readScan('gps.png'), PLACED],
  'a position after the pixels.png': [
    pngWith(bytesOf('zTXtBroken\0\0??'), bytesOf('eXIf', POSITION)),
    PLACED,
  ],
  'a position in a raw profile.png': [
    pngWith(
      bytesOf('zTXtRaw profile type exif\0\0', deflateSync(`\nexif\n 222\n${POSITION.toString('hex')}\n`)),
    ),
    PLACED,
  ],
  'notes.png': [
    pngWith(bytesOf('tEXtAuthor\0Zo', [0xeb]), bytesOf('iTXtTitle\0\x01\0ja\0題\0', deflateSync('東京'))),
    { title: '東京', author: 'Zoë' },
  ],
  'a position.webp': [await sharp(readScan('gps.png')).keepExif().webp().toBuffer(), PLACED],
};

for (const [name, [content, expected]] of Object.entries(PICTURES)) {
  test(`a picture’s own words are offered as they are: ${name}`, async () => {
    const { body } = await admin.upload({ [name]: content });
    const { embedded, hasPosition } = await admin.json(`/admin/files/${body.files[0].id}`);
    assert.deepEqual({ ...embedded, hasPosition }, { hasPosition: false, ...expected });
  });
}
