import { existsSync } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeText } from '../../site/files/decode.ts';

const MOST_CHARACTERS = 1_000_000;
/** Four bytes hold any character, and any line end. The rest is for a byte order mark. */
const MOST_BYTES = 4 * MOST_CHARACTERS + 4;
const LARGEST_PDF = 512 * 1024 * 1024;

function firstCharacters(text: string): string {
  let end = 0;
  for (let count = 0; count < MOST_CHARACTERS && end < text.length; count++) {
    end += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  }
  return text.slice(0, end);
}

/** Chinese, Japanese and Korean PDFs name tables that they do not hold. The build copies those of PDF.js. */
function findCharacterMaps(): string {
  const built = fileURLToPath(new URL('cmaps', import.meta.url));
  if (existsSync(built)) return built;
  return join(dirname(createRequire(import.meta.url).resolve('pdfjs-dist/package.json')), 'cmaps');
}

export async function readPlainText(path: string): Promise<string> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(MOST_BYTES)).finally(() => file.close());
  return firstCharacters(decodeText(buffer.subarray(0, bytesRead)));
}

export async function readPdfText({ path, size }: { path: string; size: number }): Promise<string> {
  if (size > LARGEST_PDF) throw new Error('Text is not read from a PDF of more than 512 MB.');
  const { getDocumentProxy } = await import('unpdf');
  const bytes = await readFile(path);
  const data = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const document = await getDocumentProxy(data, {
    verbosity: 0,
    cMapUrl: `${findCharacterMaps()}/`,
    cMapPacked: true,
  });
  try {
    let text = '';
    // A character can take two units.
    for (let number = 1; number <= document.numPages && text.length < 2 * MOST_CHARACTERS; number++) {
      const { items } = await (await document.getPage(number)).getTextContent();
      text += `${items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join('')}\n`;
    }
    return firstCharacters(text);
  } finally {
    await document.loadingTask.destroy();
  }
}
