import { readdirSync } from 'node:fs';
import { request, type ClientRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { STAGING_FOLDER } from '../../src/writing/staging.ts';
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
  const status = new Promise<number>((resolve) => {
    sent.on('response', (response) => resolve(response.resume().statusCode!)).on('error', () => resolve(0));
  });
  sent.write(partHead({ filename }) + 'a'.repeat(100_000));
  return { status, cut: () => sent.destroy(), finish: () => sent.end(`\r\n--${BOUNDARY}--\r\n`) };
}
