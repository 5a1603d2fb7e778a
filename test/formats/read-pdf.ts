import { getDocumentProxy } from 'unpdf';

export interface ReadPdf {
  /** Of the first page, in points. */
  size: number[];
  pages: string[];
  text: string;
  info: Record<string, unknown>;
  /** An address, or the number of a page. */
  links: (string | number)[];
  outline: { title: string; items: { title: string }[] }[];
  imageCount: number;
}

export async function readPdf(bytes: Uint8Array): Promise<ReadPdf> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes));
  const pages: string[] = [];
  const links: ReadPdf['links'] = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const { items } = await page.getTextContent();
    pages.push(items.map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : '')).join(''));
    for (const { url, dest } of await page.getAnnotations()) {
      links.push(url ?? (await pdf.getPageIndex((await pdf.getDestination(dest))![0])) + 1);
    }
  }
  const size = (await pdf.getPage(1)).view.slice(2);
  const info = (await pdf.getMetadata()).info as ReadPdf['info'];
  // PDF.js cannot list a page's images on Node 20.
  const imageCount = Buffer.from(bytes).toString('latin1').split('/Subtype /Image').length - 1;
  return { size, pages, text: pages.join('\n'), info, links, outline: await pdf.getOutline(), imageCount };
}
