import { open, readFile } from 'node:fs/promises';
import { checkSite, type CheckReport } from '../site/check/check.ts';
import { decodeText } from '../site/files/decode.ts';
import type { SiteOptions } from '../site/options.ts';
import { Site } from '../site/site.ts';
import { yieldToRequests } from '../threads/thread.ts';

const THUMBNAIL_PIXELS = 320;
// Shorter than the job's limit: ending a thread in the middle of libvips can end the process.
const THUMBNAIL_SECONDS = 20;
const MOST_PIXELS = 1_000_000_000;
const LONGEST_TEXT = 1_000_000;
const LARGEST_PDF = 512 * 1024 * 1024;
const MOST_FINDINGS = 200;

yieldToRequests();

export async function thumbnail(path: string): Promise<Uint8Array> {
  const { default: sharp } = await import('sharp');
  // Its cache would keep the file open, and serve the old picture after an overwrite.
  sharp.cache(false);
  sharp.concurrency(1);
  return sharp(path, { limitInputPixels: MOST_PIXELS, failOn: 'error' })
    .timeout({ seconds: THUMBNAIL_SECONDS })
    .rotate()
    .resize(THUMBNAIL_PIXELS, THUMBNAIL_PIXELS, { fit: 'inside', withoutEnlargement: true })
    .flatten({ background: 'white' })
    .jpeg({ quality: 80 })
    .toBuffer();
}

export async function plainText(path: string): Promise<string> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(LONGEST_TEXT)).finally(() => file.close());
  return decodeText(buffer.subarray(0, bytesRead));
}

export async function pdfText({ path, size }: { path: string; size: number }): Promise<string> {
  if (size > LARGEST_PDF) throw new Error('Text is not read from a PDF of more than 512 MB.');
  const { getDocumentProxy } = await import('unpdf');
  const bytes = await readFile(path);
  const data = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const document = await getDocumentProxy(data, { verbosity: 0 });
  try {
    let text = '';
    for (let number = 1; number <= document.numPages && text.length < LONGEST_TEXT; number++) {
      const { items } = await (await document.getPage(number)).getTextContent();
      text += `${items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('')}\n`;
    }
    return text.slice(0, LONGEST_TEXT);
  } finally {
    await document.loadingTask.destroy();
  }
}

/** Errors come first, since only so many findings are kept. */
export async function check(options: SiteOptions): Promise<CheckReport> {
  const report = checkSite(new Site(options));
  const findings = report.findings.toSorted((a, b) => a.severity.localeCompare(b.severity, 'en'));
  return { ...report, findings: findings.slice(0, MOST_FINDINGS) };
}
