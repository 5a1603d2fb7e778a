import { buffer } from 'node:stream/consumers';
import { strToU8, zipSync } from 'fflate';

export async function pdfWithPages(...pages: string[]): Promise<Buffer> {
  const { default: Document } = await import('pdfkit');
  const document = new Document({ autoFirstPage: false });
  for (const text of pages) document.addPage().text(text);
  document.end();
  return buffer(document);
}

export function zipped(parts: Record<string, string>): Buffer {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}

/** `body` is WordprocessingML. */
export function wordFile(body: string): Buffer {
  const namespace = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
  return zipped({
    'word/document.xml': `<w:document xmlns:w="${namespace}"><w:body>${body}</w:body></w:document>`,
  });
}

export const wordSaying = (text: string): Buffer => wordFile(`<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`);
