import { readdirSync } from 'node:fs';
import { request, type ClientRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { deflateSync } from 'node:zlib';
import { STAGING_FOLDER } from '../../src/staff/writing/staging.ts';
import { PATIENCE_MS, waitedFor } from './eventually.ts';
import { BOUNDARY, MULTIPART, partHead, type User } from './staff.ts';

export async function picture(
  format: 'jpeg' | 'png' | 'tiff' | 'gif' | 'webp' = 'jpeg',
  background = 'teal',
): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  return sharp({ create: { width: 800, height: 600, channels: 3, background } })
    .toFormat(format)
    .toBuffer();
}

export async function pdfSaying(text: string): Promise<Buffer> {
  const { default: Document } = await import('pdfkit');
  const document = new Document();
  document.text(text).end();
  return buffer(document);
}

export function stagedFiles(folder: string): string[] {
  return (readdirSync(folder, { recursive: true }) as string[]).filter((path) =>
    path.includes(`${STAGING_FOLDER}/`),
  );
}

/** An upload that has sent its first 100,000 letters, and waits. The status is 0 if it is cut. */
export function beginUpload(user: User, filename: string, query = '?target=files') {
  const sent: ClientRequest = request(`${user.url}admin/files${query}`, {
    method: 'POST',
    headers: { ...user.headers, ...MULTIPART },
    agent: false,
  });
  const status = new Promise<number>((resolve, reject) => {
    sent.setTimeout(PATIENCE_MS, () =>
      reject(new Error(`${waitedFor(`a reply to the upload of ${filename}`)}.`)),
    );
    sent.on('response', (response) => resolve(response.resume().statusCode!)).on('error', () => resolve(0));
  });
  sent.write(partHead({ filename }) + 'a'.repeat(100_000));
  return { status, cut: () => sent.destroy(), finish: () => sent.end(`\r\n--${BOUNDARY}--\r\n`) };
}

/** A PDF that names one of Adobe's character maps, and embeds neither it nor a font. `codes` is hexadecimal. */
export function pdfWithCharacterMap(map: string, ordering: string, codes: string): Buffer {
  const content = `BT /F1 12 Tf 20 100 Td <${codes}> Tj ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 200 200] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>',
    `<< /Length ${content.length} >>\nstream\n${content}\nendstream`,
    `<< /Type /Font /Subtype /Type0 /BaseFont /Mincho /Encoding /${map} /DescendantFonts [6 0 R] >>`,
    `<< /Type /Font /Subtype /CIDFontType0 /BaseFont /Mincho /FontDescriptor 7 0 R
        /CIDSystemInfo << /Registry (Adobe) /Ordering (${ordering}) /Supplement 2 >> >>`,
    '<< /Type /FontDescriptor /FontName /Mincho /Flags 6 /FontBBox [0 0 1000 1000] /Ascent 800 /Descent -200 >>',
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + trailer);
}

/** A red picture in one deflated strip, as some scanners write it. */
export function oneStripTiff(width: number, height: number): Buffer {
  const pixels = deflateSync(Buffer.alloc(width * height * 3, Buffer.from([255, 0, 0])), { level: 1 });
  // A real scan packs badly. Padding makes the strip as long, in far less time than noise would.
  const strip = Buffer.concat([pixels], 60_000_000);
  const stripOffset = 128;
  const tags = new Map([
    [256, width],
    [257, height],
    [258, 8], // Bits in a sample
    [259, 8], // Deflate
    [262, 2], // RGB
    [273, stripOffset],
    [277, 3], // Samples in a pixel
    [278, height], // Rows in a strip
    [279, strip.length],
  ]);
  const head = Buffer.alloc(stripOffset);
  let offset = head.writeUInt16LE(tags.size, head.write('II*\0\x08\0\0\0', 'latin1'));
  for (const [tag, value] of tags) {
    offset = head.writeUInt16LE(tag, offset);
    offset += head.write('\x04\0\x01\0\0\0', offset, 'latin1'); // One number of four bytes
    offset = head.writeUInt32LE(value, offset);
  }
  return Buffer.concat([head, strip]);
}

/** A JPEG with this text where cameras put theirs. */
export async function captionedPicture(caption: string): Promise<Buffer> {
  const { default: sharp } = await import('sharp');
  return sharp({ create: { width: 400, height: 300, channels: 3, background: 'teal' } })
    .withExif({ IFD0: { ImageDescription: caption } })
    .jpeg()
    .toBuffer();
}
