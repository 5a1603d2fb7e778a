import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Unpdf from 'unpdf';
import type { Section } from '../../site/content/sections.ts';
import { keepFirstCharacters, MOST_UNITS } from './limits.ts';
import { replaceLostPages } from './pdf-repair.ts';

type PdfDocument = Awaited<ReturnType<typeof Unpdf.getDocumentProxy>>;

const LARGEST_MENDED = 32 * 1024 * 1024;
const BROKEN_WORD = /(?<!\p{L})(\p{L}+)[-\u00ad\u2010]\n(\p{Ll}+)/gu;
const COMPOUND = /(?<!\p{L})\p{L}+-\p{L}+/gu;

/** Chinese, Japanese and Korean PDFs name tables that they do not hold. The build copies those of PDF.js. */
function findCharacterMaps(): string {
  const built = fileURLToPath(new URL('cmaps', import.meta.url));
  if (existsSync(built)) return built;
  return join(dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json')), 'cmaps');
}

/** A hyphen at the end of a line breaks a word, unless the document also has that compound within a line. */
function joinBrokenWords(text: string, compounds: ReadonlySet<string>): string {
  return text.replace(BROKEN_WORD, (_broken, start: string, end: string) =>
    compounds.has(`${start}-${end}`.toLowerCase()) ? `${start}-${end}` : start + end,
  );
}

async function readPage(document: PdfDocument, number: number): Promise<string> {
  const page = await document.getPage(number);
  const { items } = await page.getTextContent();
  page.cleanup();
  return items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('');
}

/** A section for each page that has text, and what went wrong with the others. */
async function readPages(bytes: Buffer): Promise<{ pages: Section[]; faults: unknown[] }> {
  const { getDocumentProxy } = await import('unpdf');
  const document = await getDocumentProxy(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length), {
    verbosity: 0,
    cMapUrl: `${findCharacterMaps()}/`,
    cMapPacked: true,
  });
  const pages: Section[] = [];
  const faults: unknown[] = [];
  try {
    let length = 0;
    for (let number = 1; number <= document.numPages && length < MOST_UNITS; number++) {
      const text = await readPage(document, number).catch((error: unknown) => {
        faults.push(error);
        return '';
      });
      if (text.trim()) pages.push({ title: `Page ${number}`, anchor: `page=${number}`, text });
      length += text.length;
    }
  } finally {
    await document.loadingTask.destroy();
  }
  return { pages, faults };
}

/** PDF viewers open `#page=3` at the third page. One broken page hides no other. */
export async function readPdf(bytes: Buffer): Promise<Section[]> {
  // PDF.js takes the bytes that it is given away, so it gets a copy of those that may be needed again.
  const isMendable = bytes.length <= LARGEST_MENDED;
  const first = await readPages(isMendable ? Buffer.from(bytes) : bytes).catch((error: unknown) => ({
    pages: [],
    faults: [error],
  }));
  const mended = isMendable && first.faults.length > 0 ? replaceLostPages(bytes) : undefined;
  const second = mended && (await readPages(mended).catch(() => undefined));
  const { pages, faults } = second && second.pages.length > first.pages.length ? second : first;
  if (pages.length === 0 && faults.length > 0) throw faults[0];
  const compounds = new Set(pages.flatMap(({ text }) => text.toLowerCase().match(COMPOUND) ?? []));
  return keepFirstCharacters(pages.map((page) => ({ ...page, text: joinBrokenWords(page.text, compounds) })));
}
